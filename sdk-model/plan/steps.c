#include "plan/plan.h"

PlanStep *
plan_add_step(Arena *arena, Plan *plan, StepTime time, StepKind kind, const char *input)
{
    PlanStep *step = NEW(arena, PlanStep);
    *step = (PlanStep){.time = time, .kind = kind};
    if (input)
        PUSH(arena, &step->inputs, input);
    PUSH(arena, &plan->steps, step);
    return step;
}

PlanStep *
plan_find_step(const Plan *plan, StepKind kind)
{
    for (size_t i = 0; i < plan->steps.count; i++)
        if (plan->steps.items[i]->kind == kind)
            return plan->steps.items[i];
    return NULL;
}
