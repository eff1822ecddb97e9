/* `for`, and its variable `loop`.
 *
 * Items are read and filtered as late as possible, because the body may change what the filter
 * sees. Only `loop.last`, `loop.length` and their like read ahead. */
#include "jinja/runtime.h"

typedef struct {
    const Statement *statement;
    const Scope *outer;
    Scope *filter_scope; /* NULL without a filter */
    Iterator input;
    ValueList ahead; /* items that were read early */
    size_t ahead_taken;
    size_t index;  /* of the current item, from 1 */
    size_t length; /* 0 until it is asked for */
    size_t depth;  /* from 1 */
    Value *previous;
    Value *current;
    Value *last_changed; /* the arguments of the last `loop.changed` */
} Loop;

static Value *
read_item(Engine *engine, Loop *loop)
{
    for (;;) {
        engine->at = loop->statement->value->at;
        Value *item = jinja_next(engine, &loop->input);
        if (!item || !loop->filter_scope)
            return item;
        jinja_assign(engine, loop->filter_scope, loop->statement->target, item);
        /* An unpacked item goes on as a tuple of its parts, since a generator unpacks only once. */
        if (jinja_holds(engine, loop->filter_scope, loop->statement->condition))
            return jinja_evaluate(engine, loop->filter_scope, loop->statement->target);
    }
}

static bool
read_ahead(Engine *engine, Loop *loop)
{
    Value *item = read_item(engine, loop);
    if (item)
        APPEND(engine, &loop->ahead, item);
    return item != NULL;
}

static Value *
peek(Engine *engine, Loop *loop)
{
    const bool has_next = loop->ahead_taken < loop->ahead.count || read_ahead(engine, loop);
    return has_next ? loop->ahead.items[loop->ahead_taken] : NULL;
}

static bool
advance(Engine *engine, Loop *loop)
{
    Value *item = loop->ahead_taken < loop->ahead.count ? loop->ahead.items[loop->ahead_taken++]
                                                        : read_item(engine, loop);
    if (!item)
        return false;
    loop->previous = loop->current;
    loop->current = item;
    loop->index++;
    return true;
}

static int64_t
measure(Engine *engine, Loop *loop)
{
    if (!loop->length && !loop->filter_scope && jinja_has_length(loop->input.source)) {
        loop->length = jinja_length(engine, loop->input.source);
    } else if (!loop->length) {
        while (read_ahead(engine, loop))
            continue;
        loop->length = loop->index + loop->ahead.count - loop->ahead_taken;
    }
    return (int64_t)loop->length;
}

/* Runs a loop of which only `statement`, `outer` and `depth` are set. */
static void
run(Engine *engine, Loop start, Value *items, Buffer *out)
{
    const Statement *statement = start.statement;
    Loop *loop = jinja_allocate(engine, sizeof *loop);
    *loop = start;
    loop->input = jinja_iterate(engine, items);
    loop->filter_scope = statement->condition ? jinja_new_scope(engine, loop->outer) : NULL;
    Value *variable = jinja_object(engine, TYPE_LOOP, loop);
    Scope *scope = jinja_new_scope(engine, loop->outer);
    while (advance(engine, loop)) {
        jinja_reset_scope(engine, scope, &statement->body);
        if (statement->mentions_loop || statement->is_recursive)
            jinja_bind(engine, scope, "loop", variable);
        jinja_assign(engine, scope, statement->target, loop->current);
        jinja_execute(engine, scope, &statement->body, out);
    }
    if (!loop->index) {
        jinja_reset_scope(engine, scope, &statement->otherwise);
        jinja_execute(engine, scope, &statement->otherwise, out);
    }
}

void
jinja_execute_for(Engine *engine, Scope *scope, const Statement *statement, Buffer *out)
{
    Value *items = jinja_evaluate(engine, scope, statement->value);
    run(engine, (Loop){.statement = statement, .outer = scope, .depth = 1}, items, out);
}

Value *
jinja_call_loop(Engine *engine, const Value *loop, const Arguments *arguments)
{
    const Loop *caller = loop->opaque;
    if (!caller->statement->is_recursive)
        jinja_fail_with_remedy(engine, "end its 'for' tag with 'recursive'",
                               "this loop cannot be called");
    if (arguments->positional.count != 1 || arguments->keywords)
        jinja_fail(engine, "a loop takes one argument: the items to loop over");
    const Loop deeper = {
        .statement = caller->statement, .outer = caller->outer, .depth = caller->depth + 1};
    Buffer text = {0};
    run(engine, deeper, arguments->positional.items[0], &text);
    return jinja_string_of_buffer(engine, &text);
}

static Value *
cycle(Engine *engine, const Call *call)
{
    const Loop *loop = call->self->opaque;
    const ValueList *choices = &call->rest.positional;
    if (!choices->count)
        jinja_fail(engine, "'cycle' needs values to cycle through");
    return choices->items[(loop->index - 1) % choices->count];
}

static Value *
changed(Engine *engine, const Call *call)
{
    Loop *loop = call->self->opaque;
    Value *now = jinja_new(engine, TYPE_TUPLE);
    now->list = call->rest.positional;
    const bool differs =
        !loop->last_changed || !jinja_same_or_equal(engine, loop->last_changed, now);
    loop->last_changed = now;
    return jinja_bool(engine, differs);
}

static const Builtin cycle_method = {.name = "cycle", .apply = cycle, .rest = REST_POSITIONAL};
static const Builtin changed_method = {
    .name = "changed", .apply = changed, .rest = REST_POSITIONAL};

static Value *
find_counter(Engine *engine, Loop *loop, const char *name)
{
    const int64_t from_zero = str_ends_with(name, "0");
    if (str_equal(name, "index") || str_equal(name, "index0"))
        return jinja_integer(engine, (int64_t)loop->index - from_zero);
    if (str_equal(name, "revindex") || str_equal(name, "revindex0"))
        return jinja_integer(engine, measure(engine, loop) - (int64_t)loop->index + 1 - from_zero);
    if (str_equal(name, "depth") || str_equal(name, "depth0"))
        return jinja_integer(engine, (int64_t)loop->depth - from_zero);
    return str_equal(name, "length") ? jinja_integer(engine, measure(engine, loop)) : NULL;
}

Value *
jinja_loop_attribute(Engine *engine, Value *loop, const char *name)
{
    Loop *state = loop->opaque;
    if (str_equal(name, "first"))
        return jinja_bool(engine, state->index == 1);
    if (str_equal(name, "last"))
        return jinja_bool(engine, !peek(engine, state));
    if (str_equal(name, "previtem"))
        return state->previous;
    if (str_equal(name, "nextitem"))
        return peek(engine, state);
    if (str_equal(name, "cycle"))
        return jinja_function(engine, &cycle_method, loop);
    if (str_equal(name, "changed"))
        return jinja_function(engine, &changed_method, loop);
    return find_counter(engine, state, name);
}
