#include "document/expect.h"

Value *
expect_member(Context *context, const Value *map, const char *key, ValueKind kind)
{
    Value *value = value_get(map, key);
    if (!value || value->kind == VALUE_NULL)
        return NULL;
    if (value->kind == kind)
        return value;
    Diagnostic *error =
        report_error(context, value->location, "'%s' must be %s, and is %s", key,
                     value_kind_name(&(Value){.kind = kind}), value_kind_name(value));
    add_note(context, error, NOWHERE, "%s",
             kind == VALUE_LIST ? "put its items between [ and ]"
                                : "correct it, or remove the key");
    return NULL;
}

ValueList
expect_texts(Context *context, const Value *map, const char *key)
{
    const Value *list = expect_member(context, map, key, VALUE_LIST);
    for (size_t i = 0; list && i < list->list.count; i++) {
        const Value *item = list->list.items[i];
        if (item->kind == VALUE_STRING)
            continue;
        Diagnostic *error = report_error(context, item->location, "an item of '%s' is %s", key,
                                         value_kind_name(item));
        add_note(context, error, NOWHERE, "each must be text, in quotes");
        return (ValueList){0};
    }
    return list ? list->list : (ValueList){0};
}
