/* Arithmetic on numbers, and the same signs applied to strings and lists. */
#include "jinja/collections.h"
#include "jinja/format.h"
#include "jinja/operators.h"
#include "jinja/print.h"

#include <math.h>

#define LARGEST_EXACT_INTEGER (INT64_C(1) << 53)

const char *
jinja_operator_symbol(Operator operation)
{
    static const char *const symbols[] = {
        [OPERATOR_ADD] = "+",           [OPERATOR_SUBTRACT] = "-",
        [OPERATOR_MULTIPLY] = "*",      [OPERATOR_DIVIDE] = "/",
        [OPERATOR_FLOOR_DIVIDE] = "//", [OPERATOR_MODULO] = "%",
        [OPERATOR_POWER] = "**",        [OPERATOR_CONCATENATE] = "~",
        [OPERATOR_EQUAL] = "==",        [OPERATOR_NOT_EQUAL] = "!=",
        [OPERATOR_LESS] = "<",          [OPERATOR_LESS_OR_EQUAL] = "<=",
        [OPERATOR_GREATER] = ">",       [OPERATOR_GREATER_OR_EQUAL] = ">=",
        [OPERATOR_IN] = "in",           [OPERATOR_NOT_IN] = "not in",
    };
    return symbols[operation];
}

void
jinja_fail_overflow(Engine *engine)
{
    jinja_fail(engine, "the integer does not fit in 64 bits");
}

int64_t
jinja_truncate(Engine *engine, double real)
{
    if (!(real >= -0x1p63 && real < 0x1p63))
        jinja_fail_overflow(engine);
    return (int64_t)real;
}

static int64_t
add(Engine *engine, int64_t left, int64_t right)
{
    if (right > 0 ? left > INT64_MAX - right : left < INT64_MIN - right)
        jinja_fail_overflow(engine);
    return left + right;
}

static int64_t
subtract(Engine *engine, int64_t left, int64_t right)
{
    if (right < 0 ? left > INT64_MAX + right : left < INT64_MIN + right)
        jinja_fail_overflow(engine);
    return left - right;
}

static int64_t
multiply(Engine *engine, int64_t left, int64_t right)
{
    if (right == 0 || right == -1)
        return right ? subtract(engine, 0, left) : 0;
    const int64_t product = (int64_t)((uint64_t)left * (uint64_t)right);
    if (product / right != left)
        jinja_fail_overflow(engine);
    return product;
}

static int64_t
power(Engine *engine, int64_t base, int64_t exponent)
{
    int64_t result = 1;
    for (; exponent; exponent /= 2) {
        if (exponent % 2)
            result = multiply(engine, result, base);
        if (exponent > 1)
            base = multiply(engine, base, base);
    }
    return result;
}

/* Python rounds a quotient down, so a remainder takes the divisor's sign. */
static int64_t
divide_down(Engine *engine, Operator operation, int64_t left, int64_t right)
{
    if (right == -1)
        return operation == OPERATOR_MODULO ? 0 : subtract(engine, 0, left);
    const int64_t rest = left % right;
    const bool was_rounded_up = rest && (rest < 0) != (right < 0);
    if (operation == OPERATOR_MODULO)
        return was_rounded_up ? rest + right : rest;
    return left / right - was_rounded_up;
}

static double
divide_reals_down(Operator operation, double left, double right)
{
    const double rest = fmod(left, right);
    const bool was_rounded_up = rest != 0 && (rest < 0) != (right < 0);
    if (operation == OPERATOR_MODULO)
        return was_rounded_up ? rest + right : copysign(rest, right);
    const double quotient = (left - rest) / right - was_rounded_up;
    if (quotient == 0)
        return copysign(0, left / right);
    return floor(quotient) + (quotient - floor(quotient) > 0.5);
}

static double
real_power(Engine *engine, double base, double exponent)
{
    const double result = pow(base, exponent);
    if (!isfinite(result) && isfinite(base) && isfinite(exponent))
        jinja_fail(engine, "the power has no finite, real result");
    return result;
}

static double
calculate_reals(Engine *engine, Operator operation, double left, double right)
{
    switch (operation) {
    case OPERATOR_ADD:
        return left + right;
    case OPERATOR_SUBTRACT:
        return left - right;
    case OPERATOR_MULTIPLY:
        return left * right;
    case OPERATOR_DIVIDE:
        return left / right;
    case OPERATOR_POWER:
        return real_power(engine, left, right);
    default:
        return divide_reals_down(operation, left, right);
    }
}

static bool
is_exact_as_real(int64_t integer)
{
    return integer >= -LARGEST_EXACT_INTEGER && integer <= LARGEST_EXACT_INTEGER;
}

