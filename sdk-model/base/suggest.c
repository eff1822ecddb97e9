#include "base/suggest.h"

#include <string.h>

enum {
    LONGEST_WORD = 127,
    MOST_EDITS = 4
};

static size_t
smaller(size_t left, size_t right)
{
    return left < right ? left : right;
}

/* Insertions, deletions, replacements and swaps of neighbours, ignoring case. */
static size_t
edit_distance(const char *left, const char *right)
{
    const size_t height = strlen(left);
    const size_t width = strlen(right);
    size_t rows[3][LONGEST_WORD + 1] = {{0}};
    for (size_t j = 0; j <= width; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= height; i++) {
        size_t *row = rows[i % 3];
        const size_t *above = rows[(i - 1) % 3];
        row[0] = i;
        for (size_t j = 1; j <= width; j++) {
            const bool differs = to_lower(left[i - 1]) != to_lower(right[j - 1]);
            row[j] = smaller(smaller(above[j], row[j - 1]) + 1, above[j - 1] + differs);
            if (i > 1 && j > 1 && left[i - 1] == right[j - 2] && left[i - 2] == right[j - 1])
                row[j] = smaller(row[j], rows[(i - 2) % 3][j - 2] + 1);
        }
    }
    return rows[height % 3][width];
}

const char *
suggest_nearest(const char *word, const StringList *known)
{
    const size_t length = strlen(word);
    if (length > LONGEST_WORD)
        return NULL;
    const char *nearest = NULL;
    size_t limit = smaller(length / 3, MOST_EDITS) + 1;
    for (size_t i = 0; i < known->count; i++) {
        const char *name = known->items[i];
        if (strlen(name) > smaller(length + limit, LONGEST_WORD) || str_equal(name, word))
            continue;
        const size_t distance = edit_distance(word, name);
        if (distance < limit) {
            nearest = name;
            limit = distance;
        }
    }
    return nearest;
}

bool
note_suggestion(Context *context, Diagnostic *diagnostic, const char *word, const StringList *known)
{
    const char *nearest = suggest_nearest(word, known);
    if (nearest)
        add_note(context, diagnostic, NOWHERE, "did you mean '%s'?", nearest);
    return nearest != NULL;
}
