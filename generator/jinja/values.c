#include "jinja/values.h"

#include "jinja/collections.h"

#include <string.h>

static const struct {
    ValueKind kind;
    const char *name;
} types[] = {
    [TYPE_NONE] = {VALUE_NULL, "none"},
    [TYPE_BOOL] = {VALUE_BOOL, "a boolean"},
    [TYPE_INTEGER] = {VALUE_INTEGER, "an integer"},
    [TYPE_FLOAT] = {VALUE_FLOAT, "a float"},
    [TYPE_STRING] = {VALUE_STRING, "a string"},
    [TYPE_MARKUP] = {VALUE_STRING, "an escaped string"},
    [TYPE_LIST] = {VALUE_LIST, "a list"},
    [TYPE_TUPLE] = {VALUE_LIST, "a tuple"},
    [TYPE_GROUP] = {VALUE_LIST, "a group"},
    [TYPE_DICT] = {VALUE_MAP, "a dict"},
    [TYPE_UNDEFINED] = {VALUE_OPAQUE, "an undefined value"},
    [TYPE_RANGE] = {VALUE_OPAQUE, "a range"},
    [TYPE_KEYS] = {VALUE_OPAQUE, "a dict's keys"},
    [TYPE_VALUES] = {VALUE_OPAQUE, "a dict's values"},
    [TYPE_ITEMS] = {VALUE_OPAQUE, "a dict's items"},
    [TYPE_STREAM] = {VALUE_OPAQUE, "a generator"},
    [TYPE_NAMESPACE] = {VALUE_OPAQUE, "a namespace"},
    [TYPE_MODULE] = {VALUE_OPAQUE, "an imported template"},
    [TYPE_LOOP] = {VALUE_OPAQUE, "a loop"},
    [TYPE_MACRO] = {VALUE_OPAQUE, "a macro"},
    [TYPE_FUNCTION] = {VALUE_OPAQUE, "a function"},
};

const char *
jinja_type_name(const Value *value)
{
    return types[type_of(value)].name;
}

Value *
jinja_new(Engine *engine, Type type)
{
    TypedValue *typed = jinja_allocate(engine, sizeof *typed);
    typed->type = type;
    typed->value.kind = types[type].kind;
    return &typed->value;
}

Value *
jinja_object(Engine *engine, Type type, void *payload)
{
    Value *value = jinja_new(engine, type);
    value->opaque = payload;
    return value;
}

Value *
jinja_none(Engine *engine)
{
    if (!engine->none)
        engine->none = jinja_new(engine, TYPE_NONE);
    return engine->none;
}

Value *
jinja_bool(Engine *engine, bool boolean)
{
    Value **shared = &engine->booleans[boolean];
    if (!*shared) {
        *shared = jinja_new(engine, TYPE_BOOL);
        (*shared)->boolean = boolean;
    }
    return *shared;
}

Value *
jinja_integer(Engine *engine, int64_t integer)
{
    const bool is_shared = integer >= 0 && integer < SHARED_INTEGERS;
    if (is_shared && engine->integers[integer])
        return engine->integers[integer];
    Value *value = jinja_new(engine, TYPE_INTEGER);
    value->integer = integer;
    if (is_shared)
        engine->integers[integer] = value;
    return value;
}

Value *
jinja_float(Engine *engine, double real)
{
    Value *value = jinja_new(engine, TYPE_FLOAT);
    value->real = real;
    return value;
}

Value *
jinja_undefined(Engine *engine, Absence absence)
{
    Absence *kept = jinja_allocate(engine, sizeof *kept);
    *kept = absence;
    return jinja_object(engine, TYPE_UNDEFINED, kept);
}

Value *
jinja_range(Engine *engine, int64_t start, int64_t stop, int64_t step)
{
    uint64_t count = 0;
    if (step > 0 && start < stop)
        count = ((uint64_t)stop - (uint64_t)start - 1) / (uint64_t)step + 1;
    else if (step < 0 && start > stop)
        count = ((uint64_t)start - (uint64_t)stop - 1) / (0 - (uint64_t)step) + 1;
    if (count > MOST_RANGE_ITEMS)
        jinja_fail(engine, "the range has more than %d items", MOST_RANGE_ITEMS);
    Range *range = jinja_allocate(engine, sizeof *range);
    *range = (Range){start, stop, step, (size_t)count};
    return jinja_object(engine, TYPE_RANGE, range);
}

Value *
jinja_pair(Engine *engine, Type type, Value *first, Value *second)
{
    Value *pair = jinja_new(engine, type);
    jinja_append(engine, pair, first);
    jinja_append(engine, pair, second);
    return pair;
}

static Value *
new_text(Engine *engine, Type type, Bytes text)
{
    if (bytes_are_binary(text))
        jinja_fail(engine, "a string cannot hold a NUL character");
    Value *value = jinja_new(engine, type);
    value->text = text.data;
    ((TypedValue *)value)->text_size = (uint32_t)text.size;
    return value;
}

