#include "cli/menu/columns.h"

#include <limits.h>
#include <string.h>

Glyph
glyph_at(const char *text)
{
    mbstate_t state = {0};
    wchar_t character = 0;
    const size_t available = strnlen(text, MB_LEN_MAX);
    const size_t size = mbrtowc(&character, text, available, &state);
    if (!size || size > available)
        return (Glyph){L'?', 1, 1};
    const int width = wcwidth(character);
    if (width < 0)
        return (Glyph){is_space(*text) ? L' ' : L'?', size, 1};
    return (Glyph){character, size, width};
}

int
columns_of(const char *text)
{
    int width = 0;
    for (; *text; text += glyph_at(text).size)
        width += glyph_at(text).width;
    return width;
}

size_t
columns_fit(const char *text, int width)
{
    size_t size = 0;
    while (text[size]) {
        const Glyph glyph = glyph_at(text + size);
        width -= glyph.width;
        if (width < 0)
            break;
        size += glyph.size;
    }
    return size;
}

/* Never zero for a text that is not empty. A long word is split sooner than leave half a line. */
static size_t
break_of(const char *text, int width)
{
    const size_t size = columns_fit(text, width);
    if (!text[size])
        return size;
    for (size_t end = size; end > size / 2; end--)
        if (text[end] == ' ')
            return end + 1;
    return size ? size : glyph_at(text).size;
}

static void
wrap_line(Arena *arena, StringList *lines, const char *line, int width)
{
    const char *mark = strchr(line, COLUMNS_HANG[0]);
    const int hang = mark && mark - line < width / 2 ? (int)(mark - line) : 0;
    const char *rest = str_replace(arena, line, COLUMNS_HANG, "");
    int indent = 0;
    do {
        const size_t size = break_of(rest, width - indent);
        PUSH(arena, lines, str_format(arena, "%*s%.*s", indent, "", (int)size, rest));
        rest += size;
        indent = hang;
    } while (*rest);
}

StringList
columns_wrap(Arena *arena, const char *text, int width)
{
    StringList given = str_split(arena, text, '\n');
    if (str_ends_with(text, "\n"))
        given.count--;
    StringList lines = {0};
    for (size_t i = 0; i < given.count; i++)
        wrap_line(arena, &lines, given.items[i], width);
    return lines;
}
