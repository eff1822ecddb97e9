#include "jinja/runtime.h"

typedef Value *(*Evaluator)(Engine *engine, const Scope *scope, const Expression *expression);

/* Leaves the whole expression, and not the operand, as the place of the next fault. */
static Value *
operand(Engine *engine, const Scope *scope, const Expression *expression, size_t index)
{
    Value *value = jinja_evaluate(engine, scope, expression->operands.items[index]);
    engine->at = expression->at;
    return value;
}

static Value *
evaluate_name(Engine *engine, const Scope *scope, const Expression *expression)
{
    Value *value = jinja_look_up(engine, scope, expression->name);
    return value ? value : expression->constant;
}

static Value *
evaluate_given(Engine *engine, const Scope *scope, const Expression *expression)
{
    (void)engine;
    return expression->kind == EXPRESSION_BODY ? scope->body : expression->constant;
}

static Value *
evaluate_list(Engine *engine, const Scope *scope, const Expression *expression)
{
    Value *list = jinja_new(engine, expression->kind == EXPRESSION_TUPLE ? TYPE_TUPLE : TYPE_LIST);
    for (size_t i = 0; i < expression->operands.count; i++)
        jinja_append(engine, list, operand(engine, scope, expression, i));
    return list;
}

static Value *
evaluate_dict(Engine *engine, const Scope *scope, const Expression *expression)
{
    Value *dict = jinja_new(engine, TYPE_DICT);
    for (size_t i = 0; i < expression->operands.count; i += 2) {
        Value *key = operand(engine, scope, expression, i);
        jinja_dict_put(engine, dict, key, operand(engine, scope, expression, i + 1));
    }
    return dict;
}

static Value *
evaluate_attribute(Engine *engine, const Scope *scope, const Expression *expression)
{
    return jinja_get_attribute(engine, operand(engine, scope, expression, 0), expression->name);
}

static Value *
evaluate_item(Engine *engine, const Scope *scope, const Expression *expression)
{
    Value *owner = operand(engine, scope, expression, 0);
    return jinja_get_item(engine, owner, operand(engine, scope, expression, 1));
}

static Value *
evaluate_slice(Engine *engine, const Scope *scope, const Expression *expression)
{
    Value *const *parts = evaluate_list(engine, scope, expression)->list.items;
    return jinja_get_slice(engine, parts[0], parts[1], parts[2], parts[3]);
}

static Value *
evaluate_sign(Engine *engine, const Scope *scope, const Expression *expression)
{
    Value *number = operand(engine, scope, expression, 0);
    if (expression->operation == OPERATOR_SUBTRACT)
        return jinja_negate(engine, number);
    return is_integral(number) ? jinja_integer(engine, jinja_as_integer(engine, number))
                               : jinja_float(engine, jinja_as_real(engine, number));
}

static Value *
evaluate_arithmetic(Engine *engine, const Scope *scope, const Expression *expression)
{
    Value *left = operand(engine, scope, expression, 0);
    return jinja_calculate(engine, expression->operation, left,
                           operand(engine, scope, expression, 1));
}

static Value *
evaluate_comparison(Engine *engine, const Scope *scope, const Expression *expression)
{
    Value *left = operand(engine, scope, expression, 0);
    for (size_t i = 1; i < expression->operands.count; i++) {
        const Expression *comparand = expression->operands.items[i];
        Value *right = operand(engine, scope, comparand, 0);
        if (!jinja_compare(engine, comparand->operation, left, right))
            return jinja_bool(engine, false);
        left = right;
    }
    return jinja_bool(engine, true);
}

static Value *
evaluate_not(Engine *engine, const Scope *scope, const Expression *expression)
{
    return jinja_bool(engine, !jinja_holds(engine, scope, expression->operands.items[0]));
}

static Value *
evaluate_logical(Engine *engine, const Scope *scope, const Expression *expression)
{
    Value *left = operand(engine, scope, expression, 0);
    const bool is_settled = jinja_is_true(engine, left) == (expression->kind == EXPRESSION_OR);
    return is_settled ? left : operand(engine, scope, expression, 1);
}

static Value *
evaluate_conditional(Engine *engine, const Scope *scope, const Expression *expression)
{
    if (jinja_holds(engine, scope, expression->operands.items[1]))
        return operand(engine, scope, expression, 0);
    if (expression->operands.count > 2)
        return operand(engine, scope, expression, 2);
    return jinja_undefined(
        engine, (Absence){.reason = "its 'if' is false and has no 'else'", .always_lenient = true});
}

static void
add_keyword(Engine *engine, Arguments *arguments, Value *name, Value *value)
{
    if (!arguments->keywords)
        arguments->keywords = jinja_new(engine, TYPE_DICT);
    if (jinja_dict_get_named(engine, arguments->keywords, jinja_as_text(engine, name)))
        jinja_fail(engine, "the argument '%s' is given twice", name->text);
    jinja_dict_put(engine, arguments->keywords, name, value);
}

