/* Storing C text so that it comes through newt's reading with its meaning. */
#include "document/number.h"
#include "mynewt/model.h"

#include <inttypes.h>
#include <string.h>

/* newt reads 0644 as 644, so an octal number is stored in a base that it reads as C does. Large
 * ones are in hex, which gets the same type. */
const char *
newt_text_to_store(Arena *arena, const char *text)
{
    const char *digits = text + (*text == '-' || *text == '+');
    int64_t number = 0;
    if (*digits != '0' || !is_digit(digits[1]) || digits[strspn(digits, "01234567")] ||
        !number_parse_integer(digits, &number))
        return text;
    return str_format(arena, number > INT32_MAX ? "%s0x%" PRIx64 : "%s%" PRIu64,
                      *text == '-' ? "-" : "", (uint64_t)number);
}

const char *
newt_problem_with_text(Arena *arena, const char *text)
{
    const char *read = newt_text(arena, value_string(arena, text));
    const char *reference = strstr(text, "MYNEWT_VAL(");
    if (reference && (reference > text || strcspn(text, ")") + 1 < strlen(text)))
        return "newt drops the text around a MYNEWT_VAL(NAME); write MYNEWT_VAL_NAME";
    if (str_equal(read, text + (*text == '+')) || str_equal(text, "-0"))
        return NULL;
    return str_format(arena, "newt would turn it into '%s'; give that, or put it in parentheses",
                      read);
}
