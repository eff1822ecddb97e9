/* UTF-8 by character, with the classes and cases that Python gives characters. */
#ifndef SDKGEN_JINJA_UNICODE_H
#define SDKGEN_JINJA_UNICODE_H

#include "jinja/engine.h"

enum {
    LAST_ASCII = 0x7F,
    LAST_CHARACTER = 0x10FFFF
};

typedef enum {
    CHARACTER_UPPER,
    CHARACTER_LOWER,
    CHARACTER_TITLE, /* two letters in one, of which only the first is a capital */
    CHARACTER_DIGIT,
    CHARACTER_CASELESS_LETTER,
    CHARACTER_OTHER
} CharacterClass;

/* Reads one character and steps over it. A byte that is not valid UTF-8 stands for itself. */
uint32_t jinja_take_character(const char **text);
const char *jinja_skip_characters(const char *text, size_t count);
const char *jinja_previous_character(const char *start, const char *at);
size_t jinja_count_characters(const char *start, const char *end);
void jinja_write_character(Engine *engine, Buffer *out, int64_t character);

bool jinja_is_whitespace(uint32_t character);
bool jinja_is_line_break(uint32_t character);
bool jinja_is_printable(uint32_t character);

const char *jinja_skip_whitespace(const char *text);

/* Where the text ends without its trailing whitespace. */
const char *jinja_trim_whitespace(const char *start, const char *end);

/* Fails where Python goes by a property that utf8proc lacks, as a guess could differ. */
CharacterClass jinja_classify(Engine *engine, uint32_t character);

/* Writes the character at `at` of the text that begins at `start`, in the case of that class. */
void jinja_write_in_case(Engine *engine, Buffer *out, const char *start, const char *at,
                         CharacterClass wanted);

#endif
