/* Files that are partly ours and partly the user's, and how they follow a renamed project. */
#include "base/path.h"
#include "document/source.h"
#include "output/output.h"

#include <string.h>

/* What follows the project's name in a file that is named for it, or NULL. */
static const char *
ending_of(const Output *output, const PlanFile *file)
{
    const char *name = output->plan->name;
    const bool is_named = str_starts_with(file->path, name) && file->path[strlen(name)] == '.';
    return is_named ? file->path + strlen(name) : NULL;
}

/* The paths that the file had under the project's former names. */
static StringList
former_paths(const Output *output, const PlanFile *file)
{
    const char *ending = ending_of(output, file);
    StringList paths = {0};
    for (size_t i = 0; ending && i < output->before.records.entries.count; i++) {
        const Record *record = output->before.records.entries.items[i].value;
        if (record->role == file->role && str_equal(record->exporter, file->exporter) &&
            !record->is_kept && str_ends_with(record->path, ending) &&
            !plan_find_file(output->plan, record->path))
            PUSH(output->arena, &paths, record->path);
    }
    return paths;
}

void
plan_forwarders(Output *output, const PlanFile *file)
{
    const StringList paths = former_paths(output, file);
    for (size_t i = 0; i < paths.count; i++)
        if (output_read(output, paths.items[i]).data)
            (void)plan_add_file(output->context, output->plan,
                                (PlanFile){paths.items[i], ROLE_GENERATED, file->origin,
                                           .content = bytes_of(file->forwarder),
                                           .exporter = file->exporter});
}

static Map
moved_files(const Output *output)
{
    Map planned = {0};
    for (size_t i = 0; i < output->plan->files.count; i++) {
        PlanFile *file = output->plan->files.items[i];
        if (file->identity)
            map_put(output->arena, &planned, file->identity, file);
    }
    Map moved = {0};
    for (size_t i = 0; i < output->before.records.entries.count; i++) {
        const Record *record = output->before.records.entries.items[i].value;
        const PlanFile *file = record->identity ? map_get(&planned, record->identity) : NULL;
        if (file && !str_equal(file->path, record->path))
            map_put(output->arena, &moved, record->path, str_copy(output->arena, file->path));
    }
    return moved;
}

static FileVersions
versions_of(const Output *output, const PlanFile *file, const char *path, Bytes present)
{
    return (FileVersions){.path = path_join(output->arena, output->plan->output_folder, path),
                          .present = present,
                          .fresh = file->content,
                          .plan = output->plan};
}

void
update_seed(Output *output, const PlanFile *file, Bytes present)
{
    const FileVersions versions = versions_of(output, file, file->path, present);
    FileUpdate result;
    if (!file->update(output->context, &versions, &result) || bytes_equal(present, result.content))
        return;
    output_write(output, (Write){file->path, present, result.content, .is_users = true,
                                 .about = file->path});
    output_event(output, EVENT_UPDATED, file->path, NULL);
}

static void
remove_file(Output *output, const char *path, const char *about)
{
    const Bytes present = output_read(output, path);
    output_write(output, (Write){path, present, .is_users = true, .about = about});
    if (present.data)
        output_event(output, EVENT_REMOVED, path, NULL);
}

/* The IDE finds the debugger's settings by the project's name, and a workspace names the file. */
static void
rename_companions(Output *output, const PlanFile *file, const char *former)
{
    Arena *arena = output->arena;
    const char *name = str_slice(arena, former, strlen(former) - strlen(ending_of(output, file)));
    for (size_t i = 0; i < output->plan->files.count; i++) {
        PlanFile *companion = output->plan->files.items[i];
        if (companion->role != ROLE_COPIED_ONCE || !ending_of(output, companion) ||
            !str_equal(companion->exporter, file->exporter) ||
            output_read(output, companion->path).data)
            continue;
        const char *path = str_format(arena, "%s%s", name, ending_of(output, companion));
        const Bytes old = output_read(output, path);
        if (!old.data)
            continue;
        companion->content =
            bytes_are_binary(old)
                ? old
                : bytes_of(str_replace(arena, old.data, str_format(arena, "$\\%s<", former),
                                       str_format(arena, "$\\%s<", file->path)));
        remove_file(output, path, path);
    }
}

