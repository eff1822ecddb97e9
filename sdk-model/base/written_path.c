#include "base/written_path.h"

#include "base/os.h"
#include "base/path.h"

#include <string.h>

/* Links that lead back up could otherwise double the spellings at each name. */
#define MOST_SPELLINGS 16

/* Extends a beginning, which is empty or ends in a slash, by each spelling of the name. */
static void
add_spellings(Arena *arena, const char *folder, const char *beginning, const char *name,
              StringList *spellings)
{
    const char *exact = str_format(arena, "%s%s", beginning, name);
    if (!*name || os_file_kind(path_join(arena, folder, exact)) != FILE_KIND_MISSING) {
        PUSH(arena, spellings, exact);
        return;
    }
    StringList names = {0};
    (void)os_list_folder(arena, path_join(arena, folder, beginning), &names);
    for (size_t i = 0; i < names.count && spellings->count < MOST_SPELLINGS; i++)
        if (str_equal_nocase(names.items[i], name))
            PUSH(arena, spellings, str_format(arena, "%s%s", beginning, names.items[i]));
}

static StringList
spellings_on_disk(Arena *arena, const char *folder, const char *text)
{
    const StringList names = str_split(arena, text, '/');
    StringList spellings = {0};
    add_spellings(arena, folder, "", names.items[0], &spellings);
    for (size_t i = 1; i < names.count && spellings.count; i++) {
        StringList longer = {0};
        for (size_t j = 0; j < spellings.count; j++)
            add_spellings(arena, folder, str_format(arena, "%s/", spellings.items[j]),
                          names.items[i], &longer);
        spellings = longer;
    }
    return spellings;
}

const char *
written_path_respell(Arena *arena, const char *folder, const char *text)
{
    text = str_replace(arena, text, "\\", "/");
    if (os_file_kind(path_join(arena, folder, text)) != FILE_KIND_MISSING)
        return text;
    const StringList spellings = spellings_on_disk(arena, folder, text);
    return spellings.count == 1 ? spellings.items[0] : text;
}

const char *
written_path_find(Arena *arena, const char *folder, const char *text)
{
    return path_join(arena, folder, written_path_respell(arena, folder, text));
}

const char *
written_glob_respell(Arena *arena, const char *folder, const char *glob)
{
    glob = str_replace(arena, glob, "\\", "/");
    size_t literal = strcspn(glob, "*?[");
    while (literal && glob[literal] && glob[literal] != '/')
        literal--;
    return str_format(arena, "%s%s",
                      written_path_respell(arena, folder, str_slice(arena, glob, literal)),
                      glob + literal);
}

StringList
paths_in_any_case(Arena *arena, const char *path)
{
    return spellings_on_disk(arena, ".", path);
}
