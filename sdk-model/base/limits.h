/* The limits on input that several modules share. docs/limits.md lists all of them. */
#ifndef SDKGEN_BASE_LIMITS_H
#define SDKGEN_BASE_LIMITS_H

#include <stddef.h>

#define MIB ((size_t)1024 * 1024)

/* Plain numbers, so that DIGITS_OF can put them in a message. */
#define LARGEST_FILE_MIB 128
#define LARGEST_TEXT_MIB 16
#define LARGEST_RUN_MIB 512
#define DEEPEST_NESTING 100
#define MOST_VALUES 1000000
#define MOST_KEYS 10000
#define DEEPEST_INHERITANCE 100
#define DEEPEST_INCLUDE 16
#define MOST_INCLUDES 100
#define MOST_COMPONENTS 2000
#define MOST_DIAGNOSTICS 1000

#define DIGITS_OF(limit) SPELLED(limit)
#define SPELLED(text) #text

#define TOO_MUCH_TEXT "this file has more than " DIGITS_OF(LARGEST_TEXT_MIB) " MiB of text"
#define TOO_DEEP "values are nested more than " DIGITS_OF(DEEPEST_NESTING) " deep"
#define TOO_MANY_VALUES "this file has more than " DIGITS_OF(MOST_VALUES) " values"
#define TOO_MANY_KEYS "more than " DIGITS_OF(MOST_KEYS) " keys stand side by side"
#define TOO_MANY_BASES "targets inherit over more than " DIGITS_OF(DEEPEST_INHERITANCE) " levels"
#define TOO_MANY_COMPONENTS "the build has more than " DIGITS_OF(MOST_COMPONENTS) " components"

#endif
