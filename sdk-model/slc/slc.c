#include "slc/slc.h"

#include "base/os.h"
#include "base/path.h"
#include "slc/browse.h"
#include "slc/placement.h"
#include "slc/project.h"
#include "slc/resolve.h"
#include "slc/schema.h"

static bool
detect(Arena *arena, const char *path)
{
    return str_ends_with(path, ".slcp") || slc_find_files(arena, path, ".slcp").count;
}

/* The option decides; then a toolchain's component that --with adds; then it is GCC. */
static void
choose_toolchain(Context *context, const Request *request, const Value *project, Plan *plan)
{
    if (request->toolchain && toolchain_from_name(request->toolchain, &plan->toolchain))
        return;
    for (size_t i = 0; i < request->with.count; i++)
        (void)is_toolchain_component(request->with.items[i], &plan->toolchain);

    const ValueList listed = value_get_list(project, "component");
    for (size_t i = 0; i < listed.count; i++) {
        Toolchain other = TOOLCHAIN_GCC;
        if (!is_toolchain_component(value_get_text(listed.items[i], "id"), &other) ||
            other == plan->toolchain)
            continue;
        Diagnostic *warning = report_warning(context, value_locate(listed.items[i], "id"),
                                             "the toolchain is %s, so this is dropped",
                                             toolchain_name(plan->toolchain));
        add_note(context, warning, NOWHERE, "pass  --toolchain %s  to use it",
                 toolchain_name(other));
    }
}

static bool
choose_name(Context *context, const Request *request, const Value *project, Plan *plan)
{
    const Value *given =
        value_get(project, value_get(project, "project_name") ? "project_name" : "name");
    plan->name = request->name ? request->name
                 : given       ? given->text
                               : path_stem(context->arena, plan->project.source->path);
    if (plan_name_is_valid(plan->name))
        return true;
    Diagnostic *error =
        report_error(context, given && !request->name ? given->location : plan->project,
                     "'%s' cannot name the project's files", plan->name);
    add_note(context, error, NOWHERE,
             "use letters, digits, '_', '-', '+' and '.', in 'project_name' or with -name");
    return false;
}

static bool
choose_output_folder(Context *context, const Request *request, Plan *plan)
{
    Arena *arena = context->arena;
    const char *project_folder = path_parent(arena, plan->project.source->path);
    plan->output_folder =
        request->destination ? os_real_path(arena, request->destination) : project_folder;
    if (!request->new_project || !str_equal(plan->output_folder, project_folder))
        return true;
    Diagnostic *error =
        report_error(context, plan->project, "a new project cannot lie in this project's folder");
    add_note(context, error, NOWHERE, "give it a folder of its own with -d");
    return false;
}

static void
add_components(const Builder *builder, const StringList *unwanted)
{
    for (size_t i = 0; i < builder->selection->parts.count; i++) {
        const PlanComponent *component = builder->selection->parts.items[i]->planned;
        if (!component)
            continue;
        PUSH(builder->arena, &builder->plan->components, component);
        if (component->reason.feature && strings_contain(unwanted, component->id)) {
            Diagnostic *warning =
                report_warning(builder->context, builder->plan->project,
                               "'%s' stays in the build in spite of --without", component->id);
            note_reason_chain(builder->context, warning, component);
        }
    }
}

static void
warn_of_other_tools(const Builder *builder)
{
    static const struct {
        const char *suffix;
        const char *output;
    } generators[] = {
        {".btconf", "gatt_db.c and gatt_db.h"},
        {".btmeshconf", "sl_btmesh_dcd.c and sl_btmesh_dcd.h"},
        {".radioconf", "rail_config.c and rail_config.h"},
        {".wisunconf", "sl_wisun_config.c and sl_wisun_config.h"},
        {".tflite", "the sl_tflite_micro_* files"},
        {".cc_config", "the cc_*_config.c files"},
        {".zap", "the zap-* files"},
    };
    const Plan *plan = builder->plan;
    for (size_t i = 0; i < COUNT_OF(generators); i++) {
        for (size_t j = 0; j < plan->files.count; j++) {
            const PlanFile *file = plan->files.items[j];
            if (!path_below("config", file->path) ||
                !str_equal(path_suffix(file->path), generators[i].suffix))
                continue;
            Diagnostic *warning =
                report_warning(builder->context, file->origin.location,
                               "%s are not generated from %s", generators[i].output, file->path);
            add_note(builder->context, warning, NOWHERE,
                     "they come from a generator in the SDK, which sdkgen does not run; run it "
                     "yourself and list its output under 'source' and 'include'");
            break;
        }
    }
}

static void
warn_of_unsupported_keys(const Builder *builder)
{
    const Value *project = builder->selection->project->description;
    if (value_get(project, "post_build"))
        report_warning(builder->context, value_locate(project, "post_build"),
                       "post-build steps are not run: the image is neither combined nor signed");
    if (value_get_list(project, "import").count)
        report_warning(builder->context, value_locate(project, "import"),
                       "'import' needs a workspace, so the other project's headers and "
                       "libraries are missing");
}

static void
build_plan(const Builder *builder, const StringList *unwanted)
{
    const size_t errors_before = builder->context->error_count;
    add_components(builder, unwanted);
    plan_provenance(builder);
    plan_roots(builder);
    plan_config_files(builder);
    if (builder->context->error_count == errors_before)
        plan_configuration(builder);
    plan_templates(builder);
    plan_contents(builder);
    plan_toolchain(builder);
    if (builder->request->new_project && builder->context->error_count == errors_before)
        plan_new_project(builder);
    warn_of_other_tools(builder);
    warn_of_unsupported_keys(builder);
}

static Plan *
resolve(Context *context, const Request *request)
{
    const size_t errors_before = context->error_count;
    Value *project = project_read(context, request->project);
    if (!project ||
        !request_check_options(context, request, "SLC", TAKES_COMPONENTS | TAKES_COPIES))
        return NULL;
    Plan *plan = NEW(context->arena, Plan);
    plan->project.source = project->location.source;
    Packages packages = {0};
    if (!choose_name(context, request, project, plan) ||
        !choose_output_folder(context, request, plan) ||
        !packages_find(context, request, project, &packages))
        return NULL;

    plan->sdk = packages.used.items[0]->root;
    choose_toolchain(context, request, project, plan);
    const Catalog *catalog = catalog_load(context, packages.used);
    const StringList unwanted = project_apply_request(context, project, request, catalog);
    const Selection *selection = slc_resolve(context, catalog, &packages, project, plan->toolchain);
    if (selection)
        build_plan(&(Builder){context, context->arena, request, selection, plan}, &unwanted);
    return context->error_count == errors_before ? plan : NULL;
}

const FrontEnd slc_front_end = {
    .project_kind = "an SLC project (.slcp)",
    .sdk_kind = "an SLC SDK (.slcs)",
    .detect = detect,
    .resolve = resolve,
    .edit = project_edit,
    .find_sdk = slc_find_sdk,
    .list = slc_list,
    .lint = slc_lint,
    .scaffold = slc_scaffold,
};
