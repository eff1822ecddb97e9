#include "cli/menu/rows.h"

#include "base/path.h"
#include "cli/parameters.h"

#include <string.h>

/* A board may override many components' headers, but users look under those components. */
static const char *
group_of(Arena *arena, const Plan *plan, const PlanParameter *parameter)
{
    const PlanComponent *owner = parameter_owner(plan, parameter);
    if (owner)
        return owner->id;
    const char *dot = strchr(parameter->name, '.');
    if (dot)
        return str_slice(arena, parameter->name, (size_t)(dot - parameter->name));
    return parameter->file ? path_name(parameter->file) : "other";
}

/* A setting that its own reset removes stays listed, so that the reset can be undone. */
static RowList
all_settings(Arena *arena, const Session *session)
{
    const Plan *plan = session->shown.plan;
    RowList rows = {0};
    for (size_t i = 0; i < plan->parameters.count; i++) {
        const PlanParameter *parameter = &plan->parameters.items[i];
        PUSH(arena, &rows,
             (Row){parameter->name, parameter,
                   .is_changed = session_has_change(session, parameter->name)});
    }
    for (size_t i = 0; i < session->changes.count; i++) {
        const char *name = session->changes.items[i].name;
        const PlanParameter *saved = snapshot_parameter(&session->saved, name);
        if (!saved || snapshot_parameter(&session->shown, name))
            continue;
        PlanParameter *removed = arena_copy(arena, saved, sizeof *saved);
        removed->value = NULL;
        PUSH(arena, &rows, (Row){name, removed, .is_changed = true});
    }
    return rows;
}

static int
compare_names(const void *left, const void *right)
{
    return strcmp(((const Row *)left)->name, ((const Row *)right)->name);
}

RowList
rows_of_groups(Arena *arena, const Session *session)
{
    const RowList settings = all_settings(arena, session);
    Map groups = {0};
    for (size_t i = 0; i < settings.count; i++) {
        const char *name = group_of(arena, session->shown.plan, settings.items[i].parameter);
        if (!map_has(&groups, name))
            map_put(arena, &groups, name, NEW(arena, Row));
        Row *group = map_get(&groups, name);
        group->name = name;
        group->is_changed |= settings.items[i].is_changed;
        PUSH(arena, &group->members, settings.items[i].name);
    }
    RowList rows = {0};
    for (size_t i = 0; i < groups.entries.count; i++)
        PUSH(arena, &rows, *(Row *)groups.entries.items[i].value);
    SORT(arena, &rows, compare_names);
    return rows;
}

RowList
rows_in_group(Arena *arena, const Session *session, const char *group)
{
    const RowList settings = all_settings(arena, session);
    RowList rows = {0};
    for (size_t i = 0; i < settings.count; i++)
        if (str_equal(group_of(arena, session->shown.plan, settings.items[i].parameter), group))
            PUSH(arena, &rows, settings.items[i]);
    return rows;
}

static bool
matches(const PlanParameter *parameter, const char *pattern)
{
    const char *const texts[] = {parameter->name, parameter->macro, parameter->info.label,
                                 parameter->info.help};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (texts[i] && str_matches(texts[i], pattern))
            return true;
    return false;
}

RowList
rows_matching(Arena *arena, const Session *session, const char *pattern)
{
    const RowList settings = all_settings(arena, session);
    RowList rows = {0};
    for (size_t i = 0; i < settings.count; i++)
        if (matches(settings.items[i].parameter, pattern))
            PUSH(arena, &rows, settings.items[i]);
    return rows;
}
