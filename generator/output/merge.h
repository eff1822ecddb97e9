/* Three-way merging of a config file: its old source, the user's text, and its new source. */
#ifndef SDKGEN_OUTPUT_MERGE_H
#define SDKGEN_OUTPUT_MERGE_H

#include "output/lines.h"

#include <stdint.h>

/* A value is NULL where that version has none. */
typedef struct {
    const char *name; /* of the define; NULL for other text, of which the values are a sample */
    const char *old;
    const char *mine;
    const char *new_value;
    uint32_t line; /* in the user's text; 0 if unknown */
} Conflict;

typedef VECTOR(Conflict) ConflictList;

typedef struct {
    Bytes base;
    Bytes mine;
    Bytes new_text;
    bool is_header;
    bool new_wins;     /* in a conflict */
    StringList chosen; /* defines whose value is the user's even where it equals the old one */
    bool needs_pin_locations;
} MergeInput;

typedef struct {
    Bytes text;
    /* The new source, but with the old one's part in each conflict. Merging from this gives the
     * same conflicts again, and does not take what was merged for the user's edits. */
    Bytes next_base;
    ConflictList conflicts;
    bool holds_back_macro; /* a conflict about lines keeps a change of a macro from arriving */
} Merged;

/* Takes and gives files as they are stored; the result has the user's encoding. */
Merged merge_file(Arena *arena, const MergeInput *input);

/* What follows is shared by the files that make up the merge. */

typedef struct {
    LineList base;
    LineList mine;
    LineList new_lines;
} LineVersions;

/* Tries again on a stretch that both sides changed. Returns whether it gave `merged` a result. */
typedef bool (*Reconciler)(Arena *arena, const LineVersions *stretch, LineList *merged);

typedef struct {
    LineList lines;
    LineList next_base;
    VECTOR(LineVersions) conflicts;
} MergedLines;

/* As diff3: changes that overlap or touch conflict, unless they are equal. */
MergedLines merge_lines(Arena *arena, const LineVersions *versions, bool new_wins,
                        Reconciler reconcile);

/* Lines that are not the user's get the user's kind of ending. */
void adopt_line_endings(LineVersions *versions);

/* The text ends in a line break unless the versions agree that it should not. */
Bytes join_merged(Arena *arena, const LineList *lines, const LineVersions *versions);

Conflict conflict_of_lines(Arena *arena, const LineVersions *stretch);

/* merge_header.c; on decoded text. False if the result would be unsound. */
bool merge_header(Arena *arena, const MergeInput *input, Merged *merged);

/* Whether each macro of the text is what the merge of the input should make of it. */
bool header_has_all_changes(Arena *arena, const MergeInput *input, Bytes text);

/* reconcile_c.c */
bool reconcile_c_lines(Arena *arena, const LineVersions *stretch, LineList *merged);

#endif
