#include "options.h"

const OptionSpec option_specs[OPTION_COUNT] = {
    [OPTION_SDK] = {"-s", "--sdk", NULL, "DIR",
                    "the SDK (default: found around or in the project)"},
    [OPTION_DESTINATION] = {"-d", "--destination", "--export-destination", "DIR",
                            "where to write (default: by the project's format)"},
    [OPTION_OUTPUT] = {"-o", "--output-type", NULL, "LIST",
                       "make (default), cmake, iar, uvision, json"},
    [OPTION_WITH] = {NULL, "--with", NULL, "LIST", "add components: ID[;PACKAGE][:INSTANCE]..."},
    [OPTION_WITHOUT] = {NULL, "--without", NULL, "LIST", "remove components or instances"},
    [OPTION_CONFIGURATION] = {NULL, "--configuration", NULL, "LIST",
                              "set defines of config headers: NAME:VALUE"},
    [OPTION_TARGET] = {"-t", "--target", NULL, "NAME", "Mbed: the target to build for"},
    [OPTION_PROFILE] = {NULL, "--profile", NULL, "LIST",
                        "Mbed: develop (default), debug, release, FILE.json"},
    [OPTION_CONFIG] = {NULL, "--config", NULL, "JSON|FILE",
                       "Mbed: configuration to lay over mbed_app.json"},
    [OPTION_TOOLCHAIN] = {"-tlcn", "--toolchain", NULL, "NAME",
                          "gcc (default), iar, armclang; armcc for -o json"},
    [OPTION_DEVICE] = {NULL, "--device", NULL, "[VENDOR:]NAME", "the device, as your IDE names it"},
    [OPTION_EXPORT_TEMPLATES] = {"-extmpl", "--export-templates", NULL, "DIR",
                                 "your own export templates"},
    [OPTION_PACKAGE_PATH] = {NULL, "--sdk-package-path", NULL, "LIST",
                             "further folders that hold extensions"},
    [OPTION_NEW_PROJECT] = {"-np", "--new-project", NULL, NULL,
                            "make the destination a project of its own"},
    [OPTION_NAME] = {"-name", "--project-name", NULL, "NAME", "name the generated project"},
    [OPTION_COPY_ALL] = {"-cp", "--copy-sources", NULL, NULL,
                         "copy the project's and the SDK's files"},
    [OPTION_COPY_SDK] = {"-cpsdk", "--copy-sdk-sources", NULL, NULL, "copy the SDK's files"},
    [OPTION_COPY_PROJECT] = {"-cpproj", "--copy-proj-sources", NULL, NULL,
                             "copy the project's files"},
    [OPTION_COPY_NOTHING] = {"-nocp", "--no-copy", NULL, NULL,
                             "build from files where they are (default)"},
    [OPTION_PROJECT] = {"-p", "--project-file", NULL, "PROJECT", "the project, as an option"},
    [OPTION_RUN_TOOLS] = {NULL, "--run-tools", NULL, NULL,
                          "run the generators and commands that the SDK brings"},
    [OPTION_DRY_RUN] = {NULL, "--dry-run", NULL, NULL,
                        "write nothing; print the changes as a diff"},
    [OPTION_CHECK] = {NULL, "--check", NULL, NULL, "write nothing; fail if a file is out of date"},
    [OPTION_MINE] = {NULL, "--mine", NULL, NULL, "settle conflicts with your version"},
    [OPTION_NEW] = {NULL, "--new", NULL, NULL, "settle conflicts with the new version"},
};

bool
option_find(const char *spelling, OptionId *id)
{
    for (*id = 0; *id < OPTION_COUNT; ++*id) {
        const OptionSpec *spec = &option_specs[*id];
        if (str_equal(spelling, spec->name) || str_equal(spelling, spec->short_name) ||
            str_equal(spelling, spec->alias))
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
             "--toolchain takes gcc, iar or armclang; with -o json, also armcc");
    return false;
}

static void
set_switch(Request *request, OptionId id)
{
    request->new_project |= id == OPTION_NEW_PROJECT;
    request->copy_sdk_files |= id == OPTION_COPY_ALL || id == OPTION_COPY_SDK;
    request->copy_project_files |= id == OPTION_COPY_ALL || id == OPTION_COPY_PROJECT;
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
    if (!value) {
        set_switch(request, id);
        return true;
    }
    value = str_copy(arena, value);
    const char **const texts[OPTION_COUNT] = {
        [OPTION_SDK] = &request->sdk,        [OPTION_DESTINATION] = &request->destination,
        [OPTION_NAME] = &request->name,      [OPTION_TARGET] = &request->target,
        [OPTION_DEVICE] = &request->device,  [OPTION_EXPORT_TEMPLATES] = &request->export_templates,
        [OPTION_PROJECT] = &request->project};
    StringList *const lists[OPTION_COUNT] = {[OPTION_OUTPUT] = &request->outputs,
                                             [OPTION_WITH] = &request->with,
                                             [OPTION_PROFILE] = &request->profiles,
                                             [OPTION_WITHOUT] = &request->without,
                                             [OPTION_PACKAGE_PATH] = &request->package_paths};
    if (texts[id])
        return set_text(context, id, texts[id], value);
    if (id == OPTION_TOOLCHAIN)
        return set_toolchain(context, request, value);
    if (lists[id])
        add_list_items(arena, lists[id], value);
    else
        PUSH(arena, id == OPTION_CONFIG ? &request->configs : &request->configuration, value);
    return true;
}
