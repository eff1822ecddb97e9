/* Filters that reduce a sequence to one value, and `default`. */
#include "jinja/builtins.h"
#include "jinja/numbers.h"
#include "jinja/operators.h"
#include "jinja/print.h"

#include <string.h>

static Value *
follow_step(Engine *engine, Value *item, const Value *key, Value *fallback)
{
    Value *found = jinja_get_item(engine, item, key);
    return is_undefined(found) && is_given(fallback) ? fallback : found;
}

Value *
jinja_follow_path(Engine *engine, Value *item, const Value *path, Value *fallback)
{
    if (!is_given(path))
        return item;
    if (!is_string(path))
        return follow_step(engine, item, path, fallback);
    for (const char *start = path->text;;) {
        const char *end = start + strcspn(start, ".");
        const Value *key = path;
        if (end > start && start + strspn(start, "0123456789") == end)
            key = jinja_integer(engine, jinja_read_integer(engine, start, end, 10, false));
        else if (*end || start > path->text)
            key = jinja_substring(engine, start, end);
        item = follow_step(engine, item, key, fallback);
        if (!*end)
            return item;
        start = end + 1;
    }
}

static Value *
or_default(Engine *engine, const Call *call)
{
    if (!is_undefined(call->self) &&
        !(jinja_flag_argument(engine, call, 1) && !jinja_is_true(engine, call->self)))
        return call->self;
    return call->arguments[0] ? call->arguments[0] : jinja_string(engine, "");
}

static Value *
length(Engine *engine, const Call *call)
{
    return jinja_integer(engine, (int64_t)jinja_length(engine, call->self));
}

static Value *
list(Engine *engine, const Call *call)
{
    return jinja_gather(engine, call->self);
}

static Value *
first(Engine *engine, const Call *call)
{
    Iterator items = jinja_iterate(engine, call->self);
    Value *item = jinja_next(engine, &items);
    if (item)
        return item;
    /* An undefined input explains the result better than its emptiness does. */
    return is_undefined(call->self) && !engine->options->strict_undefined
               ? call->self
               : jinja_undefined(engine,
                                 (Absence){.reason = "an empty sequence has no first item"});
}

static Value *
last(Engine *engine, const Call *call)
{
    if (!jinja_length(engine, call->self))
        return jinja_undefined(engine, (Absence){.reason = "an empty sequence has no last item"});
    const bool is_keyed = call->self->kind == VALUE_MAP || is_dict_view(call->self);
    return jinja_get_item(engine, is_keyed ? jinja_gather(engine, call->self) : call->self,
                          jinja_integer(engine, -1));
}

static Value *
join(Engine *engine, const Call *call)
{
    const char *separator = call->arguments[0] ? jinja_text_of(engine, call->arguments[0]) : "";
    Buffer text = {0};
    Iterator items = jinja_iterate(engine, call->self);
    const char *before = "";
    for (Value *item; (item = jinja_next(engine, &items)); before = separator) {
        jinja_write(engine, &text, before);
        jinja_print(engine, &text, jinja_follow_path(engine, item, call->arguments[1], NULL));
    }
    return jinja_string_of_buffer(engine, &text);
}

static Value *
sum(Engine *engine, const Call *call)
{
    Value *total = call->arguments[1] ? call->arguments[1] : jinja_integer(engine, 0);
    if (is_string(total))
        jinja_fail_with_remedy(engine, "use 'join'", "'sum' does not add strings");
    Iterator items = jinja_iterate(engine, call->self);
    for (Value *item; (item = jinja_next(engine, &items));)
        total = jinja_calculate(engine, OPERATOR_ADD, total,
                                jinja_follow_path(engine, item, call->arguments[0], NULL));
    return total;
}

const Builtin jinja_sequence_filters[] = {
    {"count", .apply = length},
    {"d", or_default, .parameters = {"default_value", "boolean"}},
    {"default", or_default, .parameters = {"default_value", "boolean"}},
    {"first", .apply = first},
    {"join", join, .parameters = {"d", "attribute"}},
    {"last", .apply = last},
    {"length", .apply = length},
    {"list", .apply = list},
    {"sum", sum, .parameters = {"attribute", "start"}},
    {0},
};
