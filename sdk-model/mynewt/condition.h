/* The expressions in conditional keys and restrictions. */
#ifndef SDKGEN_MYNEWT_CONDITION_H
#define SDKGEN_MYNEWT_CONDITION_H

#include "base/text.h"

#include <stdint.h>

typedef struct {
    /* A setting's value, or NULL if it is not defined. */
    const char *(*look_up)(const void *data, const char *name);
    const void *data;
} NewtScope;

/* Sets `*problem` and gives false for an expression that cannot be judged. */
bool newt_evaluate(Arena *arena, const char *expression, NewtScope scope, const char **problem);

/* Whether a binary operator stands outside all parentheses. */
bool newt_has_operator(Arena *arena, const char *expression);

/* The settings that an expression names. */
StringList newt_names_in(Arena *arena, const char *expression);

/* Decimal, also after a leading zero, or hex; with an optional sign. */
bool newt_integer(const char *text, int64_t *integer);
bool newt_is_true(const char *value);

#endif
