#include "base/suggest.h"
#include "cli/command.h"
#include "explain.h"

#define PROJECT_NODE "(project)"

typedef VECTOR(PlanEdge) EdgeList;

static const char *
node_of(const PlanComponent *component)
{
    return component ? component->id : PROJECT_NODE;
}

static bool
is_near(const PlanComponent *component, const char *centre)
{
    return !centre || (component && names_component(centre, component->id));
}

/* One for each pair, and one from the project to whatever needs no other reason. */
static EdgeList
edges_of(Arena *arena, const Plan *plan, const char *centre)
{
    EdgeList all = {0};
    for (size_t i = 0; i < plan->components.count; i++) {
        const PlanComponent *component = plan->components.items[i];
        if (component->reason.kind != REASON_REQUIRED &&
            component->reason.kind != REASON_RECOMMENDED)
            PUSH(arena, &all, (PlanEdge){.to = component, .location = component->reason.location});
    }
    for (size_t i = 0; i < plan->edges.count; i++)
        PUSH(arena, &all, plan->edges.items[i]);
    EdgeList edges = {0};
    Map seen = {0};
    for (size_t i = 0; i < all.count; i++) {
        const PlanEdge *edge = &all.items[i];
        if ((is_near(edge->from, centre) || is_near(edge->to, centre)) &&
            map_add(arena, &seen,
                    str_format(arena, "%s\n%s", node_of(edge->from), node_of(edge->to))))
            PUSH(arena, &edges, *edge);
    }
    return edges;
}

static const char *
quoted(Arena *arena, const char *text)
{
    return str_format(arena, "\"%s\"",
                      str_replace(arena, str_replace(arena, text, "\\", "\\\\"), "\"", "\\\""));
}

static void
add_dot(Buffer *out, const Plan *plan, const EdgeList *edges)
{
    Arena *arena = out->arena;
    buffer_format(out, "digraph %s {\n  rankdir=LR;\n  node [shape=box];\n",
                  quoted(arena, plan->name));
    for (size_t i = 0; i < edges->count; i++) {
        const PlanEdge *edge = &edges->items[i];
        buffer_format(out, "  %s -> %s", quoted(arena, node_of(edge->from)),
                      quoted(arena, node_of(edge->to)));
        if (edge->feature && !str_equal(edge->feature, edge->to->id))
            buffer_format(out, " [label=%s]", quoted(arena, edge->feature));
        buffer_add(out, ";\n");
    }
    buffer_add(out, "}\n");
}

static void
add_edges_json(Buffer *out, const EdgeList *edges)
{
    Arena *arena = out->arena;
    Value *list = value_new(arena, VALUE_LIST);
    for (size_t i = 0; i < edges->count; i++) {
        const PlanEdge *edge = &edges->items[i];
        Value *map = value_append_map(arena, list);
        value_set_text(arena, map, "from", edge->from ? edge->from->id : NULL);
        value_set_text(arena, map, "to", edge->to->id);
        value_set_text(arena, map, "feature", edge->feature);
        value_set_text(arena, map, "condition", edge->condition);
        json_add_place(arena, map, edge->location);
    }
    add_json(out, list);
}

static Status
run(Invocation *invocation)
{
    Context *context = invocation->context;
    if (invocation->operands.count > 1)
        return misused(invocation, "graph takes at most one component", "name the project with -p");
    const char *centre = invocation->operands.count ? invocation->operands.items[0] : NULL;
    Run query;
    if (!run_query(invocation, &query))
        return STATUS_REFUSED;
    const Plan *plan = query.output.plan;
    const EdgeList edges = edges_of(context->arena, plan, centre);
    if (centre && !edges.count) {
        StringList names = {0};
        for (size_t i = 0; i < plan->components.count; i++)
            PUSH(context->arena, &names, plan->components.items[i]->id);
        Diagnostic *error =
            report_error(context, plan->project, "the build has no component '%s'", centre);
        if (!note_suggestion(context, error, centre, &names))
            add_note(context, error, NOWHERE, "'sdkgen why %s' says why", centre);
        return STATUS_REFUSED;
    }
    if (wants_json(invocation))
        add_edges_json(&invocation->out, &edges);
    else
        add_dot(&invocation->out, plan, &edges);
    return STATUS_DONE;
}

const Command graph_command = {
    .name = "graph",
    .operands = "[COMPONENT]",
    .summary = "draw which component requires which",
    .description =
        "Prints the components and their requirements for Graphviz. With a COMPONENT, only what\n"
        "requires it and what it requires.\n",
    .examples = "  sdkgen graph | dot -Tsvg > components.svg\n  sdkgen graph emlib_gpio\n",
    .options = OPTIONS_OF_PROJECT,
    .run = run,
};
