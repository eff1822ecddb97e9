/* The part of os.h that prepares for other programs: the environment and scratch folders. */
#include "base/os.h"
#include "base/path.h"

#include <errno.h>
#include <stdlib.h>
#include <sys/stat.h>

const char *
os_environment(const char *name)
{
    const char *value = getenv(name);
    return value && *value ? value : NULL;
}

OsError
os_make_temporary_folder(Arena *arena, const char **path)
{
    char *pattern = str_format(arena, "%s/sdkgen-XXXXXX",
                               os_environment("TMPDIR") ? os_environment("TMPDIR") : "/tmp");
    *path = mkdtemp(pattern);
    return *path ? 0 : errno;
}

void
os_remove_tree(Arena *arena, const char *path)
{
    struct stat status;
    StringList names = {0};
    if (lstat(path, &status) == 0 && S_ISDIR(status.st_mode)) {
        (void)chmod(path, S_IRWXU);
        (void)os_list_folder(arena, path, &names);
    }
    for (size_t i = 0; i < names.count; i++)
        os_remove_tree(arena, path_join(arena, path, names.items[i]));
    (void)os_remove(path);
}

StringList
os_find_programs(Arena *arena, const char *name)
{
    StringList found = {0};
    const StringList folders =
        str_split(arena, os_environment("PATH") ? os_environment("PATH") : "", ':');
    for (size_t i = 0; i < folders.count; i++) {
        const char *path = path_join(arena, folders.items[i], name);
        if (path_is_absolute(path) && os_file_kind(path) == FILE_KIND_REGULAR &&
            os_is_executable(path))
            strings_add_unique(arena, &found, path);
    }
    return found;
}
