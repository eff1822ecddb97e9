#include "run/run.h"

#include "base/path.h"
#include "output/confine.h"
#include "run/edit_checks.h"
#include "run/find_output.h"
#include "run/generators.h"
#include "run/hidden_edits.h"
#include "run/render.h"
#include "run/resolve.h"
#include "run/saved_options.h"
#include "run/validate.h"
#include "run/workspace.h"

static bool carry_out(Run *run);

static RunMode
mode_of(const Run *run)
{
    const bool is_query = run->only_reads && run->request.mode == MODE_WRITE;
    return is_query ? MODE_PREVIEW : run->request.mode;
}

static bool
open_folder(Run *run, const char *path)
{
    return output_folder_open(run->context, run->request.host, path, mode_of(run), &run->folder);
}

/* A first run's output folder is known only once the project is resolved. */
static bool
find_project(Run *run)
{
    run->effective = run->request;
    const char *path = output_find(run->context->arena, &run->request, run->continues);
    return path ? open_folder(run, path)
                : output_is_unambiguous(run->context, &run->request, run->continues);
}

static bool
load_choices(Run *run)
{
    Arena *arena = run->context->arena;
    Request *request = &run->effective;
    const OutputFolder *folder = &run->folder;
    if (folder->path &&
        !saved_options_apply(run->context, folder->path, &folder->state, run->continues, request))
        return false;
    if (!folder->state.exists)
        inherit_from_siblings(arena, request);
    /* A new project depends on no file of defaults, so it keeps what they chose. */
    if (request->new_project)
        apply_defaults(arena, request);
    run->choices = *request;
    if (run->workspace && run->workspace->plan->new_project)
        run->choices.workspace = run->workspace->plan->new_project;
    forget_edited_components(arena, &run->edit, &run->choices);
    apply_defaults(arena, request);
    return true;
}

static bool
edit(Run *run)
{
    host_announce(run->request.host, "Reading the SDK");
    return request_edit(run->context, &run->effective, &run->edit);
}

/* A project with several faults could never be repaired if each edit had to resolve. */
static bool
may_go_on_unresolved(const Run *run, const Plan *plan)
{
    if (run->must_resolve)
        return false;
    if (run->only_reads)
        return run->continues && (plan || run->folder.state.exists);
    if (!edit_changes_project(&run->edit))
        return false;
    /* This context has no drafts, so it reads the project as it was before the edit. */
    const Plan *before = request_resolve(&(Context){.arena = run->context->arena}, &run->effective);
    return !before || before->is_partial;
}

/* Such a plan has at most the config files of the last good run. */
static Plan *
plan_for_repair(const Run *run, Plan *partial)
{
    Context *context = run->context;
    if (partial) {
        partial->files.count = 0;
        partial->index.files = (Map){0};
        return partial;
    }
    const char *folder = run->folder.path;
    if (!folder && context->drafts.entries.count)
        folder = path_parent(context->arena, context->drafts.entries.items[0].key);
    return plan_of_state(context, folder ? folder : os_real_path(context->arena, "."),
                         &run->folder.state);
}

static bool
resolve(Run *run)
{
    Context *context = run->context;
    Request edited = run->effective;
    forget_edited_components(context->arena, &run->edit, &edited);
    Context trial = context_for_trial(context);
    Plan *plan = request_resolve(&trial, &edited);
    run->is_resolved = plan && !plan->is_partial;
    const bool is_repair = !run->is_resolved && may_go_on_unresolved(run, plan);
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        report_again(context, trial.diagnostics.items[i],
                     is_repair ? SEVERITY_WARNING : trial.diagnostics.items[i]->severity);
    run->effective = edited;
    run->plan = is_repair ? plan_for_repair(run, plan) : plan;
    return (run->is_resolved || is_repair) && workspace_allows_command(run);
}

static bool
enter_output_folder(Run *run)
{
    Arena *arena = run->context->arena;
    const char *known = run->folder.path;
    if (!check_default_folder(run->context, &run->effective, run->plan) ||
        (!str_equal(run->plan->output_folder, known) &&
         !open_folder(run, run->plan->output_folder)))
        return false;
    /* The project was read before its folder was locked, and another run has edited it since. */
    run->folder.is_stale =
        !known && mode_of(run) == MODE_WRITE && output_find(arena, &run->request, run->continues);
    return !run->folder.is_stale;
}

static bool
merge(Run *run)
{
    Arena *arena = run->context->arena;
    Output *output = &run->output;
    *output = (Output){.context = run->context,
                       .arena = arena,
                       .host = run->request.host,
                       .plan = run->plan,
                       .edit = &run->edit,
                       .settlement = run->request.settlement,
                       .folder_option = folder_option(arena, run->plan),
                       .is_for_build = run->request.is_for_build,
                       .previous_sdk = run->effective.previous_sdk,
                       .before = run->folder.state};
    output->after.arguments = arguments_to_save(arena, &run->choices, run->plan);
    if (!find_files_to_settle(output, &run->files_to_settle))
        return false;
    output_decide_config(output);
    verify_edit(output);
    warn_of_hidden_edits(output, &run->choices);
    return !run->context->error_count;
}

