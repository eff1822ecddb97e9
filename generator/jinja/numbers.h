/* Numbers to and from text in Python's notation, whatever the locale. */
#ifndef SDKGEN_JINJA_NUMBERS_H
#define SDKGEN_JINJA_NUMBERS_H

#include "jinja/engine.h"

/* The value of a digit in any base up to 36, or more than that for another character. */
unsigned jinja_digit_value(char c);

/* Steps over digits that single underscores may separate. */
const char *jinja_skip_digits(const char *text, unsigned base);

/* Steps over digits, point and exponent, as far as they form a number. */
const char *jinja_skip_decimal(const char *text);

/* 2, 8 or 16 if the text starts with 0b, 0o or 0x; otherwise 0. */
unsigned jinja_prefixed_base(const char *text);

/* These two read what the functions above stepped over. */
int64_t jinja_read_integer(Engine *engine, const char *start, const char *end, unsigned base,
                           bool negative);
double jinja_read_real(Engine *engine, const char *start, const char *end);

/* The fewest digits that read back as the same number. */
void jinja_write_real(Engine *engine, Buffer *out, double real);
void jinja_write_real_as_java(Engine *engine, Buffer *out, double real);

/* A finite magnitude by one of printf's conversions 'e', 'f' and 'g'. */
const char *jinja_convert_real(Engine *engine, double magnitude, char conversion, int precision,
                               bool alternate);

#endif
