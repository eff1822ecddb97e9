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
