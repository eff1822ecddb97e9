#include "output/merge.h"

#include "document/encoding.h"

static Bytes
decoded(Arena *arena, Bytes raw)
{
    return encoding_decode(arena, raw, encoding_detect(raw));
}

/* Half of a change could break a file whose syntax we do not know, so it is all or nothing. */
static bool
merge_text(Arena *arena, const MergeInput *input, Merged *merged)
{
    LineVersions versions = {lines_of(arena, input->base), lines_of(arena, input->mine),
                             lines_of(arena, input->new_text)};
    adopt_line_endings(&versions);
    const MergedLines result = merge_lines(arena, &versions, input->new_wins, NULL);
    for (size_t i = 0; i < result.conflicts.count; i++)
        PUSH(arena, &merged->conflicts, conflict_of_lines(arena, &result.conflicts.items[i]));
    merged->text = join_merged(arena, &result.lines, &versions);
    return !result.conflicts.count || input->new_wins;
}

static MergeInput
decoded_input(Arena *arena, const MergeInput *input)
{
    MergeInput texts = *input;
    texts.base = decoded(arena, input->base);
    texts.mine = decoded(arena, input->mine);
    texts.new_text = decoded(arena, input->new_text);
    return texts;
}

static Merged
merge_once(Arena *arena, const MergeInput *input)
{
    const MergeInput texts = decoded_input(arena, input);
    const bool is_text = !bytes_are_binary(texts.base) && !bytes_are_binary(texts.mine) &&
                         !bytes_are_binary(texts.new_text);
    Merged merged = {0};
    if (is_text && (input->is_header ? merge_header : merge_text)(arena, &texts, &merged)) {
        merged.text = encoding_encode(arena, merged.text, encoding_detect(input->mine));
    } else {
        merged.text = input->new_wins ? input->new_text : input->mine;
        merged.next_base = input->base;
        /* A header's other changes usually arrive in spite of a conflict, so say that they did not.
         */
        if (!merged.conflicts.count || input->is_header)
            PUSH(arena, &merged.conflicts, (Conflict){0});
    }
    if (input->new_wins)
        merged.conflicts = (ConflictList){0};
    if (!merged.conflicts.count)
        merged.next_base = input->new_text;
    return merged;
}

static size_t
count_named(const ConflictList *conflicts)
{
    size_t count = 0;
    for (size_t i = 0; i < conflicts->count; i++)
        count += conflicts->items[i].name != NULL;
    return count;
}

static bool
forgets_conflict(Arena *arena, const MergeInput *input, const Merged *first, const Merged *later)
{
    const size_t named_count = count_named(&later->conflicts);
    if (named_count < count_named(&first->conflicts))
        return true;
    if (!first->holds_back_macro || later->conflicts.count > named_count)
        return false;
    const MergeInput texts = decoded_input(arena, input);
    return !header_has_all_changes(arena, &texts, decoded(arena, later->text));
}

Merged
merge_file(Arena *arena, const MergeInput *input)
{
    const size_t most_rounds = 4;
    const Merged first = merge_once(arena, input);
    Merged merged = first;
    /* The next run will merge these results again, and must find nothing to change. */
    MergeInput again = *input;
    for (size_t round = 0; round <= most_rounds; round++) {
        if (forgets_conflict(arena, input, &first, &merged))
            break;
        if (!merged.conflicts.count ||
            (bytes_equal(again.base, merged.next_base) && bytes_equal(again.mine, merged.text)))
            return merged;
        again.base = merged.next_base;
        again.mine = merged.text;
        merged = merge_once(arena, &again);
    }
    /* Text that never comes to rest, or that would forget a conflict, stays as the user has it. */
    Merged untouched = {input->mine, input->base, .conflicts = first.conflicts};
    PUSH(arena, &untouched.conflicts, (Conflict){0});
    return untouched;
}
