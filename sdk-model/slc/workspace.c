#include "slc/workspace.h"

#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/source.h"
#include "document/yaml_file.h"
#include "slc/project.h"
#include "slc/schema.h"
#include "slc/slc.h"

#include <string.h>

const char *
workspace_file(Arena *arena, const char *path)
{
    if (str_ends_with(path, ".slcw"))
        return os_real_path(arena, path);
    const StringList files = slc_find_files(arena, path, ".slcw");
    return files.count == 1 && !slc_find_files(arena, path, ".slcp").count
               ? os_real_path(arena, files.items[0])
               : NULL;
}

static const char *
project_of(Arena *arena, const Value *entry)
{
    return written_path_find(arena, path_parent(arena, entry->location.source->path),
                             value_get_text(entry, "path"));
}

static const char *
id_of(Arena *arena, const Value *entry)
{
    return value_get(entry, "id") ? value_get_text(entry, "id")
                                  : path_stem(arena, project_of(arena, entry));
}

static const char *
folder_of(Arena *arena, const Value *entry)
{
    const char *output = value_get_text(entry, "output");
    return path_normalize(arena,
                          str_replace(arena, output ? output : id_of(arena, entry), "\\", "/"));
}

const Request *
workspace_in_place(Context *context, const Request *request)
{
    Arena *arena = context->arena;
    const char *path = workspace_file(arena, request->project);
    Context trial = context_for_trial(context);
    const Value *workspace = path ? slc_read_file(&trial, SLC_WORKSPACE, path) : NULL;
    const ValueList entries = value_get_list(workspace, "project");
    if (entries.count != 1 || !str_equal(folder_of(arena, entries.items[0]), "."))
        return request;
    report_all_again(context, &trial);
    if (value_get(workspace, "post_build"))
        add_note(context,
                 report_warning(context, value_locate(workspace, "post_build"),
                                "this is not run, as the workspace's project is generated alone"),
                 NOWHERE, "move it into the project, or give that an 'output' folder of its own");
    Request *alone = arena_copy(arena, request, sizeof *request);
    alone->project = project_of(arena, entries.items[0]);
    alone->workspace = path;
    alone->destination = request->destination ? request->destination : path_parent(arena, path);
    return alone;
}

static bool
check_folder(Context *context, const Plan *plan, const Value *entry)
{
    const char *folder = folder_of(context->arena, entry);
    const StringList names = str_split(context->arena, folder, '/');
    bool is_valid = true;
    for (size_t i = 0; i < names.count; i++)
        is_valid &= plan_name_is_valid(names.items[i]);
    for (size_t i = 0; i < plan->members.count; i++)
        is_valid &= !path_below(plan->members.items[i].folder, folder) &&
                    !path_below(folder, plan->members.items[i].folder);
    if (!is_valid)
        add_note(context,
                 report_error(context, value_locate(entry, "output"),
                              "'%s' cannot be this project's output folder", folder),
                 NOWHERE,
                 "give each project a folder of its own below the workspace's, named with letters, "
                 "digits, '_', '-', '+' and '.'");
    return is_valid;
}

/* Its faults are reported when it is resolved. Returns the project. */
static const Value *
add_member(Context *context, const Request *request, Plan *plan, const Value *entry)
{
    Arena *arena = context->arena;
    Context trial = context_for_trial(context);
    const char *path = project_of(arena, entry);
    if (os_file_kind(path) == FILE_KIND_MISSING) {
        report_missing(context, SEVERITY_ERROR, path, value_locate(entry, "path"));
        return NULL;
    }
    const Value *project = project_read(&trial, path);
    if (!project)
        report_all_again(context, &trial);
    if (!project || !check_folder(context, plan, entry))
        return NULL;
    const Value *name = project_name_value(project);
    const PlanMember member = {
        name ? name->text : path_stem(arena, path), path, folder_of(arena, entry),
        .is_skipped = request->project_ids.count &&
                      !strings_contain(&request->project_ids, id_of(arena, entry))};
    PUSH(arena, &plan->members, member);
    return project;
}

