#include "cli/menu/screen.h"

#include "base/os.h"
#include "cli/menu/columns.h"

#include <curses.h>
#include <errno.h>
#include <locale.h>

#define CONTROL(letter) ((letter) - 'A' + 1)
#define ESCAPE_DELAY_MS 50

struct Screen {
    SCREEN *terminal;
};

static void
start_colours(void)
{
    if (os_environment("NO_COLOR") || !has_colors() || start_color() == ERR ||
        use_default_colors() == ERR)
        return;
    (void)init_pair(STYLE_GOOD, COLOR_GREEN, -1);
    (void)init_pair(STYLE_BAD, COLOR_RED, -1);
}

static Screen *
refuse_terminal(Context *context)
{
    const char *name = os_environment("TERM");
    Diagnostic *error = report_error(
        context, NOWHERE, "the menu cannot be drawn on a terminal of type '%s'", name ? name : "");
    add_note(context, error, NOWHERE, "set TERM, or use  sdkgen config set NAME=VALUE");
    return NULL;
}

Screen *
screen_open(Context *context)
{
    (void)setlocale(LC_CTYPE, "");
    Screen *screen = NEW(context->arena, Screen);
    screen->terminal = newterm(NULL, stdout, stdin);
    if (!screen->terminal)
        return refuse_terminal(context);
    if (!tigetstr("cup")) {
        screen_close(screen);
        return refuse_terminal(context);
    }
    /* Raw, so that Ctrl-C can ask about unsaved changes. */
    (void)raw();
    (void)noecho();
    (void)keypad(stdscr, TRUE);
    if (!os_environment("ESCDELAY"))
        (void)set_escdelay(ESCAPE_DELAY_MS);
    start_colours();
    return screen;
}

void
screen_close(Screen *screen)
{
    (void)endwin();
    delscreen(screen->terminal);
    (void)setlocale(LC_CTYPE, "C");
}

int
screen_width(void)
{
    return COLS;
}

int
screen_height(void)
{
    return LINES;
}

static void
use_style(Style style)
{
    static const attr_t attributes[] = {
        [STYLE_STRONG] = A_BOLD, [STYLE_BAR] = A_REVERSE, [STYLE_BAD] = A_NORMAL};
    const bool has_colour = COLOR_PAIRS > 0 && (style == STYLE_GOOD || style == STYLE_BAD);
    (void)attr_set(attributes[style], (short)(has_colour ? style : 0), NULL);
}

void
screen_put(int row, int column, int width, Style style, const char *text)
{
    width = width < COLS - column ? width : COLS - column;
    if (width <= 0 || move(row, column) == ERR)
        return;
    use_style(style);
    const bool is_cut = columns_of(text) > width;
    const char *end = text + columns_fit(text, width - is_cut);
    while (text < end) {
        const Glyph glyph = glyph_at(text);
        (void)addnwstr(&glyph.character, 1);
        text += glyph.size;
        width -= glyph.width;
    }
    for (; width > 0; width--)
        (void)addch(is_cut ? '~' : ' ');
}

void
screen_line(int row, Style style, const char *text)
{
    screen_put(row, 0, COLS, style, text);
}

static void
put_at_right(int row, Style style, const char *text)
{
    const int width = columns_of(text);
    if (width < COLS * 2 / 3)
        screen_put(row, COLS - width - 1, width, style, text);
}

void
screen_rule(int row, const char *caption)
{
    use_style(STYLE_PLAIN);
    (void)mvhline(row, 0, ACS_HLINE, COLS);
    put_at_right(row, STYLE_PLAIN, caption);
}

void
screen_begin(const char *title, const char *state, const char *keys)
{
    (void)erase();
    screen_line(LINES - 1, STYLE_BAR, "");
    screen_put(LINES - 1, 1, COLS, STYLE_BAR, keys);
    screen_line(0, STYLE_BAR, "");
    const int beside_state = COLS - columns_of(state) - 3;
    const bool has_state = beside_state >= COLS / 3;
    screen_put(0, 1, has_state ? beside_state : COLS, STYLE_BAR, title);
    if (has_state)
        put_at_right(0, STYLE_BAR, state);
    (void)leaveok(stdscr, TRUE);
}

void
screen_place_cursor(int row, int column)
{
    (void)leaveok(stdscr, FALSE);
    (void)move(row, column);
}

void
screen_show(void)
{
    (void)curs_set(!is_leaveok(stdscr));
    (void)refresh();
}

static int
press_of(int code)
{
    static const struct {
        int code;
        Press press;
    } presses[] = {
        {CONTROL('C'), PRESS_INTERRUPT},
        {CONTROL('['), PRESS_ESCAPE},
        {'\n', PRESS_ENTER},
        {'\r', PRESS_ENTER},
        {KEY_ENTER, PRESS_ENTER},
        {KEY_UP, PRESS_UP},
        {KEY_DOWN, PRESS_DOWN},
        {KEY_LEFT, PRESS_LEFT},
        {KEY_RIGHT, PRESS_RIGHT},
        {KEY_PPAGE, PRESS_PAGE_UP},
        {KEY_NPAGE, PRESS_PAGE_DOWN},
        {KEY_HOME, PRESS_HOME},
        {CONTROL('A'), PRESS_HOME},
        {KEY_END, PRESS_END},
        {CONTROL('E'), PRESS_END},
        {KEY_BACKSPACE, PRESS_BACKSPACE},
        {'\b', PRESS_BACKSPACE},
        {'\177', PRESS_BACKSPACE},
        {KEY_DC, PRESS_DELETE},
        {CONTROL('U'), PRESS_CLEAR},
    };
    for (size_t i = 0; i < COUNT_OF(presses); i++)
        if (presses[i].code == code)
            return (int)presses[i].press;
    return code >= ' ' && code < PRESS_OTHER ? code : PRESS_OTHER;
}

int
screen_read_key(void)
{
    screen_show();
    errno = 0;
    const int code = getch();
    if (code == ERR)
        return errno == EINTR ? PRESS_OTHER : PRESS_GONE;
    if (code == CONTROL('L'))
        (void)clearok(curscr, TRUE);
    return press_of(code);
}

bool
key_cancels(int key)
{
    return key == PRESS_ESCAPE || key == PRESS_INTERRUPT || key == PRESS_GONE;
}
