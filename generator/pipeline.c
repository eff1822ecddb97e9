#include "pipeline.h"

#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "export/exporter.h"
#include "jinja/jinja.h"
#include "slc/slc.h"

static const FrontEnd *const front_ends[] = {&slc_front_end};

Plan *
pipeline_resolve(Context *context, const Request *request)
{
    Request complete = *request;
    complete.project = request->project ? request->project : ".";
    if (os_file_kind(complete.project) == FILE_KIND_MISSING) {
        report_missing(context, SEVERITY_ERROR, complete.project, NOWHERE);
        return NULL;
    }
    StringList kinds = {0};
    for (size_t i = 0; i < COUNT_OF(front_ends); i++) {
        if (front_ends[i]->detect(context->arena, complete.project))
            return front_ends[i]->resolve(context, &complete);
        PUSH(context->arena, &kinds, front_ends[i]->project_kind);
    }
    Diagnostic *error =
        report_error(context, NOWHERE, "found no project in '%s'", complete.project);
    add_note(context, error, NOWHERE, "name the file or the folder of %s",
             strings_join(context->arena, &kinds, ", or "));
    return NULL;
}

/* A template can include only what lies in its own folder or below it. */
static const Source *
load_neighbour(Context *context, const void *top_folder, const Source *includer, const char *name)
{
    Arena *arena = context->arena;
    const char *path =
        os_real_path(arena, path_join(arena, path_parent(arena, includer->path), name));
    if (!path_below(top_folder, path) || os_file_kind(path) != FILE_KIND_REGULAR)
        return NULL;
    return source_read(context, path, NOWHERE);
}

static void
render_file(Context *context, PlanFile *file)
{
    Arena *arena = context->arena;
    const JinjaOptions options = {
        .load = load_neighbour,
        .loader_data = os_real_path(arena, path_parent(arena, file->template_source->path)),
    };
    if (jinja_render(context, &options, file->template_source, file->variables, &file->content))
        return;
    add_note(context, context->diagnostics.items[context->diagnostics.count - 1],
             file->origin.location, "%s makes %s from this template",
             component_phrase(arena, file->origin.component), file->path);
}

static void
run_exporter(Context *context, const char *name, Plan *plan, Map *done)
{
    const Exporter *exporter = exporter_find(name);
    if (!exporter) {
        const StringList names = exporter_names(context->arena);
        Diagnostic *error = report_error(context, NOWHERE, "there is no export '%s'", name);
        add_note(context, error, NOWHERE, "there are: %s",
                 strings_join(context->arena, &names, ", "));
    } else if (map_add(context->arena, done, exporter->name)) {
        exporter_run(context, exporter, plan);
    }
}

bool
pipeline_render(Context *context, const Request *request, Plan *plan)
{
    const size_t errors_before = context->error_count;
    for (size_t i = 0; i < plan->files.count; i++)
        if (plan->files.items[i]->template_source)
            render_file(context, plan->files.items[i]);
    Map done = {0};
    for (size_t i = 0; i < request->outputs.count; i++)
        run_exporter(context, request->outputs.items[i], plan, &done);
    if (!request->outputs.count)
        run_exporter(context, make_exporter.name, plan, &done);
    return context->error_count == errors_before;
}

bool
pipeline_generate(Context *context, const Request *request, Plan *plan, ChangeList *changes)
{
    const size_t errors_before = context->error_count;
    if (!pipeline_render(context, request, plan))
        return false;
    *changes = changes_decide(context, plan);
    return context->error_count == errors_before && changes_commit(context, plan, changes);
}
