#include "cli/menu/field.h"

#include "cli/menu/columns.h"
#include "cli/menu/screen.h"

#include <string.h>

static size_t
previous_character(const char *text, size_t at)
{
    while (at && continues_character(text[--at]))
        continue;
    return at;
}

static size_t
next_character(const char *text, size_t at)
{
    while (text[at] && continues_character(text[++at]))
        continue;
    return at;
}

const char *
field_text(Arena *arena, const Field *field)
{
    return str_format(arena, "%s%s", field->before, field->after);
}

/* Keeps the text up to `end` before the cursor, and that from `start` after it. */
static Field
split(Arena *arena, const char *text, size_t end, size_t start)
{
    return (Field){str_slice(arena, text, end), .after = text + start};
}

void
field_take_key(Arena *arena, Field *field, int key)
{
    if (field->is_selected && (key < PRESS_OTHER || key == PRESS_BACKSPACE || key == PRESS_DELETE))
        *field = (Field){.before = "", .after = ""};
    const char *text = field_text(arena, field);
    const size_t cursor = strlen(field->before);
    const size_t previous = previous_character(text, cursor);
    const size_t next = next_character(text, cursor);
    if (key < PRESS_OTHER)
        field->before = str_format(arena, "%s%c", field->before, key);
    else if (key == PRESS_LEFT)
        *field = split(arena, text, previous, previous);
    else if (key == PRESS_RIGHT)
        *field = split(arena, text, next, next);
    else if (key == PRESS_BACKSPACE)
        *field = split(arena, text, previous, cursor);
    else if (key == PRESS_DELETE)
        *field = split(arena, text, cursor, next);
    else if (key == PRESS_HOME)
        *field = (Field){.before = "", .after = text};
    else if (key == PRESS_END)
        *field = (Field){.before = text, .after = ""};
    else if (key == PRESS_CLEAR)
        *field = (Field){.before = "", .after = ""};
}

void
field_draw(const Field *field, int row, const char *label)
{
    const int start = columns_of(label) < screen_width() / 2 ? columns_of(label) : 0;
    const char *visible = field->before;
    int cursor = start + columns_of(visible);
    for (; *visible && cursor >= screen_width() - 1; visible += glyph_at(visible).size)
        cursor -= glyph_at(visible).width;
    screen_line(row, STYLE_STRONG, label);
    screen_put(row, start, screen_width(), STYLE_PLAIN, visible);
    if (field->is_selected)
        screen_put(row, start, cursor - start, STYLE_BAR, visible);
    screen_put(row, cursor, screen_width(), STYLE_PLAIN, field->after);
    screen_place_cursor(row, cursor);
}
