#include "output/merge.h"

#include "document/encoding.h"

/* One side's hunks, and how far the merge has come in them. */
typedef struct {
    const LineList *lines;
    HunkList hunks;
    size_t next;
    size_t base_at; /* base_at and own_at are the same place, in the base and in this side */
    size_t own_at;
} Side;

static bool
take_hunk(Side *side, size_t *end)
{
    if (side->next == side->hunks.count || side->hunks.items[side->next].old_start > *end)
        return false;
    const Hunk *hunk = &side->hunks.items[side->next++];
    *end = hunk->old_end > *end ? hunk->old_end : *end;
    side->base_at = hunk->old_end;
    side->own_at = hunk->new_end;
    return true;
}

static size_t
own_place(const Side *side, size_t in_base)
{
    return side->own_at + in_base - side->base_at;
}

static size_t
next_change(const Side *side, size_t otherwise)
{
    const bool has_more = side->next < side->hunks.count;
    return has_more && side->hunks.items[side->next].old_start < otherwise
               ? side->hunks.items[side->next].old_start
               : otherwise;
}

static void
merge_stretch(Arena *arena, const LineVersions *stretch, bool new_wins, Reconciler reconcile,
              MergedLines *merged)
{
    LineList result = stretch->mine;
    LineList next_base = stretch->new_lines;
    if (lines_equal(stretch->base, stretch->mine)) {
        result = stretch->new_lines;
    } else if (!lines_equal(stretch->base, stretch->new_lines) &&
               !lines_equal(stretch->mine, stretch->new_lines) &&
               !(reconcile && reconcile(arena, stretch, &result))) {
        PUSH(arena, &merged->conflicts, *stretch);
        result = new_wins ? stretch->new_lines : stretch->mine;
        next_base = stretch->base;
    }
    lines_extend(arena, &merged->lines, result);
    lines_extend(arena, &merged->next_base, next_base);
}

MergedLines
merge_lines(Arena *arena, const LineVersions *versions, bool new_wins, Reconciler reconcile)
{
    const LineList *base = &versions->base;
    Side mine = {&versions->mine, .hunks = lines_diff(arena, base, &versions->mine)};
    Side theirs = {&versions->new_lines, .hunks = lines_diff(arena, base, &versions->new_lines)};
    MergedLines merged = {0};
    for (size_t done = 0;;) {
        const size_t start = next_change(&mine, next_change(&theirs, base->count));
        const size_t my_start = own_place(&mine, start);
        const size_t their_start = own_place(&theirs, start);
        lines_extend(arena, &merged.lines,
                     lines_slice(mine.lines, my_start - (start - done), my_start));
        lines_extend(arena, &merged.next_base,
                     lines_slice(theirs.lines, their_start - (start - done), their_start));
        if (mine.next == mine.hunks.count && theirs.next == theirs.hunks.count)
            return merged;
        done = start;
        while (take_hunk(&mine, &done) || take_hunk(&theirs, &done))
            continue;
        const LineVersions stretch = {
            lines_slice(base, start, done),
            lines_slice(mine.lines, my_start, own_place(&mine, done)),
            lines_slice(theirs.lines, their_start, own_place(&theirs, done)),
        };
        merge_stretch(arena, &stretch, new_wins, reconcile, &merged);
    }
}

static const char *
usual_ending(const LineList *lines)
{
    size_t returns = 0;
    size_t feeds = 0;
    for (size_t i = 0; i < lines->count; i++) {
        returns += lines->items[i].ending[0] == '\r';
        feeds += lines->items[i].ending[0] == '\n';
    }
    return returns > feeds ? "\r\n" : "\n";
}

void
adopt_line_endings(LineVersions *versions)
{
    const char *ending = usual_ending(&versions->mine);
    for (size_t i = 0; i < versions->new_lines.count; i++)
        if (*versions->new_lines.items[i].ending)
            versions->new_lines.items[i].ending = ending;
}

static bool
is_open_ended(const LineList *lines)
{
    return lines->count && !*lines->items[lines->count - 1].ending;
}

Bytes
join_merged(Arena *arena, const LineList *lines, const LineVersions *versions)
{
    const bool is_mine_open = is_open_ended(&versions->mine);
    const bool stays_open = is_mine_open != is_open_ended(&versions->base)
                                ? is_mine_open
                                : is_open_ended(&versions->new_lines);
    const char *usual = usual_ending(&versions->mine);
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < lines->count; i++) {
        buffer_add(&out, lines->items[i].text);
        if (i + 1 < lines->count || !stays_open)
            buffer_add(&out, *lines->items[i].ending ? lines->items[i].ending : usual);
    }
    return buffer_bytes(&out);
}

/* The first line that the other version lacks says most about a difference. */
static const char *
sample_of(Arena *arena, const LineList *lines, const LineList *other)
{
    const Map known = lines_as_set(arena, other);
    for (size_t i = 0; i < lines->count; i++)
        if (!map_has(&known, lines->items[i].text))
            return lines->items[i].text;
    return NULL;
}

Conflict
conflict_of_lines(Arena *arena, const LineVersions *stretch)
{
    const char *old = sample_of(arena, &stretch->base, &stretch->mine);
    return (Conflict){.old = old ? old : sample_of(arena, &stretch->base, &stretch->new_lines),
                      .mine = sample_of(arena, &stretch->mine, &stretch->base),
                      .new_value = sample_of(arena, &stretch->new_lines, &stretch->base)};
}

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

static Merged
merge_once(Arena *arena, const MergeInput *input)
{
    MergeInput texts = *input;
    texts.base = decoded(arena, input->base);
    texts.mine = decoded(arena, input->mine);
    texts.new_text = decoded(arena, input->new_text);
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
forgets_conflict(const Merged *first, const Merged *later)
{
    const size_t named_count = count_named(&later->conflicts);
    return named_count < count_named(&first->conflicts) ||
           (first->holds_back_macro && later->conflicts.count == named_count);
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
        if (forgets_conflict(&first, &merged))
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
