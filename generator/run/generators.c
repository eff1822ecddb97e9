/* Which of an SDK's generators must run, and which results still hold. */
#include "run/generators.h"

#include "base/path.h"
#include "plan/browse.h"
#include "run/tool_run.h"

#include <string.h>

/* Paths are left out, so that a clone in another folder is up to date too. */
static Bytes
stamp_of(const ToolRun *run)
{
    const PlanTool *tool = run->tool;
    const Plan *plan = run->output->plan;
    Buffer all = {.arena = run->arena};
    buffer_format(&all, "%s\n%s\n%s\n", tool->version ? tool->version : "",
                  strings_join(run->arena, &tool->arguments, "\n"),
                  strings_join(run->arena, &tool->environment, "\n"));
    for (size_t i = 0; i < run->inputs.count; i++)
        buffer_add(&all, digest_of(run->arena, tool_input_content(run, run->inputs.items[i])));
    for (size_t i = 0; i < tool->scratch_files.count; i++)
        buffer_add(&all, tool->scratch_files.items[i].content);
    const char *text = str_replace(run->arena, buffer_text(&all), plan->output_folder, "");
    for (size_t i = 0; i < plan->roots.count; i++)
        text = str_replace(run->arena, text, plan->roots.items[i].path, "");
    return bytes_of(str_format(run->arena, "%s\n", digest_of(run->arena, bytes_of(text))));
}

static const char *
stamp_path(const ToolRun *run)
{
    return str_format(run->arena, STATE_FOLDER "/tools/%s",
                      digest_of(run->arena, bytes_of(run->owner)) + strlen("fnv:"));
}

static void
note_result(const ToolRun *run, StringList *results, const char *path, Bytes content)
{
    if (content.data && !path_is_state(path))
        PUSH(run->arena, results,
             str_format(run->arena, "%s %s", path, digest_of(run->arena, content)));
}

/* The stamp is committed and the results may not be, so it says which results it is about. */
static Bytes
with_results(const ToolRun *run, Bytes stamp, StringList *results)
{
    strings_sort(run->arena, results);
    const Bytes all = bytes_of(strings_join(run->arena, results, "\n"));
    return bytes_of(str_format(run->arena, "%s%s\n", stamp.data, digest_of(run->arena, all)));
}

static Bytes
with_planned_results(const ToolRun *run, Bytes stamp)
{
    const Plan *plan = run->output->plan;
    StringList results = {0};
    for (size_t i = 0; i < plan->files.count; i++)
        if (str_equal(plan->files.items[i]->exporter, run->owner))
            note_result(run, &results, plan->files.items[i]->path, plan->files.items[i]->content);
    return with_results(run, stamp, &results);
}

/* Whether the tool has run with these inputs, and all that it made is still as it was made. The
 * stamps of release 0.1 have only the inputs, and leave the rest to the records. */
static bool
has_results(const ToolRun *run, Bytes stamp, Bytes last_stamp)
{
    const Map *records = &run->output->before.records;
    StringList results = {0};
    bool is_as_recorded = map_has(records, stamp_path(run));
    for (size_t i = 0; i < records->entries.count; i++) {
        const Record *record = records->entries.items[i].value;
        if (!str_equal(record->exporter, run->owner))
            continue;
        const Bytes content = output_read(run->output, record->path);
        note_result(run, &results, record->path, content);
        is_as_recorded &= content.data && str_equal(digest_of(run->arena, content), record->digest);
    }
    return bytes_hash(last_stamp) == bytes_hash(with_results(run, stamp, &results)) ||
           (is_as_recorded && bytes_hash(last_stamp) == bytes_hash(stamp));
}

static void
keep_results(const ToolRun *run, bool are_current)
{
    const Map *records = &run->output->before.records;
    for (size_t i = 0; i < records->entries.count; i++) {
        const Record *record = records->entries.items[i].value;
        const Bytes content = str_equal(record->exporter, run->owner)
                                  ? output_read(run->output, record->path)
                                  : (Bytes){0};
        if (!content.data || (are_current && path_is_state(record->path)))
            continue;
        tool_add_result(run, record->path, content);
        /* An edit must still be known as one when the tool runs again. */
        if (!are_current)
            plan_find_file(run->output->plan, record->path)->known_digest = record->digest;
    }
}

