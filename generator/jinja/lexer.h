/* A template's text as tokens, with comments, `raw` and whitespace control already applied. */
#ifndef SDKGEN_JINJA_LEXER_H
#define SDKGEN_JINJA_LEXER_H

#include "jinja/values.h"

typedef enum {
    TOKEN_TEXT,
    TOKEN_OUTPUT_OPEN,
    TOKEN_OUTPUT_CLOSE,
    TOKEN_TAG_OPEN,
    TOKEN_TAG_CLOSE,
    TOKEN_NAME,
    TOKEN_SYMBOL,
    TOKEN_LITERAL,
    TOKEN_END
} TokenKind;

typedef struct {
    TokenKind kind;
    Bytes spelling; /* points into the source, so no NUL follows it */
    Value *literal;
} Token;

typedef VECTOR(Token) TokenList;

/* The source's lines must end in LF. The last token is TOKEN_END. */
TokenList jinja_tokenize(Engine *engine, const Source *source);

/* These two (literals.c) read the literal at the cursor and step over it. */
Value *jinja_take_string_literal(Engine *engine, const char **cursor);
Value *jinja_take_number_literal(Engine *engine, const char **cursor, bool may_be_float);

#endif