static Value *
calculate_integers(Engine *engine, Operator operation, int64_t left, int64_t right)
{
    switch (operation) {
    case OPERATOR_ADD:
        return jinja_integer(engine, add(engine, left, right));
    case OPERATOR_SUBTRACT:
        return jinja_integer(engine, subtract(engine, left, right));
    case OPERATOR_MULTIPLY:
        return jinja_integer(engine, multiply(engine, left, right));
    case OPERATOR_DIVIDE:
        if (!is_exact_as_real(left) || !is_exact_as_real(right))
            jinja_fail_with_remedy(engine, "use '//' to divide integers",
                                   "the integers are too large for '/' to be exact");
        return jinja_float(engine, (double)left / (double)right);
    case OPERATOR_POWER:
        if (right < 0)
            return jinja_float(engine, real_power(engine, (double)left, (double)right));
        return jinja_integer(engine, power(engine, left, right));
    default:
        return jinja_integer(engine, divide_down(engine, operation, left, right));
    }
}

static Value *
calculate_numbers(Engine *engine, Operator operation, const Value *left, const Value *right)
{
    const bool divides = operation == OPERATOR_DIVIDE || operation == OPERATOR_FLOOR_DIVIDE ||
                         operation == OPERATOR_MODULO;
    if (divides && !jinja_is_true(engine, right))
        jinja_fail(engine, "division by zero");
    if (is_integral(left) && is_integral(right))
        return calculate_integers(engine, operation, jinja_as_integer(engine, left),
                                  jinja_as_integer(engine, right));
    return jinja_float(engine, calculate_reals(engine, operation, jinja_as_real(engine, left),
                                               jinja_as_real(engine, right)));
}

static Value *
concatenate(Engine *engine, const Value *left, const Value *right)
{
    Buffer text = {0};
    jinja_print(engine, &text, left);
    jinja_print(engine, &text, right);
    return jinja_string_of_buffer(engine, &text);
}

static Value *
add_strings(Engine *engine, Value *left, Value *right)
{
    if (type_of(left) != TYPE_MARKUP && type_of(right) != TYPE_MARKUP)
        return concatenate(engine, left, right);
    return jinja_markup(
        engine, concatenate(engine, jinja_escape(engine, left), jinja_escape(engine, right))->text);
}

static Value *
empty_like(Engine *engine, const Value *list)
{
    return jinja_new(engine, is_tuple(list) ? TYPE_TUPLE : TYPE_LIST);
}

static Value *
extend(Engine *engine, Value *list, const Value *more)
{
    for (size_t i = 0; i < more->list.count; i++)
        jinja_append(engine, list, more->list.items[i]);
    return list;
}

static Value *
repeat(Engine *engine, const Value *sequence, int64_t times)
{
    const uint64_t wanted = times < 0 ? 0 : (uint64_t)times;
    const size_t count = wanted < SIZE_MAX ? (size_t)wanted : SIZE_MAX;
    if (is_string(sequence)) {
        Buffer text = {0};
        jinja_write_repeated(engine, &text, sequence->text, count);
        return jinja_keep_markup(engine, sequence, jinja_string_of_buffer(engine, &text));
    }
    Value *result = empty_like(engine, sequence);
    for (size_t i = 0; i < count && sequence->list.count; i++)
        extend(engine, result, sequence);
    return result;
}

static bool
is_repeatable(const Value *value)
{
    return is_string(value) || value->kind == VALUE_LIST;
}

/* NULL if the operator does not apply. */
static Value *
calculate_sequences(Engine *engine, Operator operation, Value *left, Value *right)
{
    if (operation == OPERATOR_MODULO && is_string(left))
        return jinja_format_percent(engine, left, right);
    if (operation == OPERATOR_MULTIPLY && is_repeatable(left) && is_integral(right))
        return repeat(engine, left, jinja_as_integer(engine, right));
    if (operation == OPERATOR_MULTIPLY && is_integral(left) && is_repeatable(right))
        return repeat(engine, right, jinja_as_integer(engine, left));
    if (operation != OPERATOR_ADD || left->kind != right->kind)
        return NULL;
    if (is_string(left))
        return add_strings(engine, left, right);
    if (left->kind == VALUE_LIST && is_tuple(left) == is_tuple(right))
        return extend(engine, extend(engine, empty_like(engine, left), left), right);
    return NULL;
}

Value *
jinja_calculate(Engine *engine, Operator operation, Value *left, Value *right)
{
    if (operation == OPERATOR_CONCATENATE)
        return concatenate(engine, left, right);
    if (is_number(left) && is_number(right))
        return calculate_numbers(engine, operation, left, right);
    Value *result = calculate_sequences(engine, operation, left, right);
    if (result)
        return result;
    jinja_require_defined(engine, left);
    jinja_require_defined(engine, right);
    if (operation == OPERATOR_ADD && (is_string(left) || is_string(right)))
        jinja_fail_with_remedy(engine, "use '~' to join values as text", "cannot add %s and %s",
                               jinja_type_name(left), jinja_type_name(right));
    jinja_fail(engine, "cannot apply '%s' to %s and %s", jinja_operator_symbol(operation),
               jinja_type_name(left), jinja_type_name(right));
}

Value *
jinja_negate(Engine *engine, const Value *number)
{
    if (is_integral(number))
        return jinja_integer(engine, subtract(engine, 0, jinja_as_integer(engine, number)));
    return jinja_float(engine, -jinja_as_real(engine, number));
}
