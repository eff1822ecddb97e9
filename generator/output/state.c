#include "output/state.h"

#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "document/yaml_file.h"

#include <inttypes.h>
#include <string.h>

/* FNV-1a, which is enough to notice an edit. */
const char *
digest_of(Arena *arena, Bytes content)
{
    return str_format(arena, "fnv:%016" PRIx64, bytes_hash(content));
}

bool
path_is_state(const char *path)
{
    while (str_starts_with(path, "../"))
        path += strlen("../");
    return path_below(STATE_FOLDER, path) || path_below(CHOICES_FOLDER, path);
}

bool
state_report_damage(Context *context, Location at)
{
    Diagnostic *error = report_error(context, at, "sdkgen's state is damaged here");
    add_note(context, error, NOWHERE,
             "restore the file, or delete it and generate with all options; your edits stay");
    return false;
}

static bool
is_conflict_marker(const char *line)
{
    return str_starts_with(line, "<<<<<<<") || str_starts_with(line, "=======") ||
           str_starts_with(line, ">>>>>>>") || str_starts_with(line, "|||||||");
}

/* Taking one side whole would drop the other branch's choices. */
static bool
check_is_merged(Context *context, const Source *source)
{
    const StringList lines = str_split(context->arena, source->text.data, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        if (!is_conflict_marker(lines.items[i]))
            continue;
        Diagnostic *error = report_error(context, (Location){source, (uint32_t)i + 1, 0},
                                         "this file has a conflict from version control");
        add_note(context, error, NOWHERE,
                 "keep the lines that you want of both sides, and delete the markers");
        return false;
    }
    return true;
}

static bool
check_version(Context *context, const Value *root)
{
    const Value *version = value_get(root, "version");
    if (!version || version->kind != VALUE_INTEGER || version->integer < 1)
        return state_report_damage(context, value_locate(root, "version"));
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
state_read_document(Context *context, const char *path, const Value **document)
{
    *document = NULL;
    if (!source_exists(context, path))
        return true;
    const Source *source = source_read(context, path, NOWHERE);
    if (source && !check_is_merged(context, source))
        return false;
    *document = source ? yaml_parse(context, source) : NULL;
    return *document ? check_version(context, *document)
                     : state_report_damage(context, location_of_file(context->arena, path));
}

bool
state_is_version_1(const Value *document)
{
    return document && value_get(document, "version")->integer == 1;
}

static bool
take_records(Context *context, ValueList entries, Map *records)
{
    const Value *damaged = records_read(context->arena, entries, records);
    return !damaged || state_report_damage(context, damaged->location);
}

/* Both sides of a conflict count, since each line is a fact by itself. */
static bool
read_record_file(Context *context, const char *path, Map *records)
{
    Arena *arena = context->arena;
    if (!source_exists(context, path))
        return true;
    const Source *source = source_read(context, path, NOWHERE);
    if (!source)
        return false;
    StringList lines = str_split(arena, source->text.data, '\n');
    for (size_t i = 0; i < lines.count; i++)
        lines.items[i] = is_conflict_marker(lines.items[i]) ? "" : lines.items[i];
    const Value *list =
        yaml_parse(context, source_new(arena, path, bytes_of(strings_join(arena, &lines, "\n"))));
    if (!list || (list->kind != VALUE_LIST && list->kind != VALUE_NULL))
        return state_report_damage(context, location_of_file(arena, path));
    return list->kind == VALUE_NULL || take_records(context, list->list, records);
}

static bool
is_as_written(Arena *arena, const char *folder, const Record *record)
{
    Bytes content;
    return !os_read_file(arena, path_join(arena, folder, record->path), &content) &&
           str_equal(digest_of(arena, content), record->digest);
}

/* Files that git ignores stay through a checkout, so one may be known only here: another branch
 * wrote it. It is still ours to remove, unless it has changed. */
static void
add_digests(Arena *arena, const char *folder, const Map *own, State *state)
{
    for (size_t i = 0; i < own->entries.count; i++) {
        Record *written = own->entries.items[i].value;
        Record *record = map_get(&state->records, written->path);
        if (!record && is_as_written(arena, folder, written))
            map_put(arena, &state->records, written->path, written);
        else if (record && record->role == written->role &&
                 (!record->digest || record->role == ROLE_GENERATED))
            record->digest = written->digest;
    }
}

bool
state_read_from(Context *context, const char *folder,
                const char *(*locate)(Arena *arena, const char *path), State *state)
{
    Arena *arena = context->arena;
    *state = (State){0};
    if (!state_read_document(context, locate(arena, path_join(arena, folder, STATE_FILE)),
                             &state->document))
        return false;
    const bool is_version_1 = state_is_version_1(state->document);
    if (is_version_1
            ? !take_records(context, value_get_list(state->document, "files"), &state->records)
            : !read_record_file(context, locate(arena, path_join(arena, folder, RECORDS_FILE)),
                                &state->records))
        return false;
    /* Losing the digests loses nothing, so a fault in them is not worth an error. */
    const char *digests = locate(arena, path_join(arena, folder, DIGESTS_FILE));
    Map own = {0};
    (void)read_record_file(&(Context){.arena = arena, .drafts = context->drafts}, digests, &own);
    add_digests(arena, folder, &own, state);
    return true;
}

static const char *
in_place(Arena *arena, const char *path)
{
    (void)arena;
    return path;
}

bool
state_read(Context *context, const char *folder, State *state)
{
    return state_read_from(context, folder, in_place, state);
}
