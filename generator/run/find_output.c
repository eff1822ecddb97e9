#include "run/find_output.h"

#include "base/os.h"
#include "base/path.h"
#include "run/formats.h"
#include "run/saved_options.h"
#include "run/sdk_choice.h"

#include <string.h>

bool
is_output_folder(Arena *arena, const char *folder)
{
    return os_file_kind(path_join(arena, folder, STATE_FOLDER)) == FILE_KIND_FOLDER;
}

#define DEEPEST_OUTPUT 8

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
        if (choices_peek(arena, folder).file && fits_request(search, folder))
            PUSH(arena, &search->found, folder);
        return;
    }
    FolderListing listing;
    (void)os_read_folder(arena, folder, &listing);
    for (size_t i = 0; depth && i < listing.count; i++)
        if (listing.items[i].kind == FILE_KIND_FOLDER)
            find_outputs(search, path_join(arena, folder, listing.items[i].name), depth - 1);
}

/* Those that a clone or a clean has left with nothing but their choices. */
static void
find_remembered_outputs(Search *search, const char *project)
{
    Arena *arena = search->arena;
    const char *top = path_join(arena, project, CHOICES_FOLDER);
    const StringList files = find_files(&(Context){.arena = arena}, top,
                                        (FileSearch){.pattern = "*.yaml", .depth = DEEPEST_OUTPUT});
    for (size_t i = 0; i < files.count; i++) {
        const char *file = path_below(top, files.items[i]);
        const char *folder =
            path_join(arena, project, str_slice(arena, file, strlen(file) - strlen(".yaml")));
        if (!str_starts_with(path_name(file), "local.") && fits_request(search, folder))
            PUSH(arena, &search->found, folder);
    }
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
    if (!root || (!continues && (request->target || request->toolchain)))
        return found;
    find_outputs(&search, path_join(arena, folder, root), 2);
    if (!search.found.count)
        find_remembered_outputs(&search, folder);
    return search.found;
}

StringList
outputs_of(Arena *arena, const char *folder)
{
    return candidate_folders(arena, &(Request){.project = folder}, true);
}

void
inherit_from_siblings(Context *missing, Request *request)
{
    Arena *arena = missing->arena;
    const char *folder = project_folder(arena, request);
    const FrontEnd *front_end = format_of_project(arena, folder);
    if (request->sdk || !front_end || !front_end->output_root)
        return;
    StringList siblings =
        candidate_folders(arena, &(Request){.project = folder, .target = request->target}, true);
    if (!siblings.count)
        siblings = outputs_of(arena, folder);
    const bool holds_sdk =
        os_file_kind(path_join(arena, folder, front_end->own_sdk)) != FILE_KIND_MISSING;
    Request common = {0};
    for (size_t i = 0; i < siblings.count; i++) {
        const Choices choices = choices_peek(arena, siblings.items[i]);
        Request last = choices_as_request(arena, &choices);
        if (!holds_sdk && !missing->error_count)
            (void)sdk_find(missing, request->host, &choices, &last.sdk);
        common.sdk = !i || str_equal(common.sdk, last.sdk) ? last.sdk : NULL;
        common.target = !i || str_equal(common.target, last.target) ? last.target : NULL;
    }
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

const char *
project_folder_of(Arena *arena, const Request *request)
{
    const char *named = project_folder(arena, request);
    const char *output = output_find(arena, request, true);
    if (!output || (request->project && !str_equal(named, output)))
        return named;
    const Request last = saved_options_of(arena, output);
    return last.project ? project_folder(arena, &last) : named;
}

static bool
is_missing(const char *path)
{
    return path && os_file_kind(path) == FILE_KIND_MISSING;
}

bool
output_is_new_here(Arena *arena, const Request *request)
{
    const char *folder = request_only_locates(request) ? output_find(arena, request, true) : NULL;
    const Choices choices = folder ? choices_peek(arena, folder) : (Choices){0};
    if (!choices.file)
        return false;
    bool lacks_place =
        is_missing(choices.own_sdk_folder) || !sdk_identity_equal(choices.own_sdk, choices.sdk);
    for (size_t i = 0; i < choices.items.count; i++)
        lacks_place |= choices.items.items[i].elsewhere && !choices.items.items[i].value;
    return choices.is_adopted || lacks_place;
}

/* Whether the folders differ only in a last name that is a toolchain's. */
static bool
share_target(Arena *arena, const StringList *folders)
{
    Toolchain toolchain = TOOLCHAIN_GCC;
    for (size_t i = 0; i < folders->count; i++)
        if (!toolchain_from_name(path_name(folders->items[i]), &toolchain) ||
            !path_below(path_parent(arena, folders->items[0]), folders->items[i]))
            return false;
    return true;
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
             request->target || share_target(arena, &found) ? "--toolchain NAME" : "--target NAME");
    return false;
}
