/* The three-way merge of lines, which both kinds of file build on. */
#include "output/merge.h"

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
