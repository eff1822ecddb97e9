/* Text as a terminal lays it out. What the locale cannot print counts as a question mark. */
#ifndef SDKGEN_CLI_MENU_COLUMNS_H
#define SDKGEN_CLI_MENU_COLUMNS_H

#include "base/text.h"

#include <wchar.h>

/* In a line, marks the column at which its continuations start. */
#define COLUMNS_HANG "\v"

typedef struct {
    wchar_t character;
    size_t size; /* in bytes */
    int width;   /* in columns */
} Glyph;

Glyph glyph_at(const char *text);
int columns_of(const char *text);

/* How many bytes of the text fit into that many columns. */
size_t columns_fit(const char *text, int width);

/* Breaks lines, at a space if there is one. */
StringList columns_wrap(Arena *arena, const char *text, int width);

#endif
