/* Python's two format languages (format_percent.c, format_braces.c), and the fields that both
 * come down to (format_field.c). */
#ifndef SDKGEN_JINJA_FORMAT_H
#define SDKGEN_JINJA_FORMAT_H

#include "jinja/values.h"

enum {
    NO_PRECISION = -1,
    WIDEST_FIELD = 1000 * 1000
};

typedef struct {
    const char *fill; /* one character; NULL for a space */
    char align;       /* '<', '>', '^', or '=' to fill between sign and digits */
    char sign;        /* '+' or ' ' to put before a number that is not negative; or 0 */
    char separator;   /* between groups of digits; or 0 */
    char conversion;
    bool alternate;
    int width;
    int precision; /* for an integer, the fewest digits */
} Field;

/* Reads a width or a precision and steps over it. No digits count as 0. */
int jinja_take_field_size(Engine *engine, const char **cursor);
int jinja_check_field_size(Engine *engine, int64_t size);

void jinja_format_text(Engine *engine, Buffer *out, const Field *field, const char *text);
void jinja_format_integer(Engine *engine, Buffer *out, const Field *field, int64_t integer);
void jinja_format_real(Engine *engine, Buffer *out, const Field *field, double real);

/* `format % operands` */
Value *jinja_format_percent(Engine *engine, const Value *format, Value *operands);

/* `format.format(*positional, **keywords)`. `keywords` is a dict or NULL. */
Value *jinja_format_braces(Engine *engine, const char *format, const ValueList *positional,
                           const Value *keywords);

#endif
