/* The syntax of a .cases file, which docs/testing.md describes. */
#ifndef SDKGEN_TESTS_CASE_FILE_H
#define SDKGEN_TESTS_CASE_FILE_H

#include "base/text.h"

/* NULL for success, otherwise what went wrong. */
typedef const char *Failure;

typedef struct {
    unsigned line;
    const char *folder; /* named by a leading `in FOLDER`; otherwise "." */
    const char *verb;
    const char *arguments; /* the rest of the line, as written */
    Buffer block;          /* the `|` lines below; empty if there are none */
} Step;

typedef struct {
    unsigned line;
    const char *name;
    VECTOR(Step) steps;
} Case;

typedef struct {
    const char *path;
    Case setup; /* the steps above the first case, which run before each one */
    VECTOR(Case) cases;
} CaseFile;

typedef enum {
    TEXT_FORM_NONE,
    TEXT_FORM_LINE,
    TEXT_FORM_QUOTED,
    TEXT_FORM_BLOCK
} TextForm;

/* The arguments of a step of the shape `VERB WORD...: TEXT`. */
typedef struct {
    StringList words;
    TextForm form;
    Bytes fragment; /* the text as a part of something */
    Bytes whole;    /* the text as a whole file: a plain line has its line end */
} Operands;

Failure case_file_read(Arena *arena, const char *path, CaseFile *file);
Failure step_read_operands(Arena *arena, const Step *step, Operands *operands);

#endif
