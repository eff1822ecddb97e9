#include "base/walk.h"

#include "base/path.h"

static bool
leads_back(Arena *arena, const char *link)
{
    const char *target = os_real_path(arena, link);
    for (const char *above = path_parent(arena, link);; above = path_parent(arena, above)) {
        if (path_below(target, os_real_path(arena, above)))
            return true;
        /* A relative path's parents never end: they go on as "..", "../.." and so on. */
        if (str_equal(above, path_parent(arena, above)) || str_equal(path_name(above), ".."))
            return false;
    }
}

static bool
follows_link(Walk *walk, const char *path, const WalkEntry *entry)
{
    Arena *arena = walk->context->arena;
    const char *link = path_join(arena, os_real_path(arena, entry->folder), entry->name);
    return !map_has(&walk->followed_links, link) && !leads_back(arena, path) &&
           map_add(arena, &walk->followed_links, link);
}

static FolderListing
with_files_first(Arena *arena, const FolderListing *listing)
{
    FolderListing sorted = {0};
    for (size_t i = 0; i < listing->count; i++)
        if (listing->items[i].kind != FILE_KIND_FOLDER)
            PUSH(arena, &sorted, listing->items[i]);
    for (size_t i = 0; i < listing->count; i++)
        if (listing->items[i].kind == FILE_KIND_FOLDER)
            PUSH(arena, &sorted, listing->items[i]);
    return sorted;
}

static void
report_unreadable(const Walk *walk, const char *folder, OsError error)
{
    Diagnostic *fault = (walk->severity == SEVERITY_ERROR ? report_error : report_warning)(
        walk->context, walk->wanted_at, "cannot read '%s': %s", folder, os_error_text(error));
    if (walk->remedy)
        add_note(walk->context, fault, NOWHERE, "make it readable, or %s", walk->remedy);
    else
        add_note(walk->context, fault, NOWHERE, "make it readable, so that its files are found");
}

FolderListing
walk_start(Walk *walk, const char *folder)
{
    Arena *arena = walk->context->arena;
    FolderListing listing;
    const OsError error = os_read_folder(arena, folder, &listing);
    if (error && !os_error_is_absence(error))
        report_unreadable(walk, folder, error);
    if (walk->files_first)
        listing = with_files_first(arena, &listing);
    PUSH(arena, &walk->open, (OpenFolder){.path = folder, .listing = listing});
    return listing;
}

bool
walk_next(Walk *walk, WalkEntry *entry)
{
    for (; walk->open.count; walk_leave(walk)) {
        OpenFolder *folder = &walk->open.items[walk->open.count - 1];
        if (folder->next == folder->listing.count)
            continue;
        const FolderEntry *found = &folder->listing.items[folder->next++];
        *entry = (WalkEntry){.folder = folder->path,
                             .name = found->name,
                             .kind = found->kind,
                             .is_link = found->is_link,
                             .depth = walk->open.count - 1};
        return true;
    }
    return false;
}

bool
walk_enter(Walk *walk, const WalkEntry *entry)
{
    if (entry->kind != FILE_KIND_FOLDER || entry->depth >= walk->deepest)
        return false;
    const char *path = walk_path(walk, entry);
    if (entry->is_link && !follows_link(walk, path, entry))
        return false;
    (void)walk_start(walk, path);
    return true;
}

FolderListing
walk_listing(const Walk *walk)
{
    return walk->open.items[walk->open.count - 1].listing;
}

void
walk_leave(Walk *walk)
{
    walk->open.count--;
}

const char *
walk_path(const Walk *walk, const WalkEntry *entry)
{
    return path_join(walk->context->arena, entry->folder, entry->name);
}

bool
walk_finds_file(const Walk *walk, const WalkEntry *entry)
{
    Context *context = walk->context;
    if (entry->is_link && entry->kind == FILE_KIND_MISSING && entry->name[0] != '.') {
        Diagnostic *warning =
            report_warning(context, location_of_file(context->arena, walk_path(walk, entry)),
                           "this link leads nowhere, so the build lacks it");
        add_note(context, warning, NOWHERE, "restore what it leads to, or remove it");
    }
    return entry->kind == FILE_KIND_REGULAR;
}

FolderListing
walk_list(Context *context, const char *folder)
{
    return walk_start(&(Walk){.context = context}, folder);
}
