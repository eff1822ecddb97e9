#include "explain.h"

#include "base/os.h"
#include "base/path.h"

#include <string.h>

#define MOST_OTHERS_NAMED ((size_t)8)

typedef struct {
    Arena *arena;
    const Plan *plan;
    const char *name;
    Map ways_in; /* a component's key to the last edge of a shortest chain; NULL for a start */
    ExplanationList found;
} Explainer;

static const char *
key_of(Arena *arena, const PlanComponent *component)
{
    return str_format(arena, "%s %s", component->package ? component->package : "", component->id);
}

static bool
is_start(const PlanComponent *component)
{
    return component->reason.kind != REASON_REQUIRED &&
           component->reason.kind != REASON_RECOMMENDED;
}

/* Breadth first, from the project and all that it names itself. */
static void
find_shortest_chains(Explainer *explainer)
{
    Arena *arena = explainer->arena;
    const Plan *plan = explainer->plan;
    VECTOR(const PlanComponent *) queue = {0};
    PUSH(arena, &queue, NULL);
    for (size_t i = 0; i < plan->components.count; i++)
        if (is_start(plan->components.items[i]) &&
            map_add(arena, &explainer->ways_in, key_of(arena, plan->components.items[i])))
            PUSH(arena, &queue, plan->components.items[i]);
    for (size_t i = 0; i < queue.count; i++) {
        for (size_t j = 0; j < plan->edges.count; j++) {
            PlanEdge *edge = &plan->edges.items[j];
            if (edge->from != queue.items[i] ||
                map_has(&explainer->ways_in, key_of(arena, edge->to)))
                continue;
            map_put(arena, &explainer->ways_in, key_of(arena, edge->to), edge);
            PUSH(arena, &queue, edge->to);
        }
    }
}

static void
begin(Explainer *explainer, const char *kind, const char *name, const char *verdict)
{
    PUSH(explainer->arena, &explainer->found, (Explanation){kind, name, .verdict = verdict});
}

static PRINTF_LIKE(3, 4) void add_step(Explainer *explainer, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = str_vformat(explainer->arena, format, arguments);
    va_end(arguments);
    NoteList *steps = &explainer->found.items[explainer->found.count - 1].steps;
    PUSH(explainer->arena, steps, (Note){at, text});
}

static const char *
condition_text(Arena *arena, const char *condition)
{
    return condition ? str_format(arena, " (with %s)", condition) : "";
}

static void
add_edge_step(Explainer *explainer, const PlanEdge *edge)
{
    Arena *arena = explainer->arena;
    const bool is_by_id = !edge->feature || str_equal(edge->feature, edge->to->id);
    add_step(explainer, edge->location, "%s requires '%s'%s%s", component_phrase(arena, edge->from),
             is_by_id ? edge->to->id : edge->feature, condition_text(arena, edge->condition),
             is_by_id ? "" : str_format(arena, ", which '%s' provides", edge->to->id));
    if (edge->to->reason.kind == REASON_RECOMMENDED)
        add_step(explainer, edge->to->reason.recommended_at,
                 "'%s' is the recommended one of several", edge->to->id);
}

static void
add_chain(Explainer *explainer, const PlanComponent *component)
{
    VECTOR(const PlanEdge *) edges = {0};
    for (const PlanEdge *edge;
         component && (edge = map_get(&explainer->ways_in, key_of(explainer->arena, component)));
         component = edge->from)
        PUSH(explainer->arena, &edges, edge);
    if (component)
        add_step(explainer, component->reason.location, "%s",
                 reason_text(explainer->arena, component));
    while (edges.count)
        add_edge_step(explainer, edges.items[--edges.count]);
}

static void
add_other_users(Explainer *explainer, const PlanComponent *component)
{
    Arena *arena = explainer->arena;
    const PlanEdge *shown = map_get(&explainer->ways_in, key_of(arena, component));
    StringList others = {0};
    for (size_t i = 0; i < explainer->plan->edges.count; i++) {
        const PlanEdge *edge = &explainer->plan->edges.items[i];
        if (edge->to == component && !(shown && shown->from == edge->from))
            strings_add_unique(arena, &others, edge->from ? edge->from->id : "the project");
    }
    const size_t total = others.count;
    others.count = total > MOST_OTHERS_NAMED ? MOST_OTHERS_NAMED : total;
    if (total)
        add_step(explainer, NOWHERE, "also required by %s%s", strings_join(arena, &others, ", "),
                 total > others.count ? str_format(arena, " and %zu more", total - others.count)
                                      : "");
}

