#include "jinja/unicode.h"

typedef struct {
    uint32_t first;
    uint32_t last;
} Span;

static const Span whitespace[] = {
    {0x09, 0x0D},     {0x1C, 0x20},     {0x85, 0x85},     {0xA0, 0xA0},     {0x1680, 0x1680},
    {0x2000, 0x200A}, {0x2028, 0x2029}, {0x202F, 0x202F}, {0x205F, 0x205F}, {0x3000, 0x3000}};

static const Span line_breaks[] = {{0x0A, 0x0D}, {0x1C, 0x1E}, {0x85, 0x85}, {0x2028, 0x2029}};

static const Span unprintable[] = {{0x00, 0x1F},
                                   {0x7F, 0xA0},
                                   {0xAD, 0xAD},
                                   {0x1680, 0x1680},
                                   {0x2000, 0x200F},
                                   {0x2028, 0x202F},
                                   {0x205F, 0x206F},
                                   {0x3000, 0x3000},
                                   {0xD800, 0xF8FF},
                                   {0xFEFF, 0xFEFF},
                                   {0xFFF0, 0xFFFB},
                                   {0xFFFE, 0xFFFF},
                                   {0xE01F0, LAST_CHARACTER}};

/* Capitals whose small letters lie at a fixed distance: Latin, Greek and Cyrillic. The capital
 * sigma is left out, as its small form depends on its place in the word. */
static const struct {
    Span capitals;
    uint32_t distance;
} alphabets[] = {{{'A', 'Z'}, 32},     {{0xC0, 0xD6}, 32},   {{0xD8, 0xDE}, 32},
                 {{0x391, 0x3A1}, 32}, {{0x3A4, 0x3A9}, 32}, {{0x400, 0x40F}, 80},
                 {{0x410, 0x42F}, 32}};

/* Micro, sharp s, y with diaeresis and the sigmas: small letters without a regular capital. */
static const Span irregular_letters[] = {{0xB5, 0xB5}, {0xDF, 0xDF}, {0xFF, 0xFF}, {0x3C2, 0x3C3}};

/* Kana, Han and Hangul. */
static const Span caseless_letters[] = {
    {0x3041, 0x3096}, {0x30A1, 0x30FA}, {0x30FC, 0x30FF}, {0x4E00, 0x9FFF}, {0xAC00, 0xD7A3}};

/* Controls, punctuation, currencies, arrows, mathematics, boxes and emoji. */
static const Span symbols[] = {
    {0x00, 0xA9},     {0xAB, 0xB1},     {0xB4, 0xB8},     {0xBB, 0xBB},      {0xBF, 0xBF},
    {0xD7, 0xD7},     {0xF7, 0xF7},     {0x2000, 0x206F}, {0x20A0, 0x20C0},  {0x2122, 0x2122},
    {0x2190, 0x23FF}, {0x2500, 0x2775}, {0x3000, 0x3004}, {0x1F300, 0x1FAFF}};

static bool
lies_in(const Span *spans, size_t count, uint32_t character)
{
    for (size_t i = 0; i < count; i++)
        if (character >= spans[i].first && character <= spans[i].last)
            return true;
    return false;
}

#define LIES_IN(spans, character) lies_in((spans), COUNT_OF(spans), (character))

uint32_t
jinja_take_character(const char **text)
{
    const uint32_t lead = (unsigned char)*(*text)++;
    if (lead < 0xC2 || lead > 0xF4)
        return lead;
    const unsigned following = 1U + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t character = lead & (0x3FU >> following);
    for (unsigned i = 0; i < following; i++) {
        if (!continues_character((*text)[i]))
            return lead;
        character = character << 6 | ((unsigned char)(*text)[i] & 0x3FU);
    }
    *text += following;
    return character;
}

const char *
jinja_skip_characters(const char *text, size_t count)
{
    for (; count && *text; count--)
        jinja_take_character(&text);
    return text;
}

const char *
jinja_previous_character(const char *start, const char *at)
{
    const char *lead = at - 1;
    while (lead > start && at - lead < 4 && continues_character(*lead))
        lead--;
    return jinja_skip_characters(lead, 1) == at ? lead : at - 1;
}

size_t
jinja_count_characters(const char *start, const char *end)
{
    size_t count = 0;
    for (; start < end; count++)
        jinja_take_character(&start);
    return count;
}

void
jinja_write_character(Engine *engine, Buffer *out, int64_t character)
{
    if (character < 0 || character > LAST_CHARACTER || (character >= 0xD800 && character <= 0xDFFF))
        jinja_fail(engine, "%lld is not the code of a character", (long long)character);
    static const unsigned char leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    const size_t following =
        (size_t)(character > LAST_ASCII) + (character > 0x7FF) + (character > 0xFFFF);
    char bytes[COUNT_OF(leads)];
    for (size_t i = following; i > 0; i--, character >>= 6)
        bytes[i] = (char)(0x80 | (character & 0x3F));
    bytes[0] = (char)(leads[following] | character);
    jinja_write_slice(engine, out, bytes, following + 1);
}

bool
jinja_is_whitespace(uint32_t character)
{
    return LIES_IN(whitespace, character);
}

bool
jinja_is_line_break(uint32_t character)
{
    return LIES_IN(line_breaks, character);
}

bool
jinja_is_printable(uint32_t character)
{
    return !LIES_IN(unprintable, character);
}

const char *
jinja_skip_whitespace(const char *text)
{
    for (const char *next = text; jinja_is_whitespace(jinja_take_character(&next));)
        text = next;
    return text;
}

const char *
jinja_trim_whitespace(const char *start, const char *end)
{
    while (end > start) {
        const char *last = jinja_previous_character(start, end);
        const char *cursor = last;
        if (!jinja_is_whitespace(jinja_take_character(&cursor)))
            break;
        end = last;
    }
    return end;
}

/* The same letter in the other case, or 0. */
static uint32_t
other_case(uint32_t character)
{
    for (size_t i = 0; i < COUNT_OF(alphabets); i++) {
        if (lies_in(&alphabets[i].capitals, 1, character))
            return character + alphabets[i].distance;
        if (lies_in(&alphabets[i].capitals, 1, character - alphabets[i].distance))
            return character - alphabets[i].distance;
    }
    return 0;
}

CharacterClass
jinja_classify(Engine *engine, uint32_t character)
{
    const uint32_t other = other_case(character);
    if (other)
        return other > character ? CHARACTER_UPPER : CHARACTER_LOWER;
    if (character >= '0' && character <= '9')
        return CHARACTER_DIGIT;
    if (LIES_IN(irregular_letters, character))
        return CHARACTER_LOWER;
    if (LIES_IN(caseless_letters, character))
        return CHARACTER_CASELESS_LETTER;
    if (!LIES_IN(symbols, character))
        jinja_fail(engine, "the case and class of the character U+%04X are not known",
                   (unsigned)character);
    return CHARACTER_OTHER;
}

uint32_t
jinja_change_case(Engine *engine, uint32_t character, bool upper)
{
    if (character <= LAST_ASCII)
        return (uint32_t)(upper ? to_upper((char)character) : to_lower((char)character));
    if (jinja_classify(engine, character) != (upper ? CHARACTER_LOWER : CHARACTER_UPPER))
        return character;
    if (!other_case(character))
        jinja_fail(engine, "the capital of the character U+%04X is not known", (unsigned)character);
    return other_case(character);
}
