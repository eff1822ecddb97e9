#include "cli/menu/dialogs.h"

#include "cli/menu/columns.h"
#include "cli/menu/screen.h"
#include "cli/menu/scroll.h"

#include <string.h>

typedef struct {
    const char *text;
    Style style;
} Line;

typedef VECTOR(Line) LineList;

static int
body_height(void)
{
    return screen_height() > 2 ? screen_height() - 2 : 1;
}

static Style
diff_style(const char *line)
{
    if (str_starts_with(line, "--- ") || str_starts_with(line, "+++ "))
        return STYLE_STRONG;
    if (*line == '+')
        return STYLE_GOOD;
    return *line == '-' ? STYLE_BAD : STYLE_PLAIN;
}

static LineList
lay_out(Arena *arena, const Page *page)
{
    const StringList given = str_split(arena, str_trim(arena, page->text), '\n');
    LineList lines = {0};
    for (size_t i = 0; i < given.count; i++) {
        const Style style = page->is_diff ? diff_style(given.items[i]) : STYLE_PLAIN;
        const StringList pieces = columns_wrap(arena, given.items[i], screen_width() - 2);
        for (size_t j = 0; j < pieces.count; j++)
            PUSH(arena, &lines, (Line){pieces.items[j], style});
    }
    return lines;
}

/* Returns how many places the window can be in. */
static size_t
draw_page(const Page *page, size_t *top)
{
    Arena *arena = arena_create();
    const LineList lines = lay_out(arena, page);
    const size_t height = (size_t)body_height();
    const size_t places = lines.count > height ? lines.count - height + 1 : 1;
    *top = *top < places ? *top : places - 1;
    const size_t percent = lines.count ? (*top + height) * 100 / lines.count : 0;
    screen_begin(page->title, places > 1 ? str_format(arena, "%zu%%", percent) : "",
                 page->keys ? page->keys : "Esc back  Up/Down scroll");
    for (size_t i = 0; i < height && *top + i < lines.count; i++)
        screen_put((int)i + 1, 1, screen_width(), lines.items[*top + i].style,
                   lines.items[*top + i].text);
    arena_destroy(arena);
    return places;
}

int
dialog_read(Page page)
{
    for (size_t top = 0;;) {
        const size_t places = draw_page(&page, &top);
        const int key = screen_read_key();
        if (page.answers && key < PRESS_OTHER && strchr(page.answers, key))
            return key;
        if (key_cancels(key) || key == 'q' || key == PRESS_LEFT ||
            (key == PRESS_ENTER && !page.answers))
            return 0;
        top = scroll_move(top, key == ' ' ? PRESS_PAGE_DOWN : key, places, body_height());
    }
}

static void
draw_choices(const char *title, const StringList *items, Scroll *scroll)
{
    scroll_follow(scroll, items->count, body_height());
    screen_begin(title, "", "Enter choose  Esc back");
    for (int row = 0; row < body_height() && scroll->top + (size_t)row < items->count; row++) {
        const size_t index = scroll->top + (size_t)row;
        const Style style = index == scroll->cursor ? STYLE_BAR : STYLE_PLAIN;
        screen_line(row + 1, style, index == scroll->cursor ? ">" : "");
        screen_put(row + 1, 2, screen_width(), style, items->items[index]);
    }
}

bool
dialog_choose(const char *title, const StringList *items, size_t *chosen)
{
    for (Scroll scroll = {.cursor = *chosen};;) {
        draw_choices(title, items, &scroll);
        const int key = screen_read_key();
        if (key_cancels(key) || key == 'q' || key == PRESS_LEFT)
            return false;
        if (key == PRESS_ENTER || key == ' ') {
            *chosen = scroll.cursor;
            return true;
        }
        scroll.cursor = scroll_move(scroll.cursor, key, items->count, body_height());
    }
}
