/* One define in the three versions of a header: the tag of the line that stands for it. */
#ifndef SDKGEN_OUTPUT_DEFINE_LINE_H
#define SDKGEN_OUTPUT_DEFINE_LINE_H

#include "document/header_outline.h"

typedef enum {
    OLD,
    MINE,
    NEW,
    VERSION_COUNT
} Version;

/* The line of a #define or an #undef, cut around the value. */
typedef struct {
    const char *head;
    const char *body; /* the value as it is laid out */
    const char *tail;
    const char *value;
    bool is_whole; /* a commented-out pin or an #undef, whose head is the whole line */
    const OutlineItem *item;
    StringList conditions; /* the keys of the branches around it, sorted, but no include guard */
} Spelling;

typedef VECTOR(const Spelling *) SpellingList;

typedef struct {
    const char *name;
    const char *token;
    const Spelling *in[VERSION_COUNT]; /* NULL where that version lacks it */
    bool is_chosen;
    bool is_pinned;    /* it stays where the user has it, and its token only marks the place */
    bool is_orphan;    /* its name is in conflict as a whole, as when one side removed it */
    bool needs_its_if; /* an orphan whose #if was removed with it */
    bool leaves_base;  /* an orphan that the line merge should take for an addition, and so keep */
    bool is_written;
    bool is_in_base;
} DefineLine;

#endif
