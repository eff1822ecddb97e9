#include "cli/menu/scroll.h"

#include "cli/menu/screen.h"

static size_t
minus(size_t left, size_t right)
{
    return left > right ? left - right : 0;
}

static size_t
smaller(size_t left, size_t right)
{
    return left < right ? left : right;
}

size_t
scroll_move(size_t position, int key, size_t count, int height)
{
    const size_t page = height > 1 ? (size_t)height : 1;
    if (key == PRESS_UP || key == 'k')
        position = minus(position, 1);
    else if (key == PRESS_DOWN || key == 'j')
        position++;
    else if (key == PRESS_PAGE_UP)
        position = minus(position, page);
    else if (key == PRESS_PAGE_DOWN)
        position += page;
    else if (key == PRESS_HOME || key == 'g')
        position = 0;
    else if (key == PRESS_END || key == 'G')
        position = count;
    return smaller(position, minus(count, 1));
}

void
scroll_follow(Scroll *scroll, size_t count, int height)
{
    const size_t page = height > 1 ? (size_t)height : 1;
    scroll->cursor = smaller(scroll->cursor, minus(count, 1));
    scroll->top = smaller(scroll->top, smaller(scroll->cursor, minus(count, page)));
    if (scroll->cursor >= scroll->top + page)
        scroll->top = scroll->cursor + 1 - page;
}
