/* What several commands ask of a setting. */
#ifndef SDKGEN_CLI_PARAMETERS_H
#define SDKGEN_CLI_PARAMETERS_H

#include "plan/plan.h"

/* The component that brings it, also where a board overrides its header. May be NULL. */
const PlanComponent *parameter_owner(const Plan *plan, const PlanParameter *parameter);

/* Whether the project or the command line gives it another value than the SDK does here. */
bool parameter_is_changed(Arena *arena, const Plan *plan, const PlanParameter *parameter);

#endif