static void
warn_of_missing_results(const ToolRun *run, const char *state, bool was_allowed)
{
    Context *context = run->output->context;
    const PlanTool *tool = run->tool;
    Diagnostic *warning = (was_allowed ? report_error : report_warning)(
        context, tool->origin.location, "%s is not run, so %s are %s", tool->name, tool->results,
        state);
    add_note(context, warning, NOWHERE, "%s",
             tool->obstacle ? tool->obstacle
                            : "it is the SDK's own code; if you trust that, pass --run-tools");
}

static void
warn_of_absent_tool(const ToolRun *run, bool has_results)
{
    Context *context = run->output->context;
    Diagnostic *warning =
        report_warning(context, run->tool->origin.location,
                       "%s is not installed, so no %ssources are made from %s", run->tool->name,
                       has_results ? "new " : "", run->tool->results);
    add_note(context, warning, NOWHERE, "%s", run->tool->obstacle);
}

/* This comes after all that do run, as those may write the same files. */
static void
do_without(const ToolRun *run, bool may_run, StringList *found)
{
    Context *context = run->output->context;
    const PlanTool *tool = run->tool;
    const StringList more = tool->input_folder ? tool_use_found_results(run) : (StringList){0};
    for (size_t i = 0; i < more.count; i++)
        strings_add_unique(run->arena, found, more.items[i]);
    if (tool->is_absent)
        warn_of_absent_tool(run, found->count > 0);
    else
        warn_of_missing_results(run, found->count ? "not made anew" : "missing",
                                may_run || tool->is_trusted);
    if (found->count)
        add_note(context, context->diagnostics.items[context->diagnostics.count - 1], NOWHERE,
                 "these are built as they were found in %s/, and are out of date if what they were "
                 "made from has changed: %s",
                 tool->output_folder, strings_join(run->arena, found, ", "));
}

static StringList
inputs_of(Output *output, const PlanTool *tool)
{
    Arena *arena = output->arena;
    const char *root = output->plan->output_folder;
    StringList inputs = {0};
    strings_extend(arena, &inputs, &tool->inputs);
    const StringList files =
        tool->input_folder ? find_files(output->context, path_join(arena, root, tool->input_folder),
                                        (FileSearch){.pattern = "[!.]*",
                                                     .depth = DEEPEST_RESULT,
                                                     .severity = SEVERITY_ERROR})
                           : (StringList){0};
    for (size_t i = 0; i < files.count; i++) {
        const char *path = path_below(root, files.items[i]);
        if (!map_has(&output->before.records, path))
            strings_add_unique(arena, &inputs, path);
    }
    return inputs;
}

void
generators_run(Output *output, bool may_run)
{
    VECTOR(ToolRun) never_run = {0};
    for (size_t i = 0; i < output->plan->tools.count; i++) {
        const PlanTool *tool = &output->plan->tools.items[i];
        ToolRun run = {output, output->arena, tool, inputs_of(output, tool),
                       .owner = str_format(output->arena, TOOL_OWNER "%s", tool->name)};
        const Bytes stamp = stamp_of(&run);
        const Bytes last_stamp = output_read(output, stamp_path(&run));
        const bool is_current = last_stamp.data && has_results(&run, stamp, last_stamp);
        const bool runs = (may_run || tool->is_trusted) && !tool->obstacle &&
                          (!is_current || !tool->inputs.count);
        if (runs) {
            if (!tool_execute(&run))
                return;
            tool_add_result(&run, stamp_path(&run), with_planned_results(&run, stamp));
            continue;
        }
        keep_results(&run, is_current);
        if (is_current)
            tool_add_result(&run, stamp_path(&run), with_planned_results(&run, stamp));
        output->has_stale_results |= !is_current && last_stamp.data;
        if (!last_stamp.data)
            PUSH(output->arena, &never_run, run);
        else if (!is_current)
            warn_of_missing_results(&run, "out of date", may_run || tool->is_trusted);
    }
    StringList found = {0};
    for (size_t i = 0; i < never_run.count; i++)
        do_without(&never_run.items[i], may_run, &found);
}
