/* The string methods that change or examine case and other classes of character. */
#include "jinja/builtins.h"
#include "jinja/unicode.h"

#include <string.h>

typedef enum {
    CASING_LOWER,
    CASING_UPPER,
    CASING_SWAPPED,
    CASING_SENTENCE,
    CASING_AFTER_NON_LETTER,
    CASING_AFTER_SPACE
} Casing;

#define ONE(class) (1 << (class))

/* Sets of classes. */
enum {
    CASED = ONE(CHARACTER_UPPER) | ONE(CHARACTER_LOWER) | ONE(CHARACTER_TITLE),
    LETTERS = CASED | ONE(CHARACTER_CASELESS_LETTER)
};

static bool
starts_word(uint32_t previous)
{
    return !previous || jinja_is_whitespace(previous) ||
           (previous <= LAST_ASCII && strchr("-({[<", (int)previous));
}

static CharacterClass
swapped_case(CharacterClass class)
{
    if (class == CHARACTER_UPPER)
        return CHARACTER_LOWER;
    return class == CHARACTER_LOWER ? CHARACTER_UPPER : CHARACTER_OTHER;
}

/* `previous` is 0 at the start. CHARACTER_OTHER leaves the character as it is. */
static CharacterClass
wanted_case(Engine *engine, Casing casing, uint32_t previous, uint32_t character)
{
    switch (casing) {
    case CASING_SWAPPED:
        return swapped_case(jinja_classify(engine, character));
    case CASING_SENTENCE:
        return previous ? CHARACTER_LOWER : CHARACTER_TITLE;
    case CASING_AFTER_NON_LETTER:
        return ONE(jinja_classify(engine, previous)) & CASED ? CHARACTER_LOWER : CHARACTER_TITLE;
    case CASING_AFTER_SPACE:
        return starts_word(previous) ? CHARACTER_UPPER : CHARACTER_LOWER;
    default:
        return casing == CASING_UPPER ? CHARACTER_UPPER : CHARACTER_LOWER;
    }
}

static Value *
recase(Engine *engine, const Value *string, Casing casing)
{
    Buffer out = {0};
    uint32_t previous = 0;
    const char *start = string->text;
    for (const char *cursor = start; *cursor;) {
        const char *at = cursor;
        const uint32_t character = jinja_take_character(&cursor);
        const CharacterClass wanted = wanted_case(engine, casing, previous, character);
        if (wanted == CHARACTER_OTHER)
            jinja_write_character(engine, &out, character);
        else
            jinja_write_in_case(engine, &out, start, at, wanted);
        /* Jinja2 lowers the rest of a word on its own, which decides the form of a sigma. */
        if (casing == CASING_AFTER_SPACE && wanted == CHARACTER_UPPER)
            start = cursor;
        previous = character;
    }
    return jinja_string_of_buffer(engine, &out);
}

Value *
jinja_fold_case(Engine *engine, Value *value)
{
    return is_string(value) ? recase(engine, value, CASING_LOWER) : value;
}

Value *
jinja_title_words(Engine *engine, const Value *string)
{
    return recase(engine, string, CASING_AFTER_SPACE);
}

static Value *
change_case(Engine *engine, const Call *call)
{
    return recase(engine, call->self, (Casing)call->variant);
}

static int
classes_in(Engine *engine, const char *text)
{
    int classes = 0;
    while (*text)
        classes |= ONE(jinja_classify(engine, jinja_take_character(&text)));
    return classes;
}

static Value *
has_only(Engine *engine, const Call *call)
{
    const int classes = classes_in(engine, call->self->text);
    return jinja_bool(engine, classes && !(classes & ~call->variant));
}

static Value *
has_case(Engine *engine, const Call *call)
{
    return jinja_bool(engine, (classes_in(engine, call->self->text) & CASED) == call->variant);
}

static Value *
has_only_whitespace(Engine *engine, const Call *call)
{
    return jinja_bool(engine, *call->self->text && !*jinja_skip_whitespace(call->self->text));
}

const Builtin jinja_case_methods[] = {
    {"lower", change_case, .variant = CASING_LOWER},
    {"upper", change_case, .variant = CASING_UPPER},
    {"swapcase", change_case, .variant = CASING_SWAPPED},
    {"capitalize", change_case, .variant = CASING_SENTENCE},
    {"title", change_case, .variant = CASING_AFTER_NON_LETTER},
    {"isalnum", has_only, .variant = LETTERS | ONE(CHARACTER_DIGIT)},
    {"isalpha", has_only, .variant = LETTERS},
    {"isdigit", has_only, .variant = ONE(CHARACTER_DIGIT)},
    {"islower", has_case, .variant = ONE(CHARACTER_LOWER)},
    {"isupper", has_case, .variant = ONE(CHARACTER_UPPER)},
    {"isspace", .apply = has_only_whitespace},
    {0},
};
