#include "jinja/print.h"
#include "jinja/runtime.h"

typedef void (*Executor)(Engine *engine, Scope *scope, const Statement *statement, Buffer *out);

void
jinja_assign(Engine *engine, Scope *scope, const Expression *target, Value *value)
{
    engine->at = target->at;
    if (target->kind == EXPRESSION_NAME) {
        jinja_bind(engine, scope, target->name, value);
    } else if (target->kind == EXPRESSION_TUPLE) {
        const ValueList items = jinja_unpack(engine, value, target->operands.count);
        for (size_t i = 0; i < items.count; i++)
            jinja_assign(engine, scope, target->operands.items[i], items.items[i]);
    } else {
        const Value *owner = jinja_evaluate(engine, scope, target->operands.items[0]);
        if (type_of(owner) != TYPE_NAMESPACE)
            jinja_fail_type(engine, "a namespace to set an attribute of", owner);
        jinja_dict_put(engine, owner->opaque, target->constant, value);
    }
}

static void
execute_text(Engine *engine, Scope *scope, const Statement *statement, Buffer *out)
{
    (void)scope;
    jinja_write_slice(engine, out, statement->text.data, statement->text.size);
}

static void
execute_output(Engine *engine, Scope *scope, const Statement *statement, Buffer *out)
{
    jinja_print(engine, out, jinja_evaluate(engine, scope, statement->value));
}

static const Block *
choose_branch(Engine *engine, const Scope *scope, const Statement *statement)
{
    if (jinja_holds(engine, scope, statement->condition))
        return &statement->body;
    for (size_t i = 0; i < statement->elifs.count; i++)
        if (jinja_holds(engine, scope, statement->elifs.items[i]->condition))
            return &statement->elifs.items[i]->body;
    return &statement->otherwise;
}

static void
execute_if(Engine *engine, Scope *scope, const Statement *statement, Buffer *out)
{
    jinja_execute(engine, scope, choose_branch(engine, scope, statement), out);
}

static void
execute_set(Engine *engine, Scope *scope, const Statement *statement, Buffer *out)
{
    (void)out;
    jinja_assign(engine, scope, statement->target, jinja_evaluate(engine, scope, statement->value));
}

static void
execute_capture(Engine *engine, Scope *scope, const Statement *statement, Buffer *out)
{
    Scope *inner = jinja_new_scope(engine, scope);
    jinja_reset_scope(engine, inner, &statement->body);
    Buffer text = {0};
    jinja_execute(engine, inner, &statement->body, &text);
    inner->body = jinja_string_of_buffer(engine, &text);
    Value *filtered = jinja_evaluate(engine, inner, statement->value);
    if (statement->target)
        jinja_assign(engine, scope, statement->target, filtered);
    else
        jinja_write(engine, out, jinja_as_text(engine, filtered));
}

static void
execute_with(Engine *engine, Scope *scope, const Statement *statement, Buffer *out)
{
    Scope *inner = jinja_new_scope(engine, scope);
    jinja_reset_scope(engine, inner, &statement->body);
    for (size_t i = 0; i < statement->assignments.count; i++) {
        const Assignment *assignment = &statement->assignments.items[i];
        jinja_assign(engine, inner, assignment->target,
                     jinja_evaluate(engine, scope, assignment->value));
    }
    jinja_execute(engine, inner, &statement->body, out);
}

void
jinja_execute(Engine *engine, Scope *scope, const Block *block, Buffer *out)
{
    static const Executor executors[] = {
        [STATEMENT_TEXT] = execute_text,
        [STATEMENT_OUTPUT] = execute_output,
        [STATEMENT_IF] = execute_if,
        [STATEMENT_FOR] = jinja_execute_for,
        [STATEMENT_SET] = execute_set,
        [STATEMENT_CAPTURE] = execute_capture,
        [STATEMENT_WITH] = execute_with,
        [STATEMENT_MACRO] = jinja_define_macro,
        [STATEMENT_INCLUDE] = jinja_execute_include,
        [STATEMENT_IMPORT] = jinja_execute_import,
        [STATEMENT_FROM] = jinja_execute_import,
    };
    jinja_descend(engine);
    jinja_spend_steps(engine, block->statements.count);
    for (size_t i = 0; i < block->statements.count; i++) {
        const Statement *statement = block->statements.items[i];
        engine->at = statement->at;
        executors[statement->kind](engine, scope, statement, out);
    }
    jinja_ascend(engine);
}
