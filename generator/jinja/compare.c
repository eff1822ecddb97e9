/* Equality, order and membership. */
#include "jinja/collections.h"
#include "jinja/operators.h"

#include <math.h>
#include <string.h>

#define ORDER_OF(left, right) ((Order)(((left) > (right)) - ((left) < (right))))

/* Exact even where the integer has more digits than a float can hold. */
static Order
order_integer_and_real(int64_t integer, double real)
{
    if ((double)integer != real)
        return ORDER_OF((double)integer, real);
    return real >= 0x1p63 ? ORDER_LESS : ORDER_OF(integer, (int64_t)real);
}

static Order
order_numbers(Engine *engine, const Value *left, const Value *right)
{
    if (is_integral(left) && is_integral(right))
        return ORDER_OF(jinja_as_integer(engine, left), jinja_as_integer(engine, right));
    if (isnan(jinja_as_real(engine, left)) || isnan(jinja_as_real(engine, right)))
        return ORDER_NONE;
    if (is_integral(left))
        return order_integer_and_real(jinja_as_integer(engine, left), right->real);
    if (is_integral(right))
        return (Order)-order_integer_and_real(jinja_as_integer(engine, right), left->real);
    return ORDER_OF(left->real, right->real);
}

static Order
order_strings(Engine *engine, const Value *left, const Value *right)
{
    const size_t shared = text_size(left) < text_size(right) ? text_size(left) : text_size(right);
    jinja_spend_steps(engine, shared / TEXT_BYTES_PER_STEP / TEXT_BYTES_PER_STEP);
    const int difference = strcmp(left->text, right->text);
    return ORDER_OF(difference, 0);
}

static bool
are_like_lists(const Value *left, const Value *right)
{
    return left->kind == VALUE_LIST && right->kind == VALUE_LIST &&
           is_tuple(left) == is_tuple(right);
}

static size_t
count_equal_items(Engine *engine, const ValueList *left, const ValueList *right)
{
    size_t count = 0;
    while (count < left->count && count < right->count &&
           jinja_same_or_equal(engine, left->items[count], right->items[count]))
        count++;
    return count;
}

static bool
dicts_equal(Engine *engine, const Value *left, const Value *right)
{
    if (left->members.count != right->members.count)
        return false;
    for (size_t i = 0; i < left->members.count; i++) {
        const Value *other = jinja_dict_get(engine, right, left->members.items[i].key);
        if (!other || !jinja_same_or_equal(engine, left->members.items[i].value, other))
            return false;
    }
    return true;
}

static bool
ranges_equal(const Range *left, const Range *right)
{
    return left->count == right->count && (left->count < 1 || left->start == right->start) &&
           (left->count < 2 || left->step == right->step);
}

static bool
objects_equal(Engine *engine, const Value *left, const Value *right)
{
    if (are_like_lists(left, right))
        return left->list.count == right->list.count &&
               count_equal_items(engine, &left->list, &right->list) == left->list.count;
    if (is_dict_view(left) && is_dict_view(right))
        jinja_fail_with_remedy(engine, "add '| list' or '| sort' to both",
                               "cannot compare %s with %s", jinja_type_name(left),
                               jinja_type_name(right));
    if (type_of(left) != type_of(right))
        return false;
    if (type_of(left) == TYPE_DICT)
        return dicts_equal(engine, left, right);
    if (type_of(left) == TYPE_RANGE)
        return ranges_equal(left->opaque, right->opaque);
    return is_undefined(left) || left == right;
}

static bool
are_equal(Engine *engine, const Value *left, const Value *right)
{
    if (is_string(left) && is_string(right))
        return text_size(left) == text_size(right) &&
               order_strings(engine, left, right) == ORDER_EQUAL;
    if (is_number(left) && is_number(right))
        return order_numbers(engine, left, right) == ORDER_EQUAL;
    jinja_require_lenient(engine, left);
    jinja_require_lenient(engine, right);
    jinja_descend(engine);
    const bool equal = objects_equal(engine, left, right);
    jinja_ascend(engine);
    return equal;
}

bool
jinja_same_or_equal(Engine *engine, const Value *left, const Value *right)
{
    jinja_spend_steps(engine, 1);
    return left == right || are_equal(engine, left, right);
}

static Order
order_lists(Engine *engine, const ValueList *left, const ValueList *right)
{
    const size_t equal = count_equal_items(engine, left, right);
    if (equal == left->count || equal == right->count)
        return ORDER_OF(left->count, right->count);
    jinja_descend(engine);
    const Order order = jinja_order(engine, left->items[equal], right->items[equal]);
    jinja_ascend(engine);
    return order;
}

Order
jinja_order(Engine *engine, const Value *left, const Value *right)
{
    if (is_number(left) && is_number(right))
        return order_numbers(engine, left, right);
    if (is_string(left) && is_string(right))
        return order_strings(engine, left, right);
    if (are_like_lists(left, right))
        return order_lists(engine, &left->list, &right->list);
    jinja_require_defined(engine, left);
    jinja_require_defined(engine, right);
    jinja_fail(engine, "cannot put %s and %s in order", jinja_type_name(left),
               jinja_type_name(right));
}

static bool
contains(Engine *engine, Value *collection, const Value *wanted)
{
    if (is_string(collection))
        return strstr(collection->text, jinja_as_text(engine, wanted)) != NULL;
    if (type_of(collection) == TYPE_DICT)
        return jinja_dict_find(engine, collection, wanted) != NULL;
    if (type_of(collection) == TYPE_KEYS)
        return jinja_dict_find(engine, collection->opaque, wanted) != NULL;
    Iterator items = jinja_iterate(engine, collection);
    for (const Value *item; (item = jinja_next(engine, &items));)
        if (item == wanted || are_equal(engine, item, wanted))
            return true;
    return false;
}

bool
jinja_compare(Engine *engine, Operator operation, Value *left, Value *right)
{
    if (operation == OPERATOR_EQUAL || operation == OPERATOR_NOT_EQUAL)
        return are_equal(engine, left, right) == (operation == OPERATOR_EQUAL);
    if (operation == OPERATOR_IN || operation == OPERATOR_NOT_IN)
        return contains(engine, right, left) == (operation == OPERATOR_IN);
    switch (jinja_order(engine, left, right)) {
    case ORDER_LESS:
        return operation == OPERATOR_LESS || operation == OPERATOR_LESS_OR_EQUAL;
    case ORDER_EQUAL:
        return operation == OPERATOR_LESS_OR_EQUAL || operation == OPERATOR_GREATER_OR_EQUAL;
    case ORDER_GREATER:
        return operation == OPERATOR_GREATER || operation == OPERATOR_GREATER_OR_EQUAL;
    case ORDER_NONE:
        break;
    }
    return false;
}
