#include "jinja/collections.h"

#include "jinja/operators.h"
#include "jinja/unicode.h"

#include <string.h>

void
jinja_append(Engine *engine, Value *list, Value *item)
{
    APPEND(engine, &list->list, item);
}

bool
jinja_is_hashable(Engine *engine, const Value *value)
{
    jinja_require_lenient(engine, value);
    if (!is_tuple(value))
        return type_of(value) != TYPE_LIST && type_of(value) != TYPE_DICT && !is_dict_view(value);
    bool hashable = true;
    jinja_descend(engine);
    for (size_t i = 0; hashable && i < value->list.count; i++)
        hashable = jinja_is_hashable(engine, value->list.items[i]);
    jinja_ascend(engine);
    return hashable;
}

static void
require_hashable(Engine *engine, const Value *value)
{
    if (!jinja_is_hashable(engine, value))
        jinja_fail(engine, "%s cannot be a key: keys are strings, numbers and tuples of them",
                   jinja_type_name(value));
}

Member *
jinja_dict_find(Engine *engine, const Value *dict, const Value *key)
{
    require_hashable(engine, key);
    for (size_t i = 0; i < dict->members.count; i++)
        if (jinja_same_or_equal(engine, dict->members.items[i].key, key))
            return &dict->members.items[i];
    return NULL;
}

Value *
jinja_dict_get(Engine *engine, const Value *dict, const Value *key)
{
    const Member *member = jinja_dict_find(engine, dict, key);
    return member ? member->value : NULL;
}

Value *
jinja_dict_get_named(Engine *engine, const Value *dict, const char *name)
{
    const TypedValue key = {
        {.kind = VALUE_STRING, .text = name}, TYPE_STRING, (uint32_t)strlen(name)};
    return jinja_dict_get(engine, dict, &key.value);
}

void
jinja_dict_put(Engine *engine, Value *dict, Value *key, Value *value)
{
    Member *member = jinja_dict_find(engine, dict, key);
    if (member)
        member->value = value;
    else
        APPEND(engine, &dict->members, (Member){key, value});
}

void
jinja_dict_update(Engine *engine, Value *dict, Value *source)
{
    jinja_require_defined(engine, source);
    Iterator pairs = jinja_iterate(
        engine, source->kind == VALUE_MAP ? jinja_object(engine, TYPE_ITEMS, source) : source);
    for (Value *item; (item = jinja_next(engine, &pairs));) {
        const ValueList pair = jinja_unpack(engine, item, 2);
        jinja_dict_put(engine, dict, pair.items[0], pair.items[1]);
    }
}

/* The dict that the value is or shows, or NULL. */
static const Value *
dict_behind(const Value *value)
{
    if (is_dict_view(value))
        return value->opaque;
    return value->kind == VALUE_MAP ? value : NULL;
}

bool
jinja_has_length(const Value *value)
{
    return is_string(value) || value->kind == VALUE_LIST || dict_behind(value) ||
           type_of(value) == TYPE_RANGE || is_undefined(value);
}

size_t
jinja_length(Engine *engine, const Value *value)
{
    if (!jinja_has_length(value))
        jinja_fail_type(engine, "something with a length", value);
    jinja_require_lenient(engine, value);
    if (is_string(value))
        return jinja_count_characters(value->text, value->text + text_size(value));
    if (value->kind == VALUE_LIST)
        return value->list.count;
    if (type_of(value) == TYPE_RANGE)
        return ((const Range *)value->opaque)->count;
    const Value *dict = dict_behind(value);
    return dict ? dict->members.count : 0;
}

bool
jinja_is_true(Engine *engine, const Value *value)
{
    if (is_number(value))
        return jinja_as_real(engine, value) != 0;
    if (is_string(value))
        return text_size(value) > 0;
    return jinja_has_length(value) ? jinja_length(engine, value) > 0 : value->kind != VALUE_NULL;
}

int64_t
jinja_range_item(const Range *range, size_t index)
{
    /* The item always fits, but the product alone may not. */
    return (int64_t)((uint64_t)range->start + (uint64_t)range->step * index);
}

Value *
jinja_stream(Engine *engine, Value *(*produce)(Engine *engine, void *state), void *state)
{
    Stream *stream = jinja_allocate(engine, sizeof *stream);
    *stream = (Stream){.produce = produce, .state = state};
    return jinja_object(engine, TYPE_STREAM, stream);
}

Iterator
jinja_iterate(Engine *engine, Value *source)
{
    if (!jinja_has_length(source) && type_of(source) != TYPE_STREAM)
        jinja_fail_type(engine, "something to loop over", source);
    jinja_require_lenient(engine, source);
    const Value *dict = dict_behind(source);
    return (Iterator){.source = source, .dict_size = dict ? dict->members.count : 0};
}

static Value *
next_character(Engine *engine, Iterator *iterator)
{
    const char *start = iterator->source->text + iterator->position;
    const char *end = jinja_skip_characters(start, 1);
    iterator->position += (size_t)(end - start);
    return *start ? jinja_substring(engine, start, end) : NULL;
}

static Value *
next_member(Engine *engine, Iterator *iterator, const MemberList *members)
{
    if (members->count != iterator->dict_size)
        jinja_fail_with_remedy(engine, "loop over a copy: add '| list'",
                               "the dict changed size during the loop over it");
    if (iterator->position == members->count)
        return NULL;
    const Member *member = &members->items[iterator->position++];
    if (type_of(iterator->source) == TYPE_ITEMS)
        return jinja_pair(engine, TYPE_TUPLE, member->key, member->value);
    return type_of(iterator->source) == TYPE_VALUES ? member->value : member->key;
}

static Value *
next_produced(Engine *engine, Stream *stream)
{
    jinja_descend(engine);
    Value *item = stream->finished ? NULL : stream->produce(engine, stream->state);
    jinja_ascend(engine);
    stream->finished = !item;
    return item;
}

Value *
jinja_next(Engine *engine, Iterator *iterator)
{
    const Value *source = iterator->source;
    jinja_spend_steps(engine, 1);
    if (is_string(source))
        return next_character(engine, iterator);
    if (type_of(source) == TYPE_STREAM)
        return next_produced(engine, source->opaque);
    const Value *dict = dict_behind(source);
    if (dict)
        return next_member(engine, iterator, &dict->members);
    if (iterator->position >= jinja_length(engine, source))
        return NULL;
    const size_t index = iterator->position++;
    if (source->kind != VALUE_LIST)
        return jinja_integer(engine, jinja_range_item(source->opaque, index));
    jinja_spend_steps(engine, text_size(source->list.items[index]) / TEXT_BYTES_PER_STEP);
    return source->list.items[index];
}

Value *
jinja_gather(Engine *engine, Value *source)
{
    Value *list = jinja_new(engine, TYPE_LIST);
    Iterator items = jinja_iterate(engine, source);
    for (Value *item; (item = jinja_next(engine, &items));)
        jinja_append(engine, list, item);
    return list;
}

ValueList
jinja_unpack(Engine *engine, Value *source, size_t count)
{
    const ValueList items =
        (source->kind == VALUE_LIST ? source : jinja_gather(engine, source))->list;
    if (items.count != count)
        jinja_fail(engine, "expected %zu values to unpack, found %zu", count, items.count);
    return items;
}

void
jinja_reverse(ValueList *items)
{
    for (size_t i = 0; i < items->count / 2; i++) {
        Value *kept = items->items[i];
        items->items[i] = items->items[items->count - 1 - i];
        items->items[items->count - 1 - i] = kept;
    }
}
