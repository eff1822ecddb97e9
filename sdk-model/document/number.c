#include "document/number.h"

#include "base/text.h"

#include <float.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

static unsigned
digit_value(char c)
{
    if (is_digit(c))
        return (unsigned)(c - '0');
    return is_letter(c) ? (unsigned)(to_lower(c) - 'a' + 10) : UINT8_MAX;
}

static unsigned
take_base(const char **digits)
{
    const char *text = *digits;
    if (text[0] != '0' || !text[1])
        return 10;
    const char mark = to_lower(text[1]);
    if (mark != 'x' && mark != 'b')
        return 8;
    *digits += 2;
    return mark == 'x' ? 16 : 2;
}

bool
number_parse_integer(const char *text, int64_t *integer)
{
    const bool negative = *text == '-';
    text += negative || *text == '+';
    const unsigned base = take_base(&text);
    if (!*text)
        return false;
    uint64_t magnitude = 0;
    for (; *text; text++) {
        const unsigned digit = digit_value(*text);
        if (digit >= base || magnitude > ((uint64_t)INT64_MAX - digit) / base)
            return false;
        magnitude = magnitude * base + digit;
    }
    *integer = negative ? -(int64_t)magnitude : (int64_t)magnitude;
    return true;
}

bool
number_parse_real(const char *text, double *real)
{
    char localized[128];
    const size_t size = strlen(text);
    if (!size || size >= sizeof localized || strspn(text, "0123456789+-.eE") != size)
        return false;
    memcpy(localized, text, size + 1);
    /* A program that embeds the library may have changed the point that strtod expects. */
    char *point = strchr(localized, '.');
    if (point)
        *point = *localeconv()->decimal_point;
    char *end = NULL;
    *real = strtod(localized, &end);
    return !*end;
}

const char *
number_format_real(Arena *arena, double real)
{
    int digits = 0;
    while (digits < DBL_DECIMAL_DIG &&
           strtod(str_format(arena, "%.*e", digits, real), NULL) != real)
        digits++;
    const char *text = str_format(arena, "%.*e", digits, real);
    const char *mark = strchr(text, 'e');
    const int exponent = mark ? (int)strtol(mark + 1, NULL, 10) : 0;
    if (exponent >= -4 && exponent < 16)
        text = str_format(arena, "%.*f", digits > exponent ? digits - exponent : 1, real);
    return str_replace(arena, text, localeconv()->decimal_point, ".");
}
