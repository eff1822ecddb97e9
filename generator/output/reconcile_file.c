/* The next text of a config file or a copy that the user has: by a merge where its baseline is
 * known, and else by its digest. */
#include "document/config_header.h"
#include "output/follow.h"

/* From here on, the baseline no longer shows that these values are the user's. */
static void
choose_values_that_become_defaults(Arena *arena, const Decision *decision)
{
    const UsersValueList values = users_values(arena, decision->origin);
    const Map defaults = values.count ? only_defines(arena, decision->file->content) : (Map){0};
    Map chosen = map_of_keys(arena, &decision->record->chosen);
    for (size_t i = 0; i < values.count; i++) {
        const UsersValue *value = &values.items[i];
        const HeaderDefine *define = map_get(&defaults, value->name);
        if (define && value->value && str_equal(define_setting(define), value->value) &&
            map_add(arena, &chosen, value->name))
            PUSH(arena, &decision->record->chosen, value->name);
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

/* Either the copy was patched or its source has changed, and this checkout cannot tell which. */
static void
leave_to_user(Output *output, Decision *decision)
{
    decision->result.next_base = (Bytes){0};
    if (decision->settlement == SETTLE_NEW)
        decision->result.text = decision->file->content;
    PUSH(output->arena, &decision->result.conflicts, (Conflict){0});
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
    if (origin->base.data ? bytes_hash(origin->mine) == bytes_hash(origin->base)
                          : save_if_unverified(output, origin))
        decision->result.text = source;
    else if (origin->base.data)
        merge_with_base(output, decision);
    else if (before && !before->digest)
        leave_to_user(output, decision);
    else
        compare_by_digest(output, decision);
}

void
reconcile_users_file(Output *output, Decision *decision)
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
