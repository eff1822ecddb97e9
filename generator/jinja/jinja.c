#include "jinja/jinja.h"

#include "jinja/runtime.h"

static bool
try_to_render(Engine *engine, const Source *source, Buffer *out)
{
    if (setjmp(engine->on_failure))
        return false;
    jinja_execute_main(engine, source, out);
    return true;
}

bool
jinja_render(Context *context, const JinjaOptions *options, const Source *source,
             const Value *variables, Bytes *output)
{
    Arena *arena = arena_create();
    Engine *engine = NEW(arena, Engine);
    engine->context = context;
    engine->options = options;
    engine->variables = variables;
    engine->arena = arena;
    engine->at.source = source;
    Buffer text = {0};
    const bool rendered = try_to_render(engine, source, &text);
    if (rendered)
        *output = (Bytes){str_slice(context->arena, buffer_text(&text), text.size), text.size};
    arena_destroy(arena);
    return rendered;
}

static bool
try_to_parse(Engine *engine, const Source *source)
{
    if (setjmp(engine->on_failure))
        return false;
    (void)jinja_parse(engine, source);
    return true;
}

bool
jinja_check(Context *context, const Source *source)
{
    static const JinjaOptions options = {0};
    Arena *arena = arena_create();
    Engine *engine = NEW(arena, Engine);
    *engine =
        (Engine){.context = context, .options = &options, .arena = arena, .at.source = source};
    const bool is_sound = try_to_parse(engine, source);
    arena_destroy(arena);
    return is_sound;
}
