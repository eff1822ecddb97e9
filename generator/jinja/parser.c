#include "jinja/parser.h"

bool
jinja_token_is(const Token *token, const char *spelling)
{
    return (token->kind == TOKEN_NAME || token->kind == TOKEN_SYMBOL) &&
           *token->spelling.data == *spelling && bytes_equal(token->spelling, bytes_of(spelling));
}

Position
jinja_mark(Parser *parser)
{
    parser->engine->at = (Position){
        parser->source, (size_t)(parser->token->spelling.data - parser->source->text.data)};
    return parser->engine->at;
}

void
jinja_fail_expected(Parser *parser, const char *wanted)
{
    const Bytes found = parser->token->spelling;
    jinja_mark(parser);
    jinja_fail(parser->engine, "expected %s, found '%.*s'", wanted, (int)found.size, found.data);
}

bool
jinja_accept(Parser *parser, const char *spelling)
{
    const bool found = jinja_token_is(parser->token, spelling);
    parser->token += found;
    return found;
}

void
jinja_expect(Parser *parser, const char *spelling)
{
    if (!jinja_accept(parser, spelling))
        jinja_fail_expected(parser, str_format(parser->engine->arena, "'%s'", spelling));
}

const char *
jinja_expect_name(Parser *parser)
{
    if (parser->token->kind != TOKEN_NAME)
        jinja_fail_expected(parser, "a name");
    const Bytes name = parser->token++->spelling;
    return str_slice(parser->engine->arena, name.data, name.size);
}

bool
jinja_has_next_item(Parser *parser, size_t count, const char *closing)
{
    if (count && !jinja_accept(parser, ",") && !jinja_token_is(parser->token, closing))
        jinja_fail_expected(parser, str_format(parser->engine->arena, "',' or '%s'", closing));
    return !jinja_accept(parser, closing);
}

void
jinja_nest(Parser *parser)
{
    if (++parser->nesting <= MOST_SYNTAX_NESTING)
        return;
    jinja_mark(parser);
    jinja_fail(parser->engine, "tags and brackets nest more than %d deep", MOST_SYNTAX_NESTING);
}

void
jinja_unnest(Parser *parser)
{
    parser->nesting--;
}

Expression *
jinja_new_expression(Parser *parser, ExpressionKind kind, Position at, Expression *first)
{
    Expression *expression = jinja_allocate(parser->engine, sizeof *expression);
    expression->kind = kind;
    expression->at = at;
    if (first)
        jinja_add_operand(parser, expression, first);
    return expression;
}

void
jinja_add_operand(Parser *parser, Expression *expression, Expression *operand)
{
    APPEND(parser->engine, &expression->operands, operand);
}

static bool
ends_tuple(const Token *token)
{
    return token->kind == TOKEN_OUTPUT_CLOSE || token->kind == TOKEN_TAG_CLOSE ||
           jinja_token_is(token, ")");
}

Expression *
jinja_parse_tuple(Parser *parser, Expression *(*parse_item)(Parser *parser))
{
    const Position at = jinja_mark(parser);
    Expression *first = parse_item(parser);
    if (!jinja_token_is(parser->token, ","))
        return first;
    Expression *tuple = jinja_new_expression(parser, EXPRESSION_TUPLE, at, first);
    while (jinja_accept(parser, ",") && !ends_tuple(parser->token))
        jinja_add_operand(parser, tuple, parse_item(parser));
    return tuple;
}
