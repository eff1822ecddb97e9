/* The SDK that a command browses, with the project that uses it if there is one. */
#ifndef SDKGEN_CLI_SHELF_H
#define SDKGEN_CLI_SHELF_H

#include "cli/command.h"

typedef struct {
    const FrontEnd *front_end;
    Request request;  /* for the front end's `list` and `describe` */
    const Plan *plan; /* may be NULL */
    bool is_resolved;
    Map in_use;  /* the plan's components and target */
    Map records; /* of the files that the last run wrote */
} Shelf;

/* Without a project, the shelf gets no front end. */
void shelf_open_project(const Invocation *invocation, Shelf *shelf);

/* Reports that there is no SDK. */
bool shelf_open(const Invocation *invocation, Shelf *shelf);

/* A text, which may be NULL, cut to fit a line of a table. */
const char *short_line(Arena *arena, const char *summary);

#endif
