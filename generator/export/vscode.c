/* The export for Visual Studio Code: tasks, IntelliSense and debugging, on top of the CMake one. */
#include "base/path.h"
#include "export/exporter.h"
#include "export/json_update.h"
#include "export/view.h"

static void
add_shared_file(const Export *export, const char *template_name, const char *path)
{
    PlanFile file = {.path = path, .role = ROLE_SHARED, .update = json_update};
    if (export_render(export, template_name, &file.content))
        export_add_file(export, file);
}

/* NULL if the output folder holds the project's sources. */
static const char *
project_elsewhere(const Plan *plan)
{
    for (size_t i = 0; i < plan->roots.count; i++)
        if (str_equal(plan->roots.items[i].label, ROOT_PROJECT) &&
            !path_below(plan->output_folder, plan->roots.items[i].path))
            return plan->roots.items[i].path;
    return NULL;
}

void
export_vscode(const Export *export)
{
    static const char *const names[] = {"tasks", "launch", "c_cpp_properties", "extensions"};
    Arena *arena = export->arena;
    const Plan *plan = export->plan;
    const char *project = project_elsewhere(plan);
    value_set_text(arena, export->variables, "program",
                   plan->scripted.project ? plan->scripted.target
                                          : str_format(arena, "%s.out", plan->name));
    value_set_text(arena, export->variables, "project_folder",
                   project ? path_portable(arena, plan->output_folder, project) : NULL);
    value_set(arena, export->variables, "svd", view_of_path(arena, plan, plan->target.svd));
    for (size_t i = 0; i < COUNT_OF(names); i++)
        add_shared_file(export, str_format(arena, "vscode/%s.json.jinja", names[i]),
                        str_format(arena, ".vscode/%s.json", names[i]));
    if (project)
        add_shared_file(export, "vscode/code-workspace.jinja",
                        str_format(arena, "%s.code-workspace", plan->name));
}
