#include "run.h"

#include "attempt.h"
#include "base/path.h"
#include "export/quote.h"
#include "output/confine.h"
#include "pipeline.h"
#include "recall.h"
#include "tools.h"
#include "verify.h"

static void
announce(const Request *request, const char *step)
{
    if (request->announce)
        request->announce(step);
}

static bool
writes(const Attempt *attempt)
{
    return attempt->request.mode == MODE_WRITE && !attempt->run->only_reads;
}

static bool
recover(const Attempt *attempt)
{
    if (writes(attempt))
        return commit_recover(attempt->context, attempt->folder);
    Diagnostic *fault = (attempt->request.mode == MODE_CHECK ? report_error : report_warning)(
        attempt->context, NOWHERE, "the last run in '%s' was cut short", attempt->folder);
    add_note(attempt->context, fault, NOWHERE, "'sdkgen generate' completes it");
    return attempt->request.mode != MODE_CHECK;
}

static Outcome
enter_folder(Attempt *attempt, const char *folder)
{
    os_unlock(&attempt->lock);
    attempt->folder = folder;
    attempt->state = (State){0};
    if (os_lock_folder(folder, &attempt->lock))
        return ATTEMPT_DONE;
    if (!state_read(attempt->context, folder, &attempt->state))
        return ATTEMPT_FAILED;
    if (!commit_is_pending(attempt->context->arena, folder))
        return ATTEMPT_DONE;
    if (!recover(attempt))
        return ATTEMPT_FAILED;
    return writes(attempt) ? ATTEMPT_STALE : ATTEMPT_DONE;
}

static bool
was_broken(const Attempt *attempt, const Request *unedited)
{
    Context quiet = {.arena = attempt->context->arena};
    const Plan *plan = pipeline_resolve(&quiet, unedited);
    return !plan || plan->is_partial;
}

/* A project with several faults could never be repaired if each step had to resolve. */
static Plan *
resolve(Attempt *attempt, const Request *unedited)
{
    Context *context = attempt->context;
    Run *run = attempt->run;
    Context trial = context_for_trial(context);
    Plan *plan = pipeline_resolve(&trial, &attempt->request);
    run->is_resolved = plan && !plan->is_partial;
    const bool may_go_on =
        !run->is_resolved && !run->must_resolve &&
        (run->only_reads ? run->continues && (plan || attempt->state.exists)
                         : edit_changes_project(&run->edit) && was_broken(attempt, unedited));
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        report_again(context, trial.diagnostics.items[i],
                     may_go_on ? SEVERITY_WARNING : trial.diagnostics.items[i]->severity);
    if (!may_go_on)
        return run->is_resolved ? plan : NULL;
    if (plan) {
        plan->files.count = 0;
        plan->index.files = (Map){0};
        return plan;
    }
    const char *folder = attempt->folder;
    if (!folder && context->drafts.entries.count)
        folder = path_parent(context->arena, context->drafts.entries.items[0].key);
    return plan_of_state(context, folder ? folder : os_real_path(context->arena, "."),
                         &attempt->state);
}

const char *
folder_as_shown(Arena *arena, const Plan *plan)
{
    const char *nearby = path_below(os_real_path(arena, "."), plan->output_folder);
    return nearby ? nearby : plan->output_folder;
}

static const char *
folder_option(Arena *arena, const Plan *plan)
{
    const char *folder = folder_as_shown(arena, plan);
    const char *problem = NULL;
    const char *argument = quote_shell(arena, folder, &problem);
    return str_equal(folder, ".") ? "" : str_format(arena, " -d %s", argument ? argument : "DIR");
}

static bool
render(const Attempt *attempt, Plan *plan)
{
    Context *context = attempt->context;
    announce(&attempt->request, "Generating");
    pipeline_render(context, &attempt->request, plan);
    if (!context->error_count)
        tools_run(&attempt->run->output, attempt->request.runs_tools);
    return !context->error_count && pipeline_export(context, &attempt->request, plan);
}

static bool
validate(const Attempt *attempt, const Plan *plan)
{
    Context *context = attempt->context;
    Context trial = context_for_trial(context);
    if (plan->validate)
        plan->validate(&trial, plan);
    attempt->run->invalid_count = trial.error_count;
    if (trial.error_count && !attempt->request.is_forced)
        add_note(context, trial.diagnostics.items[trial.diagnostics.count - 1], NOWHERE,
                 "correct the value with 'sdkgen config set', or go on with --force");
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        report_again(context, trial.diagnostics.items[i],
                     attempt->request.is_forced ? SEVERITY_WARNING
                                                : trial.diagnostics.items[i]->severity);
    return !context->error_count;
}

static bool
decide(Attempt *attempt, Plan *plan)
{
    Context *context = attempt->context;
    Run *run = attempt->run;
    Output *output = &run->output;
    *output = (Output){context,
                       context->arena,
                       plan,
                       &run->edit,
                       attempt->request.settlement,
                       .folder_option = folder_option(context->arena, plan),
                       .announce = attempt->request.announce,
                       .keeps_patches = attempt->request.is_for_build,
                       .before = attempt->state};
    output->after.arguments = arguments_to_remember(context->arena, &attempt->to_remember, plan);
    if (!find_files_to_settle(output, &run->files_to_settle))
        return false;
    output_decide_config(output);
    verify_edit(output);
    if (context->error_count || run->only_reads)
        return !context->error_count;
    if (run->is_resolved && (!validate(attempt, plan) || !render(attempt, plan)))
        return false;
    output_decide_rest(output);
    (void)check_writes_are_confined(context, plan->output_folder, &output->writes, &plan->folders);
    if (attempt->request.mode == MODE_CHECK)
        verify_up_to_date(output);
    return !context->error_count;
}

