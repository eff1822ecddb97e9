/* The lines of the list: the components, one component's settings, or those that a search finds. */
#ifndef SDKGEN_CLI_MENU_ROWS_H
#define SDKGEN_CLI_MENU_ROWS_H

#include "cli/menu/session.h"

typedef struct {
    const char *name;
    const PlanParameter *parameter; /* NULL for a group */
    StringList members;             /* the names of a group's settings */
    bool is_changed;
} Row;

typedef VECTOR(Row) RowList;

RowList rows_of_groups(Arena *arena, const Session *session);
RowList rows_in_group(Arena *arena, const Session *session, const char *group);
RowList rows_matching(Arena *arena, const Session *session, const char *pattern);

#endif
