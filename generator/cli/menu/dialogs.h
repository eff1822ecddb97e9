/* Pages that take the whole screen until they are answered. */
#ifndef SDKGEN_CLI_MENU_DIALOGS_H
#define SDKGEN_CLI_MENU_DIALOGS_H

#include "base/text.h"

typedef struct {
    const char *title;
    const char *text;
    const char *keys;    /* for the bottom bar; NULL if the page is only read */
    const char *answers; /* the letters that end it; may be NULL */
    bool is_diff;
} Page;

/* Returns one of the answers, or 0 for going back. */
int dialog_read(Page page);

/* `chosen` is also where the cursor starts. */
bool dialog_choose(const char *title, const StringList *items, size_t *chosen);

#endif
