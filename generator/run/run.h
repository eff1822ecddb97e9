/* One run from start to end. run.c has the flow, and the other files of this folder its steps. */
#ifndef SDKGEN_RUN_RUN_H
#define SDKGEN_RUN_RUN_H

#include "run/output_folder.h"

typedef struct Run Run;

struct Run {
    Context *context;
    Request request; /* as the user gave it */
    Edit edit;
    StringList files_to_settle; /* as the user named them */
    bool continues;             /* the saved options apply, whichever are given now */
    StringList cleared;         /* saved options to forget: OPTION or OPTION=VALUE */
    bool clears_all;
    bool only_reads;      /* ends once the plan has its true parameters */
    bool must_resolve;    /* an edit is no repair, so it is refused if faults remain */
    const Run *workspace; /* whose member this is; it commits for all */

    /* Results. A project that does not resolve can still be read and repaired: the plan then has
     * only its config files. */
    Request choices;   /* the request with the saved options; this is saved in turn */
    Request effective; /* the choices with the defaults, which may differ next time */
    bool repeats;      /* the saved options did apply */
    Context missing;   /* errors about places that this checkout does not know */
    Choices to_save;
    FolderLocks locks;
    OutputFolder folder;
    Plan *plan;
    bool is_resolved;
    size_t invalid_count; /* errors that the SDK's validation found */
    Output output;
    VECTOR(Run *) members; /* of a workspace */
};

bool run_project(Run *run);

#endif
