#include "jinja/print.h"

#include "jinja/collections.h"
#include "jinja/numbers.h"
#include "jinja/unicode.h"

#include <stdio.h>
#include <string.h>

/* Python's, or Java's inside a collection with NOTATION_BARE. */
typedef struct {
    const char *none;
    const char *booleans[2];
    const char *after_key;
    void (*write_real)(Engine *engine, Buffer *out, double real);
} Style;

static const Style python = {"None", {"False", "True"}, ": ", jinja_write_real};
static const Style java = {"null", {"false", "true"}, "=", jinja_write_real_as_java};

static void write_value(Engine *engine, Buffer *out, const Value *value, const Style *style);

static void
write_escaped_character(Engine *engine, Buffer *out, uint32_t character, char quote)
{
    static const char *const short_forms[] = {['\t'] = "\\t", ['\n'] = "\\n", ['\r'] = "\\r"};
    if (character < COUNT_OF(short_forms) && short_forms[character]) {
        jinja_write(engine, out, short_forms[character]);
    } else if (jinja_is_printable(character)) {
        jinja_write(engine, out, character == '\\' || character == (uint32_t)quote ? "\\" : "");
        jinja_write_character(engine, out, character);
    } else if (character <= UINT8_MAX) {
        jinja_write(engine, out, str_format(engine->arena, "\\x%02x", (unsigned)character));
    } else {
        jinja_write(engine, out,
                    str_format(engine->arena, character <= UINT16_MAX ? "\\u%04x" : "\\U%08x",
                               (unsigned)character));
    }
}

static void
write_quoted(Engine *engine, Buffer *out, const Value *string)
{
    const bool is_markup = type_of(string) == TYPE_MARKUP;
    const char *quote = strchr(string->text, '\'') && !strchr(string->text, '"') ? "\"" : "'";
    jinja_write(engine, out, is_markup ? "Markup(" : "");
    jinja_write(engine, out, quote);
    for (const char *cursor = string->text; *cursor;)
        write_escaped_character(engine, out, jinja_take_character(&cursor), *quote);
    jinja_write(engine, out, quote);
    jinja_write(engine, out, is_markup ? ")" : "");
}

static void
write_integer(Engine *engine, Buffer *out, int64_t integer)
{
    char digits[sizeof "-9223372036854775808"];
    (void)snprintf(digits, sizeof digits, "%lld", (long long)integer);
    jinja_write(engine, out, digits);
}

static void
write_list(Engine *engine, Buffer *out, const Value *list, const Style *style)
{
    const bool is_round = is_tuple(list) && style == &python;
    jinja_write(engine, out, is_round ? "(" : "[");
    for (size_t i = 0; i < list->list.count; i++) {
        jinja_write(engine, out, i ? ", " : "");
        write_value(engine, out, list->list.items[i], style);
    }
    jinja_write(engine, out, is_round && list->list.count == 1 ? "," : "");
    jinja_write(engine, out, is_round ? ")" : "]");
}

static void
write_dict(Engine *engine, Buffer *out, const Value *dict, const Style *style)
{
    jinja_write(engine, out, "{");
    for (size_t i = 0; i < dict->members.count; i++) {
        jinja_write(engine, out, i ? ", " : "");
        write_value(engine, out, dict->members.items[i].key, style);
        jinja_write(engine, out, style->after_key);
        write_value(engine, out, dict->members.items[i].value, style);
    }
    jinja_write(engine, out, "}");
}

static void
write_range(Engine *engine, Buffer *out, const Range *range)
{
    jinja_write(engine, out, "range(");
    write_integer(engine, out, range->start);
    jinja_write(engine, out, ", ");
    write_integer(engine, out, range->stop);
    if (range->step != 1) {
        jinja_write(engine, out, ", ");
        write_integer(engine, out, range->step);
    }
    jinja_write(engine, out, ")");
}

