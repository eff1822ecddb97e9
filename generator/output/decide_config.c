/* Files that are the user's, but have a source that can change: config files and copies. */
#include "base/os.h"
#include "base/path.h"
#include "document/config_header.h"
#include "document/source.h"
#include "output/follow.h"

#include <string.h>

static bool
has_edits(const Decision *decision)
{
    const Bytes text = decision->result.text;
    const Bytes source = decision->file->content;
    return decision->record->chosen.count || decision->result.conflicts.count ||
           (!bytes_equal(text, source) && bytes_hash(text) != bytes_hash(source));
}

static bool
is_announced_as_merged(const Output *output, const char *path)
{
    for (size_t i = output->events.count; i-- > 0 && output->events.items[i].path == path;)
        if (output->events.items[i].kind == EVENT_MERGED)
            return true;
    return false;
}

static void
announce(Output *output, const Decision *decision, const Former *former)
{
    const char *path = former->path;
    const Former *origin = former->origin;
    if (origin != former && has_edits(decision)) {
        output_event(output, origin->present.data ? EVENT_MOVED : EVENT_RESTORED, path,
                     origin->path);
    } else if (origin != former) {
        output_event(output, EVENT_ADDED, path, NULL);
        output_event(output, EVENT_REMOVED, origin->path, NULL);
    } else if (!former->present.data && former->kept.data) {
        output_event(output, EVENT_RESTORED, path, NULL);
    } else if (!former->present.data) {
        const bool had_settings = former->record && former->file->role == ROLE_CONFIG;
        output_event(output, had_settings ? EVENT_RECREATED : EVENT_ADDED, path, NULL);
    } else if (!bytes_equal(former->present, decision->result.text) &&
               !is_announced_as_merged(output, path)) {
        output_event(output, EVENT_UPDATED, path, NULL);
    }
    if (decision->result.conflicts.count)
        report_conflicts(output, decision->file, decision->result.text,
                         &decision->result.conflicts);
}

static void
finish_header(Output *output, Decision *decision, const Former *former)
{
    const PlanFile *file = decision->file;
    Merged *result = &decision->result;
    take_arrivals(output, former, result, decision->record);
    result->text = apply_settings(output, file, result->text, decision->record);
    take_parameters(output, file, result->text, !result->next_base.data);
    warn_of_unset_pins(output, file, result->text, decision->record);
}

/* Only a patched copy has a baseline, as that would otherwise double every file. */
static void
finish_copy(Output *output, Decision *decision)
{
    if (!decision->record->digest && !decision->result.conflicts.count)
        decision->record->digest = digest_of(output->arena, decision->file->content);
    if (!has_edits(decision))
        decision->result.next_base = (Bytes){0};
}

static void
decide(Output *output, const Former *former)
{
    Arena *arena = output->arena;
    const PlanFile *file = former->file;
    const char *path = file->path;
    if (former->present.data && former->kept.data && !bytes_equal(former->present, former->kept))
        output_save_aside(output, path, former->kept);
    Decision decision = {
        .file = file,
        .origin = former->origin,
        .record = output_record(output, file),
        .settlement = output_settlement_for(output, path),
        .result = {.text = file->content, .next_base = file->content},
    };
    if (decision.origin->mine.data)
        reconcile_users_file(output, &decision);
    if (file->role == ROLE_COPY)
        finish_copy(output, &decision);
    else if (path_is_c_header(path))
        finish_header(output, &decision, former);
    output_write(output, (Write){path, former->present, decision.result.text, file->executable,
                                 .is_users = true, .about = path});
    output_write(output, (Write){baseline_path(arena, path), former->stored_base,
                                 decision.result.next_base, .about = path});
    output_write(output, (Write){kept_path(arena, path), former->kept, .about = path});
    announce(output, &decision, former);
}

static void
decide_all(Output *output, FileRole role)
{
    const size_t errors_before = output->context->error_count;
    const FormerList planned = follow_files(output, role);
    if (output->context->error_count > errors_before)
        return;
    if (role == ROLE_CONFIG) {
        take_config_from_home(output, &planned);
        follow_values(output, &planned);
    }
    for (size_t i = 0; i < planned.count; i++)
        decide(output, planned.items[i]);
}

void
output_decide_config(Output *output)
{
    decide_all(output, ROLE_CONFIG);
}

/* The exporter saw the copy as it was before this run. */
static void
embed_new_copy(const Output *output, PlanFile *file)
{
    for (size_t i = 0; i < output->writes.count; i++) {
        const Write *write = &output->writes.items[i];
        if (!write->after.data || !str_equal(write->path, file->embedded_copy))
            continue;
        const Source *copy = source_decode(output->arena, write->path, write->after);
        const char *text = copy->text.data;
        text += str_starts_with(text, "#!") ? strcspn(text, "\n") : 0;
        const int first_line = (int)strcspn(file->content.data, "\n");
        file->content =
            bytes_of(str_format(output->arena, "%.*s\n%s", first_line, file->content.data, text));
    }
}

void
decide_copies(Output *output)
{
    decide_all(output, ROLE_COPY);
    for (size_t i = 0; i < output->plan->files.count; i++)
        if (output->plan->files.items[i]->embedded_copy)
            embed_new_copy(output, output->plan->files.items[i]);
}

Plan *
plan_of_state(Context *context, const char *folder, const State *state)
{
    Arena *arena = context->arena;
    Plan *plan = NEW(arena, Plan);
    plan->output_folder = folder;
    plan->name = path_name(folder);
    plan->is_partial = true;
    for (size_t i = 0; i < state->records.entries.count; i++) {
        const Record *record = state->records.entries.items[i].value;
        PlanFile file = {.path = record->path, .role = ROLE_CONFIG, .identity = record->identity};
        if (record->role != ROLE_CONFIG || record->is_kept)
            continue;
        file.source_path = path_join(arena, folder, baseline_path(arena, record->path));
        if (!os_read_file(arena, file.source_path, &file.content))
            (void)plan_add_file(context, plan, file);
    }
    return plan;
}
