#include "tree.h"

#include "base/os.h"
#include "base/path.h"

#include <sys/stat.h>

typedef struct {
    struct stat status;
    Bytes content;
} Entry;

static void
make_folders(Arena *arena, const char *path)
{
    if (os_file_kind(path) != FILE_KIND_MISSING)
        return;
    make_folders(arena, path_parent(arena, path));
    os_make_folder(path);
}

static Failure
failure_of(Arena *arena, const char *path, OsError error)
{
    return error ? str_format(arena, "%s: %s", path, os_error_text(error)) : NULL;
}

Failure
tree_write_file(Arena *arena, const char *path, Bytes content, bool executable)
{
    make_folders(arena, path_parent(arena, path));
    os_remove(path);
    return failure_of(arena, path, os_create_file(path, content, executable));
}

Failure
tree_copy(Arena *arena, const char *from, const char *to)
{
    if (os_file_kind(from) != FILE_KIND_FOLDER) {
        Bytes content;
        Failure failure = failure_of(arena, from, os_read_file(arena, from, &content));
        return failure ? failure : tree_write_file(arena, to, content, os_is_executable(from));
    }
    StringList names;
    Failure failure = failure_of(arena, from, os_list_folder(arena, from, &names));
    for (size_t i = 0; i < names.count && !failure; i++)
        failure = tree_copy(arena, path_join(arena, from, names.items[i]),
                            path_join(arena, to, names.items[i]));
    return failure;
}

/* Empty for anything but a true folder, so that a walk never leaves through a link. */
static StringList
names_in(Arena *arena, const char *path)
{
    StringList names = {0};
    struct stat status;
    if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode))
        os_list_folder(arena, path, &names);
    return names;
}

static void
record(Arena *arena, Snapshot *snapshot, const char *root, const char *below)
{
    const char *path = path_join(arena, root, below);
    Entry *entry = NEW(arena, Entry);
    if (lstat(path, &entry->status) == 0 && S_ISREG(entry->status.st_mode))
        os_read_file(arena, path, &entry->content);
    map_put(arena, &snapshot->entries, below, entry);
    const StringList names = names_in(arena, path);
    for (size_t i = 0; i < names.count; i++)
        record(arena, snapshot, root, path_join(arena, below, names.items[i]));
}

Snapshot
tree_snapshot(Arena *arena, const char *root)
{
    Snapshot snapshot = {0};
    record(arena, &snapshot, root, ".");
    return snapshot;
}

/* The inode gives away a replacement that falls within one tick of the file system's clock. */
static bool
was_rewritten(const struct stat *before, const struct stat *after)
{
    return before->st_ino != after->st_ino || before->st_mtim.tv_sec != after->st_mtim.tv_sec ||
           before->st_mtim.tv_nsec != after->st_mtim.tv_nsec;
}

static const char *
describe_change(const Entry *before, const Entry *after)
{
    if (!before)
        return "created";
    if (before->status.st_mode != after->status.st_mode ||
        !bytes_equal(before->content, after->content))
        return "changed";
    if (!S_ISDIR(after->status.st_mode) && was_rewritten(&before->status, &after->status))
        return "rewritten";
    return NULL;
}

const char *
tree_changes(Arena *arena, const Snapshot *before, const Snapshot *after)
{
    Buffer changes = {.arena = arena};
    for (size_t i = 0; i < after->entries.entries.count; i++) {
        const MapEntry *now = &after->entries.entries.items[i];
        const char *change = describe_change(map_get(&before->entries, now->key), now->value);
        if (change)
            buffer_format(&changes, "%s %s\n", change, now->key);
    }
    for (size_t i = 0; i < before->entries.entries.count; i++) {
        const char *path = before->entries.entries.items[i].key;
        if (!map_has(&after->entries, path))
            buffer_format(&changes, "removed %s\n", path);
    }
    return buffer_text(&changes);
}