Value *
jinja_string(Engine *engine, const char *text)
{
    return new_text(engine, TYPE_STRING, bytes_of(text));
}

Value *
jinja_string_of_buffer(Engine *engine, const Buffer *buffer)
{
    return new_text(engine, TYPE_STRING, buffer_bytes(buffer));
}

Value *
jinja_substring(Engine *engine, const char *start, const char *end)
{
    const size_t size = (size_t)(end - start);
    jinja_spend_memory(engine, size);
    return new_text(engine, TYPE_STRING, (Bytes){str_slice(engine->arena, start, size), size});
}

Value *
jinja_markup(Engine *engine, const char *text)
{
    return new_text(engine, TYPE_MARKUP, bytes_of(text));
}

Value *
jinja_keep_markup(Engine *engine, const Value *original, Value *result)
{
    return type_of(original) == TYPE_MARKUP ? jinja_markup(engine, result->text) : result;
}

static Value *
adopt_collection(Engine *engine, const Value *foreign)
{
    const Type list_type = foreign->notation == NOTATION_TUPLE ? TYPE_TUPLE : TYPE_LIST;
    Value *copy = jinja_new(engine, foreign->kind == VALUE_MAP ? TYPE_DICT : list_type);
    copy->notation = foreign->notation;
    jinja_descend(engine);
    if (foreign->kind == VALUE_MAP) {
        for (size_t i = 0; i < foreign->members.count; i++) {
            const Member *member = &foreign->members.items[i];
            jinja_dict_put(engine, copy, jinja_adopt(engine, member->key),
                           jinja_adopt(engine, member->value));
        }
    } else {
        for (size_t i = 0; i < foreign->list.count; i++)
            jinja_append(engine, copy, jinja_adopt(engine, foreign->list.items[i]));
    }
    jinja_ascend(engine);
    return copy;
}

Value *
jinja_adopt(Engine *engine, const Value *foreign)
{
    switch (foreign->kind) {
    case VALUE_NULL:
        return jinja_none(engine);
    case VALUE_BOOL:
        return jinja_bool(engine, foreign->boolean);
    case VALUE_INTEGER:
        return jinja_integer(engine, foreign->integer);
    case VALUE_FLOAT:
        return jinja_float(engine, foreign->real);
    case VALUE_STRING:
        return jinja_string(engine, foreign->text);
    case VALUE_LIST:
    case VALUE_MAP:
        return adopt_collection(engine, foreign);
    case VALUE_OPAQUE:
        break;
    }
    jinja_fail(engine, "the variable holds an object that templates cannot use");
}

static StringList
key_names(Engine *engine, const Value *map)
{
    StringList names = {0};
    for (size_t i = 0; map && map->kind == VALUE_MAP && i < map->members.count; i++)
        if (map->members.items[i].key->kind == VALUE_STRING)
            PUSH(engine->arena, &names, map->members.items[i].key->text);
    return names;
}

void
jinja_require_defined(Engine *engine, const Value *value)
{
    if (!is_undefined(value))
        return;
    const Absence *absence = value->opaque;
    if (!absence->name)
        jinja_fail(engine, "the value is undefined: %s", absence->reason);
    const StringList known = key_names(engine, absence->owner ? absence->owner : engine->variables);
    if (absence->owner)
        jinja_fail_with_suggestion(engine, absence->name, &known, "%s has no member '%s'",
                                   jinja_type_name(absence->owner), absence->name);
    jinja_fail_with_suggestion(engine, absence->name, &known, "'%s' is undefined", absence->name);
}

bool
jinja_is_strictly_undefined(const Engine *engine, const Value *value)
{
    return engine->options->strict_undefined && is_undefined(value) &&
           !((const Absence *)value->opaque)->always_lenient;
}

void
jinja_require_lenient(Engine *engine, const Value *value)
{
    if (jinja_is_strictly_undefined(engine, value))
        jinja_require_defined(engine, value);
}

void
jinja_fail_type(Engine *engine, const char *wanted, const Value *found)
{
    jinja_require_defined(engine, found);
    if (type_of(found) == TYPE_STREAM)
        jinja_fail_with_remedy(engine, "add '| list' to gather the generator's items",
                               "expected %s, found a generator", wanted);
    jinja_fail(engine, "expected %s, found %s", wanted, jinja_type_name(found));
}

int64_t
jinja_as_integer(Engine *engine, const Value *value)
{
    if (!is_integral(value))
        jinja_fail_type(engine, "an integer", value);
    return value->kind == VALUE_BOOL ? value->boolean : value->integer;
}

double
jinja_as_real(Engine *engine, const Value *value)
{
    if (!is_number(value))
        jinja_fail_type(engine, "a number", value);
    return value->kind == VALUE_FLOAT ? value->real : (double)jinja_as_integer(engine, value);
}

const char *
jinja_as_text(Engine *engine, const Value *value)
{
    if (!is_string(value))
        jinja_fail_type(engine, "a string", value);
    return value->text;
}
