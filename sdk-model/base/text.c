#include "base/text.h"

#include <stdio.h>
#include <string.h>

bool
is_blank(char c)
{
    return c == ' ' || c == '\t';
}

bool
is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

bool
is_digit(char c)
{
    return c >= '0' && c <= '9';
}

bool
is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

bool
is_word_char(char c)
{
    return is_letter(c) || is_digit(c) || c == '_';
}

bool
continues_character(char byte)
{
    return ((unsigned char)byte & 0xC0) == 0x80;
}

char
to_lower(char c)
{
    return (char)(c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c);
}

char
to_upper(char c)
{
    return (char)(c >= 'a' && c <= 'z' ? c - 'a' + 'A' : c);
}

bool
str_equal(const char *left, const char *right)
{
    return left && right ? *left == *right && strcmp(left, right) == 0 : left == right;
}

bool
str_equal_nocase(const char *left, const char *right)
{
    while (*left && to_lower(*left) == to_lower(*right)) {
        left++;
        right++;
    }
    return *left == *right;
}

bool
str_starts_with(const char *text, const char *prefix)
{
    return strncmp(text, prefix, strlen(prefix)) == 0;
}

bool
str_ends_with(const char *text, const char *suffix)
{
    const size_t size = strlen(text);
    const size_t suffix_size = strlen(suffix);
    return size >= suffix_size && strcmp(text + size - suffix_size, suffix) == 0;
}

bool
str_is_word(const char *text)
{
    const char *end = text;
    while (is_word_char(*end))
        end++;
    return end != text && !*end;
}

char *
str_copy(Arena *arena, const char *text)
{
    return str_slice(arena, text, strlen(text));
}

char *
str_slice(Arena *arena, const char *text, size_t size)
{
    char *copy = arena_alloc(arena, size + 1);
    return size ? memcpy(copy, text, size) : copy;
}

char *
str_vformat(Arena *arena, const char *format, va_list arguments)
{
    va_list measured;
    va_copy(measured, arguments);
    const int length = vsnprintf(NULL, 0, format, measured);
    va_end(measured);
    const size_t size = length > 0 ? (size_t)length + 1 : 1;
    char *text = arena_alloc(arena, size);
    (void)vsnprintf(text, size, format, arguments);
    return text;
}

char *
str_format(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = str_vformat(arena, format, arguments);
    va_end(arguments);
    return text;
}

static char *
convert_each(Arena *arena, const char *text, char (*convert)(char))
{
    char *copy = str_copy(arena, text);
    for (char *c = copy; *c; c++)
        *c = convert(*c);
    return copy;
}

char *
str_lower(Arena *arena, const char *text)
{
    return convert_each(arena, text, to_lower);
}

char *
str_upper(Arena *arena, const char *text)
{
    return convert_each(arena, text, to_upper);
}

char *
str_trim(Arena *arena, const char *text)
{
    while (is_space(*text))
        text++;
    size_t size = strlen(text);
    while (size && is_space(text[size - 1]))
        size--;
    return str_slice(arena, text, size);
}

const char *
str_replace(Arena *arena, const char *text, const char *old, const char *new_text)
{
    const char *found = *old ? strstr(text, old) : NULL;
    if (!found)
        return text;
    Buffer result = {.arena = arena};
    for (; found; found = strstr(text, old)) {
        buffer_add_slice(&result, text, (size_t)(found - text));
        buffer_add(&result, new_text);
        text = found + strlen(old);
    }
    buffer_add(&result, text);
    return buffer_text(&result);
}

StringList
str_split(Arena *arena, const char *text, char separator)
{
    StringList pieces = {0};
    for (const char *end; (end = strchr(text, separator)); text = end + 1)
        PUSH(arena, &pieces, str_slice(arena, text, (size_t)(end - text)));
    PUSH(arena, &pieces, text);
    return pieces;
}

const char *
strings_join(Arena *arena, const StringList *strings, const char *separator)
{
    Buffer result = {.arena = arena};
    for (size_t i = 0; i < strings->count; i++) {
        buffer_add(&result, i ? separator : "");
        buffer_add(&result, strings->items[i]);
    }
    return buffer_text(&result);
}

bool
strings_contain(const StringList *strings, const char *text)
{
    for (size_t i = 0; i < strings->count; i++)
        if (str_equal(strings->items[i], text))
            return true;
    return false;
}

void
strings_add_unique(Arena *arena, StringList *strings, const char *text)
{
    if (!strings_contain(strings, text))
        PUSH(arena, strings, text);
}

void
strings_extend(Arena *arena, StringList *strings, const StringList *more)
{
    for (size_t i = 0; i < more->count; i++)
        PUSH(arena, strings, more->items[i]);
}

