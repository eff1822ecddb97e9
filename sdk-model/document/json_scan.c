#include "base/limits.h"
#include "document/json5.h"
#include "document/json_file.h"

#include <string.h>

#define DIGITS "0123456789"

typedef struct {
    Context *context;
    JsonScan *scan;
    bool is_json5;
    const char *at;
    Location location;
    uint32_t characters;
    size_t depth;
    size_t key_counts[DEEPEST_NESTING + 2]; /* at each depth */
    Location comma;                         /* that is not written yet */
    Buffer strict;
    JsonStrictness strictness;
    bool has_warned;
} Scanner;

static bool
refuse(const Scanner *scanner, Location at, const char *cause, const char *remedy)
{
    Diagnostic *error = report_error(scanner->context, at, "invalid JSON: %s", cause);
    add_note(scanner->context, error, NOWHERE, "%s", remedy);
    return false;
}

/* The meaning is plain, but the SDK's own tools would refuse the file. Warns once for a file. */
static bool
tolerate(Scanner *scanner, Location at, const char *what)
{
    if (scanner->is_json5 || scanner->has_warned)
        return true;
    if (scanner->strictness == JSON_STRICT)
        return refuse(scanner, at, str_format(scanner->context->arena, "%s is not allowed", what),
                      "remove it: this SDK's tools read standard JSON only");
    scanner->has_warned = true;
    Diagnostic *warning = report_warning(scanner->context, at, "%s is not standard JSON", what);
    add_note(scanner->context, warning, NOWHERE,
             "sdkgen skips it; remove it if other tools read this file");
    return true;
}

static void
advance(Scanner *scanner, size_t size)
{
    for (; size; size--, scanner->at++) {
        const bool starts_character = ((unsigned char)*scanner->at & 0xC0) != 0x80;
        scanner->characters += starts_character;
        scanner->location.column += starts_character;
        if (*scanner->at == '\n') {
            scanner->location.line++;
            scanner->location.column = 1;
        }
    }
}

/* Takes `size` bytes of the text as a token that cJSON sees as `strict`. */
static void
add_token(Scanner *scanner, size_t size, Bytes strict, const char *number)
{
    if (scanner->comma.source)
        buffer_add_char(&scanner->strict, ',');
    scanner->comma = NOWHERE;
    JsonToken token = {
        scanner->location, {.start = scanner->characters}, scanner->strict.size, number};
    buffer_add_slice(&scanner->strict, strict.data, strict.size);
    /* Keeps two tokens with nothing between them from reading as one. */
    buffer_add_char(&scanner->strict, ' ');
    advance(scanner, size);
    token.span.end = scanner->characters;
    PUSH(scanner->context->arena, &scanner->scan->tokens, token);
}

static bool
skip_comment(Scanner *scanner)
{
    const char *at = scanner->at;
    if (!tolerate(scanner, scanner->location, "a comment"))
        return false;
    const char *end = at[1] == '/' ? at + json5_line_comment_size(at) : strstr(at + 2, "*/");
    if (!end)
        return refuse(scanner, scanner->location, "this comment is not closed", "end it with */");
    advance(scanner, (size_t)(end - at) + (at[1] == '*' ? 2 : 0));
    return true;
}

static bool
is_escaped_nul(const Scanner *scanner, const char *text)
{
    return str_starts_with(text, "\\u0000") ||
           (scanner->is_json5 &&
            (str_starts_with(text, "\\x00") || (text[1] == '0' && !is_digit(text[2]))));
}

static bool
scan_string(Scanner *scanner)
{
    const char *text = scanner->at;
    if (*text == '\'' && !scanner->is_json5)
        return refuse(scanner, scanner->location, "text needs double quotes", "replace ' with \"");
    bool needs_respelling = *text == '\'';
    size_t size = 1;
    for (; text[size] != *text; size++) {
        if (!text[size] || text[size] == '\n')
            return refuse(scanner, scanner->location, "this text is not closed on its line",
                          "end it with a quote, and write a line break as \\n");
        if (text[size] != '\\' || !text[size + 1])
            continue;
        if (is_escaped_nul(scanner, text + size))
            return refuse(scanner, scanner->location, "this text holds a NUL character",
                          "remove it");
        /* cJSON would end the text there, in silence. */
        if (text[size + 1] == 'u' && strspn(text + size + 2, DIGITS "abcdefABCDEF") < 4)
            return refuse(scanner, scanner->location, "this text holds an unknown escape",
                          "write a backslash as \\\\");
        needs_respelling |= scanner->is_json5;
        size += str_starts_with(text + size, "\\\r\n") ? 2 : 1;
    }
    size++;
    add_token(scanner, size,
              needs_respelling ? json5_string_as_json(scanner->context->arena, text, size)
                               : (Bytes){text, size},
              NULL);
    return true;
}

size_t
json_number_size(const char *text)
{
    const char *at = text + (*text == '-');
    const size_t whole = *at == '0' ? 1 : strspn(at, DIGITS);
    if (!whole)
        return 0;
    at += whole;
    if (*at == '.' && is_digit(at[1]))
        at += 1 + strspn(at + 1, DIGITS);
    const char *exponent = *at ? at + 1 + (at[1] == '+' || at[1] == '-') : at;
    if (to_lower(*at) == 'e' && is_digit(*exponent))
        at = exponent + strspn(exponent, DIGITS);
    return (size_t)(at - text);
}

