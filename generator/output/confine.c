#include "output/confine.h"

#include "base/os.h"
#include "base/path.h"

#define REMEDY_FOR_LINK "replace the symbolic link with a copy of what it leads to"

bool
write_follows_link(const Write *write)
{
    return write->is_users && write->before.data && write->after.data;
}

bool
is_confined(Arena *arena, const char *folder, const char *path)
{
    const char *below = path_below(os_real_path(arena, folder), os_real_path(arena, path));
    return below && !path_is_in_version_control(arena, below);
}

bool
require_confined(Context *context, const char *folder, const char *path, const char *remedy)
{
    if (is_confined(context->arena, folder, path))
        return true;
    const char *real = os_real_path(context->arena, path);
    Diagnostic *error =
        path_below(folder, real)
            ? report_error(context, NOWHERE, "will not write to '%s', which is version control's",
                           real)
            : report_error(context, NOWHERE, "will not write to '%s', which is outside '%s'", real,
                           folder);
    if (!str_equal(path, real))
        add_note(context, error, NOWHERE, "'%s' leads there", path);
    add_note(context, error, NOWHERE, "%s", remedy);
    return false;
}

bool
check_writes_are_confined(Context *context, const char *folder, const WriteList *writes,
                          const StringList *folders)
{
    Arena *arena = context->arena;
    Map places = {0};
    for (size_t i = 0; i < writes->count; i++) {
        const Write *write = &writes->items[i];
        const char *path = path_join(arena, folder, write->path);
        if (!map_has(&context->drafts, path))
            (void)map_add(arena, &places,
                          write_follows_link(write) ? path : path_parent(arena, path));
    }
    for (size_t i = 0; i < folders->count; i++) {
        const char *path = path_join(arena, folder, folders->items[i]);
        if (os_file_kind(path) == FILE_KIND_MISSING)
            (void)map_add(arena, &places, path);
    }
    for (size_t i = 0; i < places.entries.count; i++)
        if (!require_confined(context, folder, places.entries.items[i].key, REMEDY_FOR_LINK))
            return false;
    return true;
}
