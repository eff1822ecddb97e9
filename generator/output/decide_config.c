/* Files that are the user's, but have a source that can change: config files and copies. */
#include "base/os.h"
#include "base/path.h"
#include "document/config_header.h"
#include "output/output.h"

typedef struct {
    const PlanFile *file;
    const Record *before; /* may be NULL */
    Record *record;
    Settlement settlement;
    Bytes mine;
    Bytes base; /* NULL data if none is stored */
    Merged result;
} Decision;

static Settlement
settlement_for(const Output *output, const PlanFile *file)
{
    const StringList *named = &output->files_to_settle;
    return !named->count || strings_contain(named, file->path) ? output->settlement
                                                               : SETTLE_NOTHING;
}

static void
merge_with_base(Output *output, Decision *decision)
{
    const PlanFile *file = decision->file;
    /* A define that this run sets or resets gets the new source's value in the baseline and in
     * the user's text too, so that the merge finds no conflict about it. */
    const MergeInput input = {
        .base = settle_edited_defines(output, file, decision->base),
        .mine = settle_edited_defines(output, file, decision->mine),
        .new_text = file->content,
        .is_header = path_is_c_header(file->path),
        .chosen = decision->record->chosen,
        .needs_pin_locations = output->plan->has_pin_locations,
    };
    if (str_equal(digest_of(output->arena, input.base), digest_of(output->arena, input.new_text))) {
        decision->result.next_base = input.base;
        return;
    }
    if (bytes_equal(input.base, input.mine) && !input.chosen.count) {
        decision->result.text = file->content;
        return;
    }
    decision->result = merge_file(output->arena, &input);
    if (decision->result.conflicts.count && decision->settlement == SETTLE_NEW) {
        MergeInput yielding = input;
        yielding.new_wins = true;
        decision->result.text = merge_file(output->arena, &yielding).text;
    }
    if (!bytes_equal(decision->result.text, input.mine) && !decision->settlement)
        output_event(output, EVENT_MERGED, file->path, NULL);
}

/* A copy has only the digest of its source, and so has a config file that was adopted: what it
 * was made from is not known, and is not guessed. */
static void
compare_by_digest(Output *output, Decision *decision)
{
    Arena *arena = output->arena;
    const PlanFile *file = decision->file;
    const char *mine = digest_of(arena, decision->mine);
    const char *source = digest_of(arena, file->content);
    const char *old = decision->before ? decision->before->digest : NULL;
    if (str_equal(mine, source))
        return;
    if (str_equal(mine, old)) {
        decision->result.text = file->content;
        return;
    }
    const bool has_changed = old && !str_equal(old, source);
    if (decision->settlement == SETTLE_NEW && (has_changed || file->role == ROLE_CONFIG || !old)) {
        decision->result.text = file->content;
        PUSH(arena, &decision->result.conflicts, (Conflict){0});
    } else if (decision->settlement != SETTLE_MINE) {
        decision->record->digest = old ? old : source;
        decision->record->digest_is_baseline = true;
        decision->result.next_base = (Bytes){0};
        if (has_changed)
            PUSH(arena, &decision->result.conflicts, (Conflict){0});
        else if (file->role == ROLE_CONFIG || !old)
            output_event(output, EVENT_ADOPTED, file->path, NULL);
    }
}

static void
settle(Output *output, Decision *decision)
{
    const ConflictList conflicts = decision->result.conflicts;
    decision->result.conflicts = (ConflictList){0};
    decision->result.next_base = decision->file->content;
    if (decision->settlement != SETTLE_NEW)
        return;
    output_save_aside(output, decision->file->path, decision->mine);
    const StringList chosen = decision->record->chosen;
    decision->record->chosen = (StringList){0};
    for (size_t i = 0; i < chosen.count; i++) {
        size_t j = 0;
        while (j < conflicts.count && !str_equal(conflicts.items[j].name, chosen.items[i]))
            j++;
        if (j == conflicts.count)
            PUSH(output->arena, &decision->record->chosen, chosen.items[i]);
    }
}

static void
reconcile(Output *output, Decision *decision)
{
    if (decision->before)
        strings_extend(output->arena, &decision->record->chosen, &decision->before->chosen);
    decision->result.text = decision->mine;
    if (decision->base.data)
        merge_with_base(output, decision);
    else
        compare_by_digest(output, decision);
    if (decision->result.conflicts.count && decision->settlement)
        settle(output, decision);
}

static void
announce(Output *output, const Decision *decision, Bytes present)
{
    const char *path = decision->file->path;
    const Event *last =
        output->events.count ? &output->events.items[output->events.count - 1] : NULL;
    const bool is_merged = last && last->kind == EVENT_MERGED && last->path == path;
    if (!present.data && decision->mine.data)
        output_event(output, EVENT_RESTORED, path, NULL);
    else if (!present.data)
        output_event(output,
                     decision->before && decision->file->role == ROLE_CONFIG ? EVENT_RECREATED
                                                                             : EVENT_ADDED,
                     path, NULL);
    else if (!bytes_equal(present, decision->result.text) && !is_merged)
        output_event(output, EVENT_UPDATED, path, NULL);
    if (decision->result.conflicts.count)
        report_conflicts(output, decision->file, decision->result.text,
                         &decision->result.conflicts);
}

static void
decide(Output *output, const PlanFile *file)
{
    Arena *arena = output->arena;
    const bool is_config = file->role == ROLE_CONFIG;
    const char *baseline = baseline_path(arena, file->path);
    const Bytes present = output_read(output, file->path);
    const Bytes kept = output_read(output, kept_path(arena, file->path));
    if (present.data && kept.data && !bytes_equal(present, kept))
        output_save_aside(output, file->path, kept);
    Decision decision = {
        .file = file,
        .before = map_get(&output->before.records, file->path),
        .record = output_record(output, file),
        .settlement = settlement_for(output, file),
        .mine = present.data ? present : kept,
        .base = is_config ? output_read(output, baseline) : (Bytes){0},
        .result = {.text = file->content, .next_base = file->content},
    };
    if (decision.mine.data)
        reconcile(output, &decision);
    if (is_config && path_is_c_header(file->path)) {
        decision.result.text = apply_settings(output, file, decision.result.text, decision.record);
        take_parameters(output, file, decision.result.text, !decision.result.next_base.data);
        warn_of_unset_pins(output, file, decision.result.text, decision.record);
    }
    if (!is_config && !decision.record->digest)
        decision.record->digest = digest_of(arena, file->content);
    output_write(output, (Write){file->path, present, decision.result.text, file->executable,
                                 .is_users = true, .about = file->path});
    if (is_config)
        output_write(output, (Write){baseline, decision.base, decision.result.next_base,
                                     .about = file->path});
    output_write(output, (Write){kept_path(arena, file->path), kept, .about = file->path});
    announce(output, &decision, present);
}

void
output_decide_config(Output *output)
{
    /* A conflict adds a file to the plan. */
    for (size_t i = 0; i < output->plan->files.count; i++) {
        const PlanFile *file = output->plan->files.items[i];
        if ((file->role == ROLE_CONFIG || file->role == ROLE_COPY) &&
            !map_has(&output->after.records, file->path))
            decide(output, file);
    }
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
