/* The functions that every template can call by name. */
#include "jinja/builtins.h"
#include "jinja/print.h"

static Value *
make_range(Engine *engine, const Call *call)
{
    const int64_t first = jinja_as_integer(engine, call->arguments[0]);
    const int64_t step = jinja_integer_argument(engine, call, 2, 1);
    if (!step)
        jinja_fail(engine, "the step of a range cannot be zero");
    if (!call->arguments[1])
        return jinja_range(engine, 0, first, step);
    return jinja_range(engine, first, jinja_as_integer(engine, call->arguments[1]), step);
}

static Value *
make_dict(Engine *engine, const Call *call)
{
    return jinja_fill_dict(engine, jinja_new(engine, TYPE_DICT), call);
}

static Value *
make_namespace(Engine *engine, const Call *call)
{
    return jinja_object(engine, TYPE_NAMESPACE, make_dict(engine, call));
}

/* `self` is a pair: what the next call gives, and the separator. */
static Value *
next_separator(Engine *engine, const Call *call)
{
    (void)engine;
    Value **pair = call->self->list.items;
    Value *result = pair[0];
    pair[0] = pair[1];
    return result;
}

static Value *
make_joiner(Engine *engine, const Call *call)
{
    static const Builtin joiner = {.name = "joiner", .apply = next_separator};
    Value *separator = call->arguments[0] ? call->arguments[0] : jinja_string(engine, ", ");
    return jinja_function(engine, &joiner,
                          jinja_pair(engine, TYPE_LIST, jinja_string(engine, ""), separator));
}

static Value *
raise_error(Engine *engine, const Call *call)
{
    jinja_fail(engine, "%s", jinja_text_of(engine, call->arguments[0]));
}

const Builtin jinja_functions[] = {
    {"dict", make_dict, {"items"}, .rest = REST_KEYWORDS},
    {"joiner", make_joiner, .parameters = {"sep"}},
    {"namespace", make_namespace, {"items"}, .rest = REST_KEYWORDS},
    {"raise", raise_error, {"message"}, .required = 1},
    {"range", make_range, {"start", "stop", "step"}, .required = 1},
    {0},
};
