/* One row for each option. A new option needs only its id, its field in Request, and a row. */
#include "document/json_file.h"
#include "run/compilers.h"
#include "run/options.h"

#define FIELD(type, member) .kind = FIELD_##type, .field = offsetof(Request, member)

static bool
is_any(const char *value)
{
    return value != NULL;
}

static bool
is_json_file(const char *value)
{
    return str_ends_with(value, ".json");
}

static bool
is_no_json_text(const char *value)
{
    return !json_argument_is_text(value);
}

static bool
store_toolchain(Context *context, Request *request, const char *name)
{
    Toolchain toolchain = TOOLCHAIN_GCC;
    if (toolchain_from_name(name, &toolchain)) {
        request->toolchain = toolchain_name(toolchain);
        return true;
    }
    Diagnostic *error = report_error(context, NOWHERE, "unknown toolchain '%s'", name);
    add_note(context, error, NOWHERE,
             "--toolchain takes gcc, llvm, iar or armclang; with -o json, also armcc");
    return false;
}

static void
choose_copy_all(Request *request)
{
    request->copy_sdk_files = request->copy_project_files = true;
}

static void
choose_copy_nothing(Request *request)
{
    request->copy_sdk_files = request->copy_project_files = false;
    request->copy_nothing = true;
}

static void
choose_dry_run(Request *request)
{
    request->mode = request->mode == MODE_CHECK ? MODE_CHECK : MODE_PREVIEW;
}

static void
choose_check(Request *request)
{
    request->mode = MODE_CHECK;
}

static void
choose_mine(Request *request)
{
    request->settlement = SETTLE_MINE;
}

static void
choose_new(Request *request)
{
    request->settlement = SETTLE_NEW;
}

