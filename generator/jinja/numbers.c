#include "jinja/numbers.h"

#include "document/number.h"
#include "jinja/operators.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    LONGEST_NUMERAL = 48,
    STEPS_PER_CONVERSION = 20
};

/* The number is 0.DIGITS times ten to the power of `point`. */
typedef struct {
    char digits[LONGEST_NUMERAL];
    int point;
} Decimal;

unsigned
jinja_digit_value(char c)
{
    static const char digits[] = "0123456789abcdefghijklmnopqrstuvwxyz";
    const char *found = strchr(digits, to_lower(c));
    return found ? (unsigned)(found - digits) : sizeof digits;
}

const char *
jinja_skip_digits(const char *text, unsigned base)
{
    while (jinja_digit_value(*text) < base)
        text += text[1] == '_' && jinja_digit_value(text[2]) < base ? 2 : 1;
    return text;
}

const char *
jinja_skip_decimal(const char *text)
{
    const char *end = jinja_skip_digits(text, 10);
    if (*end == '.' && (end > text || is_digit(end[1])))
        end = jinja_skip_digits(end + 1, 10);
    if (end == text || to_lower(*end) != 'e')
        return end;
    const char *exponent = end + 1 + (end[1] == '+' || end[1] == '-');
    return is_digit(*exponent) ? jinja_skip_digits(exponent, 10) : end;
}

unsigned
jinja_prefixed_base(const char *text)
{
    switch (text[0] == '0' ? to_lower(text[1]) : '\0') {
    case 'b':
        return 2;
    case 'o':
        return 8;
    case 'x':
        return 16;
    default:
        return 0;
    }
}

int64_t
jinja_read_integer(Engine *engine, const char *start, const char *end, unsigned base, bool negative)
{
    const uint64_t limit = (uint64_t)INT64_MAX + negative;
    uint64_t magnitude = 0;
    for (const char *digit = start; digit < end; digit++) {
        if (*digit == '_')
            continue;
        if (magnitude > (limit - jinja_digit_value(*digit)) / base)
            jinja_fail_overflow(engine);
        magnitude = magnitude * base + jinja_digit_value(*digit);
    }
    return (int64_t)(negative ? 0 - magnitude : magnitude);
}

double
jinja_read_real(Engine *engine, const char *start, const char *end)
{
    const char *text =
        str_replace(engine->arena, jinja_substring(engine, start, end)->text, "_", "");
    double real = 0;
    if (!number_parse_real(text, &real))
        jinja_fail(engine, "the number has too many digits");
    return real;
}

static bool
reads_back(unsigned long long digits, int exponent, double magnitude)
{
    char numeral[LONGEST_NUMERAL];
    (void)snprintf(numeral, sizeof numeral, "%llue%d", digits, exponent);
    return strtod(numeral, NULL) == magnitude;
}

static bool
fits_in_digits(double magnitude, int count, Decimal *decimal)
{
    char numeral[LONGEST_NUMERAL];
    (void)snprintf(numeral, sizeof numeral, "%.*e", count - 1, magnitude);
    unsigned long long digits = 0;
    const char *cursor = numeral;
    for (; *cursor != 'e'; cursor++)
        if (is_digit(*cursor))
            digits = digits * 10 + jinja_digit_value(*cursor);
    const int exponent = (int)strtol(cursor + 1, NULL, 10) - (count - 1);
    /* Floats lie further apart above a power of two, so there the next numeral up may read back
     * although the nearest does not. */
    if (!reads_back(digits, exponent, magnitude))
        digits++;
    decimal->point = snprintf(decimal->digits, sizeof decimal->digits, "%llu", digits) + exponent;
    return reads_back(digits, exponent, magnitude);
}

static Decimal
shortest_decimal(Engine *engine, double magnitude)
{
    Decimal decimal = {0};
    for (int count = 1; !fits_in_digits(magnitude, count, &decimal) && count < DBL_DECIMAL_DIG;
         count++)
        jinja_spend_steps(engine, STEPS_PER_CONVERSION);
    return decimal;
}

static void
write_positional(Engine *engine, Buffer *out, const char *digits, int point)
{
    const size_t count = strlen(digits);
    const size_t whole = point > 0 ? (size_t)point : 0;
    const size_t before_point = whole < count ? whole : count;
    jinja_write_slice(engine, out, digits, before_point);
    jinja_write_repeated(engine, out, "0", whole ? whole - before_point : 1);
    jinja_write(engine, out, ".");
    jinja_write_repeated(engine, out, "0", point < 0 ? (size_t)-point : 0);
    jinja_write(engine, out, whole < count ? digits + whole : "0");
}

/* Writes the sign, and the rest too if it has no digits. Returns whether digits must follow. */
static bool
begin_real(Engine *engine, Buffer *out, double real, const char *infinity, const char *not_a_number)
{
    if (signbit(real) && !isnan(real))
        jinja_write(engine, out, "-");
    if (!isfinite(real))
        jinja_write(engine, out, isnan(real) ? not_a_number : infinity);
    return isfinite(real);
}

void
jinja_write_real(Engine *engine, Buffer *out, double real)
{
    if (!begin_real(engine, out, real, "inf", "nan"))
        return;
    const Decimal decimal = shortest_decimal(engine, fabs(real));
    const char *digits = decimal.digits;
    if (decimal.point > -4 && decimal.point <= 16)
        write_positional(engine, out, digits, decimal.point);
    else
        jinja_write(engine, out,
                    str_format(engine->arena, "%c%s%se%+03d", digits[0], digits[1] ? "." : "",
                               digits + 1, decimal.point - 1));
}

void
jinja_write_real_as_java(Engine *engine, Buffer *out, double real)
{
    if (!begin_real(engine, out, real, "Infinity", "NaN"))
        return;
    const Decimal decimal = shortest_decimal(engine, fabs(real));
    const bool is_positional = decimal.point > -3 && decimal.point <= 7;
    write_positional(engine, out, decimal.digits, is_positional ? decimal.point : 1);
    if (!is_positional)
        jinja_write(engine, out, str_format(engine->arena, "E%d", decimal.point - 1));
}

static const char *
convert_in_locale(Arena *arena, double magnitude, char conversion, int precision, bool alternate)
{
    if (conversion == 'e')
        return str_format(arena, alternate ? "%#.*e" : "%.*e", precision, magnitude);
    if (conversion == 'f')
        return str_format(arena, alternate ? "%#.*f" : "%.*f", precision, magnitude);
    return str_format(arena, alternate ? "%#.*g" : "%.*g", precision, magnitude);
}

const char *
jinja_convert_real(Engine *engine, double magnitude, char conversion, int precision, bool alternate)
{
    jinja_spend_steps(engine, STEPS_PER_CONVERSION + (size_t)precision);
    const char *text =
        convert_in_locale(engine->arena, magnitude, conversion, precision, alternate);
    /* Whatever stands between the digits is the locale's decimal point. */
    const size_t whole = strspn(text, "0123456789");
    const size_t point_size = strcspn(text + whole, "0123456789e");
    Buffer result = {0};
    jinja_write_slice(engine, &result, text, whole);
    jinja_write(engine, &result, point_size ? "." : "");
    jinja_write(engine, &result, text + whole + point_size);
    return buffer_text(&result);
}
