/* From files in memory to the disk: first decide, then commit. */
#ifndef SDKGEN_OUTPUT_CHANGES_H
#define SDKGEN_OUTPUT_CHANGES_H

#include "plan/plan.h"

typedef enum {
    CHANGE_NONE, /* the disk has this content already */
    CHANGE_CREATE,
    CHANGE_REPLACE,
    CHANGE_KEEP /* the user's file differs from its source, and stays */
} ChangeKind;

typedef struct {
    ChangeKind kind;
    const PlanFile *file; /* with the content to write */
} Change;

typedef VECTOR(Change) ChangeList;

/* Compares the plan's files with the output folder. Reads only. */
ChangeList changes_decide(Context *context, const Plan *plan);

/* Writes every new content beside its place before it replaces anything, so that a failed write
 * leaves the folder as it was. */
bool changes_commit(Context *context, const Plan *plan, const ChangeList *changes);

#endif
