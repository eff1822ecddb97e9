/* The projects of a workspace: each is a run of its own, and all are decided before any is written.
 */
#include "attempt.h"

#include "base/path.h"
#include "output/confine.h"

static Request
request_of_member(const Attempt *attempt, const Plan *plan, const PlanMember *member)
{
    Request request = attempt->to_remember;
    request.project = member->project;
    request.workspace = plan->project.source->path;
    request.destination = path_join(attempt->context->arena, plan->output_folder, member->folder);
    request.sdk = plan->sdk;
    request.name = NULL;
    return request;
}

Outcome
members_decide(Attempt *attempt, const Plan *plan)
{
    Arena *arena = attempt->context->arena;
    Run *run = attempt->run;
    for (size_t i = 0; i < plan->members.count; i++) {
        if (plan->members.items[i].is_skipped)
            continue;
        Attempt *member = NEW(arena, Attempt);
        member->context = NEW(arena, Context);
        member->context->arena = arena;
        member->request = request_of_member(attempt, plan, &plan->members.items[i]);
        if (!require_confined(attempt->context, plan->output_folder, member->request.destination,
                              "remove that link, or give the project another 'output'"))
            return ATTEMPT_FAILED;
        member->new_workspace = plan->new_project;
        member->run = NEW(arena, Run);
        *member->run =
            (Run){member->context, member->request, run->edit, .continues = run->continues};
        PUSH(arena, &attempt->members, member);
        PUSH(arena, &run->members, member->run);
        const Outcome outcome = attempt_decide(member);
        report_all_again(attempt->context, member->context);
        member->context = attempt->context;
        if (outcome != ATTEMPT_DONE)
            return outcome;
    }
    return ATTEMPT_DONE;
}

bool
members_allow_command(const Attempt *attempt, const Plan *plan)
{
    if (!plan->members.count ||
        (!attempt->run->only_reads && !edit_changes_project(&attempt->run->edit)))
        return true;
    Diagnostic *error = report_error(attempt->context, plan->project,
                                     "this command works on one project, and this is a workspace");
    add_note(attempt->context, error, NOWHERE, "run it in a project's folder, such as %s",
             path_join(attempt->context->arena, folder_as_shown(attempt->context->arena, plan),
                       plan->members.items[0].folder));
    return false;
}

Outcome
members_commit(const Attempt *attempt)
{
    Outcome outcome = ATTEMPT_DONE;
    for (size_t i = 0; outcome == ATTEMPT_DONE && i < attempt->members.count; i++)
        outcome = attempt_commit(attempt->members.items[i]);
    return outcome;
}

void
members_unlock(const Attempt *attempt)
{
    for (size_t i = 0; i < attempt->members.count; i++)
        os_unlock(&attempt->members.items[i]->lock);
}
