/* The string methods that trim, pad, join and format. */
#include "jinja/builtins.h"
#include "jinja/format.h"
#include "jinja/unicode.h"

#include <string.h>

/* The ends of a string that a method works on. */
enum {
    AT_START = 1,
    AT_END = 2,
    AT_BOTH = AT_START | AT_END
};

static bool
is_stripped(Engine *engine, const char *at, const Value *choice)
{
    const uint32_t character = jinja_take_character(&at);
    if (!is_given(choice))
        return jinja_is_whitespace(character);
    jinja_spend_steps(engine, text_size(choice) / TEXT_BYTES_PER_STEP);
    for (const char *cursor = jinja_as_text(engine, choice); *cursor;)
        if (jinja_take_character(&cursor) == character)
            return true;
    return false;
}

static Value *
strip(Engine *engine, const Call *call)
{
    const Value *choice = call->arguments[0];
    if (is_given(choice))
        jinja_as_text(engine, choice);
    const char *start = call->self->text;
    const char *end = start + text_size(call->self);
    while (call->variant & AT_START && start < end && is_stripped(engine, start, choice))
        start = jinja_skip_characters(start, 1);
    while (call->variant & AT_END && start < end &&
           is_stripped(engine, jinja_previous_character(start, end), choice))
        end = jinja_previous_character(start, end);
    return jinja_substring(engine, start, end);
}

static bool
has_affix(Engine *engine, const Call *call, const Value *affix)
{
    const char *text = jinja_as_text(engine, affix);
    jinja_spend_steps(engine, 1 + text_size(call->self) / TEXT_BYTES_PER_STEP);
    return call->variant == AT_START ? str_starts_with(call->self->text, text)
                                     : str_ends_with(call->self->text, text);
}

static Value *
test_affix(Engine *engine, const Call *call)
{
    const Value *wanted = call->arguments[0];
    if (!is_tuple(wanted))
        return jinja_bool(engine, has_affix(engine, call, wanted));
    for (size_t i = 0; i < wanted->list.count; i++)
        if (has_affix(engine, call, wanted->list.items[i]))
            return jinja_bool(engine, true);
    return jinja_bool(engine, false);
}

static Value *
remove_affix(Engine *engine, const Call *call)
{
    if (!has_affix(engine, call, call->arguments[0]))
        return call->self;
    const size_t removed = text_size(call->arguments[0]);
    const char *start = call->self->text + (call->variant == AT_START ? removed : 0);
    return jinja_substring(engine, start, start + text_size(call->self) - removed);
}

static size_t
measure_padding(Engine *engine, const Call *call)
{
    const int64_t width =
        jinja_check_field_size(engine, jinja_as_integer(engine, call->arguments[0]));
    const int64_t length = (int64_t)jinja_length(engine, call->self);
    return width > length ? (size_t)(width - length) : 0;
}

static Value *
pad(Engine *engine, const Call *call)
{
    const char *fill = call->arguments[1] ? jinja_as_text(engine, call->arguments[1]) : " ";
    if (!*fill || *jinja_skip_characters(fill, 1))
        jinja_fail(engine, "the fill must be one character");
    const size_t padding = measure_padding(engine, call);
    size_t before = call->variant == AT_START ? padding : 0;
    /* Python puts the odd character before a string of even length, and after any other. */
    if (call->variant == AT_BOTH)
        before = (padding + (jinja_length(engine, call->self) % 2 == 0)) / 2;
    Buffer out = {0};
    jinja_write_repeated(engine, &out, fill, before);
    jinja_write(engine, &out, call->self->text);
    jinja_write_repeated(engine, &out, fill, padding - before);
    return jinja_string_of_buffer(engine, &out);
}

static Value *
pad_with_zeros(Engine *engine, const Call *call)
{
    const char *text = call->self->text;
    const size_t sign_size = *text == '-' || *text == '+';
    Buffer out = {0};
    jinja_write_slice(engine, &out, text, sign_size);
    jinja_write_repeated(engine, &out, "0", measure_padding(engine, call));
    jinja_write(engine, &out, text + sign_size);
    return jinja_string_of_buffer(engine, &out);
}

static Value *
join(Engine *engine, const Call *call)
{
    const ValueList items = jinja_gather(engine, call->arguments[0])->list;
    Buffer out = {0};
    for (size_t i = 0; i < items.count; i++) {
        jinja_write(engine, &out, i ? call->self->text : "");
        jinja_write(engine, &out, jinja_as_text(engine, items.items[i]));
    }
    return jinja_string_of_buffer(engine, &out);
}

static Value *
format(Engine *engine, const Call *call)
{
    return jinja_format_braces(engine, call->self->text, &call->rest.positional,
                               call->rest.keywords);
}

const Builtin jinja_string_methods[] = {
    {"strip", strip, {"chars"}, .variant = AT_BOTH},
    {"lstrip", strip, {"chars"}, .variant = AT_START},
    {"rstrip", strip, {"chars"}, .variant = AT_END},
    {"startswith", test_affix, {"prefix"}, .required = 1, .variant = AT_START},
    {"endswith", test_affix, {"suffix"}, .required = 1, .variant = AT_END},
    {"removeprefix", remove_affix, {"prefix"}, .required = 1, .variant = AT_START},
    {"removesuffix", remove_affix, {"suffix"}, .required = 1, .variant = AT_END},
    {"center", pad, {"width", "fillchar"}, .required = 1, .variant = AT_BOTH},
    {"ljust", pad, {"width", "fillchar"}, .required = 1, .variant = AT_END},
    {"rjust", pad, {"width", "fillchar"}, .required = 1, .variant = AT_START},
    {"zfill", pad_with_zeros, {"width"}, .required = 1},
    {"join", join, {"iterable"}, .required = 1},
    {"format", format, .rest = REST_ANY},
    {0},
};
