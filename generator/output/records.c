#include "output/records.h"

#include "base/path.h"
#include "document/patch.h"

static const char *const role_names[] = {
    [ROLE_GENERATED] = "generated", [ROLE_CONFIG] = "config",    [ROLE_COPY] = "copy",
    [ROLE_SEED] = "seed",           [ROLE_COPIED_ONCE] = "once", [ROLE_SHARED] = "shared",
};

bool
state_path_is_safe(Arena *arena, const char *path)
{
    return path && *path && !path_escapes(path) && str_equal(path, path_normalize(arena, path)) &&
           !path_is_in_version_control(arena, path);
}

static bool
read_record(Arena *arena, const Value *entry, Map *records)
{
    Record *record = NEW(arena, Record);
    *record = (Record){.path = value_get_text(entry, "path"),
                       .exporter = value_get_text(entry, "export"),
                       .identity = value_get_text(entry, "is"),
                       .digest = value_get_text(entry, "digest"),
                       .is_kept = value_get_bool(entry, "kept"),
                       .is_stranded = value_get_bool(entry, "stranded")};
    record->digest_is_baseline = value_get_text(entry, "from") != NULL;
    if (record->digest_is_baseline)
        record->digest = value_get_text(entry, "from");
    size_t role = 0;
    while (role < COUNT_OF(role_names) &&
           !str_equal(role_names[role], value_get_text(entry, "role")))
        role++;
    if (role == COUNT_OF(role_names) || !state_path_is_safe(arena, record->path))
        return false;
    record->role = (FileRole)role;
    /* A merge in git can leave two lines for a file. The one that guards edits counts. */
    const Record *twin = map_get(records, record->path);
    if (!twin || !twin->is_kept)
        map_put(arena, records, record->path, record);
    return true;
}

static bool
read_chosen(Arena *arena, const Value *entry, const Map *records)
{
    const char *path = value_get_text(entry, "path");
    Record *record = path ? map_get(records, path) : NULL;
    const ValueList names = value_get_list(entry, "chosen");
    for (size_t i = 0; i < names.count; i++) {
        if (!names.items[i]->text)
            return false;
        if (record)
            strings_add_unique(arena, &record->chosen, names.items[i]->text);
    }
    return true;
}

const Value *
records_read(Arena *arena, ValueList entries, Map *records)
{
    for (size_t i = 0; i < entries.count; i++) {
        const Value *entry = entries.items[i];
        const bool only_chooses = value_get(entry, "chosen") && !value_get(entry, "role");
        if (!only_chooses && !read_record(arena, entry, records))
            return entry;
    }
    for (size_t i = 0; i < entries.count; i++)
        if (!read_chosen(arena, entries.items[i], records))
            return entries.items[i];
    return NULL;
}

static StringList
sorted(Arena *arena, const StringList *texts)
{
    StringList copy = {0};
    strings_extend(arena, &copy, texts);
    strings_sort(arena, &copy);
    return copy;
}

static StringList
sorted_paths(Arena *arena, const Map *records)
{
    StringList paths = map_keys(arena, records);
    strings_sort(arena, &paths);
    return paths;
}

static Value *
entry_about(Arena *arena, const Record *record, const char *key, Value *value)
{
    Value *entry = value_new(arena, VALUE_MAP);
    value_set_text(arena, entry, "path", record->path);
    value_set(arena, entry, key, value);
    return entry;
}

static Value *
role_entry(Arena *arena, const Record *record)
{
    return entry_about(arena, record, "role", value_string(arena, role_names[record->role]));
}

static Value *
shared_entry(Arena *arena, const Record *record)
{
    Value *entry = role_entry(arena, record);
    if (record->exporter)
        value_set_text(arena, entry, "export", record->exporter);
    if (record->identity)
        value_set_text(arena, entry, "is", record->identity);
    if (record->is_kept)
        value_set(arena, entry, "kept", value_bool(arena, true));
    if (record->is_stranded)
        value_set(arena, entry, "stranded", value_bool(arena, true));
    return entry;
}

static bool
shares_digest(const Record *record)
{
    return record->digest &&
           (record->digest_is_baseline || record->is_kept || record->role == ROLE_CONFIG);
}

static void
add_line(Buffer *out, const Value *entry)
{
    buffer_format(out, "- %s\n", patch_flow_text(out->arena, &yaml_syntax, entry));
}

Bytes
records_format(Arena *arena, const Map *records)
{
    Buffer out = {.arena = arena};
    buffer_add(&out, "# The files that sdkgen looks after, and the values that you gave. Commit "
                     "this file.\n");
    const StringList paths = sorted_paths(arena, records);
    for (size_t i = 0; i < paths.count; i++) {
        const Record *record = map_get(records, paths.items[i]);
        /* Only the run that makes a project plans its own files, and the next would drop them. */
        if (record->role == ROLE_SEED && !record->exporter)
            continue;
        Value *entry = shared_entry(arena, record);
        if (shares_digest(record))
            value_set_text(arena, entry, "from", record->digest);
        add_line(&out, entry);
        const StringList names = sorted(arena, &record->chosen);
        for (size_t j = 0; j < names.count; j++) {
            const StringList one = {.items = names.items + j, .count = 1};
            add_line(&out, entry_about(arena, record, "chosen", value_strings(arena, &one)));
        }
    }
    return buffer_bytes(&out);
}

Bytes
records_format_digests(Arena *arena, const Map *records)
{
    Buffer out = {.arena = arena};
    buffer_add(&out, "# What sdkgen last wrote in this checkout. Git ignores this file.\n");
    const StringList paths = sorted_paths(arena, records);
    for (size_t i = 0; i < paths.count; i++) {
        const Record *record = map_get(records, paths.items[i]);
        if (!record->digest || shares_digest(record))
            continue;
        Value *entry = role_entry(arena, record);
        value_set_text(arena, entry, "digest", record->digest);
        add_line(&out, entry);
    }
    return buffer_bytes(&out);
}

Value *
records_as_one_list(Arena *arena, const Map *records)
{
    Value *list = value_new(arena, VALUE_LIST);
    for (size_t i = 0; i < records->entries.count; i++) {
        const Record *record = records->entries.items[i].value;
        Value *entry = shared_entry(arena, record);
        if (record->digest)
            value_set_text(arena, entry, "digest", record->digest);
        value_set(arena, entry, "chosen", value_strings(arena, &record->chosen));
        value_append(arena, list, entry);
    }
    return list;
}

void
records_revert(Arena *arena, Map *records, const Map *old, const StringList *paths)
{
    Map reverted = {0};
    for (size_t i = 0; i < records->entries.count; i++) {
        Record *record = records->entries.items[i].value;
        if (!strings_contain(paths, record->path))
            map_put(arena, &reverted, record->path, record);
    }
    for (size_t i = 0; i < paths->count; i++)
        if (map_has(old, paths->items[i]))
            map_put(arena, &reverted, paths->items[i], map_get(old, paths->items[i]));
    *records = reverted;
}
