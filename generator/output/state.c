#include "output/state.h"

#include "base/os.h"
#include "base/path.h"
#include "document/yaml_file.h"

#include <inttypes.h>
#include <string.h>

#define STATE_VERSION 1

static const char *const role_names[] = {
    [ROLE_GENERATED] = "generated", [ROLE_CONFIG] = "config",    [ROLE_COPY] = "copy",
    [ROLE_SEED] = "seed",           [ROLE_COPIED_ONCE] = "once", [ROLE_SHARED] = "shared",
};

/* FNV-1a, which is enough to notice an edit. */
const char *
digest_of(Arena *arena, Bytes content)
{
    return str_format(arena, "fnv:%016" PRIx64, bytes_hash(content));
}

bool
state_path_is_safe(Arena *arena, const char *path)
{
    return path && *path && !path_escapes(path) && str_equal(path, path_normalize(arena, path)) &&
           !path_is_in_version_control(arena, path);
}

static bool
refuse(Context *context, Location at)
{
    Diagnostic *error = report_error(context, at, "sdkgen's state is damaged here");
    add_note(context, error, NOWHERE,
             "restore the file, or delete it and generate with all options; your edits stay");
    return false;
}

static bool
read_texts(Arena *arena, ValueList list, StringList *texts)
{
    for (size_t i = 0; i < list.count; i++) {
        if (!list.items[i]->text)
            return false;
        PUSH(arena, texts, list.items[i]->text);
    }
    return true;
}

static bool
read_record(Arena *arena, const Value *entry, State *state)
{
    Record *record = NEW(arena, Record);
    *record = (Record){.path = value_get_text(entry, "path"),
                       .exporter = value_get_text(entry, "export"),
                       .identity = value_get_text(entry, "is"),
                       .digest = value_get_text(entry, "digest"),
                       .is_kept = value_get_bool(entry, "kept"),
                       .is_stranded = value_get_bool(entry, "stranded")};
    size_t role = 0;
    while (role < COUNT_OF(role_names) &&
           !str_equal(role_names[role], value_get_text(entry, "role")))
        role++;
    if (role == COUNT_OF(role_names) || !state_path_is_safe(arena, record->path))
        return false;
    record->role = (FileRole)role;
    map_put(arena, &state->records, record->path, record);
    return read_texts(arena, value_get_list(entry, "chosen"), &record->chosen);
}

static bool
check_version(Context *context, const Value *root)
{
    const Value *version = value_get(root, "version");
    if (!version || version->kind != VALUE_INTEGER || version->integer < 1)
        return refuse(context, value_locate(root, "version"));
    if (version->integer <= STATE_VERSION)
        return true;
    Diagnostic *error = report_error(
        context, version->location,
        "a newer sdkgen wrote this folder: its state has version %s, and this one reads up to %d",
        version->text, STATE_VERSION);
    add_note(context, error, NOWHERE, "install a newer sdkgen");
    return false;
}

bool
state_read_file(Context *context, const char *path, State *state)
{
    Arena *arena = context->arena;
    *state = (State){.exists = os_file_kind(path) != FILE_KIND_MISSING};
    if (!state->exists)
        return true;
    const Value *root = yaml_read_file(context, path, NOWHERE);
    if (!root)
        return refuse(context, location_of_file(arena, path));
    if (!check_version(context, root))
        return false;
    if (!read_texts(arena, value_get_list(root, "arguments"), &state->arguments))
        return refuse(context, value_locate(root, "arguments"));
    const ValueList files = value_get_list(root, "files");
    for (size_t i = 0; i < files.count; i++)
        if (!read_record(arena, files.items[i], state))
            return refuse(context, files.items[i]->location);
    return true;
}

bool
state_read(Context *context, const char *folder, State *state)
{
    return state_read_file(context, path_join(context->arena, folder, STATE_FILE), state);
}

void
state_revert_records(Arena *arena, State *state, const State *old, const StringList *paths)
{
    Map records = {0};
    for (size_t i = 0; i < state->records.entries.count; i++) {
        Record *record = state->records.entries.items[i].value;
        if (!strings_contain(paths, record->path))
            map_put(arena, &records, record->path, record);
    }
    for (size_t i = 0; i < paths->count; i++)
        if (map_has(&old->records, paths->items[i]))
            map_put(arena, &records, paths->items[i], map_get(&old->records, paths->items[i]));
    state->records = records;
}

static Value *
record_value(Arena *arena, const Record *record)
{
    Value *entry = value_new(arena, VALUE_MAP);
    value_set_text(arena, entry, "path", record->path);
    value_set_text(arena, entry, "role", role_names[record->role]);
    if (record->exporter)
        value_set_text(arena, entry, "export", record->exporter);
    if (record->identity)
        value_set_text(arena, entry, "is", record->identity);
    if (record->digest)
        value_set_text(arena, entry, "digest", record->digest);
    if (record->is_kept)
        value_set(arena, entry, "kept", yaml_scalar(arena, "true"));
    if (record->is_stranded)
        value_set(arena, entry, "stranded", yaml_scalar(arena, "true"));
    if (record->chosen.count)
        value_set(arena, entry, "chosen", value_strings(arena, &record->chosen));
    return entry;
}

bool
state_format(Context *context, const State *state, Bytes *text)
{
    Arena *arena = context->arena;
    StringList paths = map_keys(arena, &state->records);
    strings_sort(arena, &paths);
    Value *files = value_new(arena, VALUE_LIST);
    for (size_t i = 0; i < paths.count; i++)
        value_append(arena, files, record_value(arena, map_get(&state->records, paths.items[i])));
    Value *root = value_new(arena, VALUE_MAP);
    value_set(arena, root, "version", yaml_scalar(arena, str_format(arena, "%d", STATE_VERSION)));
    value_set(arena, root, "arguments", value_strings(arena, &state->arguments));
    value_set(arena, root, "files", files);
    if (yaml_format(arena, root, text))
        return true;
    Diagnostic *error =
        report_error(context, NOWHERE, "an option or the name of a file is not valid UTF-8");
    add_note(context, error, NOWHERE, "sdkgen records them as UTF-8: rename the file or folder");
    return false;
}
