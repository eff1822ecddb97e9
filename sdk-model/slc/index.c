#include "slc/index.h"

#include "base/cache.h"
#include "base/os.h"
#include "base/path.h"
#include "base/walk.h"
#include "base/written_path.h"
#include "document/source.h"
#include "slc/schema.h"

#include <string.h>

#define LEAST_FILES_PER_THREAD 200

/* The letters that start a packed text. */
#define ABSENT '-'
#define PRESENT '+'
#define SHARED 1
#define CONDITIONAL 2

typedef struct {
    FileStamp stamp;
    Bytes packed;
    bool is_fresh;
} Slot;

typedef struct {
    const StringList *files;
    Map cached; /* a file to its packed stamp and entry */
    Slot *slots;
    Arena *scratch[MOST_THREADS];
    Arena *results[MOST_THREADS];
} Indexer;

/* Lets a project that names a broken component hear why, instead of "no such component". */
static const char *
guess_id(Arena *arena, const char *file)
{
    for (const char *line = source_peek(arena, file); *line; line += strcspn(line, "\n")) {
        line += strspn(line, "\n");
        line += str_starts_with(line, "- ") ? 2 : 0;
        if (!str_starts_with(line, "id:"))
            continue;
        const char *id = line + strlen("id:");
        id += strspn(id, " \t\"'");
        return str_slice(arena, id, strcspn(id, " \t\r\n\"'#"));
    }
    return path_stem(arena, file);
}

/* A board's label is only its id again. */
static const char *
summary_of(const Value *description)
{
    const char *label = value_get_text(description, "label");
    return label && !str_equal_nocase(label, value_get_text(description, "id"))
               ? label
               : value_get_text(description, "description");
}

static void
pack_optional(Buffer *out, const char *text)
{
    buffer_add_char(out, text ? PRESENT : ABSENT);
    pack_text(out, text ? text : "");
}

static const char *
unpack_optional(Bytes *rest)
{
    const char *text = unpack_text(rest);
    return *text == PRESENT ? text + 1 : NULL;
}

static void
pack_provide(Buffer *out, const Value *entry)
{
    const ValueList condition = value_get_list(entry, "condition");
    buffer_add_char(out, (char)('0' + (value_get_bool(entry, "allow_multiple") ? SHARED : 0) +
                                (condition.count ? CONDITIONAL : 0)));
    pack_text(out, value_get_text(entry, "name"));
    Buffer names = {.arena = out->arena};
    for (size_t i = 0; i < condition.count; i++)
        pack_text(&names, condition.items[i]->text);
    if (condition.count)
        pack_block(out, names.data, names.size);
}

uint32_t
index_hash(const char *feature)
{
    return (uint32_t)bytes_checksum(bytes_of(feature));
}

static void
pack_provides(Buffer *out, ValueList entries)
{
    ProvideKey *keys = arena_alloc(out->arena, entries.count * sizeof *keys);
    Buffer provides = {.arena = out->arena};
    for (size_t i = 0; i < entries.count; i++) {
        keys[i] = (ProvideKey){.hash = index_hash(value_get_text(entries.items[i], "name")),
                               .offset = (uint32_t)provides.size};
        pack_provide(&provides, entries.items[i]);
    }
    pack_block(out, keys, entries.count * sizeof *keys);
    buffer_add_slice(out, provides.data, provides.size);
}

IndexProvide
index_next_provide(Bytes *provides)
{
    const char *text = unpack_text(provides);
    return (IndexProvide){
        .name = text + (*text != '\0'),
        .condition = *text & CONDITIONAL ? unpack_block(provides) : bytes_of(""),
        .is_shared = *text & SHARED,
    };
}

static Bytes
pack_file(Arena *arena, const char *file)
{
    const Value *description = slc_read_file(&(Context){.arena = arena}, SLC_COMPONENT, file);
    Buffer out = {.arena = arena};
    pack_optional(&out, description ? NULL : "broken");
    pack_text(&out, description ? value_get_text(description, "id") : guess_id(arena, file));
    pack_optional(&out, summary_of(description));
    pack_optional(&out, value_get_text(value_get(description, "instantiable"), "prefix"));
    pack_provides(&out, value_get_list(description, "provides"));
    return buffer_bytes(&out);
}

static IndexEntry
unpack_file(Bytes packed)
{
    IndexEntry entry = {.is_broken = unpack_optional(&packed) != NULL};
    entry.id = unpack_text(&packed);
    entry.summary = unpack_optional(&packed);
    entry.instance_prefix = unpack_optional(&packed);
    entry.keys = unpack_block(&packed);
    entry.provides = packed;
    return entry;
}

