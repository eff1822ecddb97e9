/* The plan as the variables of an export template. */
#ifndef SDKGEN_EXPORT_VIEW_H
#define SDKGEN_EXPORT_VIEW_H

#include "plan/flags.h"

Value *view_of_plan(Arena *arena, const Plan *plan);

/* One path as templates see it; NULL gives null. */
Value *view_of_path(Arena *arena, const Plan *plan, const char *path);

/* How an export names a path: relative to the output folder wherever the two can move together,
 * and never so that it could pass for an option. */
const char *view_path_text(Arena *arena, const Plan *plan, const char *path);

/* The root that holds the path, and the path in it: the same wherever that root lies. */
const char *view_path_identity(Arena *arena, const Plan *plan, const char *path);

const char *view_flag_text(Arena *arena, const Plan *plan, const Flag *flag);

#endif
