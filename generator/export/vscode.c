/* The export for Visual Studio Code: tasks, IntelliSense and debugging, on top of the CMake one. */
#include "base/path.h"
#include "document/source.h"
#include "export/exporter.h"
#include "export/json_update.h"
#include "export/packs/packs.h"
#include "export/view.h"

#include <string.h>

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

/* Each checkout has its packs elsewhere, so the shared launch.json names a copy that git ignores.
 * Without the pack, the name stays if it is there already. NULL if there is no such file. */
static const char *
add_register_file(const Export *export)
{
    Arena *arena = export->arena;
    const Plan *plan = export->plan;
    if (!plan->target.device)
        return NULL;
    char *device = str_copy(arena, plan->target.device);
    for (char *c = device; *c; c++)
        if (!is_word_char(*c))
            *c = '_';
    PlanFile copy = {.path = str_format(arena, STATE_FOLDER "/local.%s.svd", device),
                     .is_personal = true};
    const char *original = packs_find_register_file(export->context, &plan->target);
    const char *launch = path_join(arena, plan->output_folder, ".vscode/launch.json");
    if (original && source_read_bytes(export->context, original, NOWHERE, &copy.content))
        export_add_file(export, copy);
    else if (!strstr(source_peek(arena, launch), copy.path))
        return NULL;
    return path_join(arena, plan->output_folder, copy.path);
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
    value_set(arena, export->variables, "svd",
              view_of_path(arena, plan, add_register_file(export)));
    for (size_t i = 0; i < COUNT_OF(names); i++)
        add_shared_file(export, str_format(arena, "vscode/%s.json.jinja", names[i]),
                        str_format(arena, ".vscode/%s.json", names[i]));
    if (project)
        add_shared_file(export, "vscode/code-workspace.jinja",
                        str_format(arena, "%s.code-workspace", plan->name));
}
