/* The structure of a config header: each #define and #undef, and the conditions around it. */
#ifndef SDKGEN_DOCUMENT_HEADER_OUTLINE_H
#define SDKGEN_DOCUMENT_HEADER_OUTLINE_H

#include "document/config_header.h"

/* From an #if to its #endif. */
typedef struct {
    size_t start; /* of the comments directly above it */
    size_t end;   /* past the line ending; 0 if it is never closed */
} HeaderGroup;

/* The lines after one #if, #elif or #else. */
typedef struct HeaderBranch {
    const struct HeaderBranch *parent;   /* NULL at the top */
    const struct HeaderBranch *previous; /* in its group */
    HeaderGroup *group;
    const char *test; /* as an #if would spell it; NULL for #else */
    const char *key;  /* equal for branches that are taken in the same cases, however laid out */
    uint32_t line;
    bool is_include_guard;
} HeaderBranch;

typedef enum {
    OUTLINE_MACRO,    /* the #define of an object-like macro, a pin, or an #undef */
    OUTLINE_FUNCTION, /* the #define of any other macro, of which only the name is known */
    OUTLINE_BRANCH,
    OUTLINE_END
} OutlineKind;

typedef struct {
    OutlineKind kind;
    const HeaderDefine *define;
    const HeaderBranch *branch; /* that it stands in, opens or ends; NULL at the top */
    HeaderLine line;
    size_t start; /* of the comments directly above it */
} OutlineItem;

typedef struct {
    VECTOR(OutlineItem) items;
    uint32_t too_deep_at; /* the line where conditions nest beyond the limit, and it ends; or 0 */
} HeaderOutline;

/* `defines` are those that a scan found in the text. */
HeaderOutline header_outline(Arena *arena, Bytes text, const HeaderDefineList *defines);

/* Where the next line starts. */
size_t header_line_after(Bytes text, HeaderLine line);

/* The condition that holds where this one does not. */
const char *header_negated(Arena *arena, const char *test);

#endif
