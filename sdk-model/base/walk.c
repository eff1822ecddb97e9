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

bool
walk_enters(Arena *arena, Map *followed, const char *path, const FolderEntry *entry)
{
    if (entry->kind != FILE_KIND_FOLDER || !entry->is_link)
        return entry->kind == FILE_KIND_FOLDER;
    const char *link = path_join(arena, os_real_path(arena, path_parent(arena, path)), entry->name);
    return !map_has(followed, link) && !leads_back(arena, path) && map_add(arena, followed, link);
}

FolderListing
walk_read_sources(Context *context, const char *folder, Location wanted_at)
{
    FolderListing listing;
    const OsError error = os_read_folder(context->arena, folder, &listing);
    if (error && os_file_kind(folder) == FILE_KIND_FOLDER) {
        Diagnostic *fault =
            report_error(context, wanted_at, "cannot read '%s': %s", folder, os_error_text(error));
        add_note(context, fault, NOWHERE, "make it readable, or leave it out of the build");
    }
    return listing;
}

bool
walk_finds_file(Context *context, const char *path, const FolderEntry *entry)
{
    if (entry->is_link && entry->kind == FILE_KIND_MISSING && entry->name[0] != '.') {
        Diagnostic *warning = report_warning(context, location_of_file(context->arena, path),
                                             "this link leads nowhere, so the build lacks it");
        add_note(context, warning, NOWHERE, "restore what it leads to, or remove it");
    }
    return entry->kind == FILE_KIND_REGULAR;
}
