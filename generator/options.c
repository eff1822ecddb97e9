#include "options.h"

#include "compilers.h"
#include "document/json_file.h"

#include <string.h>

const OptionSpec option_specs[OPTION_COUNT] = {
    [OPTION_SDK] = {"-s", "--sdk", NULL, "DIR", "the SDK (default: found around or in the project)",
                    OPTIONS_OF_SDK},
    [OPTION_DESTINATION] = {"-d", "--destination", "--export-destination", "DIR",
                            "where to write (default: by the project's format)",
                            OPTIONS_OF_READING},
    [OPTION_OUTPUT] = {"-o", "--output-type", NULL, "LIST",
                       "make (the usual default), cmake, iar, uvision, json", OPTIONS_OF_OUTPUT},
    [OPTION_WITH] = {NULL, "--with", NULL, "LIST", "add components: ID[;PACKAGE][:INSTANCE]...",
                     OPTIONS_OF_READING},
    [OPTION_WITHOUT] = {NULL, "--without", NULL, "LIST", "remove components or instances",
                        OPTIONS_OF_READING},
    [OPTION_CONFIGURATION] = {NULL, "--configuration", NULL, "LIST",
                              "set defines of config headers: NAME:VALUE", OPTIONS_OF_READING},
    [OPTION_TARGET] = {"-t", "--target", NULL, "NAME",
                       "the target to build for (Mbed, Mynewt, yotta)", OPTIONS_OF_READING},
    [OPTION_PROFILE] = {NULL, "--profile", NULL, "LIST",
                        "the build profile, such as debug or release", OPTIONS_OF_READING},
    [OPTION_CONFIG] = {NULL, "--config", NULL, "JSON|FILE",
                       "configuration to lay over the project's", OPTIONS_OF_READING},
    [OPTION_TOOLCHAIN] = {"-tlcn", "--toolchain", NULL, "NAME",
                          "gcc (default), llvm, iar, armclang; armcc for -o json",
                          OPTIONS_OF_READING},
    [OPTION_DEVICE] = {NULL, "--device", NULL, "[VENDOR:]NAME", "the device, as your IDE names it",
                       OPTIONS_OF_OUTPUT},
    [OPTION_EXPORT_TEMPLATES] = {"-extmpl", "--export-templates", NULL, "DIR",
                                 "your own export templates", OPTIONS_OF_OUTPUT},
    [OPTION_PACKAGE_PATH] = {NULL, "--sdk-package-path",
                             "-extpath --extension-path -ext --extension", "LIST",
                             "further folders that hold extensions", OPTIONS_OF_SDK},
    [OPTION_NEW_PROJECT] = {"-np", "--new-project", NULL, NULL,
                            "make the destination a project of its own", OPTIONS_OF_WRITING},
    [OPTION_NAME] = {"-name", "--project-name", NULL, "NAME", "name the generated project",
                     OPTIONS_OF_OUTPUT},
    [OPTION_COPY_ALL] = {"-cp", "--copy-sources", NULL, NULL,
                         "copy the project's and the SDK's files", OPTIONS_OF_OUTPUT},
    [OPTION_COPY_SDK] = {"-cpsdk", "--copy-sdk-sources", NULL, NULL, "copy the SDK's files",
                         OPTIONS_OF_OUTPUT},
    [OPTION_COPY_PROJECT] = {"-cpproj", "--copy-proj-sources", NULL, NULL,
                             "copy the project's files", OPTIONS_OF_OUTPUT},
    [OPTION_COPY_NOTHING] = {"-nocp", "--no-copy", NULL, NULL,
                             "build from files where they are (default)", OPTIONS_OF_OUTPUT},
    [OPTION_PROJECT] = {"-p", "--project-file", NULL, "PROJECT", "the project, as an option",
                        OPTIONS_OF_READING},
    [OPTION_RUN_TOOLS] = {NULL, "--run-tools", "--trust-totality --tt", NULL,
                          "run the generators and commands that the SDK brings", OPTIONS_OF_OUTPUT},
    [OPTION_PYTHON] = {NULL, "--python", NULL, "PROGRAM",
                       "the interpreter for the SDK's generators", OPTIONS_OF_OUTPUT},
    [OPTION_TOOL_PATH] = {NULL, "--tool-path", NULL, "LIST",
                          "folders that hold generators, such as ZAP", OPTIONS_OF_OUTPUT},
    [OPTION_COMPILERS] = {NULL, "--toolchain-locations", NULL, "LIST",
                          "where the compilers are: gcc:DIR, llvm:DIR", OPTIONS_OF_PROJECT},
    [OPTION_WORKSPACE] = {"-w", "--workspace", NULL, "FILE",
                          "the workspace, or the one that the project is in", OPTIONS_OF_READING},
    [OPTION_PROJECT_IDS] = {"-pids", "--project-ids", NULL, "LIST",
                            "only these projects of a workspace", OPTIONS_OF_OUTPUT},
    [OPTION_FORCE] = {"-f", "--force", NULL, NULL,
                      "go on although the SDK's validation finds errors", OPTIONS_OF_OUTPUT},
    [OPTION_CLEAN] = {NULL, "--require-clean-project", NULL, NULL, "fail on a warning",
                      OPTIONS_OF_OUTPUT},
    [OPTION_FOR_BUILD] = {NULL, "--for-build", NULL, NULL,
                          "as builds run it: quiet, and only if an input changed",
                          OPTIONS_OF_WRITING},
    [OPTION_DRY_RUN] = {NULL, "--dry-run", NULL, NULL, "write nothing; print the changes as a diff",
                        OPTIONS_OF_WRITING},
    [OPTION_CHECK] = {NULL, "--check", NULL, NULL, "write nothing; fail if a file is out of date",
                      OPTIONS_OF_WRITING},
    [OPTION_MINE] = {NULL, "--mine", NULL, NULL, "settle conflicts with your version",
                     OPTIONS_OF_WRITING},
    [OPTION_NEW] = {NULL, "--new", NULL, NULL, "settle conflicts with the new version",
                    OPTIONS_OF_WRITING},
    [OPTION_FROM] = {NULL, "--from", NULL, "EXAMPLE", "the example to start from: a name or a path",
                     OPTIONS_OF_NEW},
    [OPTION_MENU] = {NULL, "--menu", NULL, NULL, "browse and edit the settings in the terminal",
                     OPTIONS_OF_CONFIG},
    [OPTION_NO_CACHE] = {NULL, "--no-cache", NULL, NULL, "neither read nor write the cache",
                         OPTIONS_OF_READING},
    [OPTION_GCC] = {"-gcc", "--gcc-toolchain", "--gcc_toolchain", "DIR",
                    "the folder of GCC, above its bin/", OPTIONS_OF_USER},
    [OPTION_SLCONF] = {NULL, "--slt-config", "--slconf", "FILE",
                       "a .slconf file of defaults for options", OPTIONS_OF_READING},
    [OPTION_JSON] = {NULL, "--json", NULL, NULL, "print the answer and the messages as JSON",
                     OPTIONS_OF_READING},
};

