#include "plan/plan.h"

enum {
    LONGEST_CHAIN_SHOWN = 24
};

const char *
component_phrase(Arena *arena, const PlanComponent *component)
{
    return component ? str_format(arena, "'%s'", component->id) : "the project";
}

void
plan_add_edge(Arena *arena, Plan *plan, PlanEdge edge)
{
    if (edge.to && edge.to != edge.from)
        PUSH(arena, &plan->edges, edge);
}

void
plan_remark(Arena *arena, Plan *plan, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    PUSH(arena, &plan->answer.remarks, (Note){at, str_vformat(arena, format, arguments)});
    va_end(arguments);
}

const char *
reason_text(Arena *arena, const PlanComponent *component)
{
    const Reason *reason = &component->reason;
    switch (reason->kind) {
    case REASON_LISTED:
        return str_format(arena, "the project lists '%s'", component->id);
    case REASON_COMMAND_LINE:
        return str_format(arena, "the command line adds '%s'", component->id);
    case REASON_FOUND:
        return str_format(arena, "'%s' lies in the source tree", component->id);
    case REASON_TOOLCHAIN:
        return str_format(arena, "'%s' is the toolchain", component->id);
    case REASON_REQUIRED:
    case REASON_RECOMMENDED:
        break;
    }
    return str_format(arena, "'%s' is there%s because %s requires '%s'", component->id,
                      reason->kind == REASON_RECOMMENDED ? ", as recommended," : "",
                      component_phrase(arena, reason->needed_by), reason->feature);
}

void
note_reason_chain(Context *context, Diagnostic *diagnostic, const PlanComponent *component)
{
    for (size_t step = 0; component; component = component->reason.needed_by, step++) {
        if (step < LONGEST_CHAIN_SHOWN || !component->reason.needed_by)
            add_note(context, diagnostic, component->reason.location, "%s",
                     reason_text(context->arena, component));
        else if (step == LONGEST_CHAIN_SHOWN)
            add_note(context, diagnostic, NOWHERE, "(further steps are left out)");
    }
}

static const char *
side_value_text(const ParameterSide *side)
{
    if (!side->setting.value)
        return "not defined";
    return *side->setting.value ? side->setting.value : "defined";
}

const char *
parameter_sides_text(Arena *arena, const PlanParameter *parameter)
{
    Map values = {0};
    for (size_t i = 0; i < parameter->sides.count; i++)
        (void)map_add(arena, &values, side_value_text(&parameter->sides.items[i]));
    const StringList texts = map_keys(arena, &values);
    return strings_join(arena, &texts, " or ");
}

const char *
parameter_side_text(Arena *arena, const ParameterSide *side)
{
    return side->condition ? str_format(arena, "%s if %s", side_value_text(side), side->condition)
                           : str_format(arena, "%s otherwise", side_value_text(side));
}
