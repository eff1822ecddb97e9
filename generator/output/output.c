/* The steps that every kind of file needs. */
#include "output/output.h"

#include "base/os.h"
#include "base/path.h"
#include "document/encoding.h"
#include "document/source.h"

#include <string.h>

const char *
baseline_path(Arena *arena, const char *path)
{
    return str_format(arena, STATE_FOLDER "/base/%s.base", path);
}

const char *
kept_path(Arena *arena, const char *path)
{
    return str_format(arena, STATE_FOLDER "/kept/%s", path);
}

bool
write_is_visible(const Write *write)
{
    return !path_is_state(write->path);
}

Bytes
output_read(Output *output, const char *path)
{
    path = path_join(output->arena, output->plan->output_folder, path);
    Bytes content;
    const OsError error = os_read_file(output->arena, path, &content);
    if (!error)
        return content;
    if (os_file_kind(path) != FILE_KIND_MISSING) {
        Diagnostic *fault = report_error(output->context, location_of_file(output->arena, path),
                                         "cannot read this file: %s", os_error_text(error));
        add_note(output->context, fault, NOWHERE,
                 "move it out of the way, or choose another folder");
    }
    return (Bytes){0};
}

static const char *
find_conflict_marker(Bytes text)
{
    if (!text.data)
        return NULL;
    const char *later = strstr(text.data, "\n<<<<<<< ");
    const char *start = str_starts_with(text.data, "<<<<<<< ") ? text.data
                        : later                                ? later + 1
                                                               : NULL;
    return start && strstr(start, "\n>>>>>>> ") ? start : NULL;
}

Bytes
output_read_baseline(Output *output, const char *path, const PlanFile *file)
{
    Arena *arena = output->arena;
    const char *baseline = baseline_path(arena, path);
    const Bytes text = output_read(output, baseline);
    const char *marker = find_conflict_marker(text);
    const char *place = marker ? path_join(arena, output->plan->output_folder, baseline) : NULL;
    /* A source may have such lines of its own. */
    if (!marker ||
        (file && !str_equal(file->source_path, place) && find_conflict_marker(file->content)))
        return text;
    Diagnostic *error = report_error(
        output->context,
        location_at_offset(source_new(arena, place, text), (size_t)(marker - text.data)),
        "the baseline of %s has an unresolved conflict of version control", path);
    add_note(output->context, error, NOWHERE,
             "it is the text that the file was made from, so resolve it as you resolved the file: "
             "keep the same side, but put in none of your own edits");
    return (Bytes){0};
}

Settlement
output_settlement_for(const Output *output, const char *path)
{
    const StringList *named = &output->files_to_settle;
    return !named->count || strings_contain(named, path) ? output->settlement : SETTLE_NOTHING;
}

bool
output_has_other_sdk(const Output *output)
{
    Arena *arena = output->arena;
    return output->previous_sdk && output->plan->sdk &&
           !str_equal(os_real_path(arena, output->previous_sdk),
                      os_real_path(arena, output->plan->sdk));
}

void
output_write(Output *output, Write write)
{
    const bool is_same = write.before.data && write.after.data
                             ? bytes_equal(write.before, write.after)
                             : write.before.data == write.after.data;
    if (!is_same)
        PUSH(output->arena, &output->writes, write);
}

void
output_event(Output *output, EventKind kind, const char *path, const char *detail)
{
    if (!path_below(STATE_FOLDER, path))
        PUSH(output->arena, &output->events, (Event){kind, path, detail});
}

void
output_replace(Output *output, const PlanFile *file, Bytes present, Bytes content)
{
    if (present.data && bytes_equal(present, content))
        return;
    output_write(output, (Write){file->path, present, content, file->executable,
                                 .is_users = file->role == ROLE_SHARED, .about = file->path});
    output_event(output, present.data ? EVENT_UPDATED : EVENT_ADDED, file->path, NULL);
}

Record *
output_record(Output *output, const PlanFile *file)
{
    Record *record = NEW(output->arena, Record);
    *record = (Record){.path = file->path,
                       .role = file->role,
                       .exporter = file->exporter,
                       .identity = file->identity};
    map_put(output->arena, &output->after.records, file->path, record);
    return record;
}

static bool
is_being_written(const Output *output, const char *path)
{
    for (size_t i = 0; i < output->writes.count; i++)
        if (str_equal(output->writes.items[i].path, path))
            return true;
    return false;
}

const char *
output_save_quietly(Output *output, const char *path, Bytes content)
{
    for (size_t number = 1;; number++) {
        const char *saved = str_format(output->arena, STATE_FOLDER "/saved/%s.%zu", path, number);
        const Bytes present = output_read(output, saved);
        if (present.data ? !bytes_equal(present, content) : is_being_written(output, saved))
            continue;
        output_write(output, (Write){saved, present, content, .is_users = true, .about = path});
        return saved;
    }
}

void
output_save_aside(Output *output, const char *path, Bytes content)
{
    output_event(output, EVENT_SAVED, path, output_save_quietly(output, path, content));
}

static const char *
quoted_value(Arena *arena, const char *value)
{
    return value ? str_format(arena, "'%s'",
                              str_trim(arena, str_slice(arena, value, strcspn(value, "\n"))))
                 : "none";
}

static Diagnostic *
report_conflict(Output *output, const Source *file, const Conflict *conflict)
{
    Arena *arena = output->arena;
    const char *sample =
        conflict->mine && !conflict->name ? strstr(file->text.data, conflict->mine) : NULL;
    const Location at = sample ? location_at_offset(file, (size_t)(sample - file->text.data))
                               : (Location){file, conflict->line, 0};
    if (!conflict->old && !conflict->mine && !conflict->new_value)
        return report_warning(output->context, at,
                              "conflict: the source of this file changed, and cannot be merged "
                              "with your version, which stays");
    const char *change = conflict->new_value ? str_format(arena, "the new %s is %s",
                                                          conflict->name ? "value" : "line",
                                                          quoted_value(arena, conflict->new_value))
                                             : "the source removed it";
    return report_warning(output->context, at, "conflict: %s was %s; yours is %s, and stays; %s",
                          conflict->name ? conflict->name : "a line",
                          quoted_value(arena, conflict->old), quoted_value(arena, conflict->mine),
                          change);
}

void
report_conflicts(Output *output, const PlanFile *file, Bytes text, const ConflictList *conflicts)
{
    Arena *arena = output->arena;
    const Source *source =
        source_new(arena, path_join(arena, output->plan->output_folder, file->path),
                   encoding_decode(arena, text, encoding_detect(text)));
    const char *offer = str_format(arena, "%s.new", file->path);
    (void)plan_add_file(output->context, output->plan,
                        (PlanFile){offer, ROLE_GENERATED, file->origin, .content = file->content});
    output_event(output, EVENT_CONFLICT, file->path, offer);
    Diagnostic *last = NULL;
    for (size_t i = 0; i < conflicts->count; i++)
        last = report_conflict(output, source, &conflicts->items[i]);
    add_note(output->context, last, NOWHERE,
             "the new version is %s; choose with  sdkgen settle --mine %s%s  or  --new", offer,
             file->path, output->folder_option);
}
