#include "base/path.h"

#include <string.h>

static size_t
root_size(const char *path)
{
    if (path[0] == '/')
        return 1;
    return is_letter(path[0]) && path[1] == ':' && path[2] == '/' ? 3 : 0;
}

bool
path_is_absolute(const char *path)
{
    return root_size(path) > 0;
}

static size_t
without_last_name(const char *path, size_t size, size_t floor)
{
    while (size > floor && path[size - 1] != '/')
        size--;
    return size > floor ? size - 1 : size;
}

const char *
path_normalize(Arena *arena, const char *path)
{
    const size_t root = root_size(path);
    char *result = str_copy(arena, path);
    size_t size = root;
    size_t floor = root; /* the root and any leading `..` cannot be taken back */
    for (const char *name = path + root; *name;) {
        const size_t length = strcspn(name, "/");
        const bool is_up = length == 2 && name[0] == '.' && name[1] == '.';
        const bool is_here = length == 0 || (length == 1 && name[0] == '.');
        if (is_up && (size > floor || root)) {
            size = without_last_name(result, size, floor);
        } else if (!is_here) {
            if (size > root)
                result[size++] = '/';
            memcpy(result + size, name, length);
            size += length;
            floor = is_up ? size : floor;
        }
        name += length + (name[length] == '/');
    }
    result[size] = '\0';
    return size ? result : ".";
}

const char *
path_join(Arena *arena, const char *base, const char *path)
{
    if (path_is_absolute(path) || !*base)
        return path_normalize(arena, path);
    Buffer joined = {.arena = arena};
    buffer_add(&joined, base);
    buffer_add_char(&joined, '/');
    buffer_add(&joined, path);
    return path_normalize(arena, buffer_text(&joined));
}

const char *
path_parent(Arena *arena, const char *path)
{
    return path_join(arena, path, "..");
}

const char *
path_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *
path_suffix(const char *path)
{
    const char *name = path_name(path);
    const char *dot = strrchr(name, '.');
    return dot && dot != name ? dot : "";
}

const char *
path_stem(Arena *arena, const char *path)
{
    const char *name = path_name(path);
    return str_slice(arena, name, strlen(name) - strlen(path_suffix(name)));
}

const char *
path_below(const char *folder, const char *path)
{
    if (!str_starts_with(path, folder))
        return NULL;
    const char *rest = path + strlen(folder);
    if (!*rest)
        return ".";
    if (str_ends_with(folder, "/"))
        return rest;
    return *rest == '/' ? rest + 1 : NULL;
}

bool
path_escapes(const char *path)
{
    return path_is_absolute(path) || path_below("..", path);
}

bool
path_is_in_version_control(Arena *arena, const char *path)
{
    static const char *const folders[] = {".git", ".hg", ".svn"};
    if (path[0] != '.' && !strstr(path, "/."))
        return false;
    const StringList names = str_split(arena, path, '/');
    for (size_t i = 0; i < names.count; i++)
        for (size_t j = 0; j < COUNT_OF(folders); j++)
            if (str_equal_nocase(names.items[i], folders[j]))
                return true;
    return false;
}

const char *
path_relative(Arena *arena, const char *from_folder, const char *path)
{
    Buffer way_up = {.arena = arena};
    for (const char *folder = from_folder;; folder = path_parent(arena, folder)) {
        const char *rest = path_below(folder, path);
        if (rest)
            return path_join(arena, buffer_text(&way_up), rest);
        if (!path_is_absolute(folder) || !folder[root_size(folder)])
            return path;
        buffer_add(&way_up, "../");
    }
}

const char *
path_portable(Arena *arena, const char *from_folder, const char *path)
{
    const size_t root = root_size(from_folder);
    const char *top = str_slice(arena, from_folder, root + strcspn(from_folder + root, "/"));
    return path_below(top, path) ? path_relative(arena, from_folder, path) : path;
}
