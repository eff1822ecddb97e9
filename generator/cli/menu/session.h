/* The changes that are not saved yet, and the project as they would leave it. */
#ifndef SDKGEN_CLI_MENU_SESSION_H
#define SDKGEN_CLI_MENU_SESSION_H

#include "cli/command.h"

typedef VECTOR(Assignment) ChangeList; /* a NULL value is a reset */

typedef struct {
    const Plan *plan;
    WriteList writes;
    Context context; /* with the warnings */
    bool is_resolved;
} Snapshot;

typedef struct {
    Invocation *invocation;
    ChangeList changes;
    Snapshot saved;
    Snapshot shown;
    Arena *shown_arena; /* NULL while `shown` is `saved` */
} Session;

typedef struct {
    bool is_accepted;
    const char *messages; /* the errors, or else the new warnings; may be empty */
} Verdict;

bool session_open(Session *session, Invocation *invocation);
void session_close(Session *session);

bool session_has_change(const Session *session, const char *name);
const PlanParameter *snapshot_parameter(const Snapshot *snapshot, const char *name);

/* The messages go to `arena`. An accepted change releases the plan that was shown before. */
Verdict session_set(Session *session, Arena *arena, const char *name, const char *value);
Verdict session_reset(Session *session, Arena *arena, const char *name);
Verdict session_undo(Session *session, Arena *arena, const char *name);

/* Leaves the summary of `config set` in the invocation. */
Verdict session_save(Session *session, Arena *arena);

#endif
