#include "run/render_templates.h"

#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/source.h"
#include "export/exporter.h"
#include "jinja/jinja.h"

/* A template can include only what lies in its own folder or below it. */
static const Source *
load_neighbour(Context *context, const void *top_folder, const Source *includer, const char *name)
{
    Arena *arena = context->arena;
    const char *folder = os_real_path(arena, path_parent(arena, includer->path));
    const char *named = written_path_find(arena, folder, name);
    const char *path = os_real_path(arena, named);
    if (os_file_kind(path) != FILE_KIND_REGULAR)
        return NULL;
    if (path_below(top_folder, path))
        return source_read(context, path, NOWHERE);
    if (path_below(top_folder, named))
        add_note(
            context,
            report_warning(context, location_of_file(arena, named),
                           "this is not included, as a link leads out of the template's folder"),
            NOWHERE, "put a copy in place of the link");
    return NULL;
}

static void
render_file(Context *context, PlanFile *file)
{
    Arena *arena = context->arena;
    const JinjaOptions options = {
        .load = load_neighbour,
        .loader_data = os_real_path(arena, path_parent(arena, file->template_source->path)),
    };
    if (!context_has_room(context, file->origin.location) ||
        jinja_render(context, &options, file->template_source, file->variables, &file->content))
        return;
    add_note(context, context->diagnostics.items[context->diagnostics.count - 1],
             file->origin.location, "%s makes %s from this template",
             component_phrase(arena, file->origin.component), file->path);
}

void
render_templates(Context *context, const Request *request, Plan *plan)
{
    const char *folder =
        request->export_templates ? os_real_path(context->arena, request->export_templates) : NULL;
    for (size_t i = 0; i < plan->files.count; i++) {
        PlanFile *file = plan->files.items[i];
        if (file->template_source)
            render_file(context, file);
        else if (file->template_name)
            (void)export_render(
                &(Export){context, context->arena, plan, NULL, file->variables, folder},
                file->template_name, &file->content);
    }
}
