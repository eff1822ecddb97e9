#include "run/workspace.h"

#include "base/path.h"
#include "output/confine.h"

bool
workspace_allows_command(const Run *run)
{
    Context *context = run->context;
    const Plan *plan = run->plan;
    if (!plan->members.count || (!run->only_reads && !edit_changes_project(&run->edit)))
        return true;
    Diagnostic *error = report_error(context, plan->project,
                                     "this command works on one project, and this is a workspace");
    add_note(context, error, NOWHERE, "run it in a project's folder, such as %s",
             path_join(context->arena, folder_as_shown(context->arena, plan),
                       plan->members.items[0].folder));
    return false;
}

static Run *
run_of_member(const Run *workspace, const PlanMember *member)
{
    Arena *arena = workspace->context->arena;
    const Plan *plan = workspace->plan;
    Run *run = NEW(arena, Run);
    *run = (Run){.context = NEW(arena, Context),
                 .request = workspace->choices,
                 .edit = workspace->edit,
                 .continues = workspace->continues,
                 .workspace = workspace,
                 .folder.locks = workspace->folder.locks};
    run->context->arena = arena;
    run->request.project = member->project;
    run->request.workspace = plan->project.source->path;
    run->request.destination = path_join(arena, plan->output_folder, member->folder);
    run->request.sdk = workspace->choices.sdk ? workspace->choices.sdk : plan->sdk;
    run->request.name = NULL;
    return run;
}

bool
workspace_add_members(Run *run)
{
    const Plan *plan = run->plan;
    for (size_t i = 0; i < plan->members.count; i++) {
        if (plan->members.items[i].is_skipped)
            continue;
        Run *member = run_of_member(run, &plan->members.items[i]);
        if (!require_confined(run->context, plan->output_folder, member->request.destination,
                              "remove that link, or give the project another 'output'"))
            return false;
        PUSH(run->context->arena, &run->members, member);
    }
    return true;
}
