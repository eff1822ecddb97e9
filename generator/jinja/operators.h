/* Python's operators: arithmetic.c, compare.c and access.c. */
#ifndef SDKGEN_JINJA_OPERATORS_H
#define SDKGEN_JINJA_OPERATORS_H

#include "jinja/values.h"

typedef enum {
    OPERATOR_ADD,
    OPERATOR_SUBTRACT,
    OPERATOR_MULTIPLY,
    OPERATOR_DIVIDE,
    OPERATOR_FLOOR_DIVIDE,
    OPERATOR_MODULO,
    OPERATOR_POWER,
    OPERATOR_CONCATENATE,
    OPERATOR_EQUAL,
    OPERATOR_NOT_EQUAL,
    OPERATOR_LESS,
    OPERATOR_LESS_OR_EQUAL,
    OPERATOR_GREATER,
    OPERATOR_GREATER_OR_EQUAL,
    OPERATOR_IN,
    OPERATOR_NOT_IN
} Operator;

typedef enum {
    ORDER_LESS = -1,
    ORDER_EQUAL,
    ORDER_GREATER,
    ORDER_NONE /* one side is NaN */
} Order;

const char *jinja_operator_symbol(Operator operation);

/* For the operators up to OPERATOR_CONCATENATE. */
Value *jinja_calculate(Engine *engine, Operator operation, Value *left, Value *right);
Value *jinja_negate(Engine *engine, const Value *number);

/* Drops the fraction. */
int64_t jinja_truncate(Engine *engine, double real);
_Noreturn void jinja_fail_overflow(Engine *engine);

/* For the operators from OPERATOR_EQUAL on. */
bool jinja_compare(Engine *engine, Operator operation, Value *left, Value *right);
Order jinja_order(Engine *engine, const Value *left, const Value *right);

/* How collections compare their items: a value is always equal to itself. */
bool jinja_same_or_equal(Engine *engine, const Value *left, const Value *right);

/* `owner.name` prefers an attribute to an item, and `owner[key]` the reverse. */
Value *jinja_get_attribute(Engine *engine, Value *owner, const char *name);
Value *jinja_get_item(Engine *engine, Value *owner, const Value *key);

/* Each bound may be NULL or none. */
Value *jinja_get_slice(Engine *engine, Value *owner, const Value *start, const Value *stop,
                       const Value *step);

/* An index that may count from the end, brought within 0 to `length`. */
size_t jinja_clamp_index(int64_t index, size_t length);

#endif