const OptionSpec option_specs[OPTION_COUNT] = {
    [OPTION_SDK] = {.name = "--sdk",
                    .short_name = "-s",
                    .value_name = "DIR",
                    .help = "the SDK (default: found around or in the project)",
                    .set = OPTIONS_OF_SDK,
                    FIELD(TEXT, sdk),
                    .is_path = is_any,
                    .saving = SAVED_LATEST},
    [OPTION_DESTINATION] = {.name = "--destination",
                            .short_name = "-d",
                            .aliases = "--export-destination",
                            .value_name = "DIR",
                            .help = "where to write (default: by the project's format)",
                            .set = OPTIONS_OF_READING,
                            FIELD(TEXT, destination),
                            .is_path = is_any},
    [OPTION_OUTPUT] = {.name = "--output-type",
                       .short_name = "-o",
                       .value_name = "LIST",
                       .help = "what to export",
                       .set = OPTIONS_OF_OUTPUT,
                       FIELD(LIST, outputs),
                       .saving = SAVED_LATEST},
    [OPTION_WITH] = {.name = "--with",
                     .value_name = "LIST",
                     .help = "add components: ID[;PACKAGE][:INSTANCE]...",
                     .set = OPTIONS_OF_READING,
                     FIELD(LIST, with),
                     .saving = SAVED_ALL,
                     .is_in_new_project = true},
    [OPTION_WITHOUT] = {.name = "--without",
                        .value_name = "LIST",
                        .help = "remove components or instances",
                        .set = OPTIONS_OF_READING,
                        FIELD(LIST, without),
                        .saving = SAVED_ALL,
                        .is_in_new_project = true},
    [OPTION_CONFIGURATION] = {.name = "--configuration",
                              .value_name = "LIST",
                              .help = "set defines of config headers: NAME:VALUE",
                              .set = OPTIONS_OF_READING,
                              FIELD(REPEATED, configuration),
                              .split = str_split_arguments,
                              .saving = SAVED_ALL,
                              .is_in_new_project = true},
    [OPTION_TARGET] = {.name = "--target",
                       .short_name = "-t",
                       .value_name = "NAME",
                       .help = "the target to build for (Mbed, Mynewt, yotta)",
                       .set = OPTIONS_OF_READING,
                       FIELD(TEXT, target),
                       .saving = SAVED_LATEST},
    [OPTION_PROFILE] = {.name = "--profile",
                        .value_name = "LIST",
                        .help = "the build profile, such as debug or release",
                        .set = OPTIONS_OF_READING,
                        FIELD(LIST, profiles),
                        .is_path = is_json_file,
                        .saving = SAVED_LATEST},
    [OPTION_CONFIG] = {.name = "--config",
                       .value_name = "JSON|FILE",
                       .help = "configuration to lay over the project's",
                       .set = OPTIONS_OF_READING,
                       FIELD(REPEATED, configs),
                       .is_path = is_no_json_text,
                       .saving = SAVED_ALL},
    [OPTION_APP_CONFIG] = {.name = "--app-config",
                           .value_name = "FILE",
                           .help = "a file in place of mbed_app.json (Mbed)",
                           .set = OPTIONS_OF_READING,
                           FIELD(TEXT, app_config),
                           .is_path = is_any,
                           .saving = SAVED_LATEST,
                           .is_rare = true},
    [OPTION_SOURCE] = {.name = "--source",
                       .value_name = "DIR",
                       .help = "take sources only from these folders (Mbed)",
                       .set = OPTIONS_OF_READING,
                       FIELD(REPEATED, source_folders),
                       .is_path = is_any,
                       .saving = SAVED_LATEST,
                       .is_rare = true},
    [OPTION_CUSTOM_TARGETS] = {.name = "--custom-targets",
                               .value_name = "DIR",
                               .help = "a folder with a custom_targets.json (Mbed)",
                               .set = OPTIONS_OF_READING,
                               FIELD(REPEATED, target_folders),
                               .is_path = is_any,
                               .saving = SAVED_LATEST,
                               .is_rare = true},
    [OPTION_IGNORE] = {.name = "--ignore",
                       .value_name = "LIST",
                       .help = "patterns of paths to leave out (Mbed)",
                       .set = OPTIONS_OF_READING,
                       FIELD(LIST, ignore_patterns),
                       .saving = SAVED_LATEST,
                       .is_rare = true},
    [OPTION_IGNORE_FILE] = {.name = "--ignore-file",
                            .value_name = "FILE",
                            .help = "a file of such patterns, like .mbedignore (Mbed)",
                            .set = OPTIONS_OF_READING,
                            FIELD(TEXT, ignore_file),
                            .is_path = is_any,
                            .saving = SAVED_LATEST,
                            .is_rare = true},
    [OPTION_TOOLCHAIN] = {.name = "--toolchain",
                          .short_name = "-tlcn",
                          .value_name = "NAME",
                          .help = "gcc (default), llvm, iar, armclang; armcc for -o json",
                          .set = OPTIONS_OF_READING,
                          FIELD(TEXT, toolchain),
                          .store = store_toolchain,
                          .saving = SAVED_LATEST},
    [OPTION_DEVICE] = {.name = "--device",
                       .value_name = "[VENDOR:]NAME",
                       .help = "the device, as your IDE names it",
                       .set = OPTIONS_OF_OUTPUT,
                       FIELD(TEXT, device),
                       .saving = SAVED_LATEST},
    [OPTION_PACKS] = {.name = "--packs",
                      .value_name = "DIR",
                      .help = "the folder of your CMSIS device packs",
                      .set = OPTIONS_OF_OUTPUT,
                      FIELD(REPEATED, pack_roots),
                      .is_path = is_any,
                      .saving = SAVED_LATEST,
                      .is_rare = true,
                      .is_personal = true},
    [OPTION_EXPORT_TEMPLATES] = {.name = "--export-templates",
                                 .short_name = "-extmpl",
                                 .value_name = "DIR",
                                 .help = "your own export templates",
                                 .set = OPTIONS_OF_OUTPUT,
                                 FIELD(TEXT, export_templates),
                                 .is_path = is_any,
                                 .saving = SAVED_LATEST},
    [OPTION_PACKAGE_PATH] = {.name = "--sdk-package-path",
                             .aliases = "-extpath --extension-path -ext --extension",
                             .value_name = "LIST",
                             .help = "further folders that hold extensions",
                             .set = OPTIONS_OF_SDK,
                             FIELD(LIST, package_paths),
                             .is_path = is_any,
                             .saving = SAVED_LATEST},
    [OPTION_NEW_PROJECT] = {.name = "--new-project",
                            .short_name = "-np",
                            .help = "make the destination a project of its own",
                            .set = OPTIONS_OF_WRITING,
                            FIELD(SWITCH, new_project)},
    [OPTION_NAME] = {.name = "--project-name",
                     .short_name = "-name",
                     .value_name = "NAME",
                     .help = "name the generated project",
                     .set = OPTIONS_OF_OUTPUT,
                     FIELD(TEXT, name),
                     .saving = SAVED_LATEST,
                     .is_in_new_project = true},
    [OPTION_COPY_ALL] = {.name = "--copy-sources",
                         .short_name = "-cp",
                         .help = "copy the project's and the SDK's files",
                         .set = OPTIONS_OF_OUTPUT,
                         .switch_on = choose_copy_all},
    [OPTION_COPY_SDK] = {.name = "--copy-sdk-sources",
                         .short_name = "-cpsdk",
                         .help = "copy the SDK's files",
                         .set = OPTIONS_OF_OUTPUT,
                         FIELD(SWITCH, copy_sdk_files),
                         .saving = SAVED_LATEST},
    [OPTION_COPY_PROJECT] = {.name = "--copy-proj-sources",
                             .short_name = "-cpproj",
                             .help = "copy the project's files",
                             .set = OPTIONS_OF_OUTPUT,
                             FIELD(SWITCH, copy_project_files),
                             .saving = SAVED_LATEST,
                             .is_in_new_project = true},
    [OPTION_COPY_NOTHING] = {.name = "--no-copy",
                             .short_name = "-nocp",
                             .help = "build from files where they are (default)",
                             .set = OPTIONS_OF_OUTPUT,
                             .switch_on = choose_copy_nothing},
    [OPTION_PROJECT] = {.name = "--project-file",
                        .short_name = "-p",
                        .value_name = "PROJECT",
                        .help = "the project, as an option",
                        .set = OPTIONS_OF_READING,
                        FIELD(TEXT, project),
                        .is_path = is_any,
                        .saving = SAVED_LATEST},
    [OPTION_RUN_TOOLS] = {.name = "--run-tools",
                          .aliases = "--trust-totality --tt",
                          .help = "run the generators and commands that the SDK brings",
                          .set = OPTIONS_OF_OUTPUT,
                          FIELD(SWITCH, runs_tools)},
    [OPTION_PYTHON] = {.name = "--python",
                       .value_name = "PROGRAM",
                       .help = "the interpreter for the SDK's generators",
                       .set = OPTIONS_OF_OUTPUT,
                       FIELD(TEXT, python)},
    [OPTION_TOOL_PATH] = {.name = "--tool-path",
                          .value_name = "LIST",
                          .help = "folders that hold generators, such as ZAP",
                          .set = OPTIONS_OF_OUTPUT,
                          FIELD(LIST, tool_paths),
                          .is_path = is_any},
    [OPTION_COMPILERS] = {.name = "--toolchain-locations",
                          .value_name = "LIST",
                          .help = "where the compilers are: gcc:DIR, llvm:DIR",
                          .set = OPTIONS_OF_PROJECT,
                          FIELD(REPEATED, compilers),
                          .store = compilers_locate,
                          .saving = SAVED_ALL,
                          .is_personal = true},
    [OPTION_WORKSPACE] = {.name = "--workspace",
                          .short_name = "-w",
                          .value_name = "FILE",
                          .help = "the workspace, or the one that the project is in",
                          .set = OPTIONS_OF_READING,
                          FIELD(TEXT, workspace),
                          .is_path = is_any,
                          .saving = SAVED_LATEST},
    [OPTION_PROJECT_IDS] = {.name = "--project-ids",
                            .short_name = "-pids",
                            .value_name = "LIST",
                            .help = "only these projects of a workspace",
                            .set = OPTIONS_OF_OUTPUT,
                            FIELD(LIST, project_ids)},
    [OPTION_FORCE] = {.name = "--force",
                      .short_name = "-f",
                      .help = "go on although the SDK's validation finds errors",
                      .set = OPTIONS_OF_OUTPUT,
                      FIELD(SWITCH, is_forced)},
    [OPTION_CLEAN] = {.name = "--require-clean-project",
                      .help = "fail on a warning",
                      .set = OPTIONS_OF_OUTPUT,
                      FIELD(SWITCH, must_be_clean)},
    [OPTION_FOR_BUILD] = {.name = "--for-build",
                          .help = "as builds run it: quiet, and only if an input changed",
                          .set = OPTIONS_OF_WRITING,
                          .scope = SCOPE_COMMAND_LINE,
                          FIELD(SWITCH, is_for_build)},
    [OPTION_DRY_RUN] = {.name = "--dry-run",
                        .help = "write nothing; print the changes as a diff",
                        .set = OPTIONS_OF_WRITING,
                        .scope = SCOPE_ONE_RUN,
                        .switch_on = choose_dry_run},
    [OPTION_CHECK] = {.name = "--check",
                      .help = "write nothing; fail if a file is out of date",
                      .set = OPTIONS_OF_WRITING,
                      .scope = SCOPE_ONE_RUN,
                      .switch_on = choose_check},
    [OPTION_MINE] = {.name = "--mine",
                     .help = "settle conflicts with your version",
                     .set = OPTIONS_OF_WRITING,
                     .scope = SCOPE_ONE_RUN,
                     .switch_on = choose_mine},
    [OPTION_NEW] = {.name = "--new",
                    .help = "settle conflicts with the new version",
                    .set = OPTIONS_OF_WRITING,
                    .scope = SCOPE_ONE_RUN,
                    .switch_on = choose_new},
    [OPTION_FROM] = {.name = "--from",
                     .value_name = "EXAMPLE",
                     .help = "the example to start from: a name or a path",
                     .set = OPTIONS_OF_NEW,
                     .scope = SCOPE_COMMAND_LINE},
    [OPTION_MENU] = {.name = "--menu",
                     .help = "browse and edit the settings in the terminal",
                     .set = OPTIONS_OF_CONFIG,
                     .scope = SCOPE_COMMAND_LINE},
    [OPTION_CHANGED] = {.name = "--changed",
                        .help = "show only the settings that differ from their defaults",
                        .set = OPTIONS_OF_CONFIG,
                        .scope = SCOPE_COMMAND_LINE},
    [OPTION_NO_CACHE] = {.name = "--no-cache",
                         .help = "neither read nor write the cache",
                         .set = OPTIONS_OF_READING,
                         .scope = SCOPE_COMMAND_LINE},
    [OPTION_GCC] = {.name = "--gcc-toolchain",
                    .short_name = "-gcc",
                    .aliases = "--gcc_toolchain",
                    .value_name = "DIR",
                    .help = "the folder of GCC, above its bin/",
                    .set = OPTIONS_OF_USER,
                    .scope = SCOPE_COMMAND_LINE},
    [OPTION_SLCONF] = {.name = "--slt-config",
                       .aliases = "--slconf",
                       .value_name = "FILE",
                       .help = "a .slconf file of defaults for options",
                       .set = OPTIONS_OF_READING,
                       .scope = SCOPE_COMMAND_LINE,
                       FIELD(TEXT, defaults_file),
                       .is_path = is_any,
                       .saving = SAVED_LATEST,
                       .is_in_new_project = true},
    [OPTION_JSON] = {.name = "--json",
                     .help = "print the answer and the messages as JSON",
                     .set = OPTIONS_OF_READING,
                     .scope = SCOPE_COMMAND_LINE},
};