/* A folder that does not exist cannot be locked, so another run may have filled it since. */
static bool
was_overtaken(Attempt *attempt)
{
    const char *state = path_join(attempt->context->arena, attempt->folder, STATE_FOLDER);
    return !attempt->lock.is_held && !os_lock_folder(attempt->folder, &attempt->lock) &&
           os_file_kind(state) != FILE_KIND_MISSING;
}

Outcome
attempt_commit(Attempt *attempt)
{
    Context *context = attempt->context;
    const Output *output = &attempt->run->output;
    announce(&attempt->request, "Writing");
    StringList made = {0};
    bool ok = make_folders(context, attempt->folder, &made);
    if (ok && was_overtaken(attempt))
        return ATTEMPT_STALE;
    ok = ok && commit_writes(context, attempt->folder, &output->writes, &output->plan->folders);
    while (!ok && made.count)
        (void)os_remove_folder(made.items[--made.count]);
    return ok ? ATTEMPT_DONE : ATTEMPT_FAILED;
}

/* A folder that the user did not name comes from the project's own names and links. */
static bool
check_default_folder(const Attempt *attempt, const Plan *plan)
{
    Arena *arena = attempt->context->arena;
    if (attempt->request.destination || plan->is_partial)
        return true;
    const char *project = attempt->request.project ? attempt->request.project : ".";
    if (os_file_kind(project) != FILE_KIND_FOLDER)
        project = str_slice(arena, project, (size_t)(path_name(project) - project));
    return require_confined(attempt->context, os_real_path(arena, project), plan->output_folder,
                            "a link or a target's name leads there; to allow it, pass it with -d");
}

Outcome
attempt_decide(Attempt *attempt)
{
    Context *context = attempt->context;
    Run *run = attempt->run;
    Request *request = &attempt->request;
    const char *folder = recall_folder(context->arena, request, run->continues);
    if (!folder && !recall_is_unambiguous(context, request, run->continues))
        return ATTEMPT_FAILED;
    Outcome outcome = folder ? enter_folder(attempt, folder) : ATTEMPT_DONE;
    if (outcome != ATTEMPT_DONE)
        return outcome;
    if (folder && !recall_request(context, folder, &attempt->state, run->continues, request))
        return ATTEMPT_FAILED;
    if (!attempt->state.exists)
        recall_from_siblings(context->arena, request);
    /* A new project depends on no file of defaults, so it keeps what they chose. */
    if (request->new_project)
        apply_defaults(context->arena, request);
    request->indexes = request->indexes ? request->indexes : NEW(context->arena, Map);
    attempt->to_remember = *request;
    if (attempt->new_workspace)
        attempt->to_remember.workspace = attempt->new_workspace;
    forget_edited_components(context->arena, &run->edit, &attempt->to_remember);
    apply_defaults(context->arena, request);
    run->recalled = *request;
    const Request unedited = *request;
    announce(request, "Reading the SDK");
    if (!pipeline_edit(context, request, &run->edit))
        return ATTEMPT_FAILED;
    forget_edited_components(context->arena, &run->edit, request);
    Plan *plan = resolve(attempt, &unedited);
    if (!plan || !members_allow_command(attempt, plan) || !check_default_folder(attempt, plan))
        return ATTEMPT_FAILED;
    if (!str_equal(plan->output_folder, folder))
        outcome = enter_folder(attempt, plan->output_folder);
    if (outcome != ATTEMPT_DONE)
        return outcome;
    /* The project was read before its folder was locked, and another run has edited it since. */
    if (!folder && writes(attempt) && recall_folder(context->arena, &run->request, run->continues))
        return ATTEMPT_STALE;
    if (!decide(attempt, plan))
        return was_overtaken(attempt) ? ATTEMPT_STALE : ATTEMPT_FAILED;
    return members_decide(attempt, plan);
}

static bool
check_is_clean(const Attempt *attempt)
{
    Context *context = attempt->context;
    if (attempt->request.must_be_clean && context->diagnostics.count)
        add_note(
            context,
            report_error(context, attempt->run->output.plan->project, "the project has warnings"),
            NOWHERE, "settle them, or leave out --require-clean-project");
    return !context->error_count;
}

static Outcome
attempt_run(Attempt *attempt)
{
    Outcome outcome = attempt_decide(attempt);
    if (outcome == ATTEMPT_DONE && !check_is_clean(attempt))
        outcome = ATTEMPT_FAILED;
    if (outcome == ATTEMPT_DONE && writes(attempt))
        outcome = members_commit(attempt);
    if (outcome == ATTEMPT_DONE && writes(attempt))
        outcome = attempt_commit(attempt);
    members_unlock(attempt);
    os_unlock(&attempt->lock);
    return outcome;
}

static bool
run_until_settled(Run *run)
{
    for (;;) {
        *run->context = (Context){.arena = run->context->arena};
        run->members.count = 0;
        const Outcome outcome = attempt_run(&(Attempt){run, run->context, .request = run->request});
        announce(&run->request, NULL);
        if (outcome != ATTEMPT_STALE)
            return outcome == ATTEMPT_DONE;
    }
}

/* Several invalid values could never be corrected one by one if each step had to be valid. */
static bool
is_step_of_repair(const Run *run)
{
    if (!run->invalid_count || run->must_resolve || !edit_changes_project(&run->edit))
        return false;
    Run before = {&(Context){.arena = run->context->arena}, run->request, .continues = true};
    before.request.mode = MODE_PREVIEW;
    (void)run_until_settled(&before);
    return before.invalid_count > run->invalid_count;
}

bool
run_project(Run *run)
{
    const Context so_far = *run->context;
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
