/* What a file's suffix says about its part in a build. */
#ifndef SDKGEN_PLAN_SUFFIXES_H
#define SDKGEN_PLAN_SUFFIXES_H

#include "plan/plan.h"

typedef enum {
    SUFFIX_UNKNOWN,
    SUFFIX_SOURCE,
    SUFFIX_HEADER,
    SUFFIX_LINKED, /* an archive or an object */
    SUFFIX_LINKER_SCRIPT,
    SUFFIX_IMAGE,
    SUFFIX_FOREIGN,          /* other build tools take it, but this one does not */
    SUFFIX_VENDOR_SYNTAX,    /* assembly that only IAR's and Arm's own assemblers read */
    SUFFIX_NOT_FOR_COMPILERS /* a script, a text, or a part that another file includes */
} SuffixKind;

/* Where one SDK's build tool differs from another's. The lists have blanks between suffixes. */
typedef struct {
    const char *taken;
    bool ignores_case;
    const char *foreign; /* in any case: those that its users may expect it to take */
} SuffixRules;

/* What the file is to that tool. Sets `language` for a source, also a foreign one. */
SuffixKind suffix_kind_for(const SuffixRules *rules, const char *path, Language *language);

/* The suffix that every tool takes for such a source; NULL if the file is none. */
const char *suffix_usual_for(const char *path);

/* What a file is that a description lists by name. Sets `language` for a source of either kind. */
SuffixKind suffix_kind(const char *path, Language *language);

/* Whether the toolchain compiles or assembles such a file, and as what. */
bool suffix_is_source(const char *path, Toolchain toolchain, Language *language);

#endif
