#include "jinja/format.h"
#include "jinja/numbers.h"
#include "jinja/unicode.h"

#include <math.h>
#include <string.h>

enum {
    DEFAULT_PRECISION = 6
};

typedef struct {
    bool negative;
    const char *base_prefix;
    const char *body;
    size_t digit_count; /* how much of the body stands before the point */
    size_t fewest_digits;
    size_t group_size;
} Numeral;

int
jinja_check_field_size(Engine *engine, int64_t size)
{
    if (size > WIDEST_FIELD || size < -WIDEST_FIELD)
        jinja_fail(engine, "a field's width and precision cannot be above %d", WIDEST_FIELD);
    return (int)size;
}

int
jinja_take_field_size(Engine *engine, const char **cursor)
{
    int size = 0;
    for (; is_digit(**cursor); ++*cursor)
        size = jinja_check_field_size(engine, (int64_t)size * 10 + (**cursor - '0'));
    return size;
}

static void
write_padded(Engine *engine, Buffer *out, const Field *field, const char *prefix, Bytes body)
{
    const size_t length = strlen(prefix) + jinja_count_characters(body.data, body.data + body.size);
    const size_t padding = (size_t)field->width > length ? (size_t)field->width - length : 0;
    const char *fill = field->fill ? field->fill : " ";
    size_t before = field->align == '^' ? padding / 2 : padding;
    if (field->align == '<')
        before = 0;
    jinja_write(engine, out, field->align == '=' ? prefix : "");
    jinja_write_repeated(engine, out, fill, before);
    jinja_write(engine, out, field->align == '=' ? "" : prefix);
    jinja_write_slice(engine, out, body.data, body.size);
    jinja_write_repeated(engine, out, fill, padding - before);
}

void
jinja_format_text(Engine *engine, Buffer *out, const Field *field, const char *text)
{
    const char *end = jinja_skip_characters(
        text, field->precision == NO_PRECISION ? SIZE_MAX : (size_t)field->precision);
    write_padded(engine, out, field, "", (Bytes){text, (size_t)(end - text)});
}

/* Zeros that pad a grouped number are grouped too. */
static size_t
count_shown_digits(const Field *field, const Numeral *numeral, size_t prefix_size)
{
    size_t count = numeral->digit_count > numeral->fewest_digits ? numeral->digit_count
                                                                 : numeral->fewest_digits;
    if (!field->separator || !count || field->align != '=' || !str_equal(field->fill, "0"))
        return count;
    const size_t others = prefix_size + strlen(numeral->body) - numeral->digit_count;
    while (others + count + (count - 1) / numeral->group_size < (size_t)field->width)
        count++;
    return count;
}

static void
write_numeral(Engine *engine, Buffer *out, const Field *field, const Numeral *numeral)
{
    Buffer prefix = {0};
    jinja_write_slice(engine, &prefix, numeral->negative ? "-" : &field->sign,
                      numeral->negative || field->sign);
    jinja_write(engine, &prefix, numeral->base_prefix);
    Buffer body = {0};
    for (size_t left = count_shown_digits(field, numeral, prefix.size); left > 0; left--) {
        jinja_write_slice(
            engine, &body,
            left > numeral->digit_count ? "0" : &numeral->body[numeral->digit_count - left], 1);
        if (field->separator && left > 1 && (left - 1) % numeral->group_size == 0)
            jinja_write_slice(engine, &body, &field->separator, 1);
    }
    jinja_write(engine, &body, numeral->body + numeral->digit_count);
    if (to_lower(field->conversion) != field->conversion)
        write_padded(engine, out, field, str_upper(engine->arena, buffer_text(&prefix)),
                     bytes_of(str_upper(engine->arena, buffer_text(&body))));
    else
        write_padded(engine, out, field, buffer_text(&prefix), buffer_bytes(&body));
}

void
jinja_format_integer(Engine *engine, Buffer *out, const Field *field, int64_t integer)
{
    if (field->conversion == 'c') {
        Buffer character = {0};
        jinja_write_character(engine, &character, integer);
        write_padded(engine, out, field, "", buffer_bytes(&character));
        return;
    }
    const char base_prefix[] = {'0', to_lower(field->conversion), '\0'};
    const unsigned prefixed_base = jinja_prefixed_base(base_prefix);
    const unsigned base = prefixed_base ? prefixed_base : 10;
    char digits[sizeof integer * 8 + 1] = {0};
    char *first = &digits[sizeof digits - 1];
    uint64_t magnitude = integer < 0 ? 0 - (uint64_t)integer : (uint64_t)integer;
    do {
        *--first = "0123456789abcdef"[magnitude % base];
        magnitude /= base;
    } while (magnitude);
    const Numeral numeral = {
        .negative = integer < 0,
        .base_prefix = field->alternate && prefixed_base ? base_prefix : "",
        .body = first,
        .digit_count = strlen(first),
        .fewest_digits = field->precision == NO_PRECISION ? 0 : (size_t)field->precision,
        .group_size = prefixed_base ? 4 : 3,
    };
    write_numeral(engine, out, field, &numeral);
}

void
jinja_format_real(Engine *engine, Buffer *out, const Field *field, double real)
{
    const bool is_percentage = field->conversion == '%';
    const double magnitude = is_percentage ? fabs(real) * 100 : fabs(real);
    const char conversion = (char)(is_percentage ? 'f' : to_lower(field->conversion));
    const int precision = field->precision == NO_PRECISION ? DEFAULT_PRECISION : field->precision;
    Buffer body = {0};
    if (!field->conversion || !isfinite(magnitude))
        jinja_write_real(engine, &body, magnitude);
    else
        jinja_write(engine, &body,
                    jinja_convert_real(engine, magnitude, conversion, precision, field->alternate));
    jinja_write(engine, &body, is_percentage ? "%" : "");
    const Numeral numeral = {
        .negative = signbit(real) && !isnan(real),
        .base_prefix = "",
        .body = buffer_text(&body),
        .digit_count = strspn(buffer_text(&body), "0123456789"),
        .group_size = 3,
    };
    write_numeral(engine, out, field, &numeral);
}
