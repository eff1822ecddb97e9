/* The projects of a workspace. Each is a run of its own. */
#ifndef SDKGEN_RUN_WORKSPACE_H
#define SDKGEN_RUN_WORKSPACE_H

#include "run/run.h"

/* Reports a command that works on one project, if the run's plan is a workspace's. */
bool workspace_allows_command(const Run *run);

/* Adds a run to `members` for each project that is to be generated, and starts none. */
bool workspace_add_members(Run *run);

#endif
