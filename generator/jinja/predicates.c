/* What can follow `is`. */
#include "jinja/builtins.h"
#include "jinja/operators.h"
#include "jinja/print.h"

#define ONE(type) (1 << (type))

/* Sets of types. */
enum {
    NUMBERS = ONE(TYPE_BOOL) | ONE(TYPE_INTEGER) | ONE(TYPE_FLOAT),
    STRINGS = ONE(TYPE_STRING) | ONE(TYPE_MARKUP),
    SEQUENCES = STRINGS | ONE(TYPE_LIST) | ONE(TYPE_TUPLE) | ONE(TYPE_GROUP) | ONE(TYPE_DICT) |
                ONE(TYPE_RANGE) | ONE(TYPE_UNDEFINED),
    ITERABLES = SEQUENCES | ONE(TYPE_KEYS) | ONE(TYPE_VALUES) | ONE(TYPE_ITEMS) | ONE(TYPE_STREAM) |
                ONE(TYPE_LOOP),
    CALLABLES = ONE(TYPE_MACRO) | ONE(TYPE_FUNCTION) | ONE(TYPE_LOOP) | ONE(TYPE_UNDEFINED)
};

static Value *
has_type(Engine *engine, const Call *call)
{
    return jinja_bool(engine, call->variant & ONE(type_of(call->self)));
}

static Value *
is_sequence(Engine *engine, const Call *call)
{
    return jinja_is_strictly_undefined(engine, call->self) ? jinja_bool(engine, false)
                                                           : has_type(engine, call);
}

static Value *
is_iterable(Engine *engine, const Call *call)
{
    jinja_require_lenient(engine, call->self);
    return has_type(engine, call);
}

static Value *
is_boolean_constant(Engine *engine, const Call *call)
{
    return jinja_bool(engine, call->self == jinja_bool(engine, call->variant));
}

static Value *
leaves_remainder(Engine *engine, const Call *call)
{
    Value *divisor = call->arguments[0] ? call->arguments[0] : jinja_integer(engine, 2);
    const Value *remainder = jinja_calculate(engine, OPERATOR_MODULO, call->self, divisor);
    return jinja_bool(engine,
                      jinja_same_or_equal(engine, remainder, jinja_integer(engine, call->variant)));
}

static Value *
compares(Engine *engine, const Call *call)
{
    return jinja_bool(
        engine, jinja_compare(engine, (Operator)call->variant, call->self, call->arguments[0]));
}

static Value *
is_in_case(Engine *engine, const Call *call)
{
    Value *string = jinja_stringify(engine, call->self);
    return jinja_call_by_name(engine, FAMILY_STRING_METHOD, call->variant ? "isupper" : "islower",
                              string, &call->rest);
}

/* Whether two equal numbers or strings are one object is an accident of Python's. */
static Value *
is_same(Engine *engine, const Call *call)
{
    const Value *other = call->arguments[0];
    const int has_identity = ONE(TYPE_NONE) | ONE(TYPE_BOOL) | ONE(TYPE_LIST) | ONE(TYPE_DICT) |
                             ONE(TYPE_NAMESPACE) | ONE(TYPE_MACRO);
    if (type_of(call->self) == type_of(other) && !(has_identity & ONE(type_of(other))))
        jinja_fail_with_remedy(engine, "compare with '=='", "'sameas' does not apply to %s",
                               jinja_type_name(other));
    return jinja_bool(engine, call->self == other);
}

static Value *
names_builtin(Engine *engine, const Call *call)
{
    const BuiltinFamily family = (BuiltinFamily)call->variant;
    const char *name = jinja_as_text(engine, call->self);
    return jinja_bool(engine,
                      jinja_find_builtin(family, name) ||
                          (family == FAMILY_FILTER && jinja_find_callers_filter(engine, name)));
}

#define COMPARISON(name, operation)                                                                \
    {                                                                                              \
        (name), compares, {"other"}, .required = 1, .variant = (operation)                         \
    }

const Builtin jinja_tests[] = {
    {"defined", has_type, .variant = ~ONE(TYPE_UNDEFINED)},
    {"undefined", has_type, .variant = ONE(TYPE_UNDEFINED)},
    {"none", has_type, .variant = ONE(TYPE_NONE)},
    {"boolean", has_type, .variant = ONE(TYPE_BOOL)},
    {"integer", has_type, .variant = ONE(TYPE_INTEGER)},
    {"float", has_type, .variant = ONE(TYPE_FLOAT)},
    {"number", has_type, .variant = NUMBERS},
    {"string", has_type, .variant = STRINGS},
    {"escaped", has_type, .variant = ONE(TYPE_MARKUP) | ONE(TYPE_MODULE)},
    {"mapping", has_type, .variant = ONE(TYPE_DICT)},
    {"callable", has_type, .variant = CALLABLES},
    {"sequence", is_sequence, .variant = SEQUENCES},
    {"iterable", is_iterable, .variant = ITERABLES},
    {"true", is_boolean_constant, .variant = true},
    {"false", is_boolean_constant, .variant = false},
    {"even", leaves_remainder, .variant = 0},
    {"odd", leaves_remainder, .variant = 1},
    {"divisibleby", leaves_remainder, {"num"}, .required = 1},
    {"lower", is_in_case, .variant = false},
    {"upper", is_in_case, .variant = true},
    {"sameas", is_same, {"other"}, .required = 1},
    {"filter", names_builtin, .variant = FAMILY_FILTER},
    {"test", names_builtin, .variant = FAMILY_TEST},
    {"in", compares, {"seq"}, .required = 1, .variant = OPERATOR_IN},
    COMPARISON("==", OPERATOR_EQUAL),
    COMPARISON("eq", OPERATOR_EQUAL),
    COMPARISON("equalto", OPERATOR_EQUAL),
    COMPARISON("!=", OPERATOR_NOT_EQUAL),
    COMPARISON("ne", OPERATOR_NOT_EQUAL),
    COMPARISON("<", OPERATOR_LESS),
    COMPARISON("lt", OPERATOR_LESS),
    COMPARISON("lessthan", OPERATOR_LESS),
    COMPARISON("<=", OPERATOR_LESS_OR_EQUAL),
    COMPARISON("le", OPERATOR_LESS_OR_EQUAL),
    COMPARISON(">", OPERATOR_GREATER),
    COMPARISON("gt", OPERATOR_GREATER),
    COMPARISON("greaterthan", OPERATOR_GREATER),
    COMPARISON(">=", OPERATOR_GREATER_OR_EQUAL),
    COMPARISON("ge", OPERATOR_GREATER_OR_EQUAL),
    {0},
};