static void
report_unknown_id(Context *context, Location at, const Value *workspace, const char *id)
{
    const ValueList entries = value_get_list(workspace, "project");
    StringList ids = {0};
    for (size_t i = 0; i < entries.count; i++)
        PUSH(context->arena, &ids, id_of(context->arena, entries.items[i]));
    Diagnostic *error = report_error(context, at, "the workspace has no project '%s'", id);
    add_note(context, error, workspace->location, "it has: %s",
             strings_join(context->arena, &ids, ", "));
}

static const Value *
find_entry(Arena *arena, const Value *workspace, const char *id)
{
    const ValueList entries = value_get_list(workspace, "project");
    for (size_t i = 0; i < entries.count; i++)
        if (str_equal(id_of(arena, entries.items[i]), id))
            return entries.items[i];
    return NULL;
}

static void
check_ids(Context *context, const Request *request, const Plan *plan, const Value *workspace)
{
    const ValueList entries = value_get_list(workspace, "project");
    for (size_t i = 0; i < entries.count; i++) {
        const char *id = id_of(context->arena, entries.items[i]);
        const Value *first = find_entry(context->arena, workspace, id);
        if (first != entries.items[i])
            add_note(context,
                     report_error(context, value_locate(entries.items[i], "id"),
                                  "two projects have the id '%s'", id),
                     value_locate(first, "id"), "give each an 'id' of its own");
    }
    for (size_t i = 0; i < request->project_ids.count; i++)
        if (!find_entry(context->arena, workspace, request->project_ids.items[i]))
            report_unknown_id(context, plan->project, workspace, request->project_ids.items[i]);
}

static void
plan_new_workspace(Context *context, Plan *plan, const Value *workspace)
{
    Arena *arena = context->arena;
    Value *moved = value_clone(arena, workspace);
    const ValueList entries = value_get_list(moved, "project");
    for (size_t i = 0; i < entries.count; i++) {
        const PlanMember *member = &plan->members.items[i];
        value_set_text(arena, entries.items[i], "id", id_of(arena, entries.items[i]));
        value_set_text(arena, entries.items[i], "path",
                       member->is_skipped
                           ? path_portable(arena, plan->output_folder, member->project)
                           : str_format(arena, "%s/%s.slcp", member->folder, member->name));
    }
    value_remove(moved, "workspace_name");
    project_move_post_build(context, plan, moved);
    PlanFile file = {str_format(arena, "%s.slcw", plan->name),
                     ROLE_SEED,
                     {.location = plan->project},
                     .source_path = plan->project.source->path};
    plan->new_project = path_join(arena, plan->output_folder, file.path);
    if (yaml_format(arena, moved, &file.content))
        (void)plan_add_file(context, plan, file);
}

static bool
name_outputs(Context *context, const Request *request, const Value *workspace, Plan *plan)
{
    Arena *arena = context->arena;
    const char *name = value_get_text(workspace, "workspace_name");
    plan->project.source = workspace->location.source;
    plan->has_preset_folder = true;
    PUSH(arena, &plan->profiles, (PlanProfile){.name = "debug"});
    PUSH(arena, &plan->profiles, (PlanProfile){.name = "release"});
    if (request->toolchain)
        (void)toolchain_from_name(request->toolchain, &plan->toolchain);
    return plan_choose_name(context, plan, request->name,
                            name ? name : path_stem(arena, plan->project.source->path)) &&
           project_choose_folder(context, request, plan);
}

/* A solution must build, so it lists no project that was never generated. */
static void
drop_absent_members(Arena *arena, Plan *plan)
{
    size_t kept = 0;
    for (size_t i = 0; i < plan->members.count; i++) {
        const PlanMember member = plan->members.items[i];
        const char *made_by_every_run =
            str_format(arena, "%s/%s/config/export", plan->output_folder, member.folder);
        if (!member.is_skipped || os_file_kind(made_by_every_run) == FILE_KIND_FOLDER)
            plan->members.items[kept++] = member;
    }
    plan->members.count = kept;
}

