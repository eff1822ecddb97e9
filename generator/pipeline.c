#include "pipeline.h"

#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "compilers.h"
#include "document/source.h"
#include "export/exporter.h"
#include "formats.h"
#include "jinja/jinja.h"

#include <string.h>

#define LARGEST_LFS_POINTER 1024

typedef VECTOR(const Exporter *) ExporterList;

static bool
find_exporters(Context *context, const Request *request, ExporterList *exporters)
{
    Map seen = {0};
    for (size_t i = 0; i < request->outputs.count; i++) {
        const Exporter *exporter =
            exporter_find(context, request->outputs.items[i], request->export_templates);
        if (!exporter)
            return false;
        if (map_add(context->arena, &seen, exporter->name))
            PUSH(context->arena, exporters, exporter);
    }
    return true;
}

static const char *
first_toolchain(unsigned toolchains)
{
    for (Toolchain toolchain = 0; toolchain < TOOLCHAIN_COUNT; toolchain++)
        if (toolchains & TOOLCHAIN_BIT(toolchain))
            return toolchain_name(toolchain);
    return NULL;
}

/* NULL leaves the choice to the front end. */
static const char *
toolchain_for(const ExporterList *exporters)
{
    unsigned common = ANY_TOOLCHAIN;
    for (size_t i = 0; i < exporters->count; i++)
        common &= exporters->items[i]->toolchains;
    return common & TOOLCHAIN_BIT(TOOLCHAIN_GCC) ? NULL : first_toolchain(common);
}

/* A folder of nothing but sources takes its format from the SDK that is given. */
static const FrontEnd *
format_of(Context *context, const Request *request)
{
    const bool asks_sdk = request->sdk && request->target &&
                          os_file_kind(request->project) == FILE_KIND_FOLDER &&
                          !format_of_project(context->arena, request->project) &&
                          format_of_project(context->arena, request->sdk);
    return format_require_project(context, asks_sdk ? request->sdk : request->project);
}

bool
pipeline_edit(Context *context, const Request *request, const Edit *edit)
{
    Request complete = *request;
    complete.project = request->project ? request->project : ".";
    const FrontEnd *front_end = format_of(context, &complete);
    return front_end && front_end->edit(context, &complete, edit);
}

static void
name_device(Arena *arena, Target *target, const char *given)
{
    const char *colon = strchr(given, ':');
    if (colon)
        target->vendor = str_slice(arena, given, (size_t)(colon - given));
    target->device = colon ? colon + 1 : given;
    target->device_is_given = true;
}

Plan *
pipeline_resolve(Context *context, const Request *request)
{
    Request complete = *request;
    complete.project = request->project ? request->project : ".";
    ExporterList exporters = {0};
    const FrontEnd *front_end = format_of(context, &complete);
    if (!front_end || !find_exporters(context, request, &exporters))
        return NULL;
    if (!complete.toolchain)
        complete.toolchain = toolchain_for(&exporters);
    Plan *plan = front_end->resolve(context, &complete);
    if (plan) {
        compilers_choose(context, request, plan);
        plan->is_one_off = plan->script_before_link || plan->script_after_link ||
                           (plan->members.count && request->project_ids.count);
    }
    if (plan && request->device)
        name_device(context->arena, &plan->target, request->device);
    return plan;
}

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
pipeline_render(Context *context, const Request *request, Plan *plan)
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

static void
adopt_files(Context *context, Plan *plan, const Plan *other)
{
    for (size_t i = 0; i < other->files.count; i++) {
        const PlanFile *file = other->files.items[i];
        const PlanFile *twin = plan_find_file(plan, file->path);
        if (!twin) {
            (void)plan_add_file(context, plan, *file);
        } else if (!bytes_equal(twin->content, file->content)) {
            Diagnostic *error = report_error(
                context, file->origin.location, "%s would differ between %s and %s", file->path,
                toolchain_name(plan->toolchain), toolchain_name(other->toolchain));
            add_note(context, error, NOWHERE,
                     "give each toolchain's exports a folder of their own");
        }
    }
}

static void
share_tool_results(Arena *arena, const Plan *plan, Plan *other)
{
    for (size_t i = 0; i < plan->sources.count; i++) {
        const char *below = path_below(plan->output_folder, plan->sources.items[i].path);
        const PlanFile *file = below ? plan_find_file(plan, below) : NULL;
        if (file && file->exporter && str_starts_with(file->exporter, TOOL_OWNER))
            plan_add_source(arena, other, plan->sources.items[i]);
    }
}

/* `-o make,iar` needs two toolchains, and an SDK has other sources and scripts for each. */
static void
export_with_own_toolchain(Context *context, const Request *request, const Exporter *exporter,
                          Plan *plan)
{
    Request variant = *request;
    variant.toolchain = first_toolchain(exporter->toolchains);
    variant.destination = plan->output_folder;
    Context trial = context_for_trial(context);
    Plan *other = pipeline_resolve(&trial, &variant);
    if (other && !other->is_partial) {
        pipeline_render(&trial, request, other);
        share_tool_results(context->arena, plan, other);
        exporter_run(&trial, exporter, other, request->export_templates);
    }
    report_all_again(context, &trial);
    if (other && !trial.error_count)
        adopt_files(context, plan, other);
}

static bool
is_lfs_pointer(Arena *arena, const char *path)
{
    return os_stamp(path).size < LARGEST_LFS_POINTER &&
           str_starts_with(source_peek(arena, path), "version https://git-lfs.github.com/spec/");
}

static const char *
original_of(const Plan *plan, const char *path)
{
    const char *inside = path_below(plan->output_folder, path);
    const PlanFile *copy = inside ? plan_find_file(plan, inside) : NULL;
    return copy ? copy->source_path : path;
}

/* The linker would only say that it does not recognise the file's format. */
static void
warn_of_lfs_pointers(Context *context, const Plan *plan)
{
    for (size_t i = 0; i < plan->libraries.count; i++) {
        const char *library = plan->libraries.items[i].path;
        const char *path = library ? original_of(plan, library) : NULL;
        if (!path || !is_lfs_pointer(context->arena, path))
            continue;
        Diagnostic *warning =
            report_warning(context, location_of_file(context->arena, path),
                           "this library is only a Git LFS pointer, so linking will fail");
        add_note(context, warning, NOWHERE,
                 "install Git LFS, and run 'git lfs pull' in its repository to get all of them");
        return;
    }
}

bool
pipeline_export(Context *context, const Request *request, Plan *plan)
{
    const size_t errors_before = context->error_count;
    ExporterList exporters = {0};
    if (!find_exporters(context, request, &exporters))
        return false;
    if (!exporters.count)
        PUSH(context->arena, &exporters, exporter_for(plan));
    warn_of_lfs_pointers(context, plan);
    for (size_t i = 0; i < exporters.count; i++) {
        const Exporter *exporter = exporters.items[i];
        if (plan->has_no_build && exporter != &json_exporter)
            continue;
        if (request->toolchain || exporter->toolchains & TOOLCHAIN_BIT(plan->toolchain))
            exporter_run(context, exporter, plan, request->export_templates);
        else
            export_with_own_toolchain(context, request, exporter, plan);
    }
    return context->error_count == errors_before;
}
