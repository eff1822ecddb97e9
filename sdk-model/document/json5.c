#include "document/json5.h"

#include "document/json_file.h"
#include "document/number.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <utf8proc.h>

#define HEX_DIGITS "0123456789abcdefABCDEF"

enum {
    ZERO_WIDTH_NON_JOINER = 0x200C,
    ZERO_WIDTH_JOINER = 0x200D,
    LINE_SEPARATOR = 0x2028,
    PARAGRAPH_SEPARATOR = 0x2029,
    BYTE_ORDER_MARK = 0xFEFF
};

/* Returns its size. The character is 0 at the end, and for bytes that are no UTF-8. */
static size_t
first_character(const char *text, utf8proc_int32_t *character)
{
    const utf8proc_ssize_t size = utf8proc_iterate((const utf8proc_uint8_t *)text, -1, character);
    *character = size > 0 ? *character : 0;
    return size > 0 ? (size_t)size : 1;
}

static size_t
line_break_size(const char *text)
{
    utf8proc_int32_t character = 0;
    const size_t size = first_character(text, &character);
    if (character == '\r')
        return text[1] == '\n' ? 2 : 1;
    return character == '\n' || character == LINE_SEPARATOR || character == PARAGRAPH_SEPARATOR
               ? size
               : 0;
}

size_t
json5_blank_size(const char *text)
{
    utf8proc_int32_t character = 0;
    const size_t size = first_character(text, &character);
    const bool is_blank = (character >= '\t' && character <= '\r') ||
                          character == BYTE_ORDER_MARK ||
                          *utf8proc_category_string(character) == 'Z';
    return is_blank ? size : 0;
}

size_t
json5_line_comment_size(const char *text)
{
    size_t size = 0;
    while (text[0] == '/' && text[1] == '/' && text[size] && !line_break_size(text + size))
        size++;
    return size;
}

static const char *
after_blanks_and_comments(const char *text)
{
    for (;;) {
        const char *end = str_starts_with(text, "/*") ? strstr(text + 2, "*/") : NULL;
        const size_t size =
            end ? (size_t)(end - text) + 2 : json5_blank_size(text) + json5_line_comment_size(text);
        if (!size)
            return text;
        text += size;
    }
}

static bool
starts_with_hex(const char *text, size_t count)
{
    size_t i = 0;
    while (i < count && text[i] && strchr(HEX_DIGITS, text[i]))
        i++;
    return i == count;
}

/* Beyond JSON5, a key may hold + - and . as Mbed's names do, and start with a digit. */
static size_t
key_character_size(const char *text)
{
    utf8proc_int32_t character = 0;
    size_t size = first_character(text, &character);
    if (str_starts_with(text, "\\u") && starts_with_hex(text + 2, 4)) {
        const char digits[] = {text[2], text[3], text[4], text[5], '\0'};
        character = (utf8proc_int32_t)strtol(digits, NULL, 16);
        size = strlen("\\u0000");
    }
    const char *category = utf8proc_category_string(character);
    const bool fits = category[0] == 'L' || strstr("Nl Nd Mn Mc Pc", category) ||
                      character == '$' || character == '+' || character == '-' ||
                      character == '.' || character == ZERO_WIDTH_NON_JOINER ||
                      character == ZERO_WIDTH_JOINER;
    return fits ? size : 0;
}

size_t
json5_key_size(const char *text)
{
    size_t size = 0;
    for (size_t more; (more = key_character_size(text + size));)
        size += more;
    return size && *after_blanks_and_comments(text + size) == ':' ? size : 0;
}

/* Takes what follows a backslash, and returns how much of that it has used. */
static size_t
add_escape(Buffer *out, const char *text)
{
    const size_t continuation = line_break_size(text);
    if (continuation)
        return continuation;
    if (*text == 'x' && starts_with_hex(text + 1, 2))
        buffer_add(out, "\\u00");
    else if (*text == 'v')
        buffer_add(out, "\\u000B");
    else
        buffer_format(out, "%s%c", is_digit(*text) || strchr("\"\\bfnrtux", *text) ? "\\" : "",
                      *text);
    return 1;
}

Bytes
json5_string_as_json(Arena *arena, const char *text, size_t size)
{
    Buffer out = {.arena = arena};
    buffer_add_char(&out, '"');
    for (size_t i = 1; i + 1 < size; i++) {
        if (text[i] == '"')
            buffer_add(&out, "\\\"");
        else if (text[i] == '\\')
            i += add_escape(&out, text + i + 1);
        else
            buffer_add_char(&out, text[i]);
    }
    buffer_add_char(&out, '"');
    return buffer_bytes(&out);
}

const char *
json5_number_as_json(Arena *arena, const char *word)
{
    const char *digits = word + (*word == '+' || *word == '-');
    if (digits[0] == '0' && to_lower(digits[1]) == 'x') {
        errno = 0;
        const unsigned long long magnitude = strtoull(digits, NULL, 16);
        if (errno || !digits[2] || digits[2 + strspn(digits + 2, HEX_DIGITS)])
            return NULL;
        return str_format(arena, "%s%llu", *word == '-' && magnitude ? "-" : "", magnitude);
    }
    if (*digits == '+' || *digits == '-')
        return NULL;
    word += *word == '+';
    double real = 0;
    const bool is_real = strchr(word, '.') && number_parse_real(word, &real);
    return is_real || (*word && json_number_size(word) == strlen(word)) ? word : NULL;
}
