/* Literals, names and brackets, and the attributes, items and calls that follow them. */
#include "jinja/parser.h"

static Expression *
new_constant(Parser *parser, Position at, Value *value)
{
    Expression *constant = jinja_new_expression(parser, EXPRESSION_CONSTANT, at, NULL);
    constant->constant = value;
    return constant;
}

static Expression *
parse_name(Parser *parser, Position at)
{
    Engine *engine = parser->engine;
    if (jinja_accept(parser, "true") || jinja_accept(parser, "True"))
        return new_constant(parser, at, jinja_bool(engine, true));
    if (jinja_accept(parser, "false") || jinja_accept(parser, "False"))
        return new_constant(parser, at, jinja_bool(engine, false));
    if (jinja_accept(parser, "none") || jinja_accept(parser, "None"))
        return new_constant(parser, at, jinja_none(engine));
    Expression *variable = jinja_new_expression(parser, EXPRESSION_NAME, at, NULL);
    variable->name = jinja_expect_name(parser);
    variable->constant = jinja_undefined(engine, (Absence){.name = variable->name});
    parser->loop_mentions += str_equal(variable->name, "loop");
    parser->varargs_mentions += str_equal(variable->name, "varargs");
    parser->kwargs_mentions += str_equal(variable->name, "kwargs");
    return variable;
}

/* Strings that stand side by side are one string. */
static Expression *
parse_literal(Parser *parser, Position at)
{
    Value *value = parser->token++->literal;
    while (is_string(value) && parser->token->literal && is_string(parser->token->literal))
        value = jinja_calculate(parser->engine, OPERATOR_ADD, value, parser->token++->literal);
    return new_constant(parser, at, value);
}

static Expression *
parse_collection(Parser *parser, ExpressionKind kind, Position at, const char *closing)
{
    Expression *collection = jinja_new_expression(parser, kind, at, NULL);
    while (jinja_has_next_item(parser, collection->operands.count, closing)) {
        jinja_add_operand(parser, collection, jinja_parse_expression(parser));
        if (kind == EXPRESSION_DICT) {
            jinja_expect(parser, ":");
            jinja_add_operand(parser, collection, jinja_parse_expression(parser));
        }
    }
    return collection;
}

static Expression *
parse_primary(Parser *parser)
{
    const Position at = jinja_mark(parser);
    if (parser->token->kind == TOKEN_NAME)
        return parse_name(parser, at);
    if (parser->token->kind == TOKEN_LITERAL)
        return parse_literal(parser, at);
    if (jinja_accept(parser, "["))
        return parse_collection(parser, EXPRESSION_LIST, at, "]");
    if (jinja_accept(parser, "{"))
        return parse_collection(parser, EXPRESSION_DICT, at, "}");
    if (!jinja_accept(parser, "("))
        jinja_fail_expected(parser, "an expression");
    if (jinja_accept(parser, ")"))
        return jinja_new_expression(parser, EXPRESSION_TUPLE, at, NULL);
    Expression *inner = jinja_parse_tuple(parser, jinja_parse_expression);
    jinja_expect(parser, ")");
    return inner;
}

static Expression *
parse_argument(Parser *parser)
{
    const Position at = jinja_mark(parser);
    if (jinja_accept(parser, "*"))
        return jinja_new_expression(parser, EXPRESSION_SPREAD, at, jinja_parse_expression(parser));
    if (jinja_accept(parser, "**"))
        return jinja_new_expression(parser, EXPRESSION_SPREAD_NAMED, at,
                                    jinja_parse_expression(parser));
    if (parser->token->kind != TOKEN_NAME || !jinja_token_is(parser->token + 1, "="))
        return jinja_parse_expression(parser);
    const char *name = jinja_expect_name(parser);
    jinja_expect(parser, "=");
    Expression *keyword =
        jinja_new_expression(parser, EXPRESSION_KEYWORD, at, jinja_parse_expression(parser));
    keyword->constant = jinja_string(parser->engine, name);
    return keyword;
}

bool
jinja_parse_arguments(Parser *parser, Expression *call)
{
    if (!jinja_accept(parser, "("))
        return false;
    bool follows_keyword = false;
    for (size_t count = 0; jinja_has_next_item(parser, count, ")"); count++) {
        const Position at = jinja_mark(parser);
        Expression *argument = parse_argument(parser);
        parser->engine->at = at;
        if (argument->kind == EXPRESSION_KEYWORD || argument->kind == EXPRESSION_SPREAD_NAMED)
            follows_keyword = true;
        else if (follows_keyword && argument->kind != EXPRESSION_SPREAD)
            jinja_fail(parser->engine, "an argument without a name cannot follow one with a name");
        jinja_add_operand(parser, call, argument);
    }
    return true;
}

static Expression *
parse_slice_bound(Parser *parser)
{
    if (jinja_token_is(parser->token, ":") || jinja_token_is(parser->token, "]"))
        return new_constant(parser, jinja_mark(parser), jinja_none(parser->engine));
    return jinja_parse_expression(parser);
}

static Expression *
parse_subscript(Parser *parser, Position at, Expression *owner)
{
    Expression *access = jinja_new_expression(parser, EXPRESSION_ITEM, at, owner);
    jinja_add_operand(parser, access,
                      jinja_token_is(parser->token, ":")
                          ? parse_slice_bound(parser)
                          : jinja_parse_tuple(parser, jinja_parse_expression));
    if (jinja_accept(parser, ":")) {
        access->kind = EXPRESSION_SLICE;
        jinja_add_operand(parser, access, parse_slice_bound(parser));
        jinja_accept(parser, ":");
        jinja_add_operand(parser, access, parse_slice_bound(parser));
    }
    jinja_expect(parser, "]");
    return access;
}

static Expression *
parse_attribute(Parser *parser, Position at, Expression *owner)
{
    const bool is_index = parser->token->literal && parser->token->literal->kind == VALUE_INTEGER;
    Expression *access =
        jinja_new_expression(parser, is_index ? EXPRESSION_ITEM : EXPRESSION_ATTRIBUTE, at, owner);
    if (is_index)
        jinja_add_operand(parser, access, parse_literal(parser, at));
    else
        access->name = jinja_expect_name(parser);
    return access;
}

Expression *
jinja_parse_operand(Parser *parser)
{
    Expression *operand = parse_primary(parser);
    for (;;) {
        const Position at = jinja_mark(parser);
        if (jinja_accept(parser, ".")) {
            operand = parse_attribute(parser, jinja_mark(parser), operand);
        } else if (jinja_accept(parser, "[")) {
            operand = parse_subscript(parser, at, operand);
        } else if (jinja_token_is(parser->token, "(")) {
            operand = jinja_new_expression(parser, EXPRESSION_CALL, operand->at, operand);
            jinja_parse_arguments(parser, operand);
        } else {
            return operand;
        }
    }
}
