/* A target gives any bytes to one parser, and aborts if a property does not hold. */
#ifndef SDKGEN_TESTS_FUZZ_H
#define SDKGEN_TESTS_FUZZ_H

#include "document/source.h"
#include "document/value.h"

typedef void FuzzTarget(Arena *arena, Bytes input);

FuzzTarget fuzz_cache, fuzz_condition, fuzz_header, fuzz_jinja, fuzz_json, fuzz_merge, fuzz_state;

#define REQUIRE(property) ((property) ? (void)0 : fail_property(__FILE__, __LINE__, #property))

_Noreturn void fail_property(const char *file, int line, const char *property);

/* The input up to the next form feed. */
Bytes take_part(Arena *arena, Bytes *input);

/* From now on the context reads these bytes in place of the file. */
void pretend_file(Context *context, const char *path, Bytes content);

/* The bytes, decoded as a file of that name would be. NULL if they are no text. */
const Source *source_of(Arena *arena, const char *path, Bytes content);

/* A step fails exactly if it reports an error, and what it reports can be printed. */
void check_outcome(const Context *context, bool succeeded);

#endif
