/* Attributes, items and slices. What is missing is undefined, not an error. */
#include "jinja/builtins.h"
#include "jinja/operators.h"
#include "jinja/print.h"
#include "jinja/runtime.h"
#include "jinja/unicode.h"

static Value *
find_attribute(Engine *engine, Value *owner, const char *name)
{
    switch (type_of(owner)) {
    case TYPE_NAMESPACE:
        return jinja_dict_get_named(engine, owner->opaque, name);
    case TYPE_MODULE:
        return jinja_dict_get_named(engine, ((const Module *)owner->opaque)->exports, name);
    case TYPE_LOOP:
        return jinja_loop_attribute(engine, owner, name);
    case TYPE_GROUP:
        if (str_equal(name, "grouper") || str_equal(name, "list"))
            return owner->list.items[str_equal(name, "list")];
        break;
    default:
        break;
    }
    return jinja_find_method(engine, owner, name);
}

static bool
is_indexable(const Value *value)
{
    return is_string(value) || value->kind == VALUE_LIST || type_of(value) == TYPE_RANGE;
}

static Value *
find_item(Engine *engine, const Value *owner, const Value *key)
{
    if (owner->kind == VALUE_MAP)
        return jinja_is_hashable(engine, key) ? jinja_dict_get(engine, owner, key) : NULL;
    if (!is_indexable(owner) || !is_integral(key))
        return NULL;
    const size_t length = jinja_length(engine, owner);
    const int64_t wanted = jinja_as_integer(engine, key);
    if (wanted < -(int64_t)length || wanted >= (int64_t)length)
        return NULL;
    const size_t index = jinja_clamp_index(wanted, length);
    if (owner->kind == VALUE_LIST)
        return owner->list.items[index];
    if (!is_string(owner))
        return jinja_integer(engine, jinja_range_item(owner->opaque, index));
    const char *start = jinja_skip_characters(owner->text, index);
    return jinja_keep_markup(engine, owner,
                             jinja_substring(engine, start, jinja_skip_characters(start, 1)));
}

Value *
jinja_get_attribute(Engine *engine, Value *owner, const char *name)
{
    jinja_require_defined(engine, owner);
    Value *found = find_attribute(engine, owner, name);
    if (!found && owner->kind == VALUE_MAP)
        found = jinja_dict_get_named(engine, owner, name);
    if (!found && str_starts_with(name, "__") && str_ends_with(name, "__"))
        jinja_fail(engine, "Python's special attribute '%s' is not supported", name);
    return found ? found : jinja_undefined(engine, (Absence){.name = name, .owner = owner});
}

Value *
jinja_get_item(Engine *engine, Value *owner, const Value *key)
{
    jinja_require_defined(engine, owner);
    Value *found = find_item(engine, owner, key);
    if (found)
        return found;
    if (is_string(key))
        return jinja_get_attribute(engine, owner, key->text);
    const char *name = is_number(key) ? jinja_text_of(engine, key) : jinja_type_name(key);
    return jinja_undefined(engine, (Absence){.name = name, .owner = owner});
}

size_t
jinja_clamp_index(int64_t index, size_t length)
{
    if (index < 0)
        return index < -(int64_t)length ? 0 : (size_t)(index + (int64_t)length);
    return index > (int64_t)length ? length : (size_t)index;
}

/* Going backwards, the bounds run from the last item down to -1, which is before the first. */
static int64_t
slice_bound(Engine *engine, const Value *bound, int64_t length, bool backwards)
{
    const int64_t index = jinja_as_integer(engine, bound);
    if (backwards && index < -length)
        return -1;
    if (backwards && index >= length)
        return length - 1;
    return (int64_t)jinja_clamp_index(index, (size_t)length);
}

static int64_t
scale(Engine *engine, int64_t index, int64_t step, int64_t start)
{
    Value *distance = jinja_calculate(engine, OPERATOR_MULTIPLY, jinja_integer(engine, index),
                                      jinja_integer(engine, step));
    return jinja_calculate(engine, OPERATOR_ADD, distance, jinja_integer(engine, start))->integer;
}

static Value *
slice_range(Engine *engine, const Range *range, const Range *indexes)
{
    return jinja_range(engine, scale(engine, indexes->start, range->step, range->start),
                       scale(engine, indexes->stop, range->step, range->start),
                       scale(engine, indexes->step, range->step, 0));
}

static Value *
slice_list(Engine *engine, const Value *list, const Range *indexes)
{
    Value *slice = jinja_new(engine, is_tuple(list) ? TYPE_TUPLE : TYPE_LIST);
    for (size_t i = 0; i < indexes->count; i++)
        jinja_append(engine, slice, list->list.items[jinja_range_item(indexes, i)]);
    return slice;
}

static Value *
slice_string(Engine *engine, const Value *string, const Range *indexes)
{
    Buffer slice = {0};
    const char *cursor = string->text;
    int64_t position = 0;
    for (size_t i = 0; i < indexes->count; i++) {
        const int64_t wanted = jinja_range_item(indexes, i);
        for (; position < wanted; position++)
            jinja_take_character(&cursor);
        for (; position > wanted; position--)
            cursor = jinja_previous_character(string->text, cursor);
        jinja_write_slice(engine, &slice, cursor,
                          (size_t)(jinja_skip_characters(cursor, 1) - cursor));
    }
    return jinja_keep_markup(engine, string, jinja_string_of_buffer(engine, &slice));
}

Value *
jinja_get_slice(Engine *engine, Value *owner, const Value *start, const Value *stop,
                const Value *step)
{
    if (!is_indexable(owner))
        jinja_fail_type(engine, "a string or a list to slice", owner);
    const int64_t length = (int64_t)jinja_length(engine, owner);
    const int64_t stride = is_given(step) ? jinja_as_integer(engine, step) : 1;
    if (!stride)
        jinja_fail(engine, "the step of a slice cannot be zero");
    const bool backwards = stride < 0;
    int64_t from = backwards ? length - 1 : 0;
    int64_t to = backwards ? -1 : length;
    if (is_given(start))
        from = slice_bound(engine, start, length, backwards);
    if (is_given(stop))
        to = slice_bound(engine, stop, length, backwards);
    const Range *indexes = jinja_range(engine, from, to, stride)->opaque;
    if (is_string(owner))
        return slice_string(engine, owner, indexes);
    return owner->kind == VALUE_LIST ? slice_list(engine, owner, indexes)
                                     : slice_range(engine, owner->opaque, indexes);
}
