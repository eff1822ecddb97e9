#include "jinja/lexer.h"

#include "jinja/unicode.h"

#include <string.h>

typedef struct {
    Engine *engine;
    const char *start;
    const char *end;
    const char *cursor;
    TokenList tokens;
} Lexer;

static void
point_at(Lexer *lexer, const char *place)
{
    lexer->engine->at.offset = (size_t)(place - lexer->start);
}

static void
add_token(Lexer *lexer, TokenKind kind, const char *start, const char *end, Value *literal)
{
    APPEND(lexer->engine, &lexer->tokens, (Token){kind, {start, (size_t)(end - start)}, literal});
}

/* The next `{{`, `{%` or `{#`, or NULL. */
static const char *
find_opening(const Lexer *lexer, const char *from)
{
    for (; (from = memchr(from, '{', (size_t)(lexer->end - from))); from++)
        if (from[1] == '{' || from[1] == '%' || from[1] == '#')
            return from;
    return NULL;
}

static const char *
skip_opening(const char *opening)
{
    return opening + 2 + (opening[2] == '-' || opening[2] == '+');
}

/* Where the text goes on if `closing`, with or without a sign, stands at `at`; otherwise NULL. */
static const char *
skip_closing(const Lexer *lexer, const char *at, const char *closing)
{
    const bool ends_output = closing[0] == '}';
    if (*at == '-' && str_starts_with(at + 1, closing))
        return jinja_skip_whitespace(at + 3);
    if (*at == '+' && !ends_output && str_starts_with(at + 1, closing))
        return at + 3;
    if (!str_starts_with(at, closing))
        return NULL;
    return at + 2 + (at[2] == '\n' && !ends_output && lexer->engine->options->trim_blocks);
}

/* Where the text before a tag ends, once the tag has stripped what it asks for. */
static const char *
find_text_end(const Lexer *lexer, const char *opening)
{
    if (opening[2] == '-')
        return jinja_trim_whitespace(lexer->cursor, opening);
    if (opening[2] == '+' || opening[1] == '{' || !lexer->engine->options->lstrip_blocks)
        return opening;
    const char *line = opening;
    while (line > lexer->cursor && line[-1] != '\n')
        line--;
    const bool starts_line = line == lexer->start || line[-1] == '\n';
    return starts_line && jinja_skip_whitespace(line) == opening ? line : opening;
}

static void
add_text(Lexer *lexer, const char *end)
{
    if (end > lexer->cursor)
        add_token(lexer, TOKEN_TEXT, lexer->cursor, end, NULL);
}

static void
skip_comment(Lexer *lexer, const char *opening)
{
    for (const char *at = skip_opening(opening); at < lexer->end; at++)
        if ((lexer->cursor = skip_closing(lexer, at, "#}")))
            return;
    jinja_fail_with_remedy(lexer->engine, "close it with '#}'", "the comment is never closed");
}

/* Where the text goes on if the tag at `opening` holds just `word`; otherwise NULL. */
static const char *
skip_bare_tag(const Lexer *lexer, const char *opening, const char *word)
{
    const char *content = jinja_skip_whitespace(skip_opening(opening));
    if (opening[1] != '%' || !str_starts_with(content, word))
        return NULL;
    return skip_closing(lexer, jinja_skip_whitespace(content + strlen(word)), "%}");
}

static bool
read_raw(Lexer *lexer, const char *opening)
{
    const char *content = skip_bare_tag(lexer, opening, "raw");
    if (!content)
        return false;
    /* trim_blocks does not apply to this one tag. */
    const char *closing = strchr(opening, '}');
    lexer->cursor = closing[-2] == '-' ? content : closing + 1;
    for (const char *tag = find_opening(lexer, content); tag; tag = find_opening(lexer, tag + 1)) {
        const char *rest = skip_bare_tag(lexer, tag, "endraw");
        if (rest) {
            add_text(lexer, find_text_end(lexer, tag));
            lexer->cursor = rest;
            return true;
        }
    }
    jinja_fail_with_remedy(lexer->engine, "close it with '{% endraw %}'", "'raw' is never closed");
}