/* The member is resolved only where its project file alone does not tell. */
static const char *
profile_of_member(Arena *arena, Request request, const PackageList *packages,
                  const PlanMember *member)
{
    Context quiet = {.arena = arena};
    const Value *project = project_read(&quiet, member->project);
    const Value *choice = value_get(project, "post_build");
    if (!choice)
        return NULL;
    Plan sketch = {.name = member->name, .output_folder = "/", .project = project->location};
    plan_post_build(&quiet, &sketch, packages, choice);
    request.project = member->project;
    request.name = NULL;
    const Plan *plan = quiet.error_count ? slc_front_end.resolve(&quiet, &request) : &sketch;
    const PlanStep *step = plan ? plan_find_step(plan, STEP_POST_BUILD_PROFILE) : NULL;
    return step ? path_name(step->inputs.items[0]) : NULL;
}

static void
plan_steps_after_members(Context *context, const Request *request, Plan *plan,
                         const PackageList *packages, const Value *choice)
{
    Request shared = *request;
    shared.sdk = plan->sdk;
    for (size_t i = 0; i < plan->members.count; i++)
        plan->members.items[i].post_build_profile =
            profile_of_member(context->arena, shared, packages, &plan->members.items[i]);
    plan_post_build(context, plan, packages,
                    choice->kind == VALUE_LIST && choice->list.count ? choice->list.items[0]
                                                                     : choice);
}

/* Their warnings come when the members are resolved. */
static bool
find_packages(Context *context, const Request *request, const Value *project, Packages *packages)
{
    Context trial = context_for_trial(context);
    const bool is_found = packages_find(&trial, request, project, packages);
    if (!is_found)
        report_all_again(context, &trial);
    return is_found;
}

Plan *
workspace_resolve(Context *context, const Request *request, const char *path)
{
    const size_t errors_before = context->error_count;
    const Value *workspace = slc_read_file(context, SLC_WORKSPACE, path);
    Plan *plan = NEW(context->arena, Plan);
    if (!workspace || !name_outputs(context, request, workspace, plan))
        return NULL;
    const ValueList entries = value_get_list(workspace, "project");
    if (!entries.count)
        add_note(context,
                 report_error(context, workspace->location, "the workspace has no projects"),
                 NOWHERE, "list them as  project: [{path: app.slcp, id: app, output: app}]");
    const Value *project = NULL;
    for (size_t i = 0; i < entries.count; i++)
        project = add_member(context, request, plan, entries.items[i]);
    check_ids(context, request, plan, workspace);
    Packages packages = {0};
    if (context->error_count > errors_before ||
        !find_packages(context, request, project, &packages))
        return NULL;
    plan->sdk = packages.used.items[0]->root;
    if (request->new_project)
        plan_new_workspace(context, plan, workspace);
    drop_absent_members(context->arena, plan);
    if (value_get(workspace, "post_build"))
        plan_steps_after_members(context, request, plan, &packages.used,
                                 value_get(workspace, "post_build"));
    return context->error_count == errors_before ? plan : NULL;
}

static ValueList
exported(const Builder *builder, const Value *project, const char *kind)
{
    const ValueList entries = value_get_list(value_get(project, "export"), kind);
    ValueList active = {0};
    for (size_t i = 0; i < entries.count; i++)
        if (value_get_text(entries.items[i], "path") &&
            selection_admits(builder->selection, entries.items[i]))
            PUSH(builder->arena, &active, entries.items[i]);
    return active;
}

/* What the other exports lies in its output folder, unless it is built from where it stands. */
static const char *
exported_path(const Builder *builder, const Value *entry, const char *folder)
{
    Arena *arena = builder->arena;
    const char *path = value_get_text(entry, "path");
    const char *in_place =
        written_path_find(arena, path_parent(arena, entry->location.source->path), path);
    const bool is_copied = builder->request->new_project || builder->request->copy_project_files;
    return !is_copied && os_file_kind(in_place) != FILE_KIND_MISSING
               ? in_place
               : written_path_find(arena, folder, path);
}

