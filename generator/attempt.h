/* One try at a run. It is repeated if another run changes the folder meanwhile. */
#ifndef SDKGEN_ATTEMPT_H
#define SDKGEN_ATTEMPT_H

#include "base/os.h"
#include "run.h"

typedef enum {
    ATTEMPT_DONE,
    ATTEMPT_FAILED,
    ATTEMPT_STALE /* another run came between, so what was read no longer holds */
} Outcome;

typedef struct Attempt Attempt;

struct Attempt {
    Run *run;
    Context *context;
    Request request;
    const char *folder; /* whose state was read */
    State state;
    OsLock lock;
    const char *new_workspace; /* the copy that -np makes of a member's workspace */
    Request to_remember;       /* without the defaults, which may change */
    VECTOR(Attempt *) members;
};

/* run.c. Deciding locks the output folder, and works out every write. */
Outcome attempt_decide(Attempt *attempt);
Outcome attempt_commit(Attempt *attempt);

/* members.c. These do nothing unless the plan is a workspace's. */
bool members_allow_command(const Attempt *attempt, const Plan *plan);
Outcome members_decide(Attempt *attempt, const Plan *plan);
Outcome members_commit(const Attempt *attempt);
void members_unlock(const Attempt *attempt);

#endif
