#include "output/lines.h"

#include <string.h>

/* The search keeps a row for each edit, so its memory grows with the square of this. */
#define MOST_EDITS 2000

void
lines_add_text(Arena *arena, LineList *lines, const char *text, size_t size)
{
    for (const char *end = text + size; text < end;) {
        const char *feed = memchr(text, '\n', (size_t)(end - text));
        const bool has_return = feed && feed > text && feed[-1] == '\r';
        const char *ending = has_return ? "\r\n" : "\n";
        const size_t length = (size_t)((feed ? feed : end) - text) - has_return;
        PUSH(arena, lines, (Line){str_slice(arena, text, length), feed ? ending : "", NULL});
        text = feed ? feed + 1 : end;
    }
}

LineList
lines_of(Arena *arena, Bytes text)
{
    LineList lines = {0};
    if (text.data)
        lines_add_text(arena, &lines, text.data, text.size);
    return lines;
}

LineList
lines_slice(const LineList *lines, size_t start, size_t end)
{
    return start == end ? (LineList){0}
                        : (LineList){lines->items + start, end - start, end - start};
}

void
lines_extend(Arena *arena, LineList *lines, LineList more)
{
    for (size_t i = 0; i < more.count; i++)
        PUSH(arena, lines, more.items[i]);
}

bool
lines_equal(LineList left, LineList right)
{
    bool equal = left.count == right.count;
    for (size_t i = 0; equal && i < left.count; i++)
        equal = str_equal(left.items[i].text, right.items[i].text);
    return equal;
}

Map
lines_as_set(Arena *arena, const LineList *lines)
{
    Map set = {0};
    for (size_t i = 0; i < lines->count; i++)
        map_put(arena, &set, lines->items[i].text, NULL);
    return set;
}

/* The lines of one text that the other has too; only they can match. */
typedef struct {
    const LineList *lines;
    VECTOR(size_t) shared;
    bool *is_matched;
} Side;

static Side
side_of(Arena *arena, const LineList *own, const LineList *other)
{
    const Map known = lines_as_set(arena, other);
    Side side = {own, .is_matched = arena_alloc(arena, own->count + 1)};
    for (size_t i = 0; i < own->count; i++)
        if (map_has(&known, own->items[i].text))
            PUSH(arena, &side.shared, i);
    return side;
}

static bool
are_equal(const Side *old, const Side *new_side, size_t x, size_t y)
{
    return x < old->shared.count && y < new_side->shared.count &&
           str_equal(old->lines->items[old->shared.items[x]].text,
                     new_side->lines->items[new_side->shared.items[y]].text);
}

/* Cell i of a row is the furthest x that is reached with i removals, and so row - i insertions. */
static bool
comes_by_insertion(const size_t *above, size_t row, size_t cell)
{
    return cell == 0 || (cell < row && above[cell - 1] < above[cell]);
}

static size_t
start_of(size_t *const *rows, size_t row, size_t cell)
{
    if (!row)
        return 0;
    return comes_by_insertion(rows[row - 1], row, cell) ? rows[row - 1][cell]
                                                        : rows[row - 1][cell - 1] + 1;
}

static void
mark_path(const Side *old, const Side *new_side, size_t *const *rows, size_t row, size_t cell)
{
    for (;; row--) {
        for (size_t x = start_of(rows, row, cell); x < rows[row][cell]; x++) {
            old->is_matched[old->shared.items[x]] = true;
            new_side->is_matched[new_side->shared.items[x + row - 2 * cell]] = true;
        }
        if (!row)
            return;
        cell -= !comes_by_insertion(rows[row - 1], row, cell);
    }
}

/* Myers' greedy search for a longest common subsequence. */
static void
mark_matches(const Side *old, const Side *new_side)
{
    Arena *scratch = arena_create();
    size_t **rows = arena_alloc(scratch, (MOST_EDITS + 1) * sizeof *rows);
    bool is_done = false;
    for (size_t row = 0; !is_done && row <= MOST_EDITS; row++) {
        rows[row] = arena_alloc(scratch, (row + 1) * sizeof **rows);
        for (size_t cell = 0; !is_done && cell <= row; cell++) {
            size_t x = start_of(rows, row, cell);
            while (are_equal(old, new_side, x, x + row - 2 * cell))
                x++;
            rows[row][cell] = x;
            is_done = x >= old->shared.count && x + row - 2 * cell >= new_side->shared.count;
            if (is_done)
                mark_path(old, new_side, rows, row, cell);
        }
    }
    arena_destroy(scratch);
}

HunkList
lines_diff(Arena *arena, const LineList *old, const LineList *new_lines)
{
    const Side before = side_of(arena, old, new_lines);
    const Side after = side_of(arena, new_lines, old);
    mark_matches(&before, &after);
    HunkList hunks = {0};
    for (size_t x = 0, y = 0; x < old->count || y < new_lines->count; x++, y++) {
        const Hunk start = {x, x, y, y};
        while (x < old->count && !before.is_matched[x])
            x++;
        while (y < new_lines->count && !after.is_matched[y])
            y++;
        if (x > start.old_start || y > start.new_start)
            PUSH(arena, &hunks, (Hunk){start.old_start, x, start.new_start, y});
    }
    return hunks;
}