static void
add_argument(Engine *engine, const Scope *scope, const Expression *argument, Arguments *arguments)
{
    if (argument->kind == EXPRESSION_KEYWORD) {
        add_keyword(engine, arguments, argument->constant, operand(engine, scope, argument, 0));
    } else if (argument->kind == EXPRESSION_SPREAD) {
        Iterator items = jinja_iterate(engine, operand(engine, scope, argument, 0));
        for (Value *item; (item = jinja_next(engine, &items));)
            APPEND(engine, &arguments->positional, item);
    } else if (argument->kind == EXPRESSION_SPREAD_NAMED) {
        const Value *dict = operand(engine, scope, argument, 0);
        if (dict->kind != VALUE_MAP)
            jinja_fail_type(engine, "a dict after '**'", dict);
        for (size_t i = 0; i < dict->members.count; i++)
            add_keyword(engine, arguments, dict->members.items[i].key,
                        dict->members.items[i].value);
    } else {
        Value *value = jinja_evaluate(engine, scope, argument);
        APPEND(engine, &arguments->positional, value);
    }
}

static Arguments
evaluate_arguments(Engine *engine, const Scope *scope, const Expression *call)
{
    Arguments arguments = {0};
    for (size_t i = 1; i < call->operands.count; i++)
        add_argument(engine, scope, call->operands.items[i], &arguments);
    engine->at = call->at;
    return arguments;
}

static Value *
evaluate_call(Engine *engine, const Scope *scope, const Expression *expression)
{
    const Value *callee = operand(engine, scope, expression, 0);
    const Arguments arguments = evaluate_arguments(engine, scope, expression);
    if (type_of(callee) == TYPE_FUNCTION) {
        const Function *function = callee->opaque;
        return jinja_call_builtin(engine, function->builtin, function->self, &arguments);
    }
    if (type_of(callee) != TYPE_MACRO && type_of(callee) != TYPE_LOOP)
        jinja_fail_not_callable(engine, callee);
    const Trail call = {engine->trail, expression->at, "called from here"};
    engine->trail = &call;
    Value *text = type_of(callee) == TYPE_MACRO ? jinja_call_macro(engine, callee, &arguments)
                                                : jinja_call_loop(engine, callee, &arguments);
    engine->trail = call.outer;
    return text;
}

static Value *
evaluate_filter_or_test(Engine *engine, const Scope *scope, const Expression *expression)
{
    Value *input = operand(engine, scope, expression, 0);
    const Arguments arguments = evaluate_arguments(engine, scope, expression);
    if (expression->builtin)
        return jinja_call_builtin(engine, expression->builtin, input, &arguments);
    const BuiltinFamily family =
        expression->kind == EXPRESSION_FILTER ? FAMILY_FILTER : FAMILY_TEST;
    return jinja_call_by_name(engine, family, expression->name, input, &arguments);
}

Value *
jinja_evaluate(Engine *engine, const Scope *scope, const Expression *expression)
{
    /* Comparands and arguments are evaluated by the expression that they are part of. */
    static const Evaluator evaluators[] = {
        [EXPRESSION_CONSTANT] = evaluate_given,
        [EXPRESSION_NAME] = evaluate_name,
        [EXPRESSION_BODY] = evaluate_given,
        [EXPRESSION_LIST] = evaluate_list,
        [EXPRESSION_TUPLE] = evaluate_list,
        [EXPRESSION_DICT] = evaluate_dict,
        [EXPRESSION_ATTRIBUTE] = evaluate_attribute,
        [EXPRESSION_ITEM] = evaluate_item,
        [EXPRESSION_SLICE] = evaluate_slice,
        [EXPRESSION_SIGN] = evaluate_sign,
        [EXPRESSION_ARITHMETIC] = evaluate_arithmetic,
        [EXPRESSION_COMPARISON] = evaluate_comparison,
        [EXPRESSION_NOT] = evaluate_not,
        [EXPRESSION_AND] = evaluate_logical,
        [EXPRESSION_OR] = evaluate_logical,
        [EXPRESSION_CONDITIONAL] = evaluate_conditional,
        [EXPRESSION_CALL] = evaluate_call,
        [EXPRESSION_FILTER] = evaluate_filter_or_test,
        [EXPRESSION_TEST] = evaluate_filter_or_test,
    };
    engine->at = expression->at;
    jinja_descend(engine);
    Value *value = evaluators[expression->kind](engine, scope, expression);
    jinja_ascend(engine);
    engine->at = expression->at;
    /* Whatever uses a string next may read all of it. */
    jinja_spend_steps(engine, text_size(value) / TEXT_BYTES_PER_STEP);
    return value;
}

bool
jinja_holds(Engine *engine, const Scope *scope, const Expression *condition)
{
    return jinja_is_true(engine, jinja_evaluate(engine, scope, condition));
}
