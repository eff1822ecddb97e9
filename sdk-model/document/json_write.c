#include "document/json_file.h"

#include <cJSON.h>

static cJSON *
node_of(const Value *value)
{
    cJSON *node = NULL;
    switch (value->kind) {
    case VALUE_BOOL:
        return cJSON_CreateBool(value->boolean);
    case VALUE_INTEGER:
        return cJSON_CreateNumber((double)value->integer);
    case VALUE_FLOAT:
        return cJSON_CreateNumber(value->real);
    case VALUE_STRING:
        return cJSON_CreateStringReference(value->text);
    case VALUE_LIST:
        node = cJSON_CreateArray();
        for (size_t i = 0; i < value->list.count; i++)
            (void)cJSON_AddItemToArray(node, node_of(value->list.items[i]));
        return node;
    case VALUE_MAP:
        node = cJSON_CreateObject();
        for (size_t i = 0; i < value->members.count; i++)
            (void)cJSON_AddItemToObjectCS(node, value->members.items[i].key->text,
                                          node_of(value->members.items[i].value));
        return node;
    default:
        return cJSON_CreateNull();
    }
}

const char *
json_format(Arena *arena, const Value *value)
{
    cJSON *node = node_of(value);
    char *printed = cJSON_PrintUnformatted(node);
    const char *text = str_copy(arena, printed ? printed : "null");
    cJSON_free(printed);
    cJSON_Delete(node);
    return text;
}
