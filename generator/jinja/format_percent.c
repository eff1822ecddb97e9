/* `'%-8s %#x' % (name, address)` and `'%(name)s' % mapping`. */
#include "jinja/collections.h"
#include "jinja/format.h"
#include "jinja/operators.h"
#include "jinja/print.h"
#include "jinja/unicode.h"

#include <string.h>

typedef struct {
    Engine *engine;
    const char *cursor;
    Value *operands; /* a tuple, or the only one */
    size_t taken;
    bool is_keyed; /* a field named its operand, so no field can take one by position */
} PercentFormat;

static size_t
count_operands(const PercentFormat *format)
{
    return is_tuple(format->operands) ? format->operands->list.count : 1;
}

static Value *
take_operand(PercentFormat *format)
{
    if (format->is_keyed || format->taken == count_operands(format))
        jinja_fail(format->engine, "the format has more fields than values");
    format->taken++;
    return is_tuple(format->operands) ? format->operands->list.items[format->taken - 1]
                                      : format->operands;
}

static Value *
take_keyed_operand(PercentFormat *format)
{
    Engine *engine = format->engine;
    const char *start = ++format->cursor;
    for (size_t open = 1; open; format->cursor++) {
        if (!*format->cursor)
            jinja_fail(engine, "a '%%(' in the format is never closed");
        open += *format->cursor == '(';
        open -= *format->cursor == ')';
    }
    if (format->operands->kind != VALUE_MAP)
        jinja_fail_type(engine, "a dict for the format's named fields", format->operands);
    const Value *key = jinja_substring(engine, start, format->cursor - 1);
    Value *operand = jinja_dict_get(engine, format->operands, key);
    if (!operand)
        jinja_fail(engine, "the format's field '%s' has no value", key->text);
    format->is_keyed = true;
    return operand;
}

static int
take_size(PercentFormat *format)
{
    if (*format->cursor != '*')
        return jinja_take_field_size(format->engine, &format->cursor);
    format->cursor++;
    return jinja_check_field_size(format->engine,
                                  jinja_as_integer(format->engine, take_operand(format)));
}

static Field
take_field(PercentFormat *format)
{
    const char *flags = format->cursor;
    const size_t flag_count = strspn(flags, "-+ #0");
    format->cursor += flag_count;
    Field field = {.align = '>', .precision = NO_PRECISION, .width = take_size(format)};
    field.alternate = memchr(flags, '#', flag_count) != NULL;
    if (memchr(flags, ' ', flag_count))
        field.sign = ' ';
    if (memchr(flags, '+', flag_count))
        field.sign = '+';
    if (*format->cursor == '.') {
        format->cursor++;
        const int precision = take_size(format);
        field.precision = precision < 0 ? 0 : precision;
    }
    format->cursor += *format->cursor && strchr("hlL", *format->cursor);
    field.conversion = *format->cursor++;
    if (!field.conversion)
        jinja_fail_with_remedy(format->engine, "write '%%' for a percent sign",
                               "the format ends inside a field");
    if (field.width < 0 || memchr(flags, '-', flag_count)) {
        field.width = field.width < 0 ? -field.width : field.width;
        field.align = '<';
    } else if (memchr(flags, '0', flag_count) && !strchr("src", field.conversion)) {
        field.fill = "0";
        field.align = '=';
    }
    return field;
}

static void
write_field(Engine *engine, Buffer *out, Field field, const Value *operand)
{
    if (field.conversion == 's') {
        jinja_format_text(engine, out, &field, jinja_text_of(engine, operand));
    } else if (field.conversion == 'r') {
        jinja_format_text(engine, out, &field, jinja_quoted_text_of(engine, operand));
    } else if (field.conversion == 'c' && is_string(operand) &&
               jinja_length(engine, operand) == 1) {
        field.precision = NO_PRECISION;
        jinja_format_text(engine, out, &field, operand->text);
    } else if (strchr("diu", field.conversion) && operand->kind == VALUE_FLOAT) {
        jinja_format_integer(engine, out, &field, jinja_truncate(engine, operand->real));
    } else if (strchr("diuoxXc", field.conversion)) {
        jinja_format_integer(engine, out, &field, jinja_as_integer(engine, operand));
    } else if (strchr("eEfFgG", field.conversion)) {
        jinja_format_real(engine, out, &field, jinja_as_real(engine, operand));
    } else {
        jinja_fail_with_remedy(
            engine, "use one of d i u o x X c e E f F g G s r, or '%%' for a percent sign",
            "the format has an unknown conversion");
    }
}

/* Python takes any operand that it could index for a mapping, and lets a mapping go unused. */
static bool
may_go_unused(const Value *operands)
{
    const Type type = type_of(operands);
    return type == TYPE_DICT || type == TYPE_LIST || type == TYPE_RANGE || type == TYPE_UNDEFINED;
}

Value *
jinja_format_percent(Engine *engine, const Value *format, Value *operands)
{
    if (type_of(format) == TYPE_MARKUP)
        jinja_fail_with_remedy(engine, "format first, then escape",
                               "an escaped string cannot be a format");
    PercentFormat reader = {.engine = engine, .cursor = format->text, .operands = operands};
    Buffer out = {0};
    for (const char *percent; (percent = strchr(reader.cursor, '%'));) {
        const bool is_doubled = percent[1] == '%';
        jinja_write_slice(engine, &out, reader.cursor,
                          (size_t)(percent - reader.cursor) + is_doubled);
        reader.cursor = percent + 1 + is_doubled;
        if (is_doubled)
            continue;
        const Value *keyed = *reader.cursor == '(' ? take_keyed_operand(&reader) : NULL;
        const Field field = take_field(&reader);
        write_field(engine, &out, field, keyed ? keyed : take_operand(&reader));
    }
    jinja_write(engine, &out, reader.cursor);
    if (reader.taken < count_operands(&reader) && !may_go_unused(operands))
        jinja_fail(engine, "the format has fewer fields than values");
    return jinja_string_of_buffer(engine, &out);
}