static size_t
measure_symbol(Lexer *lexer)
{
    static const char *const pairs[] = {"//", "**", "==", "!=", "<=", ">="};
    const char *at = lexer->cursor;
    for (size_t i = 0; i < COUNT_OF(pairs); i++)
        if (str_starts_with(at, pairs[i]))
            return 2;
    if (*at && strchr("+-*/%~()[]{}<>=.:|,", *at))
        return 1;
    if (*at == '&' || *at == '!')
        jinja_fail_with_remedy(lexer->engine, "the logical operators are 'and', 'or' and 'not'",
                               "unexpected character '%c'", *at);
    jinja_fail(lexer->engine, "unexpected character '%.*s'",
               (int)(jinja_skip_characters(at, 1) - at), at);
}

static void
read_token(Lexer *lexer)
{
    const char *start = lexer->cursor;
    TokenKind kind = TOKEN_LITERAL;
    Value *literal = NULL;
    point_at(lexer, start);
    if (is_digit(*start)) {
        /* In `pairs.0.1` the digits are two indexes. */
        literal = jinja_take_number_literal(lexer->engine, &lexer->cursor, start[-1] != '.');
    } else if (*start == '"' || *start == '\'') {
        literal = jinja_take_string_literal(lexer->engine, &lexer->cursor);
    } else if (is_word_char(*start)) {
        kind = TOKEN_NAME;
        while (is_word_char(*lexer->cursor))
            lexer->cursor++;
    } else {
        kind = TOKEN_SYMBOL;
        lexer->cursor += measure_symbol(lexer);
    }
    add_token(lexer, kind, start, lexer->cursor, literal);
}

static void
read_code(Lexer *lexer, const char *opening)
{
    const bool is_output = opening[1] == '{';
    const char *closing = is_output ? "}}" : "%}";
    add_token(lexer, is_output ? TOKEN_OUTPUT_OPEN : TOKEN_TAG_OPEN, opening, opening + 2, NULL);
    lexer->cursor = skip_opening(opening);
    size_t open_dicts = 0; /* inside one, `}}` is two braces */
    while ((lexer->cursor = jinja_skip_whitespace(lexer->cursor)) < lexer->end) {
        const char *at = lexer->cursor;
        const char *rest = open_dicts ? NULL : skip_closing(lexer, at, closing);
        if (rest) {
            add_token(lexer, is_output ? TOKEN_OUTPUT_CLOSE : TOKEN_TAG_CLOSE, at,
                      strchr(at + 1, '}') + 1, NULL);
            lexer->cursor = rest;
            return;
        }
        if (*at == '}' && !open_dicts)
            break;
        open_dicts += *at == '{';
        open_dicts -= *at == '}';
        read_token(lexer);
    }
    point_at(lexer, opening);
    jinja_fail(lexer->engine, "'%.2s' is never closed with '%s'", opening, closing);
}

TokenList
jinja_tokenize(Engine *engine, const Source *source)
{
    const char *text = source->text.size ? source->text.data : "";
    Lexer lexer = {
        .engine = engine, .start = text, .end = text + source->text.size, .cursor = text};
    engine->at = (Position){source, 0};
    for (const char *opening; (opening = find_opening(&lexer, lexer.cursor));) {
        point_at(&lexer, opening);
        add_text(&lexer, find_text_end(&lexer, opening));
        if (opening[1] == '#')
            skip_comment(&lexer, opening);
        else if (!read_raw(&lexer, opening))
            read_code(&lexer, opening);
    }
    add_text(&lexer, lexer.end);
    add_token(&lexer, TOKEN_END, lexer.end, lexer.end, NULL);
    return lexer.tokens;
}
