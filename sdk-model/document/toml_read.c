#include "document/toml_file.h"

#include "base/limits.h"
#include "document/encoding.h"

#include <stdlib.h>
#include <string.h>

/* Each value's place is found by a scan from the start. */
#define LARGEST_FILE_KIB 32

typedef struct {
    Context *context;
    const Source *source;
    const char *at;
} Reader;

static Location
here(const Reader *reader)
{
    return location_at_offset(reader->source, (size_t)(reader->at - reader->source->text.data));
}

static Value *
refuse(const Reader *reader, const char *expected)
{
    Diagnostic *error = report_error(reader->context, here(reader), "expected %s", expected);
    add_note(reader->context, error, NOWHERE,
             "write [table] or key = value, with a \"string\", a 'path', true, false, a number or "
             "an [array]");
    return NULL;
}

static void
skip_blanks(Reader *reader, bool crosses_lines)
{
    for (;;) {
        reader->at += strspn(reader->at, crosses_lines ? " \t\r\n" : " \t");
        if (*reader->at != '#')
            return;
        reader->at += strcspn(reader->at, "\r\n");
    }
}

static bool
take(Reader *reader, char mark)
{
    skip_blanks(reader, false);
    const bool is_there = *reader->at == mark;
    reader->at += is_there;
    return is_there;
}

static bool
read_code_point(Reader *reader, size_t digits, Buffer *text)
{
    const char *hex = reader->at + 1;
    if (strspn(hex, "0123456789abcdefABCDEF") < digits)
        return false;
    const unsigned long code = strtoul(str_slice(text->arena, hex, digits), NULL, 16);
    if (!code || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
        return false;
    utf8_add(text, (uint32_t)code);
    reader->at += digits;
    return true;
}

/* Starts after the backslash, and ends on the escape's last character. */
static bool
read_escape(Reader *reader, Buffer *text)
{
    static const char names[] = "\"\\btnfr";
    static const char meanings[] = "\"\\\b\t\n\f\r";
    if (*reader->at == 'u' || *reader->at == 'U')
        return read_code_point(reader, *reader->at == 'u' ? 4 : 8, text);
    const char *name = *reader->at ? strchr(names, *reader->at) : NULL;
    if (name)
        buffer_add_char(text, meanings[name - names]);
    return name != NULL;
}

static Value *
read_string(Reader *reader)
{
    const char quote = *reader->at++;
    Buffer text = {.arena = reader->context->arena};
    for (; *reader->at != quote; reader->at++) {
        if (!*reader->at || *reader->at == '\n' || *reader->at == '\r')
            return refuse(reader, "the closing quote");
        if (quote != '"' || *reader->at != '\\') {
            buffer_add_char(&text, *reader->at);
            continue;
        }
        reader->at++;
        if (!read_escape(reader, &text))
            return refuse(reader, "an escape such as \\\\, or single quotes around a path");
    }
    reader->at++;
    return value_string(text.arena, buffer_text(&text));
}

static Value *
read_word(Reader *reader, const char *expected)
{
    skip_blanks(reader, false);
    const Location at = here(reader);
    const char *start = reader->at;
    while (is_word_char(*reader->at) || (*reader->at && strchr("-+.", *reader->at)))
        reader->at++;
    Value *word = NULL;
    if (reader->at > start)
        word = value_string(reader->context->arena,
                            str_slice(reader->context->arena, start, (size_t)(reader->at - start)));
    else
        word = *start == '"' || *start == '\'' ? read_string(reader) : refuse(reader, expected);
    if (word)
        word->location = at;
    return word;
}

static bool
is_number(const char *word)
{
    return is_digit(word[*word == '+' || *word == '-']);
}

static Value *
read_scalar(Reader *reader)
{
    skip_blanks(reader, false);
    const char *start = reader->at;
    Value *value = read_word(reader, "a value");
    if (!value || *start == '"' || *start == '\'' || is_number(value->text))
        return value;
    value->kind = VALUE_BOOL;
    value->boolean = str_equal(value->text, "true");
    if (value->boolean || str_equal(value->text, "false"))
        return value;
    reader->at = start;
    return refuse(reader, "quotes around this text");
}

static Value *
read_value(Reader *reader)
{
    if (!take(reader, '['))
        return read_scalar(reader);
    Value *list = value_new(reader->context->arena, VALUE_LIST);
    list->location = here(reader);
    for (bool may_go_on = true;; may_go_on = take(reader, ',')) {
        skip_blanks(reader, true);
        if (take(reader, ']'))
            return list;
        Value *item = may_go_on ? read_scalar(reader) : refuse(reader, "',' or ']'");
        if (!item)
            return NULL;
        value_append(reader->context->arena, list, item);
        skip_blanks(reader, true);
    }
}

/* Returns the table that the next line belongs to. */
static Value *
read_line(Reader *reader, Value *root, Value *table)
{
    Arena *arena = reader->context->arena;
    const bool is_header = take(reader, '[');
    Value *key = read_word(reader, "a name");
    if (key && !take(reader, is_header ? ']' : '='))
        return refuse(reader, is_header ? "']'" : "'='");
    Value *value = !key ? NULL : is_header ? value_new(arena, VALUE_MAP) : read_value(reader);
    if (!value)
        return NULL;
    Value *owner = is_header ? root : table;
    if (value_get(owner, key->text)) {
        Diagnostic *error =
            report_error(reader->context, key->location, "'%s' is given twice", key->text);
        add_note(reader->context, error, NOWHERE, "join the two, or remove one");
        return NULL;
    }
    PUSH(arena, &owner->members, (Member){key, value});
    skip_blanks(reader, false);
    if (*reader->at && !is_space(*reader->at))
        return refuse(reader, "the end of the line");
    return is_header ? value : table;
}

Value *
toml_parse(Context *context, const Source *source)
{
    if (source->text.size > (size_t)LARGEST_FILE_KIB * 1024) {
        report_limit(context, (Location){.source = source},
                     "this file has more than " DIGITS_OF(LARGEST_FILE_KIB) " KiB of options");
        return NULL;
    }
    Reader reader = {context, source, source->text.data};
    Value *root = value_new(context->arena, VALUE_MAP);
    for (Value *table = root; table; table = read_line(&reader, root, table)) {
        skip_blanks(&reader, true);
        if (!*reader.at)
            return root;
    }
    return NULL;
}
