/* The state of one rendering, its limits, and the way out after a fault.
 *
 * The first fault ends a rendering: the jinja_fail functions report it and jump back to
 * jinja_render, which releases the engine's arena. No other function returns an error. */
#ifndef SDKGEN_JINJA_ENGINE_H
#define SDKGEN_JINJA_ENGINE_H

#include "base/map.h"
#include "jinja/jinja.h"

#include <setjmp.h>

enum {
    MOST_SYNTAX_NESTING = 100,
    MOST_DEPTH = 1500,
    MOST_STEPS = 40 * 1000 * 1000,
    MOST_RANGE_ITEMS = 10 * 1000 * 1000,
    MOST_TEXT_MIB = 32,
    MOST_MEMORY_MIB = 256,
    TEXT_BYTES_PER_STEP = 8,
    SHARED_INTEGERS = 1024
};

/* Cheaper to keep than a Location, which is worked out only for an error. */
typedef struct {
    const Source *source;
    size_t offset;
} Position;

/* The calls and includes under way, innermost first. */
typedef struct Trail {
    const struct Trail *outer;
    Position at;
    const char *note;
} Trail;

typedef struct {
    Context *context;
    const JinjaOptions *options;
    const Value *variables;
    Arena *arena; /* lasts for this rendering only */
    jmp_buf on_failure;
    Position at; /* where a fault would be reported now */
    const Trail *trail;
    size_t depth;
    size_t steps;
    size_t memory;
    Map globals;   /* the copies of the caller's variables that were used so far */
    Map templates; /* by path */
    Map requests;  /* the same templates, by includer and name */
    Value *none;
    Value *booleans[2];
    Value *integers[SHARED_INTEGERS];
} Engine;

PRINTF_LIKE(2, 3) _Noreturn void jinja_fail(Engine *engine, const char *format, ...);
PRINTF_LIKE(3, 4)
_Noreturn void jinja_fail_with_remedy(Engine *engine, const char *remedy, const char *format, ...);

/* Suggests the known name that is nearest to `name`. */
PRINTF_LIKE(4, 5)
_Noreturn void jinja_fail_with_suggestion(Engine *engine, const char *name, const StringList *known,
                                          const char *format, ...);

/* Every recursion that a template can drive stands between these two. */
void jinja_descend(Engine *engine);
void jinja_ascend(Engine *engine);

void jinja_spend_steps(Engine *engine, size_t steps);
void jinja_spend_memory(Engine *engine, size_t size);

/* The arena and the text buffer, within the limits. */
void *jinja_allocate(Engine *engine, size_t size);
void jinja_write_slice(Engine *engine, Buffer *out, const char *data, size_t size);
void jinja_write(Engine *engine, Buffer *out, const char *text);
void jinja_write_repeated(Engine *engine, Buffer *out, const char *text, size_t count);

/* A vector or buffer doubles as it grows and leaves its old blocks in the arena. */
#define GROWTH_OVERHEAD 4

#define APPEND(engine, vector, ...)                                                                \
    (jinja_spend_memory((engine), GROWTH_OVERHEAD * sizeof *(vector)->items),                      \
     PUSH((engine)->arena, (vector), __VA_ARGS__))

#endif
