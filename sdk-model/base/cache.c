#include "base/cache.h"

#include "base/os.h"
#include "base/path.h"

#include <inttypes.h>
#include <string.h>

#define SUFFIX ".entry"
#define MOST_ENTRIES ((size_t)128)
#define MOST_BYTES ((uint64_t)128 * 1024 * 1024)

void
pack_text(Buffer *out, const char *text)
{
    buffer_add_slice(out, text, strlen(text) + 1);
}

void
pack_block(Buffer *out, const void *data, size_t size)
{
    const uint32_t stored = (uint32_t)size;
    buffer_add_slice(out, (const char *)&stored, sizeof stored);
    buffer_add_slice(out, data, size);
}

static Bytes
take(Bytes *rest, size_t size)
{
    const bool is_there = size <= rest->size;
    const Bytes taken = is_there ? (Bytes){rest->data, size} : bytes_of("");
    *rest = is_there ? (Bytes){rest->data + size, rest->size - size} : bytes_of("");
    return taken;
}

const char *
unpack_text(Bytes *rest)
{
    const char *end = memchr(rest->data, '\0', rest->size);
    return take(rest, end ? (size_t)(end - rest->data) + 1 : SIZE_MAX).data;
}

Bytes
unpack_block(Bytes *rest)
{
    uint32_t size = 0;
    const Bytes stored = take(rest, sizeof size);
    memcpy(&size, stored.data, stored.size);
    return take(rest, size);
}

static const char *
path_of(Arena *arena, const char *folder, const char *key)
{
    return str_format(arena, "%s/%016" PRIx64 SUFFIX, folder, bytes_hash(bytes_of(key)));
}

/* NULL if the program cannot tell itself from another build. */
static const char *
label_of(Arena *arena, const char *key, Bytes content)
{
    const char *program = os_program_identity(arena);
    return program ? str_format(arena, "sdkgen %s %016" PRIx64 " %s", program,
                                bytes_checksum(content), key)
                   : NULL;
}

bool
cache_load(Arena *arena, const char *folder, const char *key, Bytes *content)
{
    bool is_intact = folder && !os_read_file(arena, path_of(arena, folder, key), content);
    if (is_intact) {
        const char *label = unpack_text(content);
        is_intact = str_equal(label, label_of(arena, key, *content));
    }
    if (!is_intact)
        *content = bytes_of("");
    return is_intact;
}

typedef struct {
    const char *path;
    FileStamp stamp;
} Stored;

static int
compare_newest_first(const void *left, const void *right)
{
    const int64_t first = ((const Stored *)left)->stamp.modified;
    const int64_t second = ((const Stored *)right)->stamp.modified;
    return (first < second) - (first > second);
}

static void
make_room(Arena *arena, const char *folder, uint64_t bytes)
{
    StringList names = {0};
    (void)os_list_folder(arena, folder, &names);
    VECTOR(Stored) entries = {0};
    for (size_t i = 0; i < names.count; i++) {
        const char *path = path_join(arena, folder, names.items[i]);
        if (strstr(names.items[i], SUFFIX))
            PUSH(arena, &entries, (Stored){path, os_stamp(path)});
    }
    SORT(arena, &entries, compare_newest_first);
    for (size_t i = 0; i < entries.count; i++) {
        bytes += entries.items[i].stamp.size;
        if (i + 1 >= MOST_ENTRIES || bytes > MOST_BYTES)
            (void)os_remove(entries.items[i].path);
    }
}

void
cache_store(Arena *arena, const char *folder, const char *key, Bytes content)
{
    const char *label =
        folder && content.size < MOST_BYTES / 2 ? label_of(arena, key, content) : NULL;
    if (label) {
        (void)os_make_private_folder(path_parent(arena, folder));
        (void)os_make_private_folder(folder);
        make_room(arena, folder, content.size);
        (void)os_replace_file(arena, path_of(arena, folder, key), (Bytes){label, strlen(label) + 1},
                              content);
    }
}
