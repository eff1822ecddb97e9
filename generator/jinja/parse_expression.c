/* Operators, from those that bind most tightly to those that bind least. */
#include "jinja/parser.h"

/* All group from the left: in Jinja, `**` does too. */
static const struct {
    Operator first;
    Operator last;
} precedence[] = {
    {OPERATOR_ADD, OPERATOR_SUBTRACT},
    {OPERATOR_CONCATENATE, OPERATOR_CONCATENATE},
    {OPERATOR_MULTIPLY, OPERATOR_MODULO},
    {OPERATOR_POWER, OPERATOR_POWER},
};

static bool
accept_operator(Parser *parser, Operator first, Operator last, Operator *operation)
{
    for (*operation = first; *operation <= last; ++*operation)
        if (jinja_accept(parser, jinja_operator_symbol(*operation)))
            return true;
    return false;
}

static Expression *
parse_signed(Parser *parser)
{
    const Position at = jinja_mark(parser);
    Operator sign;
    if (!accept_operator(parser, OPERATOR_ADD, OPERATOR_SUBTRACT, &sign))
        return jinja_parse_operand(parser);
    jinja_nest(parser);
    Expression *expression =
        jinja_new_expression(parser, EXPRESSION_SIGN, at, parse_signed(parser));
    jinja_unnest(parser);
    expression->operation = sign;
    return expression;
}

Expression *
jinja_parse_filter(Parser *parser, Expression *input)
{
    Expression *filter = jinja_new_expression(parser, EXPRESSION_FILTER, jinja_mark(parser), input);
    filter->name = jinja_expect_name(parser);
    jinja_parse_arguments(parser, filter);
    return filter;
}

/* A test may take one argument without brackets: `is divisibleby 3`. */
static bool
starts_bare_argument(const Token *token)
{
    if (token->kind == TOKEN_NAME)
        return !jinja_token_is(token, "else") && !jinja_token_is(token, "or") &&
               !jinja_token_is(token, "and");
    return token->kind == TOKEN_LITERAL || jinja_token_is(token, "[") || jinja_token_is(token, "{");
}

static Expression *
parse_test(Parser *parser, Expression *input)
{
    const bool is_negated = jinja_accept(parser, "not");
    Expression *test = jinja_new_expression(parser, EXPRESSION_TEST, jinja_mark(parser), input);
    test->name = jinja_expect_name(parser);
    if (!jinja_parse_arguments(parser, test) && starts_bare_argument(parser->token))
        jinja_add_operand(parser, test, jinja_parse_operand(parser));
    return is_negated ? jinja_new_expression(parser, EXPRESSION_NOT, test->at, test) : test;
}

static Expression *
parse_filtered(Parser *parser)
{
    Expression *expression = parse_signed(parser);
    for (;;) {
        if (jinja_accept(parser, "|"))
            expression = jinja_parse_filter(parser, expression);
        else if (jinja_accept(parser, "is"))
            expression = parse_test(parser, expression);
        else
            return expression;
    }
}

static Expression *
parse_arithmetic(Parser *parser, size_t level)
{
    if (level == COUNT_OF(precedence))
        return parse_filtered(parser);
    Expression *left = parse_arithmetic(parser, level + 1);
    for (;;) {
        const Position at = jinja_mark(parser);
        Operator operation;
        if (!accept_operator(parser, precedence[level].first, precedence[level].last, &operation))
            return left;
        left = jinja_new_expression(parser, EXPRESSION_ARITHMETIC, at, left);
        left->operation = operation;
        jinja_add_operand(parser, left, parse_arithmetic(parser, level + 1));
    }
}

/* NULL if no comparison follows. */
static Expression *
parse_comparand(Parser *parser)
{
    const Position at = jinja_mark(parser);
    Operator operation = OPERATOR_NOT_IN;
    if (jinja_token_is(parser->token, "not") && jinja_token_is(parser->token + 1, "in"))
        parser->token += 2;
    else if (!accept_operator(parser, OPERATOR_EQUAL, OPERATOR_IN, &operation))
        return NULL;
    Expression *comparand =
        jinja_new_expression(parser, EXPRESSION_COMPARAND, at, parse_arithmetic(parser, 0));
    comparand->operation = operation;
    return comparand;
}

static Expression *
parse_comparison(Parser *parser)
{
    Expression *first = parse_arithmetic(parser, 0);
    Expression *comparand = parse_comparand(parser);
    if (!comparand)
        return first;
    Expression *chain = jinja_new_expression(parser, EXPRESSION_COMPARISON, first->at, first);
    for (; comparand; comparand = parse_comparand(parser))
        jinja_add_operand(parser, chain, comparand);
    return chain;
}

static Expression *
parse_not(Parser *parser)
{
    const Position at = jinja_mark(parser);
    jinja_nest(parser);
    Expression *expression =
        jinja_accept(parser, "not")
            ? jinja_new_expression(parser, EXPRESSION_NOT, at, parse_not(parser))
            : parse_comparison(parser);
    jinja_unnest(parser);
    return expression;
}

static Expression *
parse_logical(Parser *parser, ExpressionKind kind, const char *word,
              Expression *(*parse_side)(Parser *parser))
{
    Expression *left = parse_side(parser);
    while (jinja_accept(parser, word)) {
        left = jinja_new_expression(parser, kind, left->at, left);
        jinja_add_operand(parser, left, parse_side(parser));
    }
    return left;
}

static Expression *
parse_and(Parser *parser)
{
    return parse_logical(parser, EXPRESSION_AND, "and", parse_not);
}

Expression *
jinja_parse_unconditional(Parser *parser)
{
    return parse_logical(parser, EXPRESSION_OR, "or", parse_and);
}

Expression *
jinja_parse_expression(Parser *parser)
{
    Expression *expression = jinja_parse_unconditional(parser);
    while (jinja_accept(parser, "if")) {
        expression =
            jinja_new_expression(parser, EXPRESSION_CONDITIONAL, expression->at, expression);
        jinja_add_operand(parser, expression, jinja_parse_unconditional(parser));
        if (jinja_accept(parser, "else")) {
            jinja_nest(parser);
            jinja_add_operand(parser, expression, jinja_parse_expression(parser));
            jinja_unnest(parser);
        }
    }
    return expression;
}
