/* The expression of an #if, where some macros are not known. */
#ifndef SDKGEN_DOCUMENT_HEADER_CONDITION_H
#define SDKGEN_DOCUMENT_HEADER_CONDITION_H

#include "base/text.h"

typedef enum {
    TRUTH_NO,
    TRUTH_YES,
    TRUTH_UNDECIDED
} Truth;

typedef struct {
    Truth is_defined;
    const char *value; /* NULL unless it is certain */
} MacroState;

typedef MacroState (*MacroLookup)(void *data, const char *name);

/* `defined X` and `defined ( X )` become the one token `defined(X)`. */
StringList condition_tokens(Arena *arena, const char *text);

/* The name that a token reads, with or without `defined`; NULL for none. */
const char *condition_token_name(Arena *arena, const char *token);

/* Whatever is not understood is undecided. */
Truth condition_decide(Arena *arena, const char *text, MacroLookup look_up, void *data);

#endif