static bool
is_among(const char *word, const char *words)
{
    for (const char *at = words; at; at = strchr(at, ' ')) {
        at += *at == ' ';
        if (strcspn(at, " ") == strlen(word) && str_starts_with(at, word))
            return true;
    }
    return false;
}

bool
option_takes_path(OptionId id, const char *value)
{
    if (id == OPTION_CONFIG)
        return !json_argument_is_text(value);
    if (id == OPTION_PROFILE)
        return str_ends_with(value, ".json");
    return id == OPTION_PROJECT || id == OPTION_SDK || id == OPTION_EXPORT_TEMPLATES ||
           id == OPTION_PACKAGE_PATH || id == OPTION_WORKSPACE || id == OPTION_DESTINATION ||
           id == OPTION_SLCONF || id == OPTION_TOOL_PATH;
}

bool
option_find(const char *spelling, OptionId *id)
{
    for (*id = 0; *id < OPTION_COUNT; ++*id) {
        const OptionSpec *spec = &option_specs[*id];
        if (str_equal(spelling, spec->name) || str_equal(spelling, spec->short_name) ||
            is_among(spelling, spec->aliases))
            return true;
    }
    return false;
}

void
add_list_items(Arena *arena, StringList *list, const char *text)
{
    const StringList items = str_split(arena, text, ',');
    for (size_t i = 0; i < items.count; i++)
        if (*str_trim(arena, items.items[i]))
            PUSH(arena, list, str_trim(arena, items.items[i]));
}

