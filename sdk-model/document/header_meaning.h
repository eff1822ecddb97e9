/* What a compiler reads from a config header: its conditions and each #undef are followed. */
#ifndef SDKGEN_DOCUMENT_HEADER_MEANING_H
#define SDKGEN_DOCUMENT_HEADER_MEANING_H

#include "base/map.h"
#include "document/header_outline.h"

/* One way in which a macro can leave the header. */
typedef struct {
    const HeaderDefine *define; /* may be an #undef; NULL if the header leaves the macro alone */
    const char *condition;      /* NULL: wherever no other side applies */
} HeaderSide;

typedef struct {
    const char *name;
    VECTOR(const HeaderDefine *) defines; /* all, read or not */
    VECTOR(HeaderSide) sides;             /* at least one */
    bool is_undecided;                    /* the sides differ */
    /* The side that is read if nothing else defines what the header tests; where that gives no
     * value, the first side that does. */
    const HeaderDefine *likely;
    const char *given;  /* the value that the macro has before the header, or NULL */
    const char *unread; /* why the last of `defines` that is not read is not, as a clause */
} HeaderMacro;

/* The value that the command line gives the name, or NULL. */
typedef const char *(*GivenMacros)(const void *data, const char *name);

/* A map from each name that the header defines to its HeaderMacro, in the header's order.
 * A name that is not given may come from another header, so a test of it is undecided; but not a
 * name that the header gives a default under `#ifndef`. `given` may be NULL. */
Map header_macros(Arena *arena, const HeaderOutline *outline, GivenMacros given, const void *data);

/* As `config set` would give it; NULL where the macro is not defined. */
const char *header_macro_value(const HeaderMacro *macro, const HeaderDefine *side);

#endif
