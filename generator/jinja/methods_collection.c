/* The methods of lists, tuples and dicts. Those that only change their owner give none. */
#include "jinja/builtins.h"
#include "jinja/operators.h"
#include "jinja/print.h"

#include <string.h>

static size_t
find_position(Engine *engine, const Value *list, const Value *wanted)
{
    for (size_t i = 0; i < list->list.count; i++)
        if (jinja_same_or_equal(engine, list->list.items[i], wanted))
            return i;
    jinja_fail(engine, "%s is not in the list", jinja_quoted_text_of(engine, wanted));
}

static Value *
index_of(Engine *engine, const Call *call)
{
    return jinja_integer(engine, (int64_t)find_position(engine, call->self, call->arguments[0]));
}

static Value *
count(Engine *engine, const Call *call)
{
    int64_t total = 0;
    for (size_t i = 0; i < call->self->list.count; i++)
        total += jinja_same_or_equal(engine, call->self->list.items[i], call->arguments[0]);
    return jinja_integer(engine, total);
}

const Builtin jinja_tuple_methods[] = {
    {"count", count, {"value"}, .required = 1},
    {"index", index_of, {"value"}, .required = 1},
    {0},
};

static Value *
append(Engine *engine, const Call *call)
{
    jinja_append(engine, call->self, call->arguments[0]);
    return jinja_none(engine);
}

static Value *
extend(Engine *engine, const Call *call)
{
    const ValueList more = jinja_gather(engine, call->arguments[0])->list;
    for (size_t i = 0; i < more.count; i++)
        jinja_append(engine, call->self, more.items[i]);
    return jinja_none(engine);
}

static Value *
insert(Engine *engine, const Call *call)
{
    ValueList *list = &call->self->list;
    const size_t position =
        jinja_clamp_index(jinja_as_integer(engine, call->arguments[0]), list->count);
    jinja_spend_steps(engine, list->count - position);
    jinja_append(engine, call->self, call->arguments[1]);
    for (size_t i = list->count - 1; i > position; i--)
        list->items[i] = list->items[i - 1];
    list->items[position] = call->arguments[1];
    return jinja_none(engine);
}

static Value *
take_out(Engine *engine, ValueList *list, size_t position)
{
    Value *item = list->items[position];
    jinja_spend_steps(engine, list->count - position);
    list->count--;
    for (size_t i = position; i < list->count; i++)
        list->items[i] = list->items[i + 1];
    return item;
}

static Value *
pop_item(Engine *engine, const Call *call)
{
    ValueList *list = &call->self->list;
    const int64_t index = jinja_integer_argument(engine, call, 0, -1);
    if (index < -(int64_t)list->count || index >= (int64_t)list->count)
        jinja_fail(engine, "cannot pop item %lld of a list of %zu", (long long)index, list->count);
    return take_out(engine, list, jinja_clamp_index(index, list->count));
}

static Value *
remove_item(Engine *engine, const Call *call)
{
    take_out(engine, &call->self->list, find_position(engine, call->self, call->arguments[0]));
    return jinja_none(engine);
}

static Value *
reverse(Engine *engine, const Call *call)
{
    jinja_spend_steps(engine, call->self->list.count);
    jinja_reverse(&call->self->list);
    return jinja_none(engine);
}

static Value *
sort(Engine *engine, const Call *call)
{
    jinja_sort(engine, &call->self->list, &call->self->list, jinja_flag_argument(engine, call, 0));
    return jinja_none(engine);
}

static Value *
clear(Engine *engine, const Call *call)
{
    if (call->self->kind == VALUE_MAP)
        call->self->members.count = 0;
    else
        call->self->list.count = 0;
    return jinja_none(engine);
}

static Value *
copy(Engine *engine, const Call *call)
{
    if (call->self->kind == VALUE_LIST)
        return jinja_gather(engine, call->self);
    Value *dict = jinja_new(engine, TYPE_DICT);
    jinja_dict_update(engine, dict, call->self);
    return dict;
}

const Builtin jinja_list_methods[] = {
    {"append", append, {"value"}, .required = 1},
    {"clear", .apply = clear},
    {"copy", .apply = copy},
    {"extend", extend, {"iterable"}, .required = 1},
    {"insert", insert, {"index", "value"}, .required = 2},
    {"pop", pop_item, .parameters = {"index"}},
    {"remove", remove_item, {"value"}, .required = 1},
    {"reverse", .apply = reverse},
    {"sort", sort, .parameters = {"reverse"}},
    {0},
};

static Value *
view(Engine *engine, const Call *call)
{
    return jinja_object(engine, (Type)call->variant, call->self);
}

static Value *
get(Engine *engine, const Call *call)
{
    Value *found = jinja_dict_get(engine, call->self, call->arguments[0]);
    if (found)
        return found;
    return call->arguments[1] ? call->arguments[1] : jinja_none(engine);
}

static Value *
set_default(Engine *engine, const Call *call)
{
    Value *value = get(engine, call);
    jinja_dict_put(engine, call->self, call->arguments[0], value);
    return value;
}

static Value *
pop_member(Engine *engine, const Call *call)
{
    MemberList *members = &call->self->members;
    Member *member = jinja_dict_find(engine, call->self, call->arguments[0]);
    if (!member && !call->arguments[1])
        jinja_fail(engine, "the dict has no key %s",
                   jinja_quoted_text_of(engine, call->arguments[0]));
    if (!member)
        return call->arguments[1];
    Value *value = member->value;
    members->count--;
    memmove(member, member + 1,
            (size_t)(members->items + members->count - member) * sizeof *member);
    return value;
}

Value *
jinja_fill_dict(Engine *engine, Value *dict, const Call *call)
{
    if (call->arguments[0])
        jinja_dict_update(engine, dict, call->arguments[0]);
    if (call->rest.keywords)
        jinja_dict_update(engine, dict, call->rest.keywords);
    return dict;
}

static Value *
update(Engine *engine, const Call *call)
{
    jinja_fill_dict(engine, call->self, call);
    return jinja_none(engine);
}

const Builtin jinja_dict_methods[] = {
    {"clear", .apply = clear},
    {"copy", .apply = copy},
    {"get", get, {"key", "default"}, .required = 1},
    {"items", view, .variant = TYPE_ITEMS},
    {"keys", view, .variant = TYPE_KEYS},
    {"pop", pop_member, {"key", "default"}, .required = 1},
    {"setdefault", set_default, {"key", "default"}, .required = 1},
    {"update", update, {"items"}, .rest = REST_KEYWORDS},
    {"values", view, .variant = TYPE_VALUES},
    {0},
};
