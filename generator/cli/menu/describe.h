/* The texts that the menu shows about a row, the changes and the project. */
#ifndef SDKGEN_CLI_MENU_DESCRIBE_H
#define SDKGEN_CLI_MENU_DESCRIBE_H

#include "cli/menu/rows.h"

const char *describe_value(Arena *arena, const PlanParameter *parameter);
const char *describe_count(Arena *arena, size_t count, const char *noun);

/* What matters most comes first, as the pane below the list shows only the start. */
const char *describe_row(Arena *arena, const Session *session, const Row *row);

/* A list of the changes, then the diff of every file that saving would write. */
const char *describe_changes(Arena *arena, const Session *session);
const char *describe_warnings(Arena *arena, const Session *session);

#endif