/* The stamp is taken first, so that a change during the reading shows in the next one. */
static void
fill_slot(void *data, size_t item, size_t thread)
{
    Indexer *indexer = data;
    Slot *slot = &indexer->slots[item];
    const char *file = indexer->files->items[item];
    slot->stamp = os_stamp(file);
    const Bytes *found = map_get(&indexer->cached, file);
    slot->packed = found ? *found : bytes_of("");
    if (bytes_equal(unpack_block(&slot->packed),
                    (Bytes){(const char *)&slot->stamp, sizeof slot->stamp}))
        return;
    if (!indexer->scratch[thread]) {
        indexer->scratch[thread] = arena_create();
        indexer->results[thread] = arena_create();
    }
    const Bytes packed = pack_file(indexer->scratch[thread], file);
    slot->packed =
        (Bytes){arena_copy(indexer->results[thread], packed.data, packed.size + 1), packed.size};
    slot->is_fresh = true;
    arena_reset(indexer->scratch[thread]);
}

static Map
load_cached(Arena *arena, const char *folder, const char *key)
{
    Map cached = {0};
    Bytes rest;
    (void)cache_load(arena, folder, key, &rest);
    while (rest.size) {
        const char *file = unpack_text(&rest);
        const Bytes record = unpack_block(&rest);
        map_put(arena, &cached, file, arena_copy(arena, &record, sizeof record));
    }
    return cached;
}

/* A file may be broken only because it could not be read just now. */
static bool
may_be_kept(const Slot *slot)
{
    return !slot->stamp.is_recent && !unpack_file(slot->packed).is_broken;
}

static void
store(const Indexer *indexer, const char *folder, const char *key)
{
    Arena *arena = arena_create();
    Buffer all = {.arena = arena};
    Buffer record = {.arena = arena};
    for (size_t i = 0; i < indexer->files->count; i++) {
        const Slot *slot = &indexer->slots[i];
        if (!may_be_kept(slot))
            continue;
        record.size = 0;
        pack_block(&record, &slot->stamp, sizeof slot->stamp);
        buffer_add_slice(&record, slot->packed.data, slot->packed.size);
        pack_text(&all, indexer->files->items[i]);
        pack_block(&all, record.data, record.size);
    }
    cache_store(arena, folder, key, buffer_bytes(&all));
    arena_destroy(arena);
}

StringList
package_component_files(Context *context, const Package *package)
{
    Arena *arena = context->arena;
    const ValueList listed = value_get_list(package->manifest, "component_path");
    StringList folders = {0};
    StringList files = {0};
    for (size_t i = 0; i < listed.count; i++)
        strings_add_unique(
            arena, &folders,
            written_path_find(arena, package->root, value_get_text(listed.items[i], "path")));
    /* Real manifests list folders that do not exist; those simply hold no files. */
    Walk walk = {.context = context,
                 .severity = SEVERITY_ERROR,
                 .wanted_at = value_locate(package->manifest, "component_path")};
    for (size_t i = 0; i < folders.count; i++) {
        (void)walk_start(&walk, folders.items[i]);
        for (WalkEntry entry; walk_next(&walk, &entry);)
            if (entry.name[0] != '.' && str_ends_with(entry.name, ".slcc"))
                PUSH(arena, &files, walk_path(&walk, &entry));
    }
    return files;
}

static Index
read_index(Arena *arena, const Package *package, const StringList *files)
{
    const char *key =
        str_format(arena, "components of %s", package->manifest->location.source->path);
    Indexer indexer = {files, load_cached(arena, package->cache_folder, key),
                       .slots = arena_alloc(arena, files->count * sizeof(Slot))};
    os_share_work(&(Work){fill_slot, &indexer, files->count, LEAST_FILES_PER_THREAD});
    for (size_t i = 0; i < MOST_THREADS; i++) {
        arena_destroy(indexer.scratch[i]);
        arena_adopt(arena, indexer.results[i]);
    }
    Index index = {arena_alloc(arena, files->count * sizeof(IndexEntry)), files->count,
                   files->count};
    bool has_news = false;
    for (size_t i = 0; i < files->count; i++) {
        const Slot *slot = &indexer.slots[i];
        index.items[i] = unpack_file(slot->packed);
        index.items[i].file = files->items[i];
        has_news |= slot->is_fresh && may_be_kept(slot);
    }
    if (has_news && package->cache_folder)
        store(&indexer, package->cache_folder, key);
    return index;
}

const Index *
index_of(Context *context, const Package *package)
{
    Arena *arena = context->arena;
    const char *key = package->manifest->location.source->path;
    Index *index = package->indexes ? map_get(package->indexes, key) : NULL;
    if (index)
        return index;
    const size_t errors_before = context->error_count;
    const StringList files = package_component_files(context, package);
    index = NEW(arena, Index);
    *index = read_index(arena, package, &files);
    /* Whoever asks next must hear of a folder that cannot be read, too. */
    if (package->indexes && context->error_count == errors_before)
        map_put(arena, package->indexes, key, index);
    return index;
}
