/* Strings, byte ranges and a builder for both. Nothing here depends on the locale. */
#ifndef SDKGEN_BASE_TEXT_H
#define SDKGEN_BASE_TEXT_H

#include "base/vector.h"

#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>

#ifdef __GNUC__
#define PRINTF_LIKE(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define PRINTF_LIKE(format_at, first_at)
#endif

/* File content, which may hold NUL bytes. One more NUL always follows the last byte. */
typedef struct {
    const char *data;
    size_t size;
} Bytes;

typedef VECTOR(const char *) StringList;

/* Start one with `Buffer buffer = {.arena = arena}`. */
typedef struct {
    Arena *arena;
    char *data;
    size_t size;
    size_t capacity;
} Buffer;

bool is_blank(char c); /* space or tab */
bool is_space(char c); /* a blank or a line end */
bool is_digit(char c);
bool is_letter(char c);
bool is_word_char(char c);           /* letter, digit or underscore */
bool continues_character(char byte); /* of UTF-8 */
char to_lower(char c);
char to_upper(char c);

/* Either string may be NULL, which equals only NULL. */
bool str_equal(const char *left, const char *right);
bool str_equal_nocase(const char *left, const char *right);
bool str_starts_with(const char *text, const char *prefix);
bool str_ends_with(const char *text, const char *suffix);

/* Whether the text is made of word characters only, and has at least one. */
bool str_is_word(const char *text);

/* The whole text against a pattern with `*`, `?`, `[a-c]` and `[!a-c]`. */
bool str_glob(const char *text, const char *pattern, bool ignores_case);

/* As users search: ignoring case, by such a pattern, or else by a part of the text. */
bool str_matches(const char *text, const char *pattern);

char *str_copy(Arena *arena, const char *text);
char *str_slice(Arena *arena, const char *text, size_t size);
PRINTF_LIKE(2, 3) char *str_format(Arena *arena, const char *format, ...);
PRINTF_LIKE(2, 0) char *str_vformat(Arena *arena, const char *format, va_list arguments);
char *str_lower(Arena *arena, const char *text);
char *str_upper(Arena *arena, const char *text);
char *str_trim(Arena *arena, const char *text);
const char *str_replace(Arena *arena, const char *text, const char *old, const char *new_text);

/* Keeps empty pieces: "a,,b" has three and "" has one. */
StringList str_split(Arena *arena, const char *text, char separator);

/* Splits at the commas outside quotes and brackets, and keeps no empty piece. */
StringList str_split_arguments(Arena *arena, const char *text);

/* Splits at blanks and line ends, and keeps no empty piece. */
StringList str_words(Arena *arena, const char *text);

const char *strings_join(Arena *arena, const StringList *strings, const char *separator);
bool strings_contain(const StringList *strings, const char *text);
void strings_add_unique(Arena *arena, StringList *strings, const char *text);
void strings_extend(Arena *arena, StringList *strings, const StringList *more);
void strings_sort(Arena *arena, StringList *strings);

Bytes bytes_of(const char *text);
bool bytes_equal(Bytes left, Bytes right);
bool bytes_are_binary(Bytes bytes);

/* FNV-1a. In a text, CR LF counts as LF. */
uint64_t bytes_hash(Bytes content);

/* Faster, and of every byte, but it differs between machines. */
uint64_t bytes_checksum(Bytes content);

/* Moves the text to where this many more bytes fit. */
void buffer_reserve(Buffer *buffer, size_t more);
void buffer_add(Buffer *buffer, const char *text);
void buffer_add_char(Buffer *buffer, char c);
void buffer_add_slice(Buffer *buffer, const char *data, size_t size);
PRINTF_LIKE(2, 3) void buffer_format(Buffer *buffer, const char *format, ...);
const char *buffer_text(const Buffer *buffer);
Bytes buffer_bytes(const Buffer *buffer);

#endif
