/* One line of text that is being typed. */
#ifndef SDKGEN_CLI_MENU_FIELD_H
#define SDKGEN_CLI_MENU_FIELD_H

#include "base/text.h"

typedef struct {
    const char *before; /* the cursor */
    const char *after;
    bool is_selected; /* all of it: typing replaces it, and a move ends that */
} Field;

const char *field_text(Arena *arena, const Field *field);
void field_take_key(Arena *arena, Field *field, int key);
void field_draw(const Field *field, int row, const char *label);

#endif
