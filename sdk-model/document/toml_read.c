#include "document/toml_file.h"

#include <string.h>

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

static Value *
read_string(Reader *reader)
{
    static const char escapes[] = "\"\\tn";
    const char quote = *reader->at++;
    Buffer text = {.arena = reader->context->arena};
    for (; *reader->at != quote; reader->at++) {
        if (!*reader->at || *reader->at == '\n')
            return refuse(reader, "the closing quote");
        const bool is_escape = quote == '"' && *reader->at == '\\';
        const char *escape = is_escape && *++reader->at ? strchr(escapes, *reader->at) : NULL;
        if (is_escape && !escape)
            return refuse(reader, "\\\", \\\\, \\t or \\n");
        buffer_add_char(&text, *(escape ? &"\"\\\t\n"[escape - escapes] : reader->at));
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

static Value *
read_scalar(Reader *reader)
{
    skip_blanks(reader, false);
    const char *start = reader->at;
    Value *value = read_word(reader, "a value");
    if (!value || !is_letter(*start))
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
    if (value_get(owner, key->text))
        return refuse(reader, str_format(arena, "'%s' only once", key->text));
    PUSH(arena, &owner->members, (Member){key, value});
    skip_blanks(reader, false);
    if (*reader->at && !is_space(*reader->at))
        return refuse(reader, "the end of the line");
    return is_header ? value : table;
}

Value *
toml_parse(Context *context, const Source *source)
{
    Reader reader = {context, source, source->text.data};
    Value *root = value_new(context->arena, VALUE_MAP);
    for (Value *table = root; table; table = read_line(&reader, root, table)) {
        skip_blanks(&reader, true);
        if (!*reader.at)
            return root;
    }
    return NULL;
}
