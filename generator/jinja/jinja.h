/* The template engine: Jinja, computing with the document tree's values. */
#ifndef SDKGEN_JINJA_JINJA_H
#define SDKGEN_JINJA_JINJA_H

#include "document/value.h"

/* A filter without arguments that the caller adds, from text to text. The engine hands it what
 * `{{ input }}` would print. To refuse the input, it sets `*problem` and returns NULL. */
typedef struct {
    const char *name;
    const char *(*apply)(Arena *arena, const char *input, const char **problem);
} JinjaFilter;

/* Finds the template that `include`, `import` or `from` names in `includer`.
 * Returns NULL, and reports nothing, if there is none. */
typedef const Source *(*JinjaLoader)(Context *context, const void *loader_data,
                                     const Source *includer, const char *name);

/* Zeroed options are Jinja's defaults, except that the final newline is always kept. */
typedef struct {
    bool trim_blocks;
    bool lstrip_blocks;
    bool strict_undefined; /* using an undefined value is an error, as with StrictUndefined */
    const JinjaFilter *filters;
    size_t filter_count;
    JinjaLoader load; /* may be NULL */
    const void *loader_data;
} JinjaOptions;

/* Renders with the members of the map `variables`, which it never changes. On a fault it reports
 * an error at the template's own line and returns false. */
bool jinja_render(Context *context, const JinjaOptions *options, const Source *source,
                  const Value *variables, Bytes *output);

/* Only parses. */
bool jinja_check(Context *context, const Source *source);

#endif
