#include "jinja/runtime.h"

#include <string.h>

enum {
    VARIABLES_PER_STEP = 8
};

Scope *
jinja_new_scope(Engine *engine, const Scope *outer)
{
    Scope *scope = jinja_allocate(engine, sizeof *scope);
    scope->outer = outer;
    scope->sees_callers_variables = outer && outer->sees_callers_variables;
    return scope;
}

void
jinja_reset_scope(Engine *engine, Scope *scope, const Block *block)
{
    scope->variables.count = 0;
    for (size_t i = 0; i < block->reserved.count; i++)
        jinja_bind(engine, scope, block->reserved.items[i], NULL);
}

static Variable *
find_variable(Engine *engine, const Scope *scope, const char *name)
{
    jinja_spend_steps(engine, scope->variables.count / VARIABLES_PER_STEP);
    for (size_t i = 0; i < scope->variables.count; i++) {
        Variable *variable = &scope->variables.items[i];
        if (*variable->name == *name && strcmp(variable->name, name) == 0)
            return variable;
    }
    return NULL;
}

Variable *
jinja_bind(Engine *engine, Scope *scope, const char *name, Value *value)
{
    Variable *variable = find_variable(engine, scope, name);
    if (!variable) {
        /* A loop refills its scope in every round, which costs no new memory. */
        if (scope->variables.count == scope->variables.capacity)
            jinja_spend_memory(engine,
                               (scope->variables.count + 1) * GROWTH_OVERHEAD * sizeof *variable);
        PUSH(engine->arena, &scope->variables, (Variable){0});
        variable = &scope->variables.items[scope->variables.count - 1];
    }
    *variable = (Variable){.name = name, .value = value};
    return variable;
}

Scope *
jinja_snapshot_scope(Engine *engine, const Scope *scope)
{
    Scope *snapshot = jinja_new_scope(engine, NULL);
    snapshot->sees_callers_variables = scope->sees_callers_variables;
    for (; scope; scope = scope->outer) {
        for (size_t i = 0; i < scope->variables.count; i++) {
            const Variable *variable = &scope->variables.items[i];
            if (variable->value && !find_variable(engine, snapshot, variable->name))
                jinja_bind(engine, snapshot, variable->name, variable->value);
        }
    }
    return snapshot;
}

/* Copied on first use, so that a template can change it and the caller never sees that. */
static Value *
find_callers_variable(Engine *engine, const char *name)
{
    Value *copy = map_get(&engine->globals, name);
    if (copy || map_has(&engine->globals, name))
        return copy;
    const Value *original = value_get(engine->variables, name);
    copy = original ? jinja_adopt(engine, original) : NULL;
    map_put(engine->arena, &engine->globals, name, copy);
    return copy;
}

Value *
jinja_look_up(Engine *engine, const Scope *scope, const char *name)
{
    const bool sees_callers_variables = scope->sees_callers_variables;
    for (; scope; scope = scope->outer) {
        const Variable *variable = find_variable(engine, scope, name);
        if (variable)
            return variable->value;
    }
    Value *value = sees_callers_variables ? find_callers_variable(engine, name) : NULL;
    if (value)
        return value;
    const Builtin *function = jinja_find_builtin(FAMILY_FUNCTION, name);
    return function ? jinja_function(engine, function, NULL) : NULL;
}
