#include "base/os.h"
#include "document/json_file.h"
#include "document/number.h"
#include "document/source.h"

#include <cJSON.h>
#include <string.h>

const Syntax json_syntax = {json_parse, .is_json = true};

typedef struct {
    Arena *arena;
    const JsonToken *next;
} Builder;

static Value *
take_token(Builder *builder, ValueKind kind, const char *text)
{
    Value *value = value_new(builder->arena, kind);
    value->location = builder->next->location;
    value->span = builder->next->span;
    value->text = text;
    builder->next++;
    return value;
}

static void
set_number(Value *value)
{
    value->kind = strpbrk(value->text, ".eE") ? VALUE_FLOAT : VALUE_INTEGER;
    if (value->kind == VALUE_FLOAT)
        (void)number_parse_real(value->text, &value->real);
    else if (!number_parse_integer(value->text, &value->integer))
        value->integer = value->text[0] == '-' ? INT64_MIN : INT64_MAX;
}

static Value *build(Builder *builder, const cJSON *node);

static Value *
build_collection(Builder *builder, const cJSON *node)
{
    Arena *arena = builder->arena;
    Value *value = take_token(builder, cJSON_IsArray(node) ? VALUE_LIST : VALUE_MAP, NULL);
    for (const cJSON *child = node->child; child; child = child->next) {
        Value *key = value->kind == VALUE_MAP
                         ? take_token(builder, VALUE_STRING, str_copy(arena, child->string))
                         : NULL;
        Value *item = build(builder, child);
        if (key)
            PUSH(arena, &value->members, (Member){key, item});
        else
            value_append(arena, value, item);
    }
    value->span.end = builder->next++->span.end;
    value->span.layout = LAYOUT_FLOW;
    return value;
}

static Value *
build(Builder *builder, const cJSON *node)
{
    if (cJSON_IsArray(node) || cJSON_IsObject(node))
        return build_collection(builder, node);
    if (cJSON_IsString(node))
        return take_token(builder, VALUE_STRING, str_copy(builder->arena, node->valuestring));
    if (cJSON_IsNull(node))
        return take_token(builder, VALUE_NULL, "null");
    if (cJSON_IsNumber(node)) {
        Value *number = take_token(builder, VALUE_INTEGER, builder->next->number);
        set_number(number);
        return number;
    }
    Value *truth = take_token(builder, VALUE_BOOL, cJSON_IsTrue(node) ? "true" : "false");
    truth->boolean = cJSON_IsTrue(node);
    return truth;
}

static void
report_syntax_error(Context *context, const JsonScan *scan, size_t offset)
{
    const JsonToken *token = scan->tokens.items;
    while (token + 1 < scan->tokens.items + scan->tokens.count && token[1].strict_offset <= offset)
        token++;
    const bool is_escape = scan->strict.data[offset] == '\\';
    Diagnostic *error =
        report_error(context, token->location, "invalid JSON: %s",
                     is_escape ? "this text holds an unknown escape" : "this is not expected here");
    add_note(context, error, NOWHERE, "%s",
             is_escape ? "write a backslash as \\\\"
                       : "look for a missing comma, colon or bracket just before it");
}

static Value *
parse(Context *context, const Source *source, JsonStrictness strictness)
{
    JsonScan scan;
    if (!json_scan(context, source, strictness, &scan))
        return NULL;
    const char *end = scan.strict.data;
    cJSON *root = cJSON_ParseWithOpts(scan.strict.data, &end, true);
    if (!root) {
        report_syntax_error(context, &scan, (size_t)(end - scan.strict.data));
        return NULL;
    }
    Value *value = build(&(Builder){context->arena, scan.tokens.items}, root);
    cJSON_Delete(root);
    return value;
}

Value *
json_parse(Context *context, const Source *source)
{
    return parse(context, source, JSON_TOLERANT);
}

static Value *
read_object(Context *context, const char *path, Location wanted_at, JsonStrictness strictness)
{
    const Source *source = source_read(context, path, wanted_at);
    Value *root = source ? parse(context, source, strictness) : NULL;
    if (!root || root->kind == VALUE_MAP)
        return root;
    Diagnostic *error =
        report_error(context, root->location, "this file holds %s", value_kind_name(root));
    add_note(context, error, NOWHERE, "it must hold an object: { \"key\": value }");
    return NULL;
}

Value *
json_read_object(Context *context, const char *path, Location wanted_at)
{
    return read_object(context, path, wanted_at, JSON_TOLERANT);
}

Value *
json_read_strict_object(Context *context, const char *path, Location wanted_at)
{
    return read_object(context, path, wanted_at, JSON_STRICT);
}

bool
json_argument_is_text(const char *argument)
{
    return argument[strspn(argument, " \t\r\n")] == '{';
}

Value *
json_read_argument(Context *context, const char *argument)
{
    if (json_argument_is_text(argument))
        return json_parse(context, source_new(context->arena, "--config", bytes_of(argument)));
    return json_read_object(context, os_real_path(context->arena, argument), NOWHERE);
}

Value *
json_scalar(Arena *arena, const char *text)
{
    Value *value = value_string(arena, text);
    if (*text && json_number_size(text) == strlen(text)) {
        set_number(value);
        /* Readers respell a real number, and leave a string as it is. */
        if (value->kind == VALUE_FLOAT && !str_equal(number_format_real(arena, value->real), text))
            return value_string(arena, text);
    } else if (str_equal(text, "true") || str_equal(text, "false")) {
        value->kind = VALUE_BOOL;
        value->boolean = text[0] == 't';
    } else if (str_equal(text, "null")) {
        value->kind = VALUE_NULL;
    }
    return value;
}
