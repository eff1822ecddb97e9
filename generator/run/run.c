#include "run/run.h"

#include "base/path.h"
#include "output/confine.h"
#include "run/edit_checks.h"
#include "run/find_output.h"
#include "run/generators.h"
#include "run/hidden_edits.h"
#include "run/places.h"
#include "run/render.h"
#include "run/render_templates.h"
#include "run/resolve.h"
#include "run/saved_options.h"
#include "run/sdk_choice.h"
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

/* In a clone or when the SDK has moved, options such as --sdk and --target say only
 * where things are. They must not cost the team its other choices. */
static bool
takes_saved_options(const Run *run)
{
    return run->continues ||
           (run->workspace ? run->workspace->repeats && !run->request.new_project
                           : output_is_new_here(run->context->arena, &run->request));
}

/* The project's lock comes first, as any of its output folders may be used to edit it. A first
 * run's output folder is known only once the project is resolved. */
static bool
find_project(Run *run)
{
    Arena *arena = run->context->arena;
    const Request *request = &run->request;
    run->effective = *request;
    if (!request->new_project)
        (void)folder_lock(arena, request->host, run->folder.locks,
                          project_folder_of(arena, request));
    run->repeats = takes_saved_options(run);
    const char *path = output_find(arena, request, run->repeats);
    return path ? open_folder(run, path)
                : output_is_unambiguous(run->context, request, run->repeats);
}

/* Copies that the copy mode made end with it. Those that the project brought stay in use. */
static void
note_own_copies(const Run *run, Request *request)
{
    Arena *arena = run->context->arena;
    const Map *records = &run->folder.state.records;
    if (choices_have(&run->folder.choices.items, OPTION_COPY_SDK, NULL)) {
        request->copy_nothing = true;
        return;
    }
    for (size_t i = 0; i < records->entries.count; i++) {
        const Record *record = records->entries.items[i].value;
        if (record->role == ROLE_COPY && record->identity && !record->is_kept &&
            os_file_kind(path_join(arena, run->folder.path, record->path)) != FILE_KIND_MISSING)
            PUSH(arena, &request->own_copies, record->identity);
    }
}

static bool
load_choices(Run *run)
{
    Arena *arena = run->context->arena;
    Request *request = &run->effective;
    Choices *last = &run->folder.choices;
    for (size_t i = 0; i < run->cleared.count; i++)
        if (!choices_clear(run->context, last, run->cleared.items[i]))
            return false;
    if (run->clears_all)
        choices_clear_all(last);
    if (!saved_options_apply(run->context, run->folder.path, last, &run->repeats, request))
        return false;
    run->missing = (Context){.arena = arena};
    saved_places_apply(&run->missing, last, &run->request, run->repeats, request);
    if (!last->file)
        inherit_from_siblings(&run->missing, request);
    /* A new project depends on no file of defaults, so it keeps what they chose. */
    if (request->new_project)
        apply_defaults(arena, request);
    run->choices = *request;
    if (run->workspace && run->workspace->plan->new_project)
        run->choices.workspace = run->workspace->plan->new_project;
    forget_edited_components(arena, &run->edit, &run->choices);
    apply_defaults(arena, request);
    note_own_copies(run, request);
    return true;
}

static bool
edit(Run *run)
{
    host_announce(run->request.host, "Reading the SDK");
    return run->missing.error_count || request_edit(run->context, &run->effective, &run->edit);
}

/* A project with several faults could never be repaired if each edit had to resolve. */
static bool
may_go_on_unresolved(const Run *run, const Plan *plan)
{
    if (run->must_resolve)
        return false;
    if (run->only_reads)
        return run->continues && (plan || run->folder.choices.file);
    if (!edit_changes_project(&run->edit) || run->missing.error_count)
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
    report_all_again(&trial, &run->missing);
    Plan *plan = trial.error_count ? NULL : request_resolve(&trial, &edited);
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
    return check_default_folder(run->context, &run->effective, run->plan) &&
           (str_equal(run->plan->output_folder, run->folder.path) ||
            open_folder(run, run->plan->output_folder));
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
    run->to_save = choices_of_run(arena, &run->choices, run->plan, &run->folder.choices);
    run->to_save.is_adopted = run->repeats && run->folder.choices.is_adopted &&
                              choices_agree(arena, &run->folder.choices, &run->to_save);
    if (run->workspace)
        run->to_save.usual_sdk = run->workspace->to_save.usual_sdk;
    places_mark_personal_roots(arena, &run->to_save, run->plan);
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
    return !context->error_count && render_exports(&run->output, &run->effective);
}

static bool
list_writes(Run *run)
{
    const Plan *plan = run->plan;
    output_decide_rest(&run->output);
    (void)check_writes_are_confined(run->context, plan->output_folder, &run->output.writes,
                                    &plan->folders);
    if (!run->context->error_count)
        choices_write(&run->output, &run->to_save);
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

/* These follow from what the user asked for, so they do not make a project unclean. */
static void
warn_of_changed_choices(const Run *run)
{
    if (run->only_reads)
        return;
    if (!run->repeats)
        choices_warn_of_dropped(run->context, &run->folder.choices, &run->to_save);
    if (!run->edit.upgrades)
        sdk_warn_of_change(run->context, &run->folder.choices, &run->to_save);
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
    warn_of_changed_choices(run);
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
was_overtaken(Run *run, bool has_failed)
{
    bool is_stale = run->folder.is_stale;
    if (has_failed && run->output.plan)
        is_stale = output_folder_was_overtaken(run->context->arena, &run->folder);
    for (size_t i = 0; i < run->members.count; i++)
        is_stale |= was_overtaken(run->members.items[i], has_failed);
    return is_stale;
}

static bool
run_until_settled(Run *run)
{
    for (;;) {
        *run->context = (Context){.arena = run->context->arena};
        run->folder = (OutputFolder){.locks = &run->locks};
        run->output = (Output){0};
        run->members.count = 0;
        const bool is_done = carry_out(run);
        host_announce(run->request.host, NULL);
        const bool is_stale = was_overtaken(run, !is_done);
        folders_unlock(&run->locks);
        if (!is_stale)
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