static bool
set_text(Context *context, OptionId id, const char **field, const char *value)
{
    if (!*value) {
        report_error(context, NOWHERE, "%s cannot be empty", option_specs[id].name);
        return false;
    }
    *field = value;
    return true;
}

static bool
set_toolchain(Context *context, Request *request, const char *name)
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
set_switch(Request *request, OptionId id)
{
    request->new_project |= id == OPTION_NEW_PROJECT;
    request->copy_sdk_files |= id == OPTION_COPY_ALL || id == OPTION_COPY_SDK;
    request->copy_project_files |= id == OPTION_COPY_ALL || id == OPTION_COPY_PROJECT;
    request->is_forced |= id == OPTION_FORCE;
    request->must_be_clean |= id == OPTION_CLEAN;
    request->is_for_build |= id == OPTION_FOR_BUILD;
    request->runs_tools |= id == OPTION_RUN_TOOLS;
    request->copy_nothing |= id == OPTION_COPY_NOTHING;
    if (id == OPTION_DRY_RUN || id == OPTION_CHECK)
        request->mode =
            id == OPTION_CHECK || request->mode == MODE_CHECK ? MODE_CHECK : MODE_PREVIEW;
    if (id == OPTION_MINE || id == OPTION_NEW)
        request->settlement = id == OPTION_MINE ? SETTLE_MINE : SETTLE_NEW;
    if (id == OPTION_COPY_NOTHING)
        request->copy_sdk_files = request->copy_project_files = false;
}

bool
option_apply(Context *context, Request *request, OptionId id, const char *value)
{
    Arena *arena = context->arena;
    if (!option_specs[id].value_name != !value) {
        report_error(context, NOWHERE, "%s %s", option_specs[id].name,
                     value ? "takes no value" : "needs a value");
        return false;
    }
    if (id >= FIRST_COMMAND_OPTION)
        return true;
    if (!value) {
        set_switch(request, id);
        return true;
    }
    value = str_copy(arena, value);
    const char **const texts[OPTION_COUNT] = {[OPTION_SDK] = &request->sdk,
                                              [OPTION_DESTINATION] = &request->destination,
                                              [OPTION_NAME] = &request->name,
                                              [OPTION_TARGET] = &request->target,
                                              [OPTION_DEVICE] = &request->device,
                                              [OPTION_EXPORT_TEMPLATES] =
                                                  &request->export_templates,
                                              [OPTION_PROJECT] = &request->project,
                                              [OPTION_PYTHON] = &request->python,
                                              [OPTION_SLCONF] = &request->defaults_file,
                                              [OPTION_WORKSPACE] = &request->workspace};
    StringList *const lists[OPTION_COUNT] = {[OPTION_OUTPUT] = &request->outputs,
                                             [OPTION_WITH] = &request->with,
                                             [OPTION_TOOL_PATH] = &request->tool_paths,
                                             [OPTION_PROJECT_IDS] = &request->project_ids,
                                             [OPTION_PROFILE] = &request->profiles,
                                             [OPTION_WITHOUT] = &request->without,
                                             [OPTION_PACKAGE_PATH] = &request->package_paths};
    if (texts[id])
        return set_text(context, id, texts[id], value);
    if (id == OPTION_TOOLCHAIN)
        return set_toolchain(context, request, value);
    if (id == OPTION_COMPILERS)
        compilers_locate(context, request, value);
    else if (lists[id])
        add_list_items(arena, lists[id], value);
    else
        PUSH(arena, id == OPTION_CONFIG ? &request->configs : &request->configuration, value);
    return true;
}
