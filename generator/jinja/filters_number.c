/* Filters that make numbers. */
#include "jinja/builtins.h"
#include "jinja/numbers.h"
#include "jinja/operators.h"
#include "jinja/unicode.h"

#include <float.h>
#include <math.h>
#include <string.h>

enum {
    LARGEST_BASE = 36,
    MOST_ROUNDING_DIGITS = DBL_DIG
};

/* A string without the whitespace around it and without its sign. */
typedef struct {
    const char *digits;
    const char *end;
    bool negative;
} Numeral;

static Numeral
find_numeral(Engine *engine, const Value *string)
{
    /* Python reads the digits of every script, whose values utf8proc does not have. */
    for (const char *cursor = string->text; *cursor;) {
        const uint32_t character = jinja_take_character(&cursor);
        if (character > LAST_ASCII && jinja_classify(engine, character) == CHARACTER_DIGIT)
            jinja_fail(engine, "the value of the digit U+%04X is not known", (unsigned)character);
    }
    const char *start = jinja_skip_whitespace(string->text);
    const char *end = jinja_trim_whitespace(start, string->text + text_size(string));
    return (Numeral){start + (*start == '-' || *start == '+'), end, *start == '-'};
}

/* NULL if the string is no integer. Base 0 goes by the prefix. */
static Value *
parse_integer(Engine *engine, const Value *string, int64_t wanted_base)
{
    if (wanted_base < 0 || wanted_base == 1 || wanted_base > LARGEST_BASE)
        jinja_fail(engine, "the base must be 0, or from 2 to %d", LARGEST_BASE);
    Numeral numeral = find_numeral(engine, string);
    const unsigned prefixed = jinja_prefixed_base(numeral.digits);
    unsigned base = wanted_base ? (unsigned)wanted_base : prefixed;
    if (prefixed && base == prefixed)
        numeral.digits += 2 + (numeral.digits[2] == '_');
    if (!base)
        base = 10;
    if (numeral.digits >= numeral.end || jinja_skip_digits(numeral.digits, base) != numeral.end)
        return NULL;
    return jinja_integer(
        engine, jinja_read_integer(engine, numeral.digits, numeral.end, base, numeral.negative));
}

static bool
parse_real(Engine *engine, const Value *string, double *real)
{
    const Numeral numeral = find_numeral(engine, string);
    const char *word = jinja_substring(engine, numeral.digits, numeral.end)->text;
    if (str_equal_nocase(word, "inf") || str_equal_nocase(word, "infinity"))
        *real = INFINITY;
    else if (str_equal_nocase(word, "nan"))
        *real = NAN;
    else if (*word && jinja_skip_decimal(numeral.digits) == numeral.end)
        *real = jinja_read_real(engine, numeral.digits, numeral.end);
    else
        return false;
    *real = numeral.negative ? -*real : *real;
    return true;
}

static bool
convert_to_real(Engine *engine, const Value *value, double *real)
{
    jinja_require_defined(engine, value);
    if (is_string(value))
        return parse_real(engine, value, real);
    if (is_number(value))
        *real = jinja_as_real(engine, value);
    return is_number(value);
}

static Value *
to_integer(Engine *engine, const Call *call)
{
    if (is_integral(call->self))
        return jinja_integer(engine, jinja_as_integer(engine, call->self));
    Value *integer =
        is_string(call->self)
            ? parse_integer(engine, call->self, jinja_integer_argument(engine, call, 1, 10))
            : NULL;
    if (integer)
        return integer;
    double real = 0;
    if (convert_to_real(engine, call->self, &real) && !isnan(real))
        return jinja_integer(engine, jinja_truncate(engine, real));
    return call->arguments[0] ? call->arguments[0] : jinja_integer(engine, 0);
}

static Value *
to_float(Engine *engine, const Call *call)
{
    double real = 0;
    const bool converted = convert_to_real(engine, call->self, &real);
    return converted || !call->arguments[0] ? jinja_float(engine, real) : call->arguments[0];
}

static Value *
absolute(Engine *engine, const Call *call)
{
    if (!is_integral(call->self))
        return jinja_float(engine, fabs(jinja_as_real(engine, call->self)));
    const int64_t integer = jinja_as_integer(engine, call->self);
    return integer < 0 ? jinja_negate(engine, call->self) : jinja_integer(engine, integer);
}

static Value *
power_of_ten(Engine *engine, int64_t exponent)
{
    return jinja_calculate(engine, OPERATOR_POWER, jinja_integer(engine, 10),
                           jinja_integer(engine, exponent));
}

/* In both of these a tie goes to the even neighbour. */
static Value *
round_integer(Engine *engine, Value *integer, int64_t digits)
{
    Value *unit = power_of_ten(engine, digits < 0 ? -digits : 0);
    const int64_t below = jinja_calculate(engine, OPERATOR_FLOOR_DIVIDE, integer, unit)->integer;
    const int64_t twice_rest = 2 * jinja_calculate(engine, OPERATOR_MODULO, integer, unit)->integer;
    const bool goes_up = twice_rest > unit->integer || (twice_rest == unit->integer && below % 2);
    return jinja_calculate(engine, OPERATOR_MULTIPLY, jinja_integer(engine, below + goes_up), unit);
}

static double
round_real(Engine *engine, double real, int64_t digits)
{
    if (!isfinite(real))
        return real;
    if (digits < 0)
        return copysign(
            real - remainder(real, jinja_as_real(engine, power_of_ten(engine, -digits))), real);
    if (real == floor(real))
        return real;
    const char *text = jinja_convert_real(engine, fabs(real), 'f', (int)digits, false);
    return copysign(jinja_read_real(engine, text, text + strlen(text)), real);
}

static Value *
round_number(Engine *engine, const Call *call)
{
    const double real = jinja_as_real(engine, call->self);
    const int64_t digits = jinja_integer_argument(engine, call, 0, 0);
    const char *method = call->arguments[1] ? jinja_as_text(engine, call->arguments[1]) : "common";
    if (digits < -MOST_ROUNDING_DIGITS || digits > MOST_ROUNDING_DIGITS)
        jinja_fail(engine, "cannot round to more than %d digits", MOST_ROUNDING_DIGITS);
    if (str_equal(method, "common"))
        return is_integral(call->self) ? round_integer(engine, call->self, digits)
                                       : jinja_float(engine, round_real(engine, real, digits));
    if (!str_equal(method, "ceil") && !str_equal(method, "floor"))
        jinja_fail(engine, "the method of 'round' must be 'common', 'ceil' or 'floor'");
    Value *scale = power_of_ten(engine, digits);
    Value *scaled = jinja_calculate(engine, OPERATOR_MULTIPLY, call->self, scale);
    if (scaled->kind == VALUE_FLOAT)
        scaled = jinja_integer(engine, jinja_truncate(engine, str_equal(method, "ceil")
                                                                  ? ceil(scaled->real)
                                                                  : floor(scaled->real)));
    return jinja_calculate(engine, OPERATOR_DIVIDE, scaled, scale);
}

const Builtin jinja_number_filters[] = {
    {"abs", .apply = absolute},
    {"float", to_float, .parameters = {"default"}},
    {"int", to_integer, .parameters = {"default", "base"}},
    {"round", round_number, .parameters = {"precision", "method"}},
    {0},
};
