/* Post-build profiles (.slpb): written out here, and run by another program after each build. */
#include "base/path.h"
#include "base/suggest.h"
#include "base/written_path.h"
#include "document/yaml_file.h"
#include "slc/schema.h"
#include "slc/workspace.h"

static const char *
find_profile(Context *context, const PackageList *packages, const Value *name)
{
    Arena *arena = context->arena;
    StringList known = {0};
    for (size_t i = 0; i < packages->count; i++) {
        const ValueList folders =
            value_get_list(packages->items[i]->manifest, "post_build_profile");
        for (size_t j = 0; j < folders.count; j++) {
            const StringList files =
                slc_find_files(arena,
                               written_path_find(arena, packages->items[i]->root,
                                                 value_get_text(folders.items[j], "path")),
                               ".slpb");
            for (size_t k = 0; k < files.count; k++) {
                PUSH(arena, &known, path_stem(arena, files.items[k]));
                if (str_equal(known.items[known.count - 1], name->text))
                    return files.items[k];
            }
        }
    }
    Diagnostic *error =
        report_error(context, name->location, "no post-build profile is named '%s'", name->text);
    if (!note_suggestion(context, error, name->text, &known))
        add_note(context, error, NOWHERE,
                 "name one of the SDK's .slpb files, or your own with 'path'");
    return NULL;
}

static void
set_constant(Arena *arena, Value *constants, const char *name, const char *value)
{
    Value *constant = NULL;
    for (size_t i = 0; i < constants->list.count; i++)
        if (str_equal(value_get_text(constants->list.items[i], "name"), name))
            constant = constants->list.items[i];
    constant = constant ? constant : value_append_map(arena, constants);
    value_set_text(arena, constant, "name", name);
    value_set_text(arena, constant, "value", value);
}

static void
add_constants(Arena *arena, const Plan *plan, Value *profile)
{
    if (!value_get_list(profile, "constants").count)
        (void)value_add_list(arena, profile, "constants");
    Value *constants = value_get(profile, "constants");
    set_constant(arena, constants, plan->members.count ? "workspace_name" : "project_name",
                 plan->name);
    for (size_t i = 0; i < plan->members.count; i++) {
        const PlanMember *member = &plan->members.items[i];
        if (member->post_build_profile)
            value_set_text(arena, value_append_map(arena, constants), "path",
                           str_format(arena, "%s/%s", member->folder, member->post_build_profile));
    }
}

/* A vendor's broken profile costs only the steps after the build. */
static Value *
read_profile(Context *context, const char *path, Location named_at, bool is_users)
{
    Context trial = context_for_trial(context);
    Value *profile = yaml_read_file(&trial, path, named_at);
    if (profile && !value_get(profile, "steps"))
        add_note(&trial, report_error(&trial, profile->location, "this profile has no 'steps'"),
                 NOWHERE, "add them, or remove 'post_build'");
    for (size_t i = 0; i < trial.diagnostics.count; i++) {
        if (!is_users)
            add_note(context, trial.diagnostics.items[i], named_at,
                     "so these steps after the build are left out");
        report_again(context, trial.diagnostics.items[i],
                     is_users ? trial.diagnostics.items[i]->severity : SEVERITY_WARNING);
    }
    return trial.error_count ? NULL : profile;
}

void
plan_post_build(Context *context, Plan *plan, const PackageList *packages, const Value *choice)
{
    Arena *arena = context->arena;
    const char *own = value_get_text(choice, "path");
    if (!own && !value_get_text(choice, "profile")) {
        add_note(context, report_error(context, choice->location, "'post_build' names no profile"),
                 NOWHERE, "write {profile: NAME} or {path: FILE.slpb}");
        return;
    }
    const char *path =
        own ? written_path_find(arena, path_parent(arena, plan->project.source->path), own)
            : find_profile(context, packages, value_get(choice, "profile"));
    Value *profile = path ? read_profile(context, path, choice->location, own != NULL) : NULL;
    if (!profile)
        return;
    add_constants(arena, plan, profile);
    PlanFile file = {str_format(arena, "%s.slpb", plan->name),
                     ROLE_GENERATED,
                     {.location = choice->location},
                     .source_path = path};
    if (own && str_equal(path_name(path), file.path))
        file.path = str_format(arena, "%s.generated.slpb", plan->name);
    if (yaml_format(arena, profile, &file.content) && plan_add_file(context, plan, file))
        (void)plan_add_step(arena, plan, STEP_AFTER_BUILD, STEP_POST_BUILD_PROFILE,
                            path_join(arena, plan->output_folder, file.path));
}
