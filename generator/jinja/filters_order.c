/* Filters that put items in order. They ignore case unless they are told otherwise. */
#include "jinja/builtins.h"
#include "jinja/operators.h"

typedef struct {
    Engine *engine; /* a Comparison has no other way to reach it */
    const Value *key;
    Value *item;
} SortEntry;

static int
compare_ascending(const void *left, const void *right)
{
    const SortEntry *first = left;
    const SortEntry *second = right;
    jinja_spend_steps(first->engine, 1);
    const Order order = jinja_order(first->engine, first->key, second->key);
    if (order == ORDER_NONE)
        jinja_fail(first->engine, "cannot sort a list that holds NaN");
    return order;
}

static int
compare_descending(const void *left, const void *right)
{
    return -compare_ascending(left, right);
}

void
jinja_sort(Engine *engine, ValueList *items, const ValueList *keys, bool descending)
{
    VECTOR(SortEntry) entries = {0};
    for (size_t i = 0; i < items->count; i++)
        APPEND(engine, &entries, (SortEntry){engine, keys->items[i], items->items[i]});
    SORT(engine->arena, &entries, descending ? compare_descending : compare_ascending);
    for (size_t i = 0; i < entries.count; i++)
        items->items[i] = entries.items[i].item;
}

static Value *
key_of(Engine *engine, Value *item, const Value *path, Value *fallback, bool case_sensitive)
{
    Value *key = jinja_follow_path(engine, item, path, fallback);
    return case_sensitive ? key : jinja_fold_case(engine, key);
}

/* 'group,name' sorts by two attributes. */
static ValueList
split_paths(Engine *engine, Value *attribute)
{
    ValueList paths = {0};
    if (!attribute || !is_string(attribute)) {
        APPEND(engine, &paths, attribute);
        return paths;
    }
    const StringList parts = str_split(engine->arena, attribute->text, ',');
    for (size_t i = 0; i < parts.count; i++)
        APPEND(engine, &paths, jinja_string(engine, parts.items[i]));
    return paths;
}

static Value *
sort(Engine *engine, const Call *call)
{
    const bool case_sensitive = jinja_flag_argument(engine, call, 1);
    const ValueList paths = split_paths(engine, call->arguments[2]);
    Value *sorted = jinja_gather(engine, call->self);
    ValueList keys = {0};
    for (size_t i = 0; i < sorted->list.count; i++) {
        Value *key = jinja_new(engine, TYPE_LIST);
        for (size_t j = 0; j < paths.count; j++)
            jinja_append(
                engine, key,
                key_of(engine, sorted->list.items[i], paths.items[j], NULL, case_sensitive));
        APPEND(engine, &keys, key);
    }
    jinja_sort(engine, &sorted->list, &keys, jinja_flag_argument(engine, call, 0));
    return sorted;
}

static ValueList
keys_of(Engine *engine, const ValueList *items, const Value *path, Value *fallback,
        bool case_sensitive)
{
    ValueList keys = {0};
    for (size_t i = 0; i < items->count; i++)
        APPEND(engine, &keys, key_of(engine, items->items[i], path, fallback, case_sensitive));
    return keys;
}

static Value *
sort_dict(Engine *engine, const Call *call)
{
    const char *by = call->arguments[1] ? jinja_as_text(engine, call->arguments[1]) : "key";
    if (!str_equal(by, "key") && !str_equal(by, "value"))
        jinja_fail(engine, "'dictsort' sorts by 'key' or by 'value'");
    if (call->self->kind != VALUE_MAP)
        jinja_fail_type(engine, "a dict", call->self);
    Value *pairs = jinja_gather(engine, jinja_object(engine, TYPE_ITEMS, call->self));
    const Value *side = jinja_integer(engine, str_equal(by, "value"));
    const ValueList keys =
        keys_of(engine, &pairs->list, side, NULL, jinja_flag_argument(engine, call, 0));
    jinja_sort(engine, &pairs->list, &keys, jinja_flag_argument(engine, call, 2));
    return pairs;
}

static Value *
group_by(Engine *engine, const Call *call)
{
    const Value *path = call->arguments[0];
    Value *fallback = call->arguments[1];
    const bool case_sensitive = jinja_flag_argument(engine, call, 2);
    ValueList items = jinja_gather(engine, call->self)->list;
    ValueList keys = keys_of(engine, &items, path, fallback, case_sensitive);
    jinja_sort(engine, &items, &keys, false);
    jinja_sort(engine, &keys, &keys, false);
    Value *groups = jinja_new(engine, TYPE_LIST);
    Value *members = NULL;
    for (size_t i = 0; i < items.count; i++) {
        if (!members || !jinja_same_or_equal(engine, keys.items[i - 1], keys.items[i])) {
            members = jinja_new(engine, TYPE_LIST);
            Value *grouper = jinja_follow_path(engine, items.items[i], path, fallback);
            jinja_append(engine, groups, jinja_pair(engine, TYPE_GROUP, grouper, members));
        }
        jinja_append(engine, members, items.items[i]);
    }
    return groups;
}

static Value *
extreme(Engine *engine, const Call *call)
{
    const ValueList items = jinja_gather(engine, call->self)->list;
    if (!items.count)
        return jinja_undefined(
            engine, (Absence){.reason = "an empty sequence has no smallest or largest item"});
    const ValueList keys =
        keys_of(engine, &items, call->arguments[1], NULL, jinja_flag_argument(engine, call, 0));
    size_t best = 0;
    for (size_t i = 1; i < keys.count; i++)
        if (jinja_order(engine, keys.items[i], keys.items[best]) == (Order)call->variant)
            best = i;
    return items.items[best];
}

const Builtin jinja_ordering_filters[] = {
    {"dictsort", sort_dict, .parameters = {"case_sensitive", "by", "reverse"}},
    {"groupby", group_by, {"attribute", "default", "case_sensitive"}, .required = 1},
    {"max", extreme, {"case_sensitive", "attribute"}, .variant = ORDER_GREATER},
    {"min", extreme, {"case_sensitive", "attribute"}, .variant = ORDER_LESS},
    {"sort", sort, .parameters = {"reverse", "case_sensitive", "attribute"}},
    {0},
};
