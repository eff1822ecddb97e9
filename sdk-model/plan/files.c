#include "base/path.h"
#include "plan/plan.h"

const char *
plan_add_template(Context *context, Plan *plan, const char *path, const char *template_name,
                  Value *variables)
{
    (void)plan_add_file(context, plan,
                        (PlanFile){path,
                                   ROLE_GENERATED,
                                   {.location = plan->project},
                                   .template_name = template_name,
                                   .variables = variables});
    return path_join(context->arena, plan->output_folder, path);
}

PlanFile *
plan_find_file(const Plan *plan, const char *path)
{
    return map_get(&plan->index.files, path);
}

static void
report_clash(Context *context, const PlanFile *first, const PlanFile *second)
{
    Arena *arena = context->arena;
    Diagnostic *error = report_error(context, second->origin.location,
                                     "two files would be written to '%s'", second->path);
    const PlanFile *both[] = {first, second};
    for (size_t i = 0; i < COUNT_OF(both); i++)
        add_note(context, error, both[i]->origin.location, "%s brings '%s'",
                 component_phrase(arena, both[i]->origin.component),
                 both[i]->source_path ? both[i]->source_path : both[i]->path);
    add_note(context, error, NOWHERE, "rename one of them%s",
             second->role == ROLE_CONFIG ? ", or declare one as an override of the other" : "");
}

static bool
is_in_reserved_folder(Arena *arena, const PlanFile *file)
{
    const bool is_stamp = file->exporter && str_starts_with(file->exporter, TOOL_OWNER);
    return path_is_in_version_control(arena, file->path) ||
           (!is_stamp && !file->is_personal && path_below(STATE_FOLDER, file->path));
}

static bool
check_place(Context *context, const PlanFile *file)
{
    const bool is_outside = path_escapes(file->path) || str_equal(file->path, ".");
    if (!is_outside && !is_in_reserved_folder(context->arena, file))
        return true;
    Diagnostic *error = report_error(context, file->origin.location, "'%s' is %s", file->path,
                                     is_outside ? "outside the output folder"
                                                : "in a folder of version control or of sdkgen");
    add_note(context, error, NOWHERE, "%s",
             is_outside ? "give a relative path without '..'" : "choose another folder");
    return false;
}

bool
plan_add_file(Context *context, Plan *plan, PlanFile file)
{
    file.path = path_normalize(context->arena, file.path);
    if (!check_place(context, &file))
        return false;
    const PlanFile *earlier = plan_find_file(plan, file.path);
    if (earlier) {
        const bool is_same = file.source_path && str_equal(earlier->source_path, file.source_path);
        if (!is_same)
            report_clash(context, earlier, &file);
        return is_same;
    }
    PlanFile *added = arena_copy(context->arena, &file, sizeof file);
    map_put(context->arena, &plan->index.files, added->path, added);
    PUSH(context->arena, &plan->files, added);
    return true;
}
