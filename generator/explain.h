/* Why a thing is in a plan, from the provenance that the front end recorded. */
#ifndef SDKGEN_EXPLAIN_H
#define SDKGEN_EXPLAIN_H

#include "plan/plan.h"

typedef struct {
    const char *kind; /* component, feature, parameter, attribute, define, file, target or name */
    const char *name;
    const char *verdict;
    NoteList steps;
} Explanation;

typedef VECTOR(Explanation) ExplanationList;

/* One for each thing of the plan that has the name. */
ExplanationList explain(Arena *arena, const Plan *plan, const char *name);

/* By its id, or by the end of an id that is a path. */
bool names_component(const char *name, const char *id);

/* The names that `explain` knows, for suggestions. */
StringList explainable_names(Arena *arena, const Plan *plan);

#endif
