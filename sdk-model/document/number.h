/* Numbers to and from text, whatever the locale. */
#ifndef SDKGEN_DOCUMENT_NUMBER_H
#define SDKGEN_DOCUMENT_NUMBER_H

#include "base/text.h"

#include <stdbool.h>
#include <stdint.h>

/* The whole text as an integer with an optional sign: decimal, 0x, 0b, or octal after a 0.
 * False for anything else, and for a number that does not fit. */
bool number_parse_integer(const char *text, int64_t *integer);

/* The whole text as a decimal number, with an optional point and exponent. */
bool number_parse_real(const char *text, double *real);

/* The fewest digits that read back as the same number, always with a point or an exponent. */
const char *number_format_real(Arena *arena, double real);

#endif