static void
write_dict_view(Engine *engine, Buffer *out, const Value *view)
{
    static const char *const openings[] = {
        [TYPE_KEYS] = "dict_keys(", [TYPE_VALUES] = "dict_values(", [TYPE_ITEMS] = "dict_items("};
    jinja_write(engine, out, openings[type_of(view)]);
    write_list(engine, out, jinja_gather(engine, jinja_object(engine, type_of(view), view->opaque)),
               &python);
    jinja_write(engine, out, ")");
}

/* Python shows most of these with a memory address, which is never what a template meant. */
static void
write_object(Engine *engine, Buffer *out, const Value *object)
{
    if (is_undefined(object)) {
        jinja_write(engine, out, "Undefined");
    } else if (type_of(object) == TYPE_RANGE) {
        write_range(engine, out, object->opaque);
    } else if (is_dict_view(object)) {
        write_dict_view(engine, out, object);
    } else if (type_of(object) == TYPE_FUNCTION || type_of(object) == TYPE_MACRO) {
        jinja_fail_with_remedy(
            engine, "add '()' to call it; write a key that has a method's name as in x['items']",
            "cannot print %s", jinja_type_name(object));
    } else {
        jinja_fail_type(engine, "something to print", object);
    }
}

static void
write_value(Engine *engine, Buffer *out, const Value *value, const Style *style)
{
    if (value->notation == NOTATION_BARE)
        style = &java;
    jinja_descend(engine);
    switch (value->kind) {
    case VALUE_NULL:
        jinja_write(engine, out, style->none);
        break;
    case VALUE_BOOL:
        jinja_write(engine, out, style->booleans[value->boolean]);
        break;
    case VALUE_INTEGER:
        write_integer(engine, out, value->integer);
        break;
    case VALUE_FLOAT:
        style->write_real(engine, out, value->real);
        break;
    case VALUE_STRING:
        if (style == &python)
            write_quoted(engine, out, value);
        else
            jinja_write(engine, out, value->text);
        break;
    case VALUE_LIST:
        write_list(engine, out, value, style);
        break;
    case VALUE_MAP:
        write_dict(engine, out, value, style);
        break;
    case VALUE_OPAQUE:
        write_object(engine, out, value);
        break;
    }
    jinja_ascend(engine);
}

void
jinja_print(Engine *engine, Buffer *out, const Value *value)
{
    if (is_string(value)) {
        jinja_write_slice(engine, out, value->text, text_size(value));
    } else if (is_undefined(value)) {
        jinja_require_lenient(engine, value);
    } else if (type_of(value) == TYPE_MODULE) {
        const Module *module = value->opaque;
        jinja_write_slice(engine, out, module->output.data, module->output.size);
    } else {
        write_value(engine, out, value, &python);
    }
}

const char *
jinja_text_of(Engine *engine, const Value *value)
{
    if (is_string(value))
        return value->text;
    Buffer text = {0};
    jinja_print(engine, &text, value);
    return buffer_text(&text);
}

Value *
jinja_stringify(Engine *engine, Value *value)
{
    return is_string(value) ? value : jinja_string(engine, jinja_text_of(engine, value));
}

const char *
jinja_quoted_text_of(Engine *engine, const Value *value)
{
    Buffer text = {0};
    write_value(engine, &text, value, &python);
    return buffer_text(&text);
}

Value *
jinja_escape(Engine *engine, Value *value)
{
    static const char *const entities[UINT8_MAX + 1] = {
        ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;", ['"'] = "&#34;", ['\''] = "&#39;"};
    if (type_of(value) == TYPE_MARKUP)
        return value;
    if (type_of(value) == TYPE_MODULE)
        return jinja_markup(engine, jinja_text_of(engine, value));
    Buffer escaped = {0};
    for (const char *cursor = jinja_text_of(engine, value); *cursor; cursor++) {
        const char *entity = entities[(unsigned char)*cursor];
        jinja_write_slice(engine, &escaped, entity ? entity : cursor, entity ? strlen(entity) : 1);
    }
    return jinja_markup(engine, buffer_text(&escaped));
}
