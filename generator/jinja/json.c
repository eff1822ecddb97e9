/* The output of `tojson`. */
#include "jinja/builtins.h"
#include "jinja/print.h"
#include "jinja/unicode.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

typedef struct {
    Engine *engine;
    Buffer text;
    const char *indent;
    size_t level;
} JsonWriter;

static void write_json(JsonWriter *writer, Value *value);

static void
put(JsonWriter *writer, const char *text)
{
    jinja_write(writer->engine, &writer->text, text);
}

static void
put_code_unit(JsonWriter *writer, uint32_t unit)
{
    char escape[sizeof "\\uffff"];
    (void)snprintf(escape, sizeof escape, "\\u%04x", (unsigned)(unit & UINT16_MAX));
    put(writer, escape);
}

static void
write_string(JsonWriter *writer, const char *text)
{
    static const char *const short_forms[] = {
        ['\b'] = "\\b", ['\t'] = "\\t", ['\n'] = "\\n", ['\f'] = "\\f",
        ['\r'] = "\\r", ['"'] = "\\\"", ['\\'] = "\\\\"};
    put(writer, "\"");
    while (*text) {
        const uint32_t character = jinja_take_character(&text);
        if (character < COUNT_OF(short_forms) && short_forms[character]) {
            put(writer, short_forms[character]);
        } else if (character > UINT16_MAX) {
            put_code_unit(writer, 0xD800 + ((character - 0x10000) >> 10));
            put_code_unit(writer, 0xDC00 + (character & 0x3FF));
        } else if (character < ' ' || character > '~' || strchr("<>&'", (int)character)) {
            put_code_unit(writer, character);
        } else {
            jinja_write_character(writer->engine, &writer->text, character);
        }
    }
    put(writer, "\"");
}

static const char *
scalar_text(Engine *engine, const Value *value)
{
    if (value->kind == VALUE_NULL)
        return "null";
    if (value->kind == VALUE_BOOL)
        return value->boolean ? "true" : "false";
    if (!is_number(value) && !is_string(value))
        jinja_fail_type(engine, "a value that JSON can hold", value);
    if (value->kind == VALUE_FLOAT && !isfinite(value->real))
        jinja_fail(engine, "JSON cannot hold the number %s", jinja_text_of(engine, value));
    return jinja_text_of(engine, value);
}

static void
break_line(JsonWriter *writer, const char *otherwise)
{
    put(writer, writer->indent ? "\n" : otherwise);
    if (writer->indent)
        jinja_write_repeated(writer->engine, &writer->text, writer->indent, writer->level);
}

static void
write_collection(JsonWriter *writer, Value *collection)
{
    Engine *engine = writer->engine;
    const bool is_dict = collection->kind == VALUE_MAP;
    ValueList items = jinja_gather(engine, collection)->list;
    if (is_dict)
        jinja_sort(engine, &items, &items, false);
    put(writer, is_dict ? "{" : "[");
    writer->level++;
    for (size_t i = 0; i < items.count; i++) {
        put(writer, i ? "," : "");
        break_line(writer, i ? " " : "");
        if (is_dict) {
            write_string(writer, scalar_text(engine, items.items[i]));
            put(writer, ": ");
        }
        write_json(writer,
                   is_dict ? jinja_dict_get(engine, collection, items.items[i]) : items.items[i]);
    }
    writer->level--;
    if (items.count)
        break_line(writer, "");
    put(writer, is_dict ? "}" : "]");
}

static void
write_json(JsonWriter *writer, Value *value)
{
    jinja_descend(writer->engine);
    if (value->kind == VALUE_LIST || value->kind == VALUE_MAP)
        write_collection(writer, value);
    else if (is_string(value))
        write_string(writer, value->text);
    else
        put(writer, scalar_text(writer->engine, value));
    jinja_ascend(writer->engine);
}

Value *
jinja_to_json(Engine *engine, Value *value, const char *indent)
{
    JsonWriter writer = {.engine = engine, .indent = indent};
    write_json(&writer, value);
    return jinja_markup(engine, buffer_text(&writer.text));
}