/* They are stored with the baseline, as nothing else shows them after the run that found them. */
static const char *
conflicts_path(Arena *arena, const char *path)
{
    return str_format(arena, STATE_FOLDER "/base/%s.conflicts", path);
}

static StringList
open_conflicts(Output *output, const PlanFile *file, const char *known_as, const StringList *found)
{
    const StringList *settled = &output->files_to_settle;
    StringList conflicts = {0};
    if (output->settlement && (!settled->count || strings_contain(settled, file->path)))
        return conflicts;
    const Bytes stored = output_read(output, conflicts_path(output->arena, known_as));
    StringList lines = str_split(output->arena, stored.data ? stored.data : "", '\n');
    strings_extend(output->arena, &lines, found);
    for (size_t i = 0; i < lines.count; i++)
        if (*str_trim(output->arena, lines.items[i]))
            strings_add_unique(output->arena, &conflicts, str_trim(output->arena, lines.items[i]));
    return conflicts;
}

static void
keep_conflicts(Output *output, const PlanFile *file, const StringList *conflicts)
{
    Arena *arena = output->arena;
    const Location at =
        location_of_file(arena, path_join(arena, output->plan->output_folder, file->path));
    Buffer text = {.arena = arena};
    Diagnostic *last = NULL;
    for (size_t i = 0; i < conflicts->count; i++) {
        buffer_format(&text, "%s\n", conflicts->items[i]);
        last = report_warning(output->context, at, "conflict: %s", conflicts->items[i]);
    }
    const char *path = conflicts_path(arena, file->path);
    output_write(output, (Write){path, output_read(output, path),
                                 last ? buffer_bytes(&text) : (Bytes){0}, .about = file->path});
    if (!last)
        return;
    add_note(output->context, last, NOWHERE,
             "if the new file needs those options, set them in the IDE; then run  sdkgen settle "
             "--mine %s%s",
             file->path, output->folder_option);
    output_event(output, EVENT_CONFLICT, file->path, NULL);
}

static void
leave_former_name(Output *output, const PlanFile *file, const char *former)
{
    rename_companions(output, file, former);
    remove_file(output, former, former);
    remove_file(output, baseline_path(output->arena, former), former);
    remove_file(output, conflicts_path(output->arena, former), former);
    (void)map_add(output->arena, &output->renamed, former);
}

/* The name under which the file's record is. Where both names have a file, each is its own. */
static const char *
known_path(Output *output, const PlanFile *file, Bytes present)
{
    const StringList former = former_paths(output, file);
    if (!former.count || (present.data && map_has(&output->before.records, file->path)))
        return file->path;
    return present.data && output_read(output, former.items[0]).data ? file->path : former.items[0];
}

void
decide_shared(Output *output, const PlanFile *file, Bytes present)
{
    const char *known_as = known_path(output, file, present);
    FileVersions versions =
        present.data ? versions_of(output, file, file->path, present)
                     : versions_of(output, file, known_as, output_read(output, known_as));
    versions.previous = output_read_baseline(output, known_as, file);
    versions.moved = moved_files(output);
    FileUpdate result;
    const size_t warnings_before = output->context->diagnostics.count;
    if (!file->update(output->context, &versions, &result))
        return;
    /* An updater warns whenever it replaces something of the user's. */
    if ((output->context->diagnostics.count > warnings_before || result.conflicts.count) &&
        !bytes_equal(versions.present, result.content))
        output_save_aside(output, file->path, versions.present);
    const StringList conflicts = open_conflicts(output, file, known_as, &result.conflicts);
    keep_conflicts(output, file, &conflicts);
    (void)output_record(output, file);
    output_replace(output, file, present, result.content);
    const char *baseline = baseline_path(output->arena, file->path);
    output_write(output, (Write){baseline, output_read(output, baseline), result.baseline,
                                 .about = file->path});
    if (!str_equal(known_as, file->path))
        leave_former_name(output, file, known_as);
}
