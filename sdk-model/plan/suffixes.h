/* What a file's suffix says about its part in a build. */
#ifndef SDKGEN_PLAN_SUFFIXES_H
#define SDKGEN_PLAN_SUFFIXES_H

#include "plan/plan.h"

typedef enum {
    SUFFIX_UNKNOWN,
    SUFFIX_SOURCE,
    SUFFIX_HEADER,
    SUFFIX_LINKED,           /* an archive or an object */
    SUFFIX_VENDOR_SYNTAX,    /* assembly that only IAR's and Arm's own assemblers read */
    SUFFIX_NOT_FOR_COMPILERS /* a script, a text, or a part that another file includes */
} SuffixKind;

/* Sets `language` for a source of either kind. */
SuffixKind suffix_kind(const char *path, Language *language);

/* Whether the toolchain compiles or assembles such a file, and as what. */
bool suffix_is_source(const char *path, Toolchain toolchain, Language *language);

#endif