static int
compare_strings(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void
strings_sort(Arena *arena, StringList *strings)
{
    SORT(arena, strings, compare_strings);
}

Bytes
bytes_of(const char *text)
{
    return (Bytes){text, strlen(text)};
}

bool
bytes_equal(Bytes left, Bytes right)
{
    return left.size == right.size && (!left.size || memcmp(left.data, right.data, left.size) == 0);
}

uint64_t
bytes_hash(Bytes content)
{
    const bool is_text = !bytes_are_binary(content);
    uint64_t hash = UINT64_C(14695981039346656037);
    for (size_t i = 0; i < content.size; i++)
        if (!is_text || content.data[i] != '\r' || content.data[i + 1] != '\n')
            hash = (hash ^ (unsigned char)content.data[i]) * UINT64_C(1099511628211);
    return hash;
}

/* Each step can be undone, so no single change is lost. */
static uint64_t
mix(uint64_t sum, uint64_t word)
{
    sum = (sum ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    return sum ^ (sum >> 32);
}

uint64_t
bytes_checksum(Bytes content)
{
    uint64_t sum = content.size;
    uint64_t word = 0;
    size_t at = 0;
    for (; content.size - at >= sizeof word; at += sizeof word) {
        memcpy(&word, content.data + at, sizeof word);
        sum = mix(sum, word);
    }
    for (word = 0; at < content.size; at++)
        word = word << 8 | (unsigned char)content.data[at];
    return mix(mix(sum, word), 0);
}

bool
bytes_are_binary(Bytes bytes)
{
    return bytes.size && memchr(bytes.data, '\0', bytes.size);
}

void
buffer_reserve(Buffer *buffer, size_t more)
{
    buffer->capacity = buffer->size + more + 1;
    char *larger = arena_alloc(buffer->arena, buffer->capacity);
    buffer->data = buffer->data ? memcpy(larger, buffer->data, buffer->size) : larger;
}

void
buffer_add_slice(Buffer *buffer, const char *data, size_t size)
{
    if (!size)
        return;
    if (!buffer->data || buffer->size + size >= buffer->capacity)
        buffer_reserve(buffer, buffer->size + size * 2 + 15);
    memcpy(buffer->data + buffer->size, data, size);
    buffer->size += size;
    buffer->data[buffer->size] = '\0';
}

void
buffer_add(Buffer *buffer, const char *text)
{
    buffer_add_slice(buffer, text, strlen(text));
}

void
buffer_add_char(Buffer *buffer, char c)
{
    buffer_add_slice(buffer, &c, 1);
}

void
buffer_format(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_add(buffer, str_vformat(buffer->arena, format, arguments));
    va_end(arguments);
}

const char *
buffer_text(const Buffer *buffer)
{
    return buffer->data ? buffer->data : "";
}

Bytes
buffer_bytes(const Buffer *buffer)
{
    return (Bytes){buffer_text(buffer), buffer->size};
}

static bool
chars_match(char c, char wanted, bool ignores_case)
{
    return wanted == '?' || c == wanted || (ignores_case && to_lower(c) == to_lower(wanted));
}

/* How much of the pattern the character uses up; 0 if it does not match. */
static size_t
match_one(char c, const char *pattern, bool ignores_case)
{
    const char *first = pattern + (pattern[0] && pattern[1] == '!' ? 2 : 1);
    const char *end = pattern[0] == '[' && *first ? strchr(first + 1, ']') : NULL;
    if (!end)
        return chars_match(c, *pattern, ignores_case);
    bool is_member = false;
    for (const char *at = first; at < end; at++) {
        const bool is_range = at + 2 < end && at[1] == '-';
        is_member |= is_range ? at[0] <= c && c <= at[2] : c == *at;
        at += is_range ? 2 : 0;
    }
    return is_member == (pattern[1] != '!') ? (size_t)(end + 1 - pattern) : 0;
}

bool
str_glob(const char *text, const char *pattern, bool ignores_case)
{
    const char *after_star = NULL;
    const char *resume = NULL;
    while (*text) {
        if (*pattern == '*') {
            after_star = ++pattern;
            resume = text;
        } else if (match_one(*text, pattern, ignores_case)) {
            pattern += match_one(*text++, pattern, ignores_case);
        } else if (after_star) {
            pattern = after_star;
            text = ++resume;
        } else {
            return false;
        }
    }
    return !pattern[strspn(pattern, "*")];
}

bool
str_matches(const char *text, const char *pattern)
{
    if (strpbrk(pattern, "*?"))
        return str_glob(text, pattern, true);
    for (;; text++) {
        size_t i = 0;
        while (pattern[i] && chars_match(text[i], pattern[i], true))
            i++;
        if (!pattern[i] || !*text)
            return !pattern[i];
    }
}

StringList
str_words(Arena *arena, const char *text)
{
    StringList words = {0};
    while (*(text += strspn(text, " \t\r\n"))) {
        const size_t size = strcspn(text, " \t\r\n");
        PUSH(arena, &words, str_slice(arena, text, size));
        text += size;
    }
    return words;
}

StringList
str_split_arguments(Arena *arena, const char *text)
{
    StringList pieces = {0};
    const char *start = text;
    size_t depth = 0;
    char quote = '\0';
    for (const char *at = text;; at++) {
        if (!*at || (*at == ',' && !quote && !depth)) {
            const char *piece = str_trim(arena, str_slice(arena, start, (size_t)(at - start)));
            if (*piece)
                PUSH(arena, &pieces, piece);
            if (!*at)
                return pieces;
            start = at + 1;
        } else if (quote && *at == '\\' && at[1]) {
            at++;
        } else if (quote) {
            quote = (char)(*at == quote ? '\0' : quote);
        } else if (*at == '"' || *at == '\'') {
            quote = *at;
        } else if (strchr("({[", *at)) {
            depth++;
        } else if (depth && strchr(")}]", *at)) {
            depth--;
        }
    }
}