bool
names_component(const char *name, const char *id)
{
    const size_t size = strlen(name);
    return str_ends_with(id, name) && (strlen(id) == size || id[strlen(id) - size - 1] == '/');
}

static void
explain_components(Explainer *explainer)
{
    Arena *arena = explainer->arena;
    const StringList parts = str_split(arena, explainer->name, ':');
    for (size_t i = 0; i < explainer->plan->components.count; i++) {
        const PlanComponent *component = explainer->plan->components.items[i];
        const StringList *instances = &component->instances;
        if (!names_component(parts.items[0], component->id))
            continue;
        begin(explainer, "component", component->id,
              instances->count ? str_format(arena, "is in the build, as %s",
                                            strings_join(arena, instances, ", "))
                               : "is in the build");
        add_chain(explainer, component);
        add_other_users(explainer, component);
    }
}

static void
explain_feature(Explainer *explainer)
{
    for (size_t i = 0; i < explainer->plan->edges.count && !explainer->found.count; i++) {
        const PlanEdge *edge = &explainer->plan->edges.items[i];
        if (!str_equal(edge->feature, explainer->name))
            continue;
        begin(explainer, "feature", edge->feature,
              str_format(explainer->arena, "is provided by '%s'", edge->to->id));
        add_chain(explainer, edge->to);
    }
}

static const char *
setter_text(Arena *arena, Origin origin)
{
    if (origin.component)
        return str_format(arena, " by '%s'", origin.component->id);
    return origin.location.line ? "" : " on the command line";
}

static void
add_history(Explainer *explainer, const SettingList *settings, bool last_wins)
{
    for (size_t i = 0; i < settings->count; i++) {
        const Setting *setting = &settings->items[i];
        const bool has_value = setting->value && *setting->value;
        add_step(explainer, setting->origin.location, "%s %s%s%s",
                 i           ? "set to"
                 : has_value ? "defined as"
                             : "defined with",
                 has_value ? setting->value : "no value",
                 setter_text(explainer->arena, setting->origin),
                 last_wins && i && i + 1 == settings->count ? ", which wins" : "");
    }
}

static const char *
value_verdict(Arena *arena, const char *value, const char *without)
{
    return value && *value ? str_format(arena, "is %s", value) : without;
}

static const char *
absence_verdict(const PlanParameter *parameter)
{
    if (parameter->info.pin == PIN_UNSET)
        return "is an unset pin";
    return parameter->info.pin == PIN_UNUSED ? "is an unused pin" : "has no value";
}

static void
explain_parameter(Explainer *explainer, const PlanParameter *parameter)
{
    Arena *arena = explainer->arena;
    const bool is_certain = !parameter->sides.count;
    begin(explainer, "parameter", parameter->name,
          value_verdict(arena,
                        is_certain ? parameter->value : parameter_sides_text(arena, parameter),
                        absence_verdict(parameter)));
    add_history(explainer, &parameter->settings,
                is_certain && (!parameter->unread || parameter->is_given));
    for (size_t i = 0; i < parameter->sides.count; i++)
        add_step(explainer, parameter->sides.items[i].setting.origin.location, "it is %s",
                 parameter_side_text(arena, &parameter->sides.items[i]));
    if (parameter->info.pin == PIN_UNSET)
        add_step(explainer, NOWHERE,
                 "it is commented out in %s;  sdkgen config set %s=VALUE  fills it in",
                 parameter->file, parameter->name);
    if (parameter->unread)
        add_step(explainer, NOWHERE, "the compiler does not read it from %s, as %s",
                 parameter->file, parameter->unread);
    else if (parameter->value)
        add_step(explainer, NOWHERE, "the compiler reads it as %s from %s", parameter->macro,
                 parameter->file);
}

static void
explain_values(Explainer *explainer)
{
    Arena *arena = explainer->arena;
    const Plan *plan = explainer->plan;
    for (size_t i = 0; i < plan->parameters.count; i++) {
        const PlanParameter *parameter = &plan->parameters.items[i];
        if (str_equal(parameter->name, explainer->name) ||
            str_equal(parameter->macro, explainer->name))
            explain_parameter(explainer, parameter);
    }
    const PlanDefine *define = map_get(&plan->index.defines, explainer->name);
    if (define) {
        begin(explainer, "define", define->name, value_verdict(arena, define->value, "is defined"));
        add_history(explainer, &define->settings, true);
    }
}

