/* Filters that give generators. As in Jinja, a generator is true even when it is empty, can be
 * read only once, and sees what the template changes while it is being read. */
#include "jinja/builtins.h"
#include "jinja/operators.h"

/* The variants of `select`. */
enum {
    REJECTS = 1,
    BY_ATTRIBUTE = 2
};

typedef struct {
    Call call;
    Iterator input;
    Value *held; /* the keys that `unique` has seen, or the batch that is being filled */
} Pipe;

static Value *
open_pipe(Engine *engine, const Call *call, Value *input,
          Value *(*produce)(Engine *engine, void *state))
{
    Pipe *pipe = jinja_allocate(engine, sizeof *pipe);
    *pipe = (Pipe){*call, jinja_iterate(engine, input), jinja_new(engine, TYPE_LIST)};
    return jinja_stream(engine, produce, pipe);
}

/* `map` and `select` take any false input, such as none, for an empty one. */
static Value *
input_or_empty(Engine *engine, const Call *call)
{
    return jinja_is_true(engine, call->self) || jinja_has_length(call->self)
               ? call->self
               : jinja_new(engine, TYPE_LIST);
}

static Value *
produce_unchanged(Engine *engine, void *state)
{
    Pipe *pipe = state;
    return jinja_next(engine, &pipe->input);
}

/* Applies the filter or test that the first of the remaining arguments names. */
static Value *
apply_named(Engine *engine, BuiltinFamily family, const Arguments *rest, Value *item)
{
    const ValueList *given = &rest->positional;
    const Arguments passed = {{given->items + 1, given->count - 1, 0}, rest->keywords};
    return jinja_call_by_name(engine, family, jinja_as_text(engine, given->items[0]), item,
                              &passed);
}

static Value *
produce_filtered(Engine *engine, void *state)
{
    Pipe *pipe = state;
    Value *item = jinja_next(engine, &pipe->input);
    return item ? apply_named(engine, FAMILY_FILTER, &pipe->call.rest, item) : NULL;
}

static Value *
produce_attribute(Engine *engine, void *state)
{
    Pipe *pipe = state;
    Value *item = jinja_next(engine, &pipe->input);
    return item ? jinja_follow_path(engine, item, pipe->call.arguments[0], pipe->call.arguments[1])
                : NULL;
}

static Value *
map_attribute(Engine *engine, const Call *call)
{
    return open_pipe(engine, call, input_or_empty(engine, call), produce_attribute);
}

static Value *
map(Engine *engine, const Call *call)
{
    static const Builtin by_attribute = {
        "map", map_attribute, {"attribute", "default"}, .required = 1};
    if (!call->rest.positional.count)
        return jinja_call_builtin(engine, &by_attribute, call->self, &call->rest);
    return open_pipe(engine, call, input_or_empty(engine, call), produce_filtered);
}

static Value *
produce_selected(Engine *engine, void *state)
{
    Pipe *pipe = state;
    const Call *call = &pipe->call;
    for (Value *item; (item = jinja_next(engine, &pipe->input));) {
        Value *verdict = call->variant & BY_ATTRIBUTE
                             ? jinja_follow_path(engine, item, call->arguments[0], NULL)
                             : item;
        if (call->rest.positional.count)
            verdict = apply_named(engine, FAMILY_TEST, &call->rest, verdict);
        if (jinja_is_true(engine, verdict) == !(call->variant & REJECTS))
            return item;
    }
    return NULL;
}

static Value *
select_items(Engine *engine, const Call *call)
{
    if (call->rest.keywords && !call->rest.positional.count)
        jinja_fail(engine, "arguments with names need a test to go to");
    return open_pipe(engine, call, input_or_empty(engine, call), produce_selected);
}

static Value *
produce_unique(Engine *engine, void *state)
{
    Pipe *pipe = state;
    for (Value *item; (item = jinja_next(engine, &pipe->input));) {
        Value *key = jinja_follow_path(engine, item, pipe->call.arguments[1], NULL);
        if (!jinja_flag_argument(engine, &pipe->call, 0))
            key = jinja_fold_case(engine, key);
        /* Jinja2 wants a hashable key, but real SDKs pass dicts, as their own tool allows. */
        jinja_require_lenient(engine, key);
        if (jinja_compare(engine, OPERATOR_NOT_IN, key, pipe->held)) {
            jinja_append(engine, pipe->held, key);
            return item;
        }
    }
    return NULL;
}

static Value *
unique(Engine *engine, const Call *call)
{
    return open_pipe(engine, call, call->self, produce_unique);
}

static Value *
produce_batch(Engine *engine, void *state)
{
    Pipe *pipe = state;
    const int64_t size = jinja_as_integer(engine, pipe->call.arguments[0]);
    Value *batch = pipe->held;
    pipe->held = jinja_new(engine, TYPE_LIST);
    for (Value *item; (item = jinja_next(engine, &pipe->input));) {
        if ((int64_t)batch->list.count == size) {
            jinja_append(engine, pipe->held, item);
            return batch;
        }
        jinja_append(engine, batch, item);
    }
    if (!batch->list.count)
        return NULL;
    while (is_given(pipe->call.arguments[1]) && (int64_t)batch->list.count < size)
        jinja_append(engine, batch, pipe->call.arguments[1]);
    return batch;
}

static Value *
batch(Engine *engine, const Call *call)
{
    return open_pipe(engine, call, call->self, produce_batch);
}

static Value *
items(Engine *engine, const Call *call)
{
    if (is_undefined(call->self))
        return open_pipe(engine, call, jinja_new(engine, TYPE_LIST), produce_unchanged);
    if (call->self->kind != VALUE_MAP)
        jinja_fail_type(engine, "a dict", call->self);
    return open_pipe(engine, call, jinja_object(engine, TYPE_ITEMS, call->self), produce_unchanged);
}

static Value *
reverse(Engine *engine, const Call *call)
{
    if (is_string(call->self))
        return jinja_get_slice(engine, call->self, NULL, NULL, jinja_integer(engine, -1));
    Value *reversed = jinja_gather(engine, call->self);
    jinja_reverse(&reversed->list);
    return type_of(call->self) == TYPE_STREAM
               ? reversed
               : open_pipe(engine, call, reversed, produce_unchanged);
}

const Builtin jinja_stream_filters[] = {
    {"batch", batch, {"linecount", "fill_with"}, .required = 1},
    {"items", .apply = items},
    {"map", map, .rest = REST_ANY},
    {"reject", select_items, .variant = REJECTS, .rest = REST_ANY},
    {"rejectattr",
     select_items,
     {"attribute"},
     .required = 1,
     .variant = REJECTS | BY_ATTRIBUTE,
     .rest = REST_ANY},
    {"reverse", .apply = reverse},
    {"select", select_items, .rest = REST_ANY},
    {"selectattr",
     select_items,
     {"attribute"},
     .required = 1,
     .variant = BY_ATTRIBUTE,
     .rest = REST_ANY},
    {"unique", unique, .parameters = {"case_sensitive", "attribute"}},
    {0},
};
