#include "run/find_output.h"

#include "base/os.h"
#include "base/path.h"
#include "run/formats.h"
#include "run/saved_options.h"

bool
is_output_folder(Arena *arena, const char *folder)
{
    return os_file_kind(path_join(arena, folder, STATE_FOLDER)) == FILE_KIND_FOLDER;
}

typedef struct {
    Arena *arena;
    const Request *request;
    const FrontEnd *front_end;
    StringList found;
} Search;

/* The saved options name no toolchain where it is the default, or follows from the exports. */
static bool
fits_request(const Search *search, const char *folder)
{
    const Request *request = search->request;
    const Request last = saved_options_of(search->arena, folder);
    const char *toolchain = last.toolchain;
    if (!toolchain)
        toolchain = toolchain_name(search->front_end->toolchain_of_output
                                       ? search->front_end->toolchain_of_output(folder)
                                       : TOOLCHAIN_GCC);
    return (!request->target || (last.target && str_equal_nocase(path_name(request->target),
                                                                 path_name(last.target)))) &&
           (!request->toolchain || str_equal(request->toolchain, toolchain));
}

static void
find_outputs(Search *search, const char *folder, size_t depth)
{
    Arena *arena = search->arena;
    if (is_output_folder(arena, folder)) {
        if (fits_request(search, folder))
            PUSH(arena, &search->found, folder);
        return;
    }
    FolderListing listing;
    (void)os_read_folder(arena, folder, &listing);
    for (size_t i = 0; depth && i < listing.count; i++)
        if (listing.items[i].kind == FILE_KIND_FOLDER)
            find_outputs(search, path_join(arena, folder, listing.items[i].name), depth - 1);
}

static const char *
project_folder(Arena *arena, const Request *request)
{
    const char *path = os_real_path(arena, request->project ? request->project : ".");
    return os_file_kind(path) == FILE_KIND_FOLDER ? path : path_parent(arena, path);
}

static StringList
candidate_folders(Arena *arena, const Request *request, bool continues)
{
    StringList found = {0};
    const char *folder = project_folder(arena, request);
    if (request->destination || is_output_folder(arena, folder)) {
        PUSH(arena, &found, request->destination ? request->destination : folder);
        return found;
    }
    Search search = {arena, request, .front_end = format_of_project(arena, folder)};
    const char *root = search.front_end ? search.front_end->output_root : NULL;
    if (root && (continues || (!request->target && !request->toolchain)))
        find_outputs(&search, path_join(arena, folder, root), 2);
    return search.found;
}

StringList
outputs_of(Arena *arena, const char *folder)
{
    return candidate_folders(arena, &(Request){.project = folder}, true);
}

void
inherit_from_siblings(Arena *arena, Request *request)
{
    const char *folder = project_folder(arena, request);
    const FrontEnd *front_end = format_of_project(arena, folder);
    if (request->sdk || !front_end || !front_end->output_root)
        return;
    StringList siblings =
        candidate_folders(arena, &(Request){.project = folder, .target = request->target}, true);
    if (!siblings.count)
        siblings = outputs_of(arena, folder);
    Request common = {0};
    for (size_t i = 0; i < siblings.count; i++) {
        const Request last = saved_options_of(arena, siblings.items[i]);
        common.sdk = !i || str_equal(common.sdk, last.sdk) ? last.sdk : NULL;
        common.target = !i || str_equal(common.target, last.target) ? last.target : NULL;
    }
    if (os_file_kind(path_join(arena, folder, front_end->own_sdk)) == FILE_KIND_MISSING)
        request->sdk = common.sdk;
    if (request->toolchain && !request->target)
        request->target = common.target;
}

const char *
output_find(Arena *arena, const Request *request, bool continues)
{
    const StringList found = candidate_folders(arena, request, continues);
    return found.count == 1 ? os_real_path(arena, found.items[0]) : NULL;
}

bool
output_is_unambiguous(Context *context, const Request *request, bool continues)
{
    Arena *arena = context->arena;
    const StringList found = candidate_folders(arena, request, continues);
    if (found.count < 2)
        return true;
    StringList shown = {0};
    for (size_t i = 0; i < found.count; i++)
        PUSH(arena, &shown, path_portable(arena, os_real_path(arena, "."), found.items[i]));
    Diagnostic *error = report_error(context, NOWHERE, "the project has several output folders: %s",
                                     strings_join(arena, &shown, ", "));
    add_note(context, error, NOWHERE, "choose one with %s or -d DIR",
             request->target ? "--toolchain NAME" : "--target NAME");
    return false;
}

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

bool
output_finds_inputs(Arena *arena, const Request *request)
{
    Context quiet = {.arena = arena};
    const char *folder = output_find(arena, request, true);
    Request last = *request;
    State state;
    if (!folder || !is_output_folder(arena, folder))
        return false;
    /* A fault in the state is for the run to report. */
    if (!state_read(&quiet, folder, &state) ||
        !saved_options_apply(&quiet, folder, &state, true, &last))
        return true;
    apply_defaults(arena, &last);
    return last.project && !is_missing(last.project) && !is_missing(last.workspace) &&
           !is_missing(last.export_templates) && !lacks_sdk(arena, &last);
}
