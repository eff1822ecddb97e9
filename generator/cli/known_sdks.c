/* The list of SDK folders that the user has used, one a line, beside the settings. */
#include "base/os.h"
#include "base/path.h"
#include "cli/settings.h"
#include "document/source.h"

#include <string.h>

#define MOST_KNOWN_SDKS 100

static const char *
list_path(Arena *arena)
{
    return settings_folder(arena) ? path_join(arena, settings_folder(arena), "sdks") : NULL;
}

void
known_sdks_read(Arena *arena, Host *host)
{
    const char *path = list_path(arena);
    const StringList lines = str_split(arena, path ? source_peek(arena, path) : "", '\n');
    for (size_t i = 0; i < lines.count; i++)
        if (path_is_absolute(lines.items[i]))
            PUSH(arena, &host->known_sdks, str_replace(arena, lines.items[i], "\r", ""));
}

void
known_sdks_add(Arena *arena, const Host *host, const char *folder)
{
    const char *path = list_path(arena);
    if (!path || strpbrk(folder, "\r\n") || strings_contain(&host->known_sdks, folder))
        return;
    Buffer lines = {.arena = arena};
    buffer_format(&lines, "%s\n", folder);
    for (size_t i = 0; i < host->known_sdks.count && i + 1 < MOST_KNOWN_SDKS; i++)
        if (os_file_kind(host->known_sdks.items[i]) == FILE_KIND_FOLDER)
            buffer_format(&lines, "%s\n", host->known_sdks.items[i]);
    if (make_folders(&(Context){.arena = arena}, path_parent(arena, path), &(StringList){0}))
        (void)os_replace_file(arena, path, buffer_bytes(&lines), bytes_of(""));
}
