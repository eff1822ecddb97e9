/* Files that are the user's, but have a source that can change: config files and copies. */
#include "base/os.h"
#include "base/path.h"
#include "document/config_header.h"
#include "output/follow.h"

typedef struct {
    const PlanFile *file;
    Former *origin;
    Record *record;
    Settlement settlement;
    Merged result;
} Decision;

/* From here on, the baseline no longer shows that these values are the user's. */
static void
choose_values_that_become_defaults(Arena *arena, const Decision *decision)
{
    const UsersValueList values = users_values(arena, decision->origin);
    for (size_t i = 0; i < values.count; i++) {
        const char *new_default = NULL;
        (void)find_only_value(arena, decision->file->content, values.items[i].name, &new_default);
        if (new_default && str_equal(new_default, values.items[i].value))
            strings_add_unique(arena, &decision->record->chosen, values.items[i].name);
    }
}

/* A define that this run sets or resets gets the new source's value in the baseline and in the
 * user's text too, so that the merge finds no conflict about it. */
static Bytes
text_to_merge(const Output *output, const PlanFile *file, Bytes text)
{
    return file->role == ROLE_CONFIG ? settle_edited_defines(output, file, text) : text;
}

static void
merge_with_base(Output *output, Decision *decision)
{
    const PlanFile *file = decision->file;
    const MergeInput input = {
        .base = text_to_merge(output, file, decision->origin->base),
        .mine = text_to_merge(output, file, decision->origin->mine),
        .new_text = file->content,
        .is_header = file->role == ROLE_CONFIG && path_is_c_header(file->path),
        .chosen = decision->origin->chosen,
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
    if (input.is_header)
        choose_values_that_become_defaults(output->arena, decision);
    decision->result = merge_file(output->arena, &input);
    if (decision->result.conflicts.count && decision->settlement == SETTLE_NEW) {
        MergeInput yielding = input;
        yielding.new_wins = true;
        decision->result.text = merge_file(output->arena, &yielding).text;
    }
    if (!bytes_equal(decision->result.text, input.mine) && !decision->settlement)
        output_event(output, EVENT_MERGED, file->path, NULL);
}

/* For a file that was adopted, or a copy whose source is gone: what it was made from is not
 * known, and is not guessed. */
static void
compare_by_digest(Output *output, Decision *decision)
{
    Arena *arena = output->arena;
    const PlanFile *file = decision->file;
    const char *mine = digest_of(arena, decision->origin->mine);
    const char *source = digest_of(arena, file->content);
    const char *old = decision->origin->record ? decision->origin->record->digest : NULL;
    if (str_equal(mine, source))
        return;
    if (str_equal(mine, old) || save_if_unverified(output, decision->origin)) {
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
    output_save_aside(output, decision->file->path, decision->origin->mine);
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
reconcile_copy(Output *output, Decision *decision)
{
    Former *origin = decision->origin;
    const Bytes source = decision->file->content;
    const char *digest = digest_of(output->arena, source);
    if (str_equal(digest_of(output->arena, origin->mine), digest))
        return;
    const Record *before = origin->record;
    if (!origin->base.data && before && !before->digest_is_baseline &&
        str_equal(before->digest, digest))
        origin->base = source;
    find_base_of_copy(output, origin);
    if (!origin->base.data)
        compare_by_digest(output, decision);
    else if (bytes_hash(origin->mine) == bytes_hash(origin->base))
        decision->result.text = source;
    else
        merge_with_base(output, decision);
}

static void
reconcile(Output *output, Decision *decision)
{
    strings_extend(output->arena, &decision->record->chosen, &decision->origin->chosen);
    decision->result.text = decision->origin->mine;
    if (decision->file->role == ROLE_COPY)
        reconcile_copy(output, decision);
    else if (decision->origin->base.data)
        merge_with_base(output, decision);
    else
        compare_by_digest(output, decision);
    if (decision->result.conflicts.count && decision->settlement)
        settle(output, decision);
}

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
    if (!decision->record->digest)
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
        reconcile(output, &decision);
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
    if (role == ROLE_CONFIG)
        follow_values(output, &planned);
    for (size_t i = 0; i < planned.count; i++)
        decide(output, planned.items[i]);
}

void
output_decide_config(Output *output)
{
    decide_all(output, ROLE_CONFIG);
}

void
decide_copies(Output *output)
{
    decide_all(output, ROLE_COPY);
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