static bool
names_path(const Explainer *explainer, const char *path)
{
    return path && (names_component(explainer->name, path) ||
                    (str_equal(path_name(explainer->name), path_name(path)) &&
                     str_equal(os_real_path(explainer->arena, explainer->name), path)));
}

static void
add_origin(Explainer *explainer, Origin origin, const char *condition)
{
    add_chain(explainer, origin.component);
    add_step(explainer, origin.location, "%s brings it%s",
             component_phrase(explainer->arena, origin.component),
             condition_text(explainer->arena, condition));
}

static void
explain_made_file(Explainer *explainer, const PlanFile *file)
{
    Arena *arena = explainer->arena;
    const char *verb = file->role == ROLE_GENERATED ? "is generated" : "is copied";
    begin(explainer, "file", file->path,
          file->source_path ? str_format(arena, "%s from %s", verb, file->source_path) : verb);
    if (!file->rivals.count)
        add_origin(explainer, file->origin, NULL);
    for (size_t i = 0; i < file->rivals.count; i++) {
        const Origin origin = file->rivals.items[i].origin;
        const char *outcome = i + 1 == file->rivals.count ? ", and wins" : ", and loses";
        add_step(explainer, origin.location, "%s %s %s%s",
                 component_phrase(arena, origin.component), i ? "overrides it with" : "brings",
                 file->rivals.items[i].value, i ? outcome : "");
    }
}

static bool
is_made(const Plan *plan, const char *path)
{
    const char *below = path ? path_below(plan->output_folder, path) : NULL;
    return below && plan_find_file(plan, below);
}

static void
explain_input(Explainer *explainer, PlanPath input, const char *verdict, const char *condition)
{
    if (!names_path(explainer, input.path) || is_made(explainer->plan, input.path))
        return;
    begin(explainer, "file", input.path, verdict);
    add_origin(explainer, input.origin, condition);
}

static void
explain_files(Explainer *explainer)
{
    const Plan *plan = explainer->plan;
    for (size_t i = 0; i < plan->files.count; i++)
        if (names_path(explainer, path_join(explainer->arena, plan->output_folder,
                                            plan->files.items[i]->path)))
            explain_made_file(explainer, plan->files.items[i]);
    for (size_t i = 0; i < plan->sources.count; i++) {
        const PlanSource *source = &plan->sources.items[i];
        explain_input(explainer, (PlanPath){source->path, source->origin}, "is compiled",
                      source->condition);
    }
    for (size_t i = 0; i < plan->headers.count; i++)
        explain_input(explainer, plan->headers.items[i], "is a header of the build", NULL);
    for (size_t i = 0; i < plan->libraries.count; i++)
        explain_input(explainer,
                      (PlanPath){plan->libraries.items[i].path, plan->libraries.items[i].origin},
                      "is linked", NULL);
    /* A lone word more likely means a component than the folder that it lies in. */
    for (size_t i = 0; strchr(explainer->name, '/') && i < plan->includes.count; i++)
        explain_input(explainer, plan->includes.items[i], "is searched for headers", NULL);
}

ExplanationList
explain(Arena *arena, const Plan *plan, const char *name)
{
    Explainer explainer = {arena, plan, .name = name};
    find_shortest_chains(&explainer);
    explain_components(&explainer);
    explain_feature(&explainer);
    explain_values(&explainer);
    explain_files(&explainer);
    if (!explainer.found.count && plan->target_name && str_equal_nocase(name, plan->target_name))
        begin(&explainer, "target", plan->target_name, "is the target that is built");
    return explainer.found;
}

StringList
explainable_names(Arena *arena, const Plan *plan)
{
    StringList names = {0};
    for (size_t i = 0; i < plan->components.count; i++)
        PUSH(arena, &names, plan->components.items[i]->id);
    const StringList defines = map_keys(arena, &plan->index.defines);
    strings_extend(arena, &names, &defines);
    for (size_t i = 0; i < plan->parameters.count; i++) {
        PUSH(arena, &names, plan->parameters.items[i].name);
        PUSH(arena, &names, plan->parameters.items[i].macro);
    }
    for (size_t i = 0; i < plan->files.count; i++)
        PUSH(arena, &names, path_name(plan->files.items[i]->path));
    for (size_t i = 0; i < plan->sources.count; i++)
        PUSH(arena, &names, path_name(plan->sources.items[i].path));
    return names;
}
