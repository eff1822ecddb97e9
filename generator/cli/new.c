#include "base/os.h"
#include "base/path.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "run/formats.h"
#include "run/render_templates.h"
#include "run/saved_options.h"

static bool
check_is_empty(Context *context, const char *folder, const char *as_given)
{
    StringList names = {0};
    const FileKind kind = os_file_kind(folder);
    const OsError error =
        kind == FILE_KIND_FOLDER ? os_list_folder(context->arena, folder, &names) : 0;
    if (kind == FILE_KIND_MISSING || (kind == FILE_KIND_FOLDER && !error && !names.count))
        return true;
    add_note(context,
             report_error(context, NOWHERE, "'%s' exists, and is not an empty folder", as_given),
             NOWHERE, "name a new folder");
    return false;
}

/* Sets the request's project if the example is a path. */
static const FrontEnd *
choose_format(Context *context, Request *request, const char *example)
{
    Arena *arena = context->arena;
    if (example && (format_of_project(arena, example) || looks_like_project_file(example) ||
                    str_glob(example, "[./]*", false))) {
        request->project = example;
        if (request->sdk)
            (void)format_of_sdk(arena, &request->sdk);
        return format_require_project(context, example);
    }
    request->sdk = request->sdk ? request->sdk : request->host->default_sdk;
    if (request->sdk)
        return format_require_sdk(context, &request->sdk);
    add_note(context, report_error(context, NOWHERE, "no SDK is given"), NOWHERE,
             "pass --sdk DIR, or --from with the path of a project");
    return NULL;
}

static bool
write_files(Context *context, const Plan *files, StringList *made)
{
    bool ok = make_folders(context, files->output_folder, made);
    for (size_t i = 0; ok && i < files->files.count; i++) {
        const PlanFile *file = files->files.items[i];
        const char *path = path_join(context->arena, files->output_folder, file->path);
        ok = make_folders(context, path_parent(context->arena, path), made);
        const OsError error = ok ? os_create_file(path, file->content, file->executable) : 0;
        if (ok && !error)
            PUSH(context->arena, made, path);
        if (error)
            report_error(context, location_of_file(context->arena, path), "cannot write this: %s",
                         os_error_text(error));
        ok = ok && !error;
    }
    return ok;
}

/* Only what this run made. A folder stays if anything else has come into it meanwhile. */
static void
take_back(StringList *made)
{
    while (made->count)
        (void)os_remove(made->items[--made->count]);
}

static bool
plan_start(Invocation *invocation, Plan *files)
{
    Context *context = invocation->context;
    Request *request = &invocation->request;
    const char *example = invocation->values[OPTION_FROM];
    terminal_announce("Reading the SDK");
    apply_defaults(context->arena, request);
    const FrontEnd *front_end = choose_format(context, request, example);
    if (!front_end ||
        !plan_choose_name(context, files, request->name, path_name(files->output_folder)) ||
        !front_end->scaffold(context, request, example, files))
        return false;
    Value *variables = value_new(context->arena, VALUE_MAP);
    value_set_text(context->arena, variables, "folder",
                   front_end->output_root ? front_end->output_root : "build");
    plan_add_start(context, files, ".gitignore", "gitignore", variables);
    render_templates(context, request, files);
    if (request->new_project) {
        request->destination = files->output_folder;
        request->name = files->name;
    }
    return !context->error_count;
}

static Status
generate_first(Invocation *invocation)
{
    Request *request = &invocation->request;
    Run first = {0};
    /* A project that was just written learns its board as it would from `add`. */
    if (!request->new_project) {
        first.edit.add = request->with;
        first.must_resolve = true;
        request->with = (StringList){0};
    }
    return run_and_report(invocation, &first);
}

static Status
run(Invocation *invocation)
{
    Context *context = invocation->context;
    if (invocation->operands.count != 1 || !*invocation->operands.items[0])
        return misused(invocation, "new takes one folder", "name it, and an example with --from");
    Plan files = {.output_folder = os_real_path(context->arena, invocation->operands.items[0])};
    if (!check_is_empty(context, files.output_folder, invocation->operands.items[0]) ||
        !plan_start(invocation, &files))
        return STATUS_REFUSED;
    StringList made = {0};
    const Status status =
        write_files(context, &files, &made) ? generate_first(invocation) : STATUS_REFUSED;
    if (status != STATUS_DONE)
        take_back(&made);
    return status;
}

const Command new_command = {
    .name = "new",
    .operands = "DIR [--from EXAMPLE]",
    .summary = "start a project that builds",
    .description =
        "Makes a project in a new or empty folder, and generates it. EXAMPLE is a name from\n"
        "'sdkgen list examples' or the path of a project; without one, you get the smallest\n"
        "application. Choose the board with --with or --target.\n",
    .examples = "  sdkgen new app -s ~/gecko_sdk --from cli_baremetal --with brd4187c\n"
                "  sdkgen new app -s ~/mbed-os --target K64F\n",
    .options = OPTIONS_OF_PROJECT | OPTIONS_OF_OUTPUT | OPTIONS_OF_NEW,
    .excepted = OPTION_BIT(OPTION_DESTINATION) | OPTION_BIT(OPTION_PROJECT),
    .run = run,
};
