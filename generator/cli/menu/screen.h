/* The terminal. screen.c alone calls curses. */
#ifndef SDKGEN_CLI_MENU_SCREEN_H
#define SDKGEN_CLI_MENU_SCREEN_H

#include "base/diagnostics.h"

/* A byte of text, or one of these. */
typedef enum {
    PRESS_OTHER = 256, /* also a resize: any key is followed by drawing anew */
    PRESS_GONE,        /* there is no terminal any more */
    PRESS_INTERRUPT,
    PRESS_ESCAPE,
    PRESS_ENTER,
    PRESS_UP,
    PRESS_DOWN,
    PRESS_LEFT,
    PRESS_RIGHT,
    PRESS_PAGE_UP,
    PRESS_PAGE_DOWN,
    PRESS_HOME,
    PRESS_END,
    PRESS_BACKSPACE,
    PRESS_DELETE,
    PRESS_CLEAR
} Press;

typedef enum {
    STYLE_PLAIN,
    STYLE_STRONG,
    STYLE_BAR,
    STYLE_GOOD,
    STYLE_BAD
} Style;

typedef struct Screen Screen;

/* Reports a terminal that cannot show a menu, and returns NULL. */
Screen *screen_open(Context *context);
void screen_close(Screen *screen);

int screen_width(void);
int screen_height(void);

/* Starts a picture, with a bar at the top and one at the bottom. */
void screen_begin(const char *title, const char *state, const char *keys);

/* Fills `width` columns; a longer text ends in a tilde. */
void screen_put(int row, int column, int width, Style style, const char *text);
void screen_line(int row, Style style, const char *text);
void screen_rule(int row, const char *caption);
void screen_place_cursor(int row, int column);
void screen_show(void);

/* Shows the picture and waits. */
int screen_read_key(void);
bool key_cancels(int key);

#endif
