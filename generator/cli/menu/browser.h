/* The main screen: a list, and below it the details of the row under the cursor. */
#ifndef SDKGEN_CLI_MENU_BROWSER_H
#define SDKGEN_CLI_MENU_BROWSER_H

#include "cli/menu/rows.h"
#include "cli/menu/scroll.h"

typedef enum {
    VIEW_GROUPS,
    VIEW_GROUP,
    VIEW_SEARCH,
    VIEW_COUNT
} View;

typedef struct {
    Session session;
    Arena *scratch;     /* for the work that one key causes */
    Arena *row_arena;   /* holds `rows` */
    const char *group;  /* the open one; NULL at the top */
    const char *search; /* if not empty, its results cover the other views */
    Scroll scrolls[VIEW_COUNT];
    RowList rows;
    const char *status; /* one line, until the next key; may be NULL */
    const char *notice; /* in place of the details, until the next key; may be NULL */
} Browser;

/* Lists the rows anew, with the cursor on that name if it is there. It may be NULL. */
void browser_list(Browser *browser, const char *name);

/* NULL in an empty list. */
const Row *browser_row(const Browser *browser);
void browser_move(Browser *browser, int key);
void browser_open_group(Browser *browser, const char *name);
void browser_search(Browser *browser, const char *pattern);
void browser_go_back(Browser *browser);

/* Shows the text in place of the details, or as a page if it does not fit there. */
void browser_tell(Browser *browser, const char *text);
void browser_draw(Browser *browser, const char *keys);
int browser_status_row(void);

/* Waits for a key, which ends the status and the notice. A resize does not. */
int browser_read_key(Browser *browser);

#endif
