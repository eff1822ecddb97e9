#include "slc/slc.h"

#include "base/os.h"
#include "base/path.h"
#include "slc/armclang.h"
#include "slc/browse.h"
#include "slc/own_files.h"
#include "slc/placement.h"
#include "slc/project.h"
#include "slc/resolve.h"
#include "slc/schema.h"
#include "slc/script.h"
#include "slc/studio.h"
#include "slc/workspace.h"

static bool
detect(Arena *arena, const char *path)
{
    return str_ends_with(path, ".slcp") || slc_find_files(arena, path, ".slcp").count ||
           workspace_file(arena, path);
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
    const Value *given = project_name_value(project);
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

/* Of several, the first whose guards hold. */
static void
choose_post_build(const Builder *builder)
{
    const Selection *selection = builder->selection;
    const Value *choice = value_get(selection->project->description, "post_build");
    if (choice && choice->kind == VALUE_LIST) {
        const EntryList active = selection_entries(builder->arena, selection, "post_build");
        choice = active.count ? active.items[0].value : NULL;
    }
    if (choice)
        plan_post_build(builder->context, builder->plan, &selection->catalog->packages, choice);
}

static void
build_plan(const Builder *builder, const StringList *unwanted)
{
    const size_t errors_before = builder->context->error_count;
    add_components(builder, unwanted);
    plan_provenance(builder);
    plan_roots(builder);
    find_home_output(builder);
    plan_config_files(builder);
    const size_t config_file_count = builder->plan->files.count;
    const bool has_config_files = builder->context->error_count == errors_before;
    carry_other_config_files(builder);
    plan_templates(builder);
    plan_imports(builder);
    plan_contents(builder);
    plan_toolchain(builder);
    plan_armclang_support(builder);
    /* Only now are the defines known that a header's conditions may test. */
    if (has_config_files)
        plan_configuration(builder, config_file_count);
    finish_own_copies(builder);
    plan_publishing(builder);
    if (builder->request->new_project && builder->context->error_count == errors_before)
        plan_new_project(builder);
    plan_generators(builder);
    choose_post_build(builder);
    warn_of_studio_differences(builder);
    builder->plan->model = builder->selection;
}

Plan *
slc_plan_project(Context *context, const Request *request)
{
    Value *project = project_read(context, request->project);
    if (!project)
        return NULL;
    Plan *plan = NEW(context->arena, Plan);
    plan->project.source = project->location.source;
    plan->has_preset_folder = true;
    Packages packages = {0};
    if (!choose_name(context, request, project, plan) ||
        !project_choose_folder(context, request, plan) ||
        !packages_find(context, request, project, &packages))
        return NULL;

    plan->sdk = packages.used.items[0]->root;
    choose_toolchain(context, request, project, plan);
    const Catalog *catalog = catalog_load(context, packages.used);
    if (!check_toolchain(context, catalog, plan))
        return NULL;
    const StringList unwanted = project_apply_request(context, project, request, catalog);
    const Selection *selection = slc_resolve(context, catalog, &packages, project, plan->toolchain);
    if (selection)
        build_plan(&(Builder){context, context->arena, request, selection, plan, &(StringList){0}},
                   &unwanted);
    return selection ? plan : NULL;
}

static Plan *
resolve(Context *context, const Request *request)
{
    const size_t errors_before = context->error_count;
    if (!request_check_options(context, request, "SLC",
                               TAKES_COMPONENTS | TAKES_COPIES | TAKES_NEW_PROJECT | TAKES_LLVM))
        return NULL;
    request = workspace_in_place(context, request);
    const char *workspace = workspace_file(context->arena, request->project);
    if (workspace)
        return workspace_resolve(context, request, workspace);
    Plan *plan = slc_plan_project(context, request);
    return context->error_count == errors_before ? plan : NULL;
}

const FrontEnd slc_front_end = {
    .project_kind = "an SLC project (.slcp)",
    .sdk_kind = "an SLC SDK (.slcs)",
    .project_pattern = "*.slc[pw]",
    .takes_slconf = true,
    .imports = true,
    .detect = detect,
    .resolve = resolve,
    .validate = slc_validate,
    .edit = slc_edit,
    .find_sdk = slc_find_sdk,
    .identify_sdk = slc_identify_sdk,
    .list = slc_list_offers,
    .describe = slc_describe,
    .lint = slc_lint,
    .scaffold = slc_scaffold,
};
