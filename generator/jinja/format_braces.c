/* `'{0:<8} {address:#x}'.format(name, address=1)`. */
#include "jinja/collections.h"
#include "jinja/format.h"
#include "jinja/operators.h"
#include "jinja/print.h"
#include "jinja/unicode.h"

#include <string.h>

typedef struct {
    Engine *engine;
    const ValueList *positional;
    const Value *keywords;
    size_t automatic_fields;
    bool has_numbered_field;
} BraceFormat;

static void expand(BraceFormat *format, Buffer *out, const char *text);

/* Steps over the next character and returns it if it is one of `choices`; otherwise 0. */
static char
take_one_of(const char **cursor, const char *choices)
{
    if (!**cursor || !strchr(choices, **cursor))
        return '\0';
    return *(*cursor)++;
}

static _Noreturn void
fail_spec(Engine *engine, const char *spec, const Value *value)
{
    jinja_fail(engine, "the format '%s' does not apply to %s", spec, jinja_type_name(value));
}

static Field
parse_spec(Engine *engine, const char *spec, const Value *value)
{
    Field field = {.precision = NO_PRECISION};
    const char *cursor = jinja_skip_characters(spec, 1);
    if (*cursor && strchr("<>^=", *cursor))
        field.fill = jinja_substring(engine, spec, cursor)->text;
    else
        cursor = spec;
    field.align = take_one_of(&cursor, "<>^=");
    field.sign = take_one_of(&cursor, is_string(value) ? "" : "+- ");
    if (field.sign == '-')
        field.sign = '\0';
    field.alternate = take_one_of(&cursor, "#");
    const bool pads_with_zeros = !field.fill && take_one_of(&cursor, "0");
    if (pads_with_zeros)
        field.fill = "0";
    if (!field.align && is_string(value))
        field.align = '<';
    else if (!field.align)
        field.align = pads_with_zeros ? '=' : '>';
    field.width = jinja_take_field_size(engine, &cursor);
    field.separator = take_one_of(&cursor, ",_");
    if (cursor[0] == '.' && is_digit(cursor[1])) {
        cursor++;
        field.precision = jinja_take_field_size(engine, &cursor);
    }
    field.conversion = take_one_of(&cursor, "sbcdoxXeEfFgG%");
    if (*cursor)
        fail_spec(engine, spec, value);
    return field;
}

static bool
suits_text(const Field *field)
{
    return (!field->conversion || field->conversion == 's') && field->align != '=' &&
           !field->alternate && !field->separator;
}

static bool
suits_integer(const Field *field)
{
    if (field->precision != NO_PRECISION)
        return false;
    if (field->conversion == 'c')
        return !field->sign && !field->alternate && !field->separator;
    return !field->conversion || field->conversion == 'd' ||
           (strchr("boxX", field->conversion) && field->separator != ',');
}

static bool
suits_real(const Field *field)
{
    if (!field->conversion)
        return field->precision == NO_PRECISION && !field->alternate;
    return strchr("eEfFgG%", field->conversion) != NULL;
}

static void
write_by_spec(Engine *engine, Buffer *out, const char *spec, const Value *value)
{
    if (!*spec) {
        jinja_print(engine, out, value);
        return;
    }
    jinja_require_defined(engine, value);
    const Field field = parse_spec(engine, spec, value);
    if (is_string(value) && suits_text(&field))
        jinja_format_text(engine, out, &field, value->text);
    else if (is_integral(value) && suits_integer(&field))
        jinja_format_integer(engine, out, &field, jinja_as_integer(engine, value));
    else if (is_number(value) && suits_real(&field))
        jinja_format_real(engine, out, &field, jinja_as_real(engine, value));
    else
        fail_spec(engine, spec, value);
}

/* Takes the text up to one of `stops`: an integer if it is all digits, otherwise a string. */
static Value *
take_key(Engine *engine, const char **cursor, const char *stops)
{
    const char *start = *cursor;
    const size_t size = strcspn(start, stops);
    if (size && strspn(start, "0123456789") == size)
        return jinja_integer(engine, jinja_take_field_size(engine, cursor));
    *cursor += size;
    return jinja_substring(engine, start, *cursor);
}

static Value *
find_argument(BraceFormat *format, const Value *key)
{
    Engine *engine = format->engine;
    if (is_string(key) && *key->text) {
        Value *named = format->keywords ? jinja_dict_get(engine, format->keywords, key) : NULL;
        if (!named)
            jinja_fail(engine, "the format's field '%s' has no value", key->text);
        return named;
    }
    const size_t index = is_string(key) ? format->automatic_fields++ : (size_t)key->integer;
    format->has_numbered_field |= !is_string(key);
    if (format->has_numbered_field && format->automatic_fields)
        jinja_fail(engine, "the format mixes '{}' with numbered fields");
    if (index >= format->positional->count)
        jinja_fail(engine, "the format has more fields than values");
    return format->positional->items[index];
}

static Value *
take_argument(BraceFormat *format, const char **cursor)
{
    Engine *engine = format->engine;
    Value *value = find_argument(format, take_key(engine, cursor, ".[!:"));
    while (take_one_of(cursor, "[")) {
        value = jinja_get_item(engine, value, take_key(engine, cursor, "]"));
        jinja_require_defined(engine, value);
        if (!take_one_of(cursor, "]"))
            jinja_fail(engine, "a '[' in the format is never closed");
    }
    if (**cursor != '!' || ((*cursor)[1] != 's' && (*cursor)[1] != 'r'))
        return value;
    *cursor += 2;
    return jinja_string(engine, (*cursor)[-1] == 's' ? jinja_text_of(engine, value)
                                                     : jinja_quoted_text_of(engine, value));
}

static void
write_field(BraceFormat *format, Buffer *out, const char *field)
{
    const char *cursor = field;
    const Value *value = take_argument(format, &cursor);
    if (*cursor && !take_one_of(&cursor, ":"))
        jinja_fail(format->engine, "the format's field '{%s}' is not supported", field);
    Buffer spec = {0};
    jinja_descend(format->engine);
    expand(format, &spec, cursor);
    jinja_ascend(format->engine);
    write_by_spec(format->engine, out, buffer_text(&spec), value);
}

static const char *
find_closing_brace(const char *opening)
{
    size_t open = 0;
    for (const char *cursor = opening; *cursor; cursor++) {
        open += *cursor == '{';
        if (*cursor == '}' && --open == 0)
            return cursor;
    }
    return NULL;
}

static void
expand(BraceFormat *format, Buffer *out, const char *text)
{
    Engine *engine = format->engine;
    for (const char *brace; (brace = strpbrk(text, "{}"));) {
        const bool is_doubled = brace[1] == brace[0];
        jinja_write_slice(engine, out, text, (size_t)(brace - text) + is_doubled);
        if (is_doubled) {
            text = brace + 2;
            continue;
        }
        const char *closing = *brace == '{' ? find_closing_brace(brace) : NULL;
        if (!closing)
            jinja_fail_with_remedy(engine, "double a brace to print it",
                                   "a '%c' in the format has no partner", *brace);
        write_field(format, out, jinja_substring(engine, brace + 1, closing)->text);
        text = closing + 1;
    }
    jinja_write(engine, out, text);
}

Value *
jinja_format_braces(Engine *engine, const char *format, const ValueList *positional,
                    const Value *keywords)
{
    BraceFormat reader = {.engine = engine, .positional = positional, .keywords = keywords};
    Buffer out = {0};
    expand(&reader, &out, format);
    return jinja_string_of_buffer(engine, &out);
}