static void
import_from(const Builder *builder, const Value *entry, const char *root, Origin origin)
{
    Arena *arena = builder->arena;
    const char *folder = path_join(arena, root, folder_of(arena, entry));
    plan_add_include(arena, builder->plan, path_join(arena, folder, "config/export"), origin);
    plan_add_include(arena, builder->plan, path_join(arena, folder, "autogen/export"), origin);
    const Value *other = project_read(&(Context){.arena = arena}, project_of(arena, entry));
    const ValueList includes = exported(builder, other, "include");
    for (size_t i = 0; i < includes.count; i++)
        plan_add_include(arena, builder->plan, exported_path(builder, includes.items[i], folder),
                         origin);
    const ValueList libraries = exported(builder, other, "library");
    for (size_t i = 0; i < libraries.count; i++)
        plan_add_library(arena, builder->plan,
                         (PlanLibrary){.path = exported_path(builder, libraries.items[i], folder),
                                       .origin = origin});
}

/* The workspace's output folder, from which this project's hangs. */
static const char *
root_of(const Builder *builder, const Value *workspace)
{
    Arena *arena = builder->arena;
    const char *output = builder->plan->output_folder;
    const ValueList entries = value_get_list(workspace, "project");
    const char *own = NULL;
    for (size_t i = 0; i < entries.count; i++) {
        const char *tail = str_format(arena, "/%s", folder_of(arena, entries.items[i]));
        const char *project = os_real_path(arena, project_of(arena, entries.items[i]));
        const bool is_this =
            str_equal(project, os_real_path(arena, builder->plan->project.source->path));
        if (is_this && str_ends_with(output, tail) && (!own || strlen(tail) > strlen(own)))
            own = tail;
    }
    return own ? path_join(arena, output, path_relative(arena, own, "/"))
               : path_parent(arena, output);
}

void
plan_publishing(const Builder *builder)
{
    Arena *arena = builder->arena;
    Plan *plan = builder->plan;
    const ValueList libraries =
        exported(builder, builder->selection->project->description, "library");
    for (size_t i = 0; i < libraries.count; i++) {
        const char *path = path_normalize(arena, value_get_text(libraries.items[i], "path"));
        if (path_escapes(path) || !str_equal(path_name(path), plan->options.secure_library))
            continue;
        PlanStep *step =
            plan_add_step(arena, plan, STEP_AFTER_BUILD, STEP_PUBLISH_SECURE_LIBRARY, NULL);
        PUSH(arena, &step->outputs, path_join(arena, plan->output_folder, path));
        return;
    }
}

void
plan_imports(const Builder *builder)
{
    Context *context = builder->context;
    const Value *project = builder->selection->project->description;
    const EntryList imports = selection_entries(builder->arena, builder->selection, "import");
    if (imports.count && !builder->request->workspace) {
        Diagnostic *warning = report_warning(
            context, value_locate(project, "import"),
            "'import' needs a workspace, so the other project's headers and libraries are missing");
        add_note(context, warning, NOWHERE, "generate the .slcw file that lists both projects");
    }
    const Value *workspace =
        imports.count && builder->request->workspace
            ? slc_read_file(context, SLC_WORKSPACE,
                            os_real_path(builder->arena, builder->request->workspace))
            : NULL;
    for (size_t i = 0; workspace && i < imports.count; i++) {
        const char *id = value_get_text(imports.items[i].value, "id");
        const Value *entry = find_entry(builder->arena, workspace, id);
        if (entry)
            import_from(builder, entry, root_of(builder, workspace),
                        entry_origin(&imports.items[i], "id"));
        else
            report_unknown_id(context, value_locate(imports.items[i].value, "id"), workspace, id);
    }
}
