/* Texts as lines, and the difference between two. */
#ifndef SDKGEN_OUTPUT_LINES_H
#define SDKGEN_OUTPUT_LINES_H

#include "base/map.h"

typedef struct {
    const char *text;   /* all that is compared */
    const char *ending; /* "" on a last line without one */
    const void *tag;    /* the caller's */
} Line;

typedef VECTOR(Line) LineList;

/* Old lines [old_start, old_end) became new lines [new_start, new_end). */
typedef struct {
    size_t old_start;
    size_t old_end;
    size_t new_start;
    size_t new_end;
} Hunk;

typedef VECTOR(Hunk) HunkList;

void lines_add_text(Arena *arena, LineList *lines, const char *text, size_t size);
LineList lines_of(Arena *arena, Bytes text);
LineList lines_slice(const LineList *lines, size_t start, size_t end);
void lines_extend(Arena *arena, LineList *lines, LineList more);
Map lines_as_set(Arena *arena, const LineList *lines);
bool lines_equal(LineList left, LineList right);

/* A shortest edit, or for texts with thousands of differing lines a longer one. */
HunkList lines_diff(Arena *arena, const LineList *old, const LineList *new_lines);

/* In unified form. NULL data stands for a missing file. */
void add_unified_diff(Buffer *out, const char *path, Bytes before, Bytes after);

#endif
