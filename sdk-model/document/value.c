#include "document/value.h"

Value *
value_new(Arena *arena, ValueKind kind)
{
    Value *value = NEW(arena, Value);
    value->kind = kind;
    return value;
}

Value *
value_bool(Arena *arena, bool boolean)
{
    Value *value = value_new(arena, VALUE_BOOL);
    value->boolean = boolean;
    return value;
}

Value *
value_integer(Arena *arena, int64_t integer)
{
    Value *value = value_new(arena, VALUE_INTEGER);
    value->integer = integer;
    return value;
}

Value *
value_string(Arena *arena, const char *text)
{
    Value *value = value_new(arena, text ? VALUE_STRING : VALUE_NULL);
    value->text = text;
    return value;
}

Value *
value_strings(Arena *arena, const StringList *strings)
{
    Value *list = value_new(arena, VALUE_LIST);
    for (size_t i = 0; i < strings->count; i++)
        value_append(arena, list, value_string(arena, strings->items[i]));
    return list;
}

Value *
value_clone(Arena *arena, const Value *value)
{
    Value *clone = arena_copy(arena, value, sizeof *value);
    if (value->kind == VALUE_LIST) {
        clone->list = (ValueList){0};
        for (size_t i = 0; i < value->list.count; i++)
            value_append(arena, clone, value_clone(arena, value->list.items[i]));
    } else if (value->kind == VALUE_MAP) {
        clone->members = (MemberList){0};
        for (size_t i = 0; i < value->members.count; i++) {
            const Member *member = &value->members.items[i];
            const Member copy = {value_clone(arena, member->key),
                                 value_clone(arena, member->value)};
            PUSH(arena, &clone->members, copy);
        }
    }
    return clone;
}

void
value_append(Arena *arena, Value *list, Value *item)
{
    PUSH(arena, &list->list, item);
}

static Member *
find_member(const Value *map, const char *key)
{
    if (!map || map->kind != VALUE_MAP)
        return NULL;
    for (size_t i = map->members.count; i-- > 0;)
        if (str_equal(map->members.items[i].key->text, key))
            return &map->members.items[i];
    return NULL;
}

void
value_set(Arena *arena, Value *map, const char *key, Value *value)
{
    Member *member = find_member(map, key);
    if (member)
        member->value = value;
    else
        PUSH(arena, &map->members, (Member){value_string(arena, key), value});
}

void
value_set_text(Arena *arena, Value *map, const char *key, const char *text)
{
    value_set(arena, map, key, value_string(arena, text));
}

void
value_remove(Value *map, const char *key)
{
    size_t kept = 0;
    for (size_t i = 0; i < map->members.count; i++)
        if (!str_equal(map->members.items[i].key->text, key))
            map->members.items[kept++] = map->members.items[i];
    map->members.count = kept;
}

Value *
value_get(const Value *map, const char *key)
{
    const Member *member = find_member(map, key);
    return member ? member->value : NULL;
}

const char *
value_get_text(const Value *map, const char *key)
{
    const Value *value = value_get(map, key);
    return value ? value->text : NULL;
}

bool
value_get_bool(const Value *map, const char *key)
{
    const Value *value = value_get(map, key);
    return value && value->kind == VALUE_BOOL && value->boolean;
}

ValueList
value_get_list(const Value *map, const char *key)
{
    const Value *value = value_get(map, key);
    return value && value->kind == VALUE_LIST ? value->list : (ValueList){0};
}

Location
value_locate(const Value *map, const char *key)
{
    const Value *value = value_get(map, key);
    if (value)
        return value->location;
    return map ? map->location : NOWHERE;
}

static bool
lists_equal(const ValueList *left, const ValueList *right)
{
    if (left->count != right->count)
        return false;
    for (size_t i = 0; i < left->count; i++)
        if (!value_equal(left->items[i], right->items[i]))
            return false;
    return true;
}

static bool
has_equal_member(const MemberList *members, const Member *wanted)
{
    for (size_t i = 0; i < members->count; i++)
        if (value_equal(members->items[i].key, wanted->key) &&
            value_equal(members->items[i].value, wanted->value))
            return true;
    return false;
}

static bool
maps_equal(const MemberList *left, const MemberList *right)
{
    if (left->count != right->count)
        return false;
    for (size_t i = 0; i < left->count; i++)
        if (!has_equal_member(right, &left->items[i]))
            return false;
    return true;
}

bool
value_equal(const Value *left, const Value *right)
{
    if (left->kind != right->kind)
        return false;
    switch (left->kind) {
    case VALUE_NULL:
        return true;
    case VALUE_BOOL:
        return left->boolean == right->boolean;
    case VALUE_INTEGER:
        return left->integer == right->integer;
    case VALUE_FLOAT:
        return left->real == right->real;
    case VALUE_STRING:
        return str_equal(left->text, right->text);
    case VALUE_LIST:
        return lists_equal(&left->list, &right->list);
    case VALUE_MAP:
        return maps_equal(&left->members, &right->members);
    case VALUE_OPAQUE:
        break;
    }
    return left->opaque == right->opaque;
}

const char *
value_kind_name(const Value *value)
{
    static const char *const names[] = {
        [VALUE_NULL] = "nothing",   [VALUE_BOOL] = "a boolean",   [VALUE_INTEGER] = "an integer",
        [VALUE_FLOAT] = "a number", [VALUE_STRING] = "text",      [VALUE_LIST] = "a list",
        [VALUE_MAP] = "a map",      [VALUE_OPAQUE] = "an object",
    };
    return names[value->kind];
}

MemberList
value_members(const Value *map)
{
    return map && map->kind == VALUE_MAP ? map->members : (MemberList){0};
}

bool
value_remove_text(Value *list, const char *text)
{
    const size_t count_before = list->list.count;
    list->list.count = 0;
    for (size_t i = 0; i < count_before; i++)
        if (!str_equal(list->list.items[i]->text, text))
            list->list.items[list->list.count++] = list->list.items[i];
    return list->list.count < count_before;
}

Value *
value_add_list(Arena *arena, Value *map, const char *key)
{
    Value *list = value_new(arena, VALUE_LIST);
    value_set(arena, map, key, list);
    return list;
}

Value *
value_append_map(Arena *arena, Value *list)
{
    Value *map = value_new(arena, VALUE_MAP);
    value_append(arena, list, map);
    return map;
}

Value *
value_map_under(Arena *arena, Value *map, const char *key)
{
    if (!value_get(map, key) || value_get(map, key)->kind != VALUE_MAP)
        value_set(arena, map, key, value_new(arena, VALUE_MAP));
    return value_get(map, key);
}
