#include "run/render.h"

#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "run/render_templates.h"
#include "run/resolve.h"
#include "run/scripted.h"

#define LARGEST_LFS_POINTER 1024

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
        bool is_result = false;
        for (size_t j = 0; below && j < plan->tools.count; j++)
            is_result |= plan->tools.items[j].origin.location.source ==
                             plan->sources.items[i].origin.location.source &&
                         path_below(plan->tools.items[j].output_folder, below);
        const PlanFile *file = below ? plan_find_file(plan, below) : NULL;
        if (is_result || (file && file->exporter && str_starts_with(file->exporter, TOOL_OWNER)))
            plan_add_source(arena, other, plan->sources.items[i]);
    }
}

/* An export that GCC could serve is only put off until the plan has its build. */
static bool
has_build_for(Context *context, const Exporter *exporter, const Plan *plan)
{
    if (!plan->has_no_build || exporter->needs_no_build)
        return true;
    if (!(exporter->toolchains & TOOLCHAIN_BIT(TOOLCHAIN_GCC)))
        add_note(context,
                 report_error(context, plan->project,
                              "the %s export is refused, as this SDK has no build for %s",
                              exporter->name, first_toolchain(exporter->toolchains)),
                 NOWHERE,
                 "use -o cmake, make or uvision with GCC, or -o json for the configuration");
    return false;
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
    Plan *other = request_resolve(&trial, &variant);
    if (other && !other->is_partial && has_build_for(&trial, exporter, other)) {
        render_templates(&trial, request, other);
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

static void
run_exporter(Context *context, const Request *request, const Exporter *exporter, Plan *plan)
{
    if (!has_build_for(context, exporter, plan))
        return;
    if (request->toolchain || exporter->toolchains & TOOLCHAIN_BIT(plan->toolchain))
        exporter_run(context, exporter, plan, request->export_templates);
    else
        export_with_own_toolchain(context, request, exporter, plan);
}

static bool
needs_scripts_unfolded(const Exporter *exporter, const Plan *plan)
{
    return plan->scripted.project && !exporter->carries_scripts &&
           plan->toolchain == TOOLCHAIN_GCC && exporter->toolchains & TOOLCHAIN_BIT(TOOLCHAIN_GCC);
}

static bool
has_something_to_build(Context *context, const Exporter *exporter, const Plan *plan)
{
    if (!plan->scripted.project || plan->sources.count || exporter->needs_no_build)
        return true;
    Diagnostic *error =
        report_error(context, location_of_file(context->arena, plan->scripted.inputs.items[0]),
                     "the %s export needs the sources, which only running this CMake script tells",
                     exporter->name);
    add_note(context, error, NOWHERE, "if you trust the scripts, pass --run-tools; or use -o %s",
             exporter_for(plan)->name);
    return false;
}

bool
render_exports(Output *output, const Request *request)
{
    Context *context = output->context;
    Plan *plan = output->plan;
    const size_t errors_before = context->error_count;
    ExporterList exporters = {0};
    if (!find_exporters(context, request, &exporters))
        return false;
    if (!exporters.count)
        PUSH(context->arena, &exporters, exporter_for(plan));
    warn_of_lfs_pointers(context, plan);
    ExporterList later = {0};
    for (size_t i = 0; i < exporters.count; i++) {
        if (needs_scripts_unfolded(exporters.items[i], plan))
            PUSH(context->arena, &later, exporters.items[i]);
        else
            run_exporter(context, request, exporters.items[i], plan);
    }
    const ScriptedBuild scripted = plan->scripted;
    if (later.count && context->error_count == errors_before)
        scripted_build_unfold(output, request);
    else if (scripted.project)
        scripted_build_keep_answer(output);
    for (size_t i = 0; i < later.count && context->error_count == errors_before; i++)
        if (has_something_to_build(context, later.items[i], plan))
            run_exporter(context, request, later.items[i], plan);
    plan->scripted = scripted;
    return context->error_count == errors_before;
}
