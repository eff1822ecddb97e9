/* One run from start to end: recall the last one, edit, resolve, render, decide and commit. */
#ifndef SDKGEN_RUN_H
#define SDKGEN_RUN_H

#include "output/output.h"

typedef struct Run Run;

struct Run {
    Context *context;
    Request request;
    Edit edit;
    StringList files_to_settle; /* as the user named them */
    bool continues;             /* the last run's options apply, whichever are given now */
    bool only_reads;            /* ends once the plan has its true parameters */

    bool must_resolve; /* an edit is no repair, so it is refused if faults remain */

    /* Results. A project that does not resolve can still be read and repaired: the plan then has
     * only its config files. */
    Request recalled; /* with the remembered options */
    bool is_resolved;
    size_t invalid_count; /* errors that the SDK's validation found */
    Output output;
    VECTOR(Run *) members; /* of a workspace */
};

bool run_project(Run *run);

/* The output folder for a message: relative if it lies in the working folder. */
const char *folder_as_shown(Arena *arena, const Plan *plan);

#endif
