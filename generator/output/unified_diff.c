#include "document/encoding.h"
#include "output/lines.h"

#define CONTEXT_LINES ((size_t)3)

/* With its ending in its text, so that a change of that shows too. */
static LineList
whole_lines(Arena *arena, Bytes raw)
{
    LineList lines =
        lines_of(arena, raw.data ? encoding_decode(arena, raw, encoding_detect(raw)) : raw);
    for (size_t i = 0; i < lines.count; i++)
        lines.items[i].text = str_format(arena, "%s%s", lines.items[i].text, lines.items[i].ending);
    return lines;
}

static void
add_lines(Buffer *out, char mark, LineList lines)
{
    for (size_t i = 0; i < lines.count; i++)
        buffer_format(out, "%c%s%s", mark, lines.items[i].text,
                      *lines.items[i].ending ? "" : "\n\\ No newline at end of file\n");
}

static void
add_section(Buffer *out, const LineList *old, const LineList *new_lines, const Hunk *first,
            const Hunk *last)
{
    const size_t lead = first->old_start < CONTEXT_LINES ? first->old_start : CONTEXT_LINES;
    const size_t rest = old->count - last->old_end;
    const size_t trail = rest < CONTEXT_LINES ? rest : CONTEXT_LINES;
    const size_t old_size = last->old_end - first->old_start + lead + trail;
    const size_t new_size = last->new_end - first->new_start + lead + trail;
    buffer_format(out, "@@ -%zu,%zu +%zu,%zu @@\n", first->old_start - lead + (old_size > 0),
                  old_size, first->new_start - lead + (new_size > 0), new_size);
    size_t shown = first->old_start - lead;
    for (const Hunk *hunk = first; hunk <= last; hunk++) {
        add_lines(out, ' ', lines_slice(old, shown, hunk->old_start));
        add_lines(out, '-', lines_slice(old, hunk->old_start, hunk->old_end));
        add_lines(out, '+', lines_slice(new_lines, hunk->new_start, hunk->new_end));
        shown = hunk->old_end;
    }
    add_lines(out, ' ', lines_slice(old, shown, shown + trail));
}

static bool
is_binary(Bytes raw)
{
    return raw.data && encoding_detect(raw).charset == CHARSET_BINARY;
}

void
add_unified_diff(Buffer *out, const char *path, Bytes before, Bytes after)
{
    Arena *arena = out->arena;
    if (is_binary(before) || is_binary(after)) {
        buffer_format(out, "Binary files a/%s and b/%s differ\n", path, path);
        return;
    }
    buffer_format(out, "--- %s\n+++ %s\n",
                  before.data ? str_format(arena, "a/%s", path) : "/dev/null",
                  after.data ? str_format(arena, "b/%s", path) : "/dev/null");
    const LineList old = whole_lines(arena, before);
    const LineList new_lines = whole_lines(arena, after);
    const HunkList hunks = lines_diff(arena, &old, &new_lines);
    for (size_t first = 0, last = 0; first < hunks.count; first = ++last) {
        while (last + 1 < hunks.count &&
               hunks.items[last + 1].old_start - hunks.items[last].old_end <= 2 * CONTEXT_LINES)
            last++;
        add_section(out, &old, &new_lines, &hunks.items[first], &hunks.items[last]);
    }
}
