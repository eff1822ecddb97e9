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
    CASED = ONE(CHARACTER_UPPER) | ONE(CHARACTER_LOWER),
    LETTERS = CASED | ONE(CHARACTER_CASELESS_LETTER)
};

/* `previous` is 0 at the start. */
static bool
wants_upper(Engine *engine, Casing casing, uint32_t previous, uint32_t character)
{
    switch (casing) {
    case CASING_SWAPPED:
        return jinja_classify(engine, character) == CHARACTER_LOWER;
    case CASING_SENTENCE:
        return !previous;
    case CASING_AFTER_NON_LETTER:
        return !(ONE(jinja_classify(engine, previous)) & CASED);
    case CASING_AFTER_SPACE:
        return !previous || jinja_is_whitespace(previous) ||
               (previous <= LAST_ASCII && strchr("-({[<", (int)previous));
    default:
        return casing == CASING_UPPER;
    }
}

static Value *
recase(Engine *engine, const Value *string, Casing casing)
{
    Buffer out = {0};
    uint32_t previous = 0;
    for (const char *cursor = string->text; *cursor;) {
        const uint32_t character = jinja_take_character(&cursor);
        jinja_write_character(
            engine, &out,
            jinja_change_case(engine, character, wants_upper(engine, casing, previous, character)));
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
