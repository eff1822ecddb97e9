/* A cursor in a list that may be longer than its window. */
#ifndef SDKGEN_CLI_MENU_SCROLL_H
#define SDKGEN_CLI_MENU_SCROLL_H

#include <stddef.h>

typedef struct {
    size_t cursor;
    size_t top; /* the first visible item */
} Scroll;

/* Where a key takes a position below `count`. Other keys only bring it into that range. */
size_t scroll_move(size_t position, int key, size_t count, int height);

/* Moves the window so that it is full and shows the cursor. */
void scroll_follow(Scroll *scroll, size_t count, int height);

#endif
