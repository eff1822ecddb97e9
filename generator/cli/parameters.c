#include "cli/parameters.h"

#include "base/path.h"

const PlanComponent *
parameter_owner(const Plan *plan, const PlanParameter *parameter)
{
    const PlanFile *header = parameter->file ? plan_find_file(plan, parameter->file) : NULL;
    const SettingList *settings =
        header && header->rivals.count ? &header->rivals : &parameter->settings;
    return settings->count ? settings->items[0].origin.component : NULL;
}

/* The project may lie in the SDK, or hold it. Where they are one folder, its top is the user's. */
static bool
is_sdks(Arena *arena, const Plan *plan, Location at)
{
    if (!at.source || !plan->project.source)
        return false;
    const char *parent = path_parent(arena, at.source->path);
    const char *project = path_parent(arena, plan->project.source->path);
    const char *sdk = plan->sdk ? plan->sdk : project;
    if (!path_below(sdk, parent) ||
        (path_below(plan->output_folder, parent) && !path_below(plan->output_folder, sdk)))
        return false;
    if (str_equal(project, sdk))
        return !str_equal(parent, project);
    return !path_below(sdk, project) || !path_below(project, parent);
}

/* Where values lie in layers, the user's layer may be the first to name a setting. */
static bool
has_default(Arena *arena, const Plan *plan, const PlanParameter *parameter)
{
    const Origin first = parameter->settings.items[0].origin;
    return !plan->edits_own_settings || !parameter->settings.items[0].value || first.component ||
           is_sdks(arena, plan, first.location) ||
           (first.location.source && plan->project.source &&
            str_equal(first.location.source->path, plan->project.source->path));
}

bool
parameter_is_changed(Arena *arena, const Plan *plan, const PlanParameter *parameter)
{
    const SettingList *settings = &parameter->settings;
    if (!settings->count)
        return false;
    if (!has_default(arena, plan, parameter))
        return true;
    size_t given = settings->count - 1;
    while (given && !is_sdks(arena, plan, settings->items[given].origin.location))
        given--;
    return !str_equal(settings->items[given].value, settings->items[settings->count - 1].value);
}
