/* What a build must watch, to know when the project is to be generated again. */
#ifndef SDKGEN_EXPORT_WATCH_H
#define SDKGEN_EXPORT_WATCH_H

#include "plan/plan.h"

typedef struct {
    StringList files;
    StringList folders; /* the user's: a description or a source may be added there */
} WatchList;

/* Only paths that an export can name from its own folder or from a root. */
WatchList watch_list_of(Arena *arena, const Plan *plan);

#endif
