#include "run/for_build.h"

#include "base/os.h"
#include "base/path.h"
#include "run/find_output.h"
#include "run/formats.h"
#include "run/saved_options.h"
#include "run/sdk_choice.h"

static bool
is_missing(const char *path)
{
    return path && os_file_kind(path) == FILE_KIND_MISSING;
}

static bool
lies_in_sdk(Arena *arena, const char *project)
{
    const FrontEnd *format = format_of_project(arena, project);
    for (const char *path = project; format && !str_equal(path, path_parent(arena, path));) {
        path = path_parent(arena, path);
        if (format->find_sdk(arena, path))
            return true;
    }
    return false;
}

/* A project with its own copy of the SDK's files builds for users who have no SDK. */
static bool
lacks_sdk(Arena *arena, const Request *request)
{
    for (size_t i = 0; i < request->package_paths.count; i++)
        if (is_missing(request->package_paths.items[i]))
            return true;
    if (request->sdk || request->package_paths.count || !request->copy_sdk_files)
        return is_missing(request->sdk);
    return (!request->host->default_sdk || is_missing(request->host->default_sdk)) &&
           !lies_in_sdk(arena, request->project);
}

static bool
warn_of_stale_build(Context *context, const char *cause, const char *remedy)
{
    Diagnostic *warning = report_warning(
        context, NOWHERE, "the generated files are built as they are, and may be out of date: %s",
        cause);
    add_note(context, warning, NOWHERE, "%s, or turn this check off with SDKGEN=", remedy);
    return false;
}

static const char *
missing_input(Arena *arena, const Request *request)
{
    const char *const paths[] = {request->project, request->workspace, request->export_templates};
    for (size_t i = 0; i < COUNT_OF(paths); i++)
        if (is_missing(paths[i]))
            return str_format(arena, "'%s' does not exist", paths[i]);
    return lacks_sdk(arena, request) ? "the SDK was not found" : NULL;
}

bool
build_can_regenerate(Context *context, const Request *request)
{
    Arena *arena = context->arena;
    Context quiet = {.arena = arena};
    const char *folder = output_find(arena, request, true);
    if (!folder || !is_output_folder(arena, folder))
        return false;
    const Value *state = NULL;
    Choices choices;
    Request last = *request;
    bool repeats = true;
    /* A fault in the state is for the run to report. */
    if (!state_read_document(&quiet, path_join(arena, folder, STATE_FILE), &state) ||
        !choices_read(&quiet, folder, state, &choices) ||
        !saved_options_apply(&quiet, folder, &choices, &repeats, &last))
        return true;
    if (!choices.file)
        return warn_of_stale_build(context, "the state has lost the project's options",
                                   "restore the file, run 'sdkgen generate' with the options");
    saved_places_apply(&quiet, &choices, request, true, &last);
    const bool lacks_version = quiet.error_count && !last.sdk && sdk_would_be_wrong(&choices);
    apply_defaults(arena, &last);
    const char *cause =
        quiet.error_count ? quiet.diagnostics.items[0]->message : missing_input(arena, &last);
    if (!cause || (lacks_version && !last.copy_sdk_files))
        return true;
    return (!last.copy_sdk_files || lacks_version) &&
           warn_of_stale_build(context, cause, "run 'sdkgen generate' to see what to pass");
}