static bool
validate(Run *run)
{
    if (run->is_resolved)
        run->invalid_count = validate_values(run->context, run->plan, run->effective.is_forced);
    return !run->context->error_count;
}

static bool
render(Run *run)
{
    Context *context = run->context;
    if (!run->is_resolved)
        return true;
    host_announce(run->request.host, "Generating");
    render_templates(context, &run->effective, run->plan);
    if (!context->error_count)
        generators_run(&run->output, run->effective.runs_tools);
    return !context->error_count && render_exports(context, &run->effective, run->plan);
}

static bool
list_writes(Run *run)
{
    const Plan *plan = run->plan;
    output_decide_rest(&run->output);
    (void)check_writes_are_confined(run->context, plan->output_folder, &run->output.writes,
                                    &plan->folders);
    if (mode_of(run) == MODE_CHECK)
        verify_up_to_date(&run->output);
    return !run->context->error_count;
}

static bool
prepare_members(Run *run)
{
    bool ok = workspace_add_members(run);
    for (size_t i = 0; ok && i < run->members.count; i++) {
        ok = carry_out(run->members.items[i]);
        report_all_again(run->context, run->members.items[i]->context);
    }
    return ok;
}

/* A workspace writes nothing until all of its members are ready. */
static bool
commit(Run *run)
{
    Context *context = run->context;
    if (run->workspace)
        return true;
    if (run->effective.must_be_clean)
        verify_no_warning(context, run->plan);
    if (context->error_count || mode_of(run) != MODE_WRITE)
        return !context->error_count;
    host_announce(run->request.host, "Writing");
    for (size_t i = 0; i < run->members.count; i++)
        if (!output_folder_commit(context, &run->members.items[i]->folder,
                                  &run->members.items[i]->output))
            return false;
    return output_folder_commit(context, &run->folder, &run->output);
}

/* The flow of every command. Only its last step writes. */
static bool
carry_out(Run *run)
{
    if (!find_project(run) || !load_choices(run) || !edit(run) || !resolve(run) ||
        !enter_output_folder(run) || !merge(run))
        return false;
    if (!run->only_reads &&
        (!validate(run) || !render(run) || !list_writes(run) || !prepare_members(run)))
        return false;
    return commit(run);
}

/* Returns whether the run failed because another one changed a folder under it. */
static bool
release_folders(Run *run, bool has_failed)
{
    bool is_stale = run->folder.is_stale;
    if (has_failed && run->output.plan)
        is_stale = output_folder_was_overtaken(run->context->arena, &run->folder);
    output_folder_close(&run->folder);
    for (size_t i = 0; i < run->members.count; i++)
        is_stale |= release_folders(run->members.items[i], has_failed);
    return is_stale;
}

static bool
run_until_settled(Run *run)
{
    for (;;) {
        *run->context = (Context){.arena = run->context->arena};
        run->folder = (OutputFolder){0};
        run->output = (Output){0};
        run->members.count = 0;
        const bool is_done = carry_out(run);
        host_announce(run->request.host, NULL);
        if (!release_folders(run, !is_done))
            return is_done;
    }
}

/* Several invalid values could never be corrected one by one if each step had to be valid. */
static bool
is_step_of_repair(const Run *run)
{
    if (!run->invalid_count || run->must_resolve || !edit_changes_project(&run->edit))
        return false;
    Run before = {.context = &(Context){.arena = run->context->arena},
                  .request = run->request,
                  .continues = true};
    before.request.mode = MODE_PREVIEW;
    (void)run_until_settled(&before);
    return before.invalid_count > run->invalid_count;
}

/* One run may resolve several times, so it keeps the SDK's index if the host does not. */
static const Host *
with_indexes(Arena *arena, const Host *host)
{
    Host *copy = arena_copy(arena, host, sizeof *host);
    copy->indexes = host->indexes ? host->indexes : NEW(arena, Map);
    return copy;
}

bool
run_project(Run *run)
{
    const Context so_far = *run->context;
    run->request.host = with_indexes(so_far.arena, run->request.host);
    if (run->request.workspace && !run->request.project) {
        run->request.project = run->request.workspace;
        run->request.workspace = NULL;
    }
    bool is_done = run_until_settled(run);
    if (!is_done && is_step_of_repair(run)) {
        run->request.is_forced = true;
        is_done = run_until_settled(run);
    }
    report_all_again(run->context, &so_far);
    return is_done;
}
