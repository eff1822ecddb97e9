/* What the parts of the parser share: parser.c reads tokens for parse_operand.c, parse_expression.c
 * and parse_statement.c. */
#ifndef SDKGEN_JINJA_PARSER_H
#define SDKGEN_JINJA_PARSER_H

#include "jinja/lexer.h"
#include "jinja/syntax.h"

typedef struct {
    Engine *engine;
    const Source *source;
    const Token *token; /* the next one */
    size_t nesting;
    size_t open_loops;
    /* How often the names that change the meaning of a loop or macro around them were read. */
    size_t loop_mentions;
    size_t varargs_mentions;
    size_t kwargs_mentions;
} Parser;

/* Whether the token is this name or symbol. */
bool jinja_token_is(const Token *token, const char *spelling);

bool jinja_accept(Parser *parser, const char *spelling);
void jinja_expect(Parser *parser, const char *spelling);
const char *jinja_expect_name(Parser *parser);
_Noreturn void jinja_fail_expected(Parser *parser, const char *wanted);

/* Before each item of a list in brackets: steps over the comma, or over `closing` and says no. */
bool jinja_has_next_item(Parser *parser, size_t count, const char *closing);

/* The position of the next token, which also becomes the place of any fault. */
Position jinja_mark(Parser *parser);

void jinja_nest(Parser *parser);
void jinja_unnest(Parser *parser);

/* `first` may be NULL. */
Expression *jinja_new_expression(Parser *parser, ExpressionKind kind, Position at,
                                 Expression *first);
void jinja_add_operand(Parser *parser, Expression *expression, Expression *operand);

Expression *jinja_parse_expression(Parser *parser);

/* Without `a if b else c`, for places where an `if` may follow. */
Expression *jinja_parse_unconditional(Parser *parser);

/* One item, or a tuple without brackets if a comma follows it. */
Expression *jinja_parse_tuple(Parser *parser, Expression *(*parse_item)(Parser *parser));

/* A literal, a name or brackets, with the attributes, items and calls that follow. */
Expression *jinja_parse_operand(Parser *parser);

/* A filter's name and arguments. */
Expression *jinja_parse_filter(Parser *parser, Expression *input);

/* Adds to `call` the arguments in brackets, if there are any, and says whether there were. */
bool jinja_parse_arguments(Parser *parser, Expression *call);

#endif
