/* Changes to a C header that diff3 would call a conflict, but that cannot harm each other. */
#include "output/define_line.h"
#include "output/merge.h"

#include <string.h>

static bool
is_remark(const Line *line)
{
    const char *text = line->text + strspn(line->text, " \t");
    if (str_starts_with(text, "/*")) {
        const char *end = strstr(text + 2, "*/");
        return end && !end[2 + strspn(end + 2, " \t")];
    }
    return !*text || (str_starts_with(text, "//") && !str_ends_with(text, "\\"));
}

/* Whether the line is a define that may outlive the lines around it. */
static bool
is_loose_orphan(const Line *line)
{
    const DefineLine *define = line->tag;
    return define && define->is_orphan && !define->needs_its_if;
}

static bool
can_stand_anywhere(LineList lines)
{
    for (size_t i = 0; i < lines.count; i++)
        if (!is_loose_orphan(&lines.items[i]) && !is_remark(&lines.items[i]))
            return false;
    return true;
}

static bool
overlap(const Hunk *left, const Hunk *right)
{
    return left->old_start < right->old_end && right->old_start < left->old_end;
}

typedef struct {
    Arena *arena;
    const LineVersions *stretch;
    HunkList theirs;
    bool *is_dropped; /* for each line of the base */
    LineList *added;  /* before each line of the base, and after the last */
} Weave;

static LineList
my_lines(const Weave *weave, const Hunk *hunk)
{
    return lines_slice(&weave->stretch->mine, hunk->new_start, hunk->new_end);
}

static LineList
their_lines(const Weave *weave, const Hunk *hunk)
{
    return lines_slice(&weave->stretch->new_lines, hunk->new_start, hunk->new_end);
}

static void
apply_hunk(const Weave *weave, const Hunk *hunk, size_t place, LineList lines)
{
    for (size_t i = hunk->old_start; i < hunk->old_end; i++)
        weave->is_dropped[i] = true;
    lines_extend(weave->arena, &weave->added[place], lines);
}

/* The user's lines go after ours, so that a comment stays above the line that it is about. */
static bool
apply_mine(const Weave *weave, const Hunk *hunk)
{
    const LineList removed = lines_slice(&weave->stretch->base, hunk->old_start, hunk->old_end);
    const LineList lines = my_lines(weave, hunk);
    size_t place = hunk->old_start;
    for (size_t i = 0; i < weave->theirs.count; i++) {
        const Hunk *other = &weave->theirs.items[i];
        const LineList theirs = their_lines(weave, other);
        const bool is_same_range =
            other->old_start == hunk->old_start && other->old_end == hunk->old_end;
        if (is_same_range && lines_equal(lines, theirs))
            return true;
        /* Both removing a line is no quarrel, as long as neither puts code in its place. */
        const bool is_harmless = can_stand_anywhere(lines) &&
                                 (can_stand_anywhere(removed) || can_stand_anywhere(theirs));
        if (overlap(hunk, other) && !is_harmless)
            return false;
        if (overlap(hunk, other) && other->old_end > place)
            place = other->old_end;
    }
    apply_hunk(weave, hunk, place, lines);
    return true;
}

bool
reconcile_c_lines(Arena *arena, const LineVersions *stretch, LineList *merged)
{
    const size_t size = stretch->base.count;
    const Weave weave = {arena, stretch, lines_diff(arena, &stretch->base, &stretch->new_lines),
                         arena_alloc(arena, size + 1),
                         arena_alloc(arena, (size + 1) * sizeof(LineList))};
    for (size_t i = 0; i < weave.theirs.count; i++) {
        const Hunk *hunk = &weave.theirs.items[i];
        /* At the end of what it replaces, and so after whatever the user put before that. */
        apply_hunk(&weave, hunk, hunk->old_end, their_lines(&weave, hunk));
    }
    const HunkList mine = lines_diff(arena, &stretch->base, &stretch->mine);
    for (size_t i = 0; i < mine.count; i++)
        if (!apply_mine(&weave, &mine.items[i]))
            return false;
    *merged = (LineList){0};
    for (size_t i = 0; i <= size; i++) {
        lines_extend(arena, merged, weave.added[i]);
        if (i < size && !weave.is_dropped[i])
            PUSH(arena, merged, stretch->base.items[i]);
    }
    return true;
}
