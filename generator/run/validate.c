#include "run/validate.h"

#include "base/path.h"
#include "plan/front_end.h"

size_t
validate_values(Context *context, const Plan *plan, bool is_forced)
{
    Context trial = context_for_trial(context);
    if (plan->front_end && plan->front_end->validate)
        plan->front_end->validate(&trial, plan);
    if (trial.error_count && !is_forced)
        add_note(context, trial.diagnostics.items[trial.diagnostics.count - 1], NOWHERE,
                 "correct the value with 'sdkgen config set', or go on with --force");
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        report_again(context, trial.diagnostics.items[i],
                     is_forced ? SEVERITY_WARNING : trial.diagnostics.items[i]->severity);
    return trial.error_count;
}

static Location
locate(const Output *output, const char *path)
{
    return location_of_file(output->arena,
                            path_join(output->arena, output->plan->output_folder, path));
}

/* Git ignores a file that names personal paths, so a fresh clone is right to lack it. */
static bool
is_left_to_checkout(const Output *output, const Write *write)
{
    const PlanFile *file = plan_find_file(output->plan, write->path);
    const Record *before = map_get(&output->before.records, write->path);
    return file && file->is_personal && !write->before.data && before && !before->digest;
}

void
verify_up_to_date(const Output *output)
{
    Diagnostic *last = NULL;
    for (size_t i = 0; i < output->writes.count; i++) {
        const Write *write = &output->writes.items[i];
        const char *state = write->after.data ? "out of date" : "no longer needed";
        if (write_is_visible(write) && !is_left_to_checkout(output, write))
            last = report_error(output->context, locate(output, write->path), "this file is %s",
                                write->before.data ? state : "missing");
    }
    if (last)
        add_note(output->context, last, NOWHERE,
                 "run without --check to update the project; --dry-run shows the changes");
    for (size_t i = 0; i < output->events.count; i++)
        if (output->events.items[i].kind == EVENT_CONFLICT)
            report_error(output->context, locate(output, output->events.items[i].path),
                         "this file has a conflict to settle");
}

void
verify_no_warning(Context *context, const Plan *plan)
{
    if (context->diagnostics.count)
        add_note(context, report_error(context, plan->project, "the project has warnings"), NOWHERE,
                 "settle them, or leave out --require-clean-project");
}
