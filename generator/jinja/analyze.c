/* What Jinja settles before it runs a template.
 *
 * A name whose first mention in a scope is a `set` that is sure to run belongs to that scope from
 * its start, unless a scope around it mentions the name too. Until the `set`, loops and macros in
 * the scope find the name undefined, even if the caller has a variable of that name. */
#include "jinja/builtins.h"
#include "jinja/syntax.h"

typedef struct Frame {
    Engine *engine;
    const struct Frame *outer;
    Block *block;
    Map mentioned;
    StatementList inner; /* statements with scopes of their own, which are looked at last */
    size_t open_branches;
} Frame;

static void visit_statements(Frame *frame, const StatementList *statements);

/* An unknown filter or test in a branch is an error only if the branch is taken. */
static void
resolve_builtin(const Frame *frame, Expression *expression)
{
    Engine *engine = frame->engine;
    const bool is_filter = expression->kind == EXPRESSION_FILTER;
    if (is_filter && jinja_find_callers_filter(engine, expression->name))
        return;
    const BuiltinFamily family = is_filter ? FAMILY_FILTER : FAMILY_TEST;
    expression->builtin = jinja_find_builtin(family, expression->name);
    if (!expression->builtin && !frame->open_branches)
        jinja_fail_unknown_builtin(engine, family, expression->name);
}

static void
visit_expression(Frame *frame, Expression *expression)
{
    if (!expression)
        return;
    Engine *engine = frame->engine;
    const bool branches = expression->kind == EXPRESSION_CONDITIONAL;
    engine->at = expression->at;
    if (expression->kind == EXPRESSION_NAME)
        map_add(engine->arena, &frame->mentioned, expression->name);
    if (expression->kind == EXPRESSION_FILTER || expression->kind == EXPRESSION_TEST)
        resolve_builtin(frame, expression);
    jinja_descend(engine);
    frame->open_branches += branches;
    for (size_t i = 0; i < expression->operands.count; i++)
        visit_expression(frame, expression->operands.items[i]);
    frame->open_branches -= branches;
    jinja_ascend(engine);
}

static bool
is_mentioned(const Frame *frame, const char *name)
{
    return frame && (map_has(&frame->mentioned, name) || is_mentioned(frame->outer, name));
}

static void
visit_target(Frame *frame, Expression *target)
{
    if (!target)
        return;
    if (target->kind == EXPRESSION_TUPLE) {
        for (size_t i = 0; i < target->operands.count; i++)
            visit_target(frame, target->operands.items[i]);
        return;
    }
    if (target->kind == EXPRESSION_NAME && !frame->open_branches &&
        !is_mentioned(frame, target->name))
        APPEND(frame->engine, &frame->block->reserved, target->name);
    visit_expression(frame, target);
}

static void
visit_if(Frame *frame, const Statement *statement)
{
    frame->open_branches++;
    visit_expression(frame, statement->condition);
    visit_statements(frame, &statement->body.statements);
    visit_statements(frame, &statement->elifs);
    visit_statements(frame, &statement->otherwise.statements);
    frame->open_branches--;
}

/* The parts of a statement that run in the scope where it stands. */
static void
visit_statement(Frame *frame, Statement *statement)
{
    const StatementKind kind = statement->kind;
    if (kind == STATEMENT_IF) {
        visit_if(frame, statement);
        return;
    }
    if (kind == STATEMENT_FOR || kind == STATEMENT_CAPTURE || kind == STATEMENT_WITH ||
        kind == STATEMENT_MACRO)
        APPEND(frame->engine, &frame->inner, statement);
    if (kind != STATEMENT_CAPTURE || !statement->target)
        visit_expression(frame, statement->value);
    if (kind != STATEMENT_FOR)
        visit_target(frame, statement->target);
    for (size_t i = 0; i < statement->assignments.count; i++) {
        if (kind == STATEMENT_WITH)
            visit_expression(frame, statement->assignments.items[i].value);
        else if (kind == STATEMENT_FROM)
            visit_target(frame, statement->assignments.items[i].target);
    }
}

static void
visit_statements(Frame *frame, const StatementList *statements)
{
    for (size_t i = 0; i < statements->count; i++)
        visit_statement(frame, statements->items[i]);
}

/* The names that a statement binds for its body, and the expressions that run with them. */
static void
visit_header(Frame *frame, const Statement *statement)
{
    if (statement->kind == STATEMENT_FOR)
        visit_expression(frame, statement->target);
    for (size_t i = 0; i < statement->assignments.count; i++) {
        visit_expression(frame, statement->assignments.items[i].target);
        if (statement->kind == STATEMENT_MACRO)
            visit_expression(frame, statement->assignments.items[i].value);
    }
}

/* `owner` is the statement whose body the block is, or NULL. */
static void
visit_scope(Engine *engine, const Frame *outer, const Statement *owner, Block *block)
{
    Frame frame = {.engine = engine, .outer = outer, .block = block};
    if (owner)
        visit_header(&frame, owner);
    visit_statements(&frame, &block->statements);
    if (owner && owner->kind == STATEMENT_CAPTURE)
        visit_expression(&frame, owner->value);
    for (size_t i = 0; i < frame.inner.count; i++) {
        Statement *statement = frame.inner.items[i];
        Frame loop_filter = {.engine = engine};
        visit_expression(&loop_filter, statement->condition);
        visit_scope(engine, &frame, statement, &statement->body);
        visit_scope(engine, &frame, NULL, &statement->otherwise);
    }
}

void
jinja_analyze(Engine *engine, Block *template_body)
{
    visit_scope(engine, NULL, NULL, template_body);
}
