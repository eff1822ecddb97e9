/* The classes and cases of characters. utf8proc maps one character to one. Python also has the
 * few capitals that are longer, as SS for the sharp s, which follow here from case folding. */
#include "jinja/unicode.h"

#include <utf8proc.h>

enum {
    MIDDLE_DOT = 0xB7,
    SHARP_S = 0xDF,
    DOTTED_CAPITAL_I = 0x130,
    IOTA_BELOW = 0x345,
    CAPITAL_SIGMA = 0x3A3,
    SMALL_IOTA = 0x3B9,
    FINAL_SIGMA = 0x3C2,
    LEFT_QUOTE = 0x2018,
    RIGHT_QUOTE = 0x2019,
    FIRST_BOXED_LETTER = 0x1F130,
    LAST_BOXED_LETTER = 0x1F189,
    LONGEST_FOLDING = 3
};

/* Raised, circled and boxed letters may have a case, and such numbers may be digits. */
static bool
is_in_doubt(utf8proc_int32_t code)
{
    const utf8proc_property_t *properties = utf8proc_get_property(code);
    switch (properties->category) {
    case UTF8PROC_CATEGORY_CN:
    case UTF8PROC_CATEGORY_NL:
    case UTF8PROC_CATEGORY_NO:
        return true;
    case UTF8PROC_CATEGORY_LM:
        return utf8proc_charwidth(code) < 2; /* the wide ones belong to scripts without case */
    case UTF8PROC_CATEGORY_LO:
        return code <= UINT8_MAX;
    default:
        return code == IOTA_BELOW || (code >= FIRST_BOXED_LETTER && code <= LAST_BOXED_LETTER) ||
               (properties->category == UTF8PROC_CATEGORY_SO &&
                utf8proc_tolower(code) != utf8proc_toupper(code));
    }
}

CharacterClass
jinja_classify(Engine *engine, uint32_t character)
{
    const utf8proc_int32_t code = (utf8proc_int32_t)character;
    if (is_in_doubt(code))
        jinja_fail(engine, "the class of the character U+%04X is not known", (unsigned)character);
    switch (utf8proc_category(code)) {
    case UTF8PROC_CATEGORY_LU:
        return CHARACTER_UPPER;
    case UTF8PROC_CATEGORY_LL:
        return CHARACTER_LOWER;
    case UTF8PROC_CATEGORY_LT:
        return CHARACTER_TITLE;
    case UTF8PROC_CATEGORY_LM:
    case UTF8PROC_CATEGORY_LO:
        return CHARACTER_CASELESS_LETTER;
    case UTF8PROC_CATEGORY_ND:
        return CHARACTER_DIGIT;
    default:
        return CHARACTER_OTHER;
    }
}

/* Accents, and the punctuation that stands inside words. */
static bool
is_part_of_word(uint32_t character)
{
    const utf8proc_category_t category = utf8proc_category((utf8proc_int32_t)character);
    return category == UTF8PROC_CATEGORY_MN || category == UTF8PROC_CATEGORY_ME ||
           category == UTF8PROC_CATEGORY_CF || category == UTF8PROC_CATEGORY_LM ||
           category == UTF8PROC_CATEGORY_SK || character == '\'' || character == '.' ||
           character == ':' || character == MIDDLE_DOT || character == LEFT_QUOTE ||
           character == RIGHT_QUOTE;
}

static bool
is_cased(Engine *engine, uint32_t character)
{
    return jinja_classify(engine, character) <= CHARACTER_TITLE;
}

static bool
ends_word(Engine *engine, const char *start, const char *at)
{
    const char *next = jinja_skip_characters(at, 1);
    uint32_t after = 0;
    while (*next && is_part_of_word(after = jinja_take_character(&next)))
        after = 0;
    while (at > start) {
        at = jinja_previous_character(start, at);
        const uint32_t before = jinja_take_character(&(const char *){at});
        if (!is_part_of_word(before))
            return is_cased(engine, before) && !is_cased(engine, after);
    }
    return false;
}

/* Whether the character becomes several, which are then those of its folding. */
static bool
expands(utf8proc_int32_t code, CharacterClass wanted)
{
    if (wanted == CHARACTER_LOWER)
        return code == DOTTED_CAPITAL_I;
    if (wanted == CHARACTER_UPPER)
        return utf8proc_category(code) != UTF8PROC_CATEGORY_LU;
    return code == SHARP_S ||
           (utf8proc_category(code) == UTF8PROC_CATEGORY_LL && utf8proc_totitle(code) == code);
}

static void
write_folding(Engine *engine, Buffer *out, const utf8proc_int32_t *folded, size_t count,
              CharacterClass wanted)
{
    bool wants_capital = wanted != CHARACTER_LOWER;
    for (size_t i = 0; i < count; i++) {
        const utf8proc_int32_t capital = utf8proc_toupper(folded[i]);
        const utf8proc_int32_t small = folded[i] == SMALL_IOTA ? IOTA_BELOW : folded[i];
        jinja_write_character(engine, out, wants_capital ? capital : small);
        wants_capital &= wanted == CHARACTER_UPPER || capital == folded[i];
    }
}

void
jinja_write_in_case(Engine *engine, Buffer *out, const char *start, const char *at,
                    CharacterClass wanted)
{
    const utf8proc_int32_t code = (utf8proc_int32_t)jinja_take_character(&(const char *){at});
    utf8proc_int32_t folded[LONGEST_FOLDING];
    const utf8proc_ssize_t count =
        code > LAST_ASCII && expands(code, wanted)
            ? utf8proc_decompose_char(code, folded, LONGEST_FOLDING, UTF8PROC_CASEFOLD, NULL)
            : 1;
    if (count > 1 && count <= LONGEST_FOLDING)
        write_folding(engine, out, folded, (size_t)count, wanted);
    else if (wanted == CHARACTER_UPPER)
        jinja_write_character(engine, out, utf8proc_toupper(code));
    else if (wanted == CHARACTER_TITLE)
        jinja_write_character(engine, out, utf8proc_totitle(code));
    else if (code == CAPITAL_SIGMA && ends_word(engine, start, at))
        jinja_write_character(engine, out, FINAL_SIGMA);
    else
        jinja_write_character(engine, out, utf8proc_tolower(code));
}
