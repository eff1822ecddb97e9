/* String and number literals. */
#include "jinja/lexer.h"
#include "jinja/numbers.h"
#include "jinja/unicode.h"

#include <string.h>

static int64_t
take_code(Engine *engine, const char **cursor, unsigned base, size_t fewest, size_t most)
{
    const char *start = *cursor;
    while ((size_t)(*cursor - start) < most && jinja_digit_value(**cursor) < base)
        ++*cursor;
    if ((size_t)(*cursor - start) < fewest)
        jinja_fail(engine, "the escape '\\%c' needs %zu hexadecimal digits", start[-1], fewest);
    return jinja_read_integer(engine, start, *cursor, base, false);
}

/* The cursor stands after the backslash. */
static void
take_escape(Engine *engine, const char **cursor, Buffer *out)
{
    static const char *const simple[LAST_ASCII + 1] = {
        ['\n'] = "",  ['\\'] = "\\", ['\''] = "'", ['"'] = "\"", ['a'] = "\a", ['b'] = "\b",
        ['f'] = "\f", ['n'] = "\n",  ['r'] = "\r", ['t'] = "\t", ['v'] = "\v",
    };
    static const unsigned char hex_digits[LAST_ASCII + 1] = {['x'] = 2, ['u'] = 4, ['U'] = 8};
    const unsigned char letter = (unsigned char)**cursor;
    if (letter > LAST_ASCII || letter == 'N')
        jinja_fail_with_remedy(engine,
                               "write '\\\\' for a backslash, or '\\u' and a character's code",
                               "the string has an escape that is not supported");
    if (simple[letter]) {
        ++*cursor;
        jinja_write(engine, out, simple[letter]);
    } else if (hex_digits[letter]) {
        ++*cursor;
        jinja_write_character(
            engine, out, take_code(engine, cursor, 16, hex_digits[letter], hex_digits[letter]));
    } else if (jinja_digit_value(**cursor) < 8) {
        jinja_write_character(engine, out, take_code(engine, cursor, 8, 1, 3));
    } else {
        jinja_write(engine, out, "\\");
    }
}

Value *
jinja_take_string_literal(Engine *engine, const char **cursor)
{
    const char quote = *(*cursor)++;
    Buffer text = {0};
    while (**cursor != quote) {
        const char *next = (*cursor)++;
        if (!*next)
            jinja_fail(engine, "the string is never closed");
        if (*next == '\\')
            take_escape(engine, cursor, &text);
        else
            jinja_write_slice(engine, &text, next, 1);
    }
    ++*cursor;
    return jinja_string_of_buffer(engine, &text);
}

static Value *
take_prefixed_integer(Engine *engine, const char **cursor, unsigned base)
{
    const char *digits = *cursor + 2 + ((*cursor)[2] == '_');
    *cursor = jinja_skip_digits(digits, base);
    if (*cursor == digits)
        jinja_fail(engine, "the number has no digits after its prefix");
    return jinja_integer(engine, jinja_read_integer(engine, digits, *cursor, base, false));
}

Value *
jinja_take_number_literal(Engine *engine, const char **cursor, bool may_be_float)
{
    const char *start = *cursor;
    const unsigned base = jinja_prefixed_base(start);
    if (base)
        return take_prefixed_integer(engine, cursor, base);
    const char *end = jinja_skip_digits(start, 10);
    const bool starts_attribute = end[0] == '.' && !is_digit(end[1]);
    *cursor = may_be_float && !starts_attribute ? jinja_skip_decimal(start) : end;
    if (*cursor != end)
        return jinja_float(engine, jinja_read_real(engine, start, *cursor));
    const int64_t integer = jinja_read_integer(engine, start, end, 10, false);
    if (integer && *start == '0')
        jinja_fail_with_remedy(engine, "write an octal number as in 0o17",
                               "a decimal number cannot start with 0");
    return jinja_integer(engine, integer);
}
