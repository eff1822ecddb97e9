/* Paths as Studio's files write them: with Eclipse's variables, or as their author's disk had them.
 */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "slc/studio.h"

#include <stdlib.h>
#include <string.h>

static const PackageList *
packages_of(const Studio *studio)
{
    return &studio->builder->selection->catalog->packages;
}

static const char *
after(const char *text, const char *prefix)
{
    return str_starts_with(text, prefix) ? text + strlen(prefix) : NULL;
}

static const char *
joined(const Studio *studio, const char *folder, const char *rest)
{
    rest += strspn(rest, "/");
    return written_path_find(studio->arena, folder, *rest ? rest : ".");
}

static const char *
through_links(const Studio *studio, const char *name)
{
    name = path_normalize(studio->arena, str_format(studio->arena, "./%s", name));
    for (size_t i = 0; i < studio->links.count; i++) {
        const StudioLink *link = &studio->links.items[i];
        const char *rest = path_below(link->name, name);
        if (rest)
            return link->target ? joined(studio, link->target, rest) : NULL;
    }
    return joined(studio, studio->folder, name);
}

/* The rest starts with the name of a project of Studio's workspace. */
static const char *
in_workspace(const Studio *studio, const char *rest)
{
    rest += strspn(rest, "/");
    const char *own = path_below(studio->name, rest);
    return own ? through_links(studio, own)
               : joined(studio, path_parent(studio->arena, studio->folder), rest);
}

/* A path of another machine is recognized by the project's name, or by its end in the SDK. */
static const char *
on_this_machine(const Studio *studio, const char *path)
{
    if (os_file_kind(path) != FILE_KIND_MISSING)
        return path_normalize(studio->arena, path);
    for (const char *rest = strchr(path, '/'); rest; rest = strchr(rest + 1, '/')) {
        if (path_below(studio->name, rest + 1))
            return in_workspace(studio, rest);
        const char *in_sdk = joined(studio, packages_of(studio)->items[0]->root, rest);
        if (strchr(rest + 1, '/') && os_file_kind(in_sdk) != FILE_KIND_MISSING)
            return in_sdk;
    }
    return NULL;
}

const char *
studio_path(const Studio *studio, const char *text)
{
    Arena *arena = studio->arena;
    text = str_replace(arena, str_replace(arena, str_trim(arena, text), "\"", ""), "\\", "/");
    text = str_replace(arena, text, "${ProjName}", studio->name);
    text = str_replace(arena, text, "${workspace_loc}", "${workspace_loc:}");
    const char *rest = after(text, "${workspace_loc:");
    if (rest && !strchr(rest, '$'))
        return in_workspace(studio, str_replace(arena, rest, "}", ""));
    const struct {
        const char *variable;
        const char *folder;
    } starts[] = {{"${StudioSdkPath}", packages_of(studio)->items[0]->root},
                  {"${ProjDirPath}", studio->folder},
                  {"${project_loc}", studio->folder},
                  {"${PROJECT_LOC}", studio->folder}};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        rest = after(text, starts[i].variable);
        if (rest && !strchr(rest, '$'))
            return joined(studio, starts[i].folder, rest);
    }
    if (strchr(text, '$'))
        return NULL;
    /* The compiler runs in a folder directly below the project's. */
    return path_is_absolute(text) ? on_this_machine(studio, text)
                                  : joined(studio, studio->folder, path_join(arena, "build", text));
}

static const char *
without_escapes(Arena *arena, const char *uri)
{
    Buffer plain = {.arena = arena};
    for (; *uri; uri++) {
        char c = *uri;
        if (c == '%' && strspn(uri + 1, "0123456789abcdefABCDEF") >= 2) {
            c = (char)strtol(str_slice(arena, uri + 1, 2), NULL, 16);
            uri += 2;
        }
        buffer_add_char(&plain, c);
    }
    return buffer_text(&plain);
}

const char *
studio_link_target(const Studio *studio, const char *text)
{
    Arena *arena = studio->arena;
    text = str_replace(arena, str_replace(arena, without_escapes(arena, text), "${", ""), "}", "");
    text += str_starts_with(text, "file:") ? strlen("file:") : 0;
    if (path_is_absolute(text))
        return on_this_machine(studio, text);
    size_t ascents = 0;
    if (str_glob(text, "PARENT-[0-9]-*", false)) {
        ascents = (size_t)(*after(text, "PARENT-") - '0');
        text += strlen("PARENT-0-");
    }
    const char *folder = path_below("PROJECT_LOC", text)      ? studio->folder
                         : path_below("WORKSPACE_LOC", text)  ? path_parent(arena, studio->folder)
                         : path_below("STUDIO_SDK_LOC", text) ? packages_of(studio)->items[0]->root
                                                              : NULL;
    for (size_t i = 0; folder && i < ascents; i++)
        folder = path_parent(arena, folder);
    return folder ? joined(studio, folder, text + strcspn(text, "/")) : NULL;
}

const char *
studio_original(const Studio *studio, const char *path)
{
    const char *name = path_below(studio->folder, path);
    for (size_t i = 0; name && i < packages_of(studio)->count; i++) {
        const Package *package = packages_of(studio)->items[i];
        const char *version = after(name, package->id);
        if (version && version[0] == '_' && is_digit(version[1]))
            return joined(studio, package->root, version + strcspn(version, "/"));
    }
    return path;
}

const char *
studio_path_in_package(const Studio *studio, const char *path)
{
    if (path_below(studio->folder, path) && os_file_kind(path) != FILE_KIND_MISSING)
        return NULL;
    path = studio_original(studio, path);
    for (size_t i = 0; !path_below(studio->folder, path) && i < packages_of(studio)->count; i++)
        if (path_below(packages_of(studio)->items[i]->root, path))
            return path_below(packages_of(studio)->items[i]->root, path);
    return NULL;
}

/* A pattern that names a folder covers all in it. */
static bool
pattern_covers(const StringList *pattern, size_t at, const StringList *names, size_t from)
{
    if (at == pattern->count || !*pattern->items[at])
        return at > 0;
    if (str_equal(pattern->items[at], "**")) {
        while (at + 1 < pattern->count && str_equal(pattern->items[at + 1], "**"))
            at++;
        while (from < names->count && !pattern_covers(pattern, at + 1, names, from))
            from++;
        return from < names->count;
    }
    return from < names->count &&
           (str_equal(names->items[from], pattern->items[at]) ||
            str_glob(names->items[from], pattern->items[at], false)) &&
           pattern_covers(pattern, at + 1, names, from + 1);
}

static bool
entry_takes(Arena *arena, const Value *entry, const char *name)
{
    const char *top = value_get_text(entry, "name");
    const char *rest = top && *top ? path_below(path_normalize(arena, top), name) : name;
    const char *excluding = value_get_text(entry, "excluding");
    if (!rest || !excluding)
        return rest != NULL;
    const StringList names = str_split(arena, rest, '/');
    const StringList patterns = str_split(arena, excluding, '|');
    for (size_t i = 0; i < patterns.count; i++) {
        const StringList pattern = str_split(arena, patterns.items[i], '/');
        if (pattern_covers(&pattern, 0, &names, 0))
            return false;
    }
    return true;
}

bool
studio_excludes(const Studio *studio, const char *name)
{
    for (size_t i = 0; i < studio->source_entries.count; i++)
        if (entry_takes(studio->arena, studio->source_entries.items[i], name))
            return false;
    return studio->source_entries.count > 0;
}
