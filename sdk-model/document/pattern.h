/* Regular expressions that SDKs and users write (PCRE2). */
#ifndef SDKGEN_DOCUMENT_PATTERN_H
#define SDKGEN_DOCUMENT_PATTERN_H

#include "base/diagnostics.h"

typedef struct Pattern Pattern;

/* It lives as long as the arena. NULL after an error. */
const Pattern *pattern_compile(Context *context, const char *text, Location at);

/* Whether it matches anywhere in the text. A search that takes too long is an error. */
bool pattern_search(Context *context, const Pattern *pattern, const char *text);

#endif
