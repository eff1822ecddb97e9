/* The macros of a header in its three versions, and whose word counts for each. */
#ifndef SDKGEN_OUTPUT_MERGE_MACROS_H
#define SDKGEN_OUTPUT_MERGE_MACROS_H

#include "output/define_line.h"
#include "output/merge.h"

typedef struct {
    Bytes text;
    HeaderOutline outline;
    Map macros;     /* a name to its SpellingList */
    Map conditions; /* the key of each branch */
} HeaderVersion;

typedef enum {
    MACRO_PAIRED,  /* the user left its conditions alone, and its definitions pair up in order */
    MACRO_WRAPPED, /* the same, but that the user put a further condition around some */
    MACRO_REBUILT, /* the user changed its conditions in another way, so nothing pairs up */
    MACRO_AS_TEXT  /* the source changed the number of its definitions */
} MacroHandling;

typedef struct {
    const char *name;
    SpellingList in[VERSION_COUNT];
    MacroHandling handling;
    bool is_chosen;
    VECTOR(DefineLine *) paired;
    VECTOR(DefineLine *) own; /* the user's, if it is rebuilt */
} MergedMacro;

typedef struct {
    Arena *arena;
    const MergeInput *input;
    HeaderVersion versions[VERSION_COUNT];
    Map macros; /* to MergedMacro */
    Map tokens; /* to DefineLine */
} HeaderMerge;

/* merge_spellings.c */
HeaderVersion header_version(Arena *arena, Bytes text);
bool have_same_conditions(const StringList *left, const StringList *right);
bool have_same_places(const SpellingList *left, const SpellingList *right);
bool have_same_meaning(const SpellingList *left, const SpellingList *right);

/* Whether the second is read only where the first is. A macro's own `#ifndef` does not count. */
bool is_within(const Spelling *wide, const Spelling *narrow);

/* Each value with its condition, for a message; NULL for none. */
const char *spellings_text(Arena *arena, const SpellingList *spellings);

/* merge_macros.c. Fills in the macros and the tokens from the versions. */
void pair_macros(HeaderMerge *merge);

const char *value_in(const DefineLine *define, Version version);
bool is_users(const DefineLine *define);
bool is_disputed(const DefineLine *define);
bool is_in_conflict(const DefineLine *define);

/* The version whose value counts; the define is gone if that lacks it. */
Version winner_of(const HeaderMerge *merge, const DefineLine *define);

Conflict conflict_of_macro(Arena *arena, const MergedMacro *macro);

/* merge_check.c. What each macro must come to: a name to its SpellingList, which is NULL where the
 * two sides' changes cannot both hold. */
Map expected_macros(const HeaderMerge *merge);

/* Whether the text means what is expected; adds a conflict for each macro that does not. A conflict
 * between lines, which is reported anyway, may hold back a change. */
bool check_macros(const HeaderMerge *merge, const Map *expected, const HeaderVersion *result,
                  bool has_text_conflicts, Merged *merged);

/* merge_strays.c. Moves each define that the line merge put under a condition of the other side's
 * to behind its #endif. */
Bytes free_stray_defines(const HeaderMerge *merge, const Map *expected, const HeaderVersion *result,
                         bool has_text_conflicts);

#endif
