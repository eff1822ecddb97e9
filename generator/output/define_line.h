/* One define in the three versions of a header: the tag of the line that stands for it. */
#ifndef SDKGEN_OUTPUT_DEFINE_LINE_H
#define SDKGEN_OUTPUT_DEFINE_LINE_H

#include <stdbool.h>
#include <stdint.h>

typedef enum {
    OLD,
    MINE,
    NEW,
    VERSION_COUNT
} Version;

/* A define's line, cut around the value. */
typedef struct {
    const char *head;
    const char *value;
    const char *tail;
    uint32_t line;
    bool is_comment; /* a commented-out pin, whose head is the whole line */
} Spelling;

typedef struct {
    const char *name;
    const Spelling *in[VERSION_COUNT]; /* NULL where that version lacks it */
    const char *condition[VERSION_COUNT];
    bool is_chosen;
    bool is_orphan;    /* one side removed the name, and the other changed a value of it */
    bool needs_its_if; /* an orphan whose #if was removed with it */
    bool is_written;
    bool is_in_base;
} DefineLine;

#endif
