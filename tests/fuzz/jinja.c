/* The input is a template and, after a form feed, the one that any include finds. */
#include "document/json_file.h"
#include "fuzz.h"
#include "jinja/runtime.h"

#define FEW_STEPS 20000
#define LITTLE_MEMORY ((size_t)1024 * 1024)

static const char variables_text[] =
    "{\"s\": \"Caf\\u00e9 b_c\", \"n\": 3, \"f\": -2.5, \"t\": true, \"z\": null,"
    " \"l\": [2, 1, \"x\"], \"m\": {\"a\": 1, \"b\": [{\"a\": \"y\"}, {\"a\": \"x\"}]}}";

static const Source *
load(Context *context, const void *included, const Source *includer, const char *name)
{
    (void)context;
    (void)includer;
    return *name ? included : NULL;
}

static bool
try_to_render(Engine *engine, const Source *source, Buffer *out)
{
    if (setjmp(engine->on_failure))
        return false;
    jinja_execute_main(engine, source, out);
    return true;
}

/* With most of the limits used up, so that a slow input shows work that no limit counts. */
static bool
render_briefly(Context *context, const JinjaOptions *options, const Source *source,
               const Value *variables, Buffer *out)
{
    Engine *engine = NEW(context->arena, Engine);
    engine->context = context;
    engine->options = options;
    engine->variables = variables;
    engine->arena = context->arena;
    engine->at.source = source;
    engine->steps = MOST_STEPS - FEW_STEPS;
    engine->memory = (size_t)MOST_MEMORY_MIB * 1024 * 1024 - LITTLE_MEMORY;
    return try_to_render(engine, source, out);
}

void
fuzz_jinja(Arena *arena, Bytes input)
{
    const size_t switches = input.size;
    const Source *source = source_of(arena, "main", take_part(arena, &input));
    if (!source)
        return;
    const JinjaOptions options = {switches & 1, switches & 2, switches % 5 == 0, .load = load,
                                  .loader_data = source_of(arena, "included", input)};
    Context context = {.arena = arena};
    const Value *variables = json_parse(&context, source_new(arena, "", bytes_of(variables_text)));
    const Value *before = value_clone(arena, variables);
    Buffer first = {0};
    const bool rendered = render_briefly(&context, &options, source, variables, &first);
    check_outcome(&context, rendered);
    REQUIRE(value_equal(variables, before));
    if (!rendered)
        return;
    Bytes second;
    REQUIRE(jinja_render(&context, &options, source, variables, &second));
    REQUIRE(bytes_equal(buffer_bytes(&first), second));
}