static bool
refuse_word(const Scanner *scanner, const char *word)
{
    Arena *arena = scanner->context->arena;
    const char *name = word + (*word == '+' || *word == '-');
    if (scanner->is_json5 && (str_equal(name, "Infinity") || str_equal(name, "NaN")))
        return refuse(scanner, scanner->location,
                      str_format(arena, "'%s' has no spelling as a number in C", word),
                      "write a finite number, or a text such as \"INFINITY\"");
    return refuse(scanner, scanner->location,
                  *word ? str_format(arena, "'%s' is no value", word)
                        : "this character cannot stand here",
                  "put keys, text and hex numbers in plain double quotes");
}

static bool
scan_word(Scanner *scanner)
{
    Arena *arena = scanner->context->arena;
    size_t size = scanner->is_json5 ? json5_key_size(scanner->at) : 0;
    const bool is_key = size > 0;
    while (is_word_char(scanner->at[size]) ||
           (scanner->at[size] && strchr("+-.$", scanner->at[size])))
        size++;
    const char *word = str_slice(arena, scanner->at, size);
    const char *number = size && json_number_size(word) == size ? word : NULL;
    if (!number && size && scanner->is_json5)
        number = json5_number_as_json(arena, word);
    if (number)
        add_token(scanner, size, bytes_of("0"), number);
    else if (is_key)
        add_token(scanner, size, bytes_of(str_format(arena, "\"%s\"", word)), NULL);
    else if (str_equal(word, "true") || str_equal(word, "false") || str_equal(word, "null"))
        add_token(scanner, size, bytes_of(word), NULL);
    else
        return refuse_word(scanner, word);
    return true;
}

static bool
scan_bracket(Scanner *scanner)
{
    const bool opens = *scanner->at == '{' || *scanner->at == '[';
    if (opens)
        scanner->key_counts[++scanner->depth] = 0;
    if (!opens && scanner->comma.source &&
        !tolerate(scanner, scanner->comma, "a comma after the last item"))
        return false;
    if (!opens) {
        scanner->depth -= scanner->depth > 0;
        scanner->comma = NOWHERE;
    }
    add_token(scanner, 1, (Bytes){scanner->at, 1}, NULL);
    return true;
}

static bool
follows_opening(const Scanner *scanner)
{
    const size_t count = scanner->scan->tokens.count;
    return count &&
           strchr("{[", scanner->strict.data[scanner->scan->tokens.items[count - 1].strict_offset]);
}

static bool
scan_next(Scanner *scanner)
{
    const char *at = scanner->at;
    if (*at == ',' && scanner->comma.source)
        return refuse(scanner, scanner->location, "two commas follow each other", "remove one");
    if (*at == ',' && follows_opening(scanner))
        return refuse(scanner, scanner->location, "no item comes before this comma", "remove it");
    if (*at == ',')
        scanner->comma = scanner->location;
    scanner->key_counts[scanner->depth] += *at == ':';
    if (*at == ':')
        buffer_add(&scanner->strict, scanner->comma.source ? ",:" : ":");
    size_t skipped = *at == ',' || *at == ':' || is_space(*at);
    if (!skipped && scanner->is_json5)
        skipped = json5_blank_size(at);
    if (skipped) {
        advance(scanner, skipped + strspn(at + skipped, " \t\r\n"));
        return true;
    }
    if (*at == '/' && (at[1] == '/' || at[1] == '*'))
        return skip_comment(scanner);
    if (*at == '"' || *at == '\'')
        return scan_string(scanner);
    return strchr("{}[]", *at) ? scan_bracket(scanner) : scan_word(scanner);
}

static bool
is_within_limits(const Scanner *scanner)
{
    const char *excess = NULL;
    if (scanner->depth > DEEPEST_NESTING)
        excess = TOO_DEEP;
    else if (scanner->key_counts[scanner->depth] > MOST_KEYS)
        excess = TOO_MANY_KEYS;
    else if (scanner->scan->tokens.count > MOST_VALUES)
        excess = TOO_MANY_VALUES;
    if (excess)
        report_limit(scanner->context, scanner->location, excess);
    return !excess;
}

bool
json_scan(Context *context, const Source *source, JsonStrictness strictness, JsonScan *scan)
{
    *scan = (JsonScan){0};
    Scanner scanner = {context,
                       scan,
                       str_ends_with(source->path, ".json5"),
                       source->text.data,
                       {source, 1, 1},
                       .strict.arena = context->arena,
                       .strictness = strictness};
    while (*scanner.at)
        if (!scan_next(&scanner) || !is_within_limits(&scanner))
            return false;
    if (scanner.depth || !scan->tokens.count)
        return refuse(&scanner, scanner.location, "the file ends too early",
                      scanner.depth ? "close each { and [" : "an empty object is written {}");
    if (scanner.comma.source)
        return refuse(&scanner, scanner.comma, "no comma may follow the last item", "remove it");
    scan->strict = buffer_bytes(&scanner.strict);
    return true;
}
