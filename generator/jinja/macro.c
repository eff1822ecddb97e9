#include "jinja/runtime.h"

typedef struct {
    const Statement *definition;
    const Scope *outer;
} Macro;

void
jinja_define_macro(Engine *engine, Scope *scope, const Statement *statement, Buffer *out)
{
    (void)out;
    Macro *macro = jinja_allocate(engine, sizeof *macro);
    *macro = (Macro){statement, scope};
    jinja_bind(engine, scope, statement->target->name, jinja_object(engine, TYPE_MACRO, macro));
}

/* NULL if the call leaves the parameter out. */
static Value *
find_argument(Engine *engine, const Arguments *arguments, size_t index, const char *name)
{
    if (index < arguments->positional.count)
        return arguments->positional.items[index];
    return arguments->keywords ? jinja_dict_get_named(engine, arguments->keywords, name) : NULL;
}

static void
bind_extra_positional(Engine *engine, Scope *scope, const Statement *definition,
                      const ValueList *given)
{
    const size_t declared = definition->assignments.count;
    if (definition->takes_varargs) {
        Value *extra = jinja_new(engine, TYPE_TUPLE);
        for (size_t i = declared; i < given->count; i++)
            jinja_append(engine, extra, given->items[i]);
        jinja_bind(engine, scope, "varargs", extra);
    } else if (given->count > declared) {
        jinja_fail_too_many_arguments(engine, definition->target->name, declared, given->count);
    }
}

static void
bind_extra_keywords(Engine *engine, Scope *scope, const Statement *definition,
                    const Arguments *arguments)
{
    if (!arguments->keywords && !definition->takes_kwargs)
        return;
    StringList open = {0}; /* the parameters that no positional argument fills */
    for (size_t i = arguments->positional.count; i < definition->assignments.count; i++)
        APPEND(engine, &open, definition->assignments.items[i].target->name);
    Value *extra = jinja_new(engine, TYPE_DICT);
    for (size_t i = 0; arguments->keywords && i < arguments->keywords->members.count; i++) {
        const Member *keyword = &arguments->keywords->members.items[i];
        if (strings_contain(&open, keyword->key->text))
            continue;
        if (!definition->takes_kwargs)
            jinja_fail_with_suggestion(engine, keyword->key->text, &open,
                                       "'%s' has no parameter '%s' left to fill",
                                       definition->target->name, keyword->key->text);
        jinja_dict_put(engine, extra, keyword->key, keyword->value);
    }
    if (definition->takes_kwargs)
        jinja_bind(engine, scope, "kwargs", extra);
}

/* Defaults come last, as they may use any of the other parameters. */
static void
bind_parameters(Engine *engine, Scope *scope, const Statement *definition,
                const Arguments *arguments)
{
    for (size_t i = 0; i < definition->assignments.count; i++) {
        const char *name = definition->assignments.items[i].target->name;
        Value *given = find_argument(engine, arguments, i, name);
        jinja_bind(engine, scope, name,
                   given ? given : jinja_undefined(engine, (Absence){.name = name}));
    }
    for (size_t i = 0; i < definition->assignments.count; i++) {
        const Assignment *parameter = &definition->assignments.items[i];
        if (parameter->value && !find_argument(engine, arguments, i, parameter->target->name))
            jinja_bind(engine, scope, parameter->target->name,
                       jinja_evaluate(engine, scope, parameter->value));
    }
}

Value *
jinja_call_macro(Engine *engine, const Value *macro, const Arguments *arguments)
{
    const Macro *callee = macro->opaque;
    Scope *scope = jinja_new_scope(engine, callee->outer);
    jinja_reset_scope(engine, scope, &callee->definition->body);
    bind_extra_positional(engine, scope, callee->definition, &arguments->positional);
    bind_extra_keywords(engine, scope, callee->definition, arguments);
    bind_parameters(engine, scope, callee->definition, arguments);
    Buffer text = {0};
    jinja_execute(engine, scope, &callee->definition->body, &text);
    return jinja_string_of_buffer(engine, &text);
}
