#include "run/tool_run.h"

#include "base/os.h"
#include "base/path.h"
#include "plan/browse.h"
#include "plan/suffixes.h"

#include <string.h>

#define MOST_LINES_SHOWN 15

void
tool_add_to_build(const ToolRun *run, const char *path)
{
    Plan *plan = run->output->plan;
    PlanSource source = {.path = path, .origin = run->tool->origin};
    const SuffixKind kind = suffix_kind(path, &source.language);
    if (suffix_is_source(path, plan->toolchain, &source.language))
        plan_add_source(run->arena, plan, source);
    else if (kind == SUFFIX_LINKED)
        plan_add_library(run->arena, plan, (PlanLibrary){.path = path, .origin = source.origin});
    else if (kind == SUFFIX_HEADER)
        plan_add_header(run->arena, plan, path, source.origin);
    if (kind == SUFFIX_HEADER && run->tool->input_folder)
        plan_add_include(run->arena, plan, path_parent(run->arena, path), source.origin);
}

/* An SDK's template is meant to stand in for what its generator writes, but two generators that
 * disagree are not meant to. */
static void
warn_of_rival(const ToolRun *run, const PlanFile *earlier, Bytes content)
{
    Context *context = run->output->context;
    if (!earlier->exporter || bytes_equal(earlier->content, content))
        return;
    Diagnostic *warning =
        report_warning(context, run->tool->origin.location, "%s also writes %s, which is not used",
                       run->tool->name, earlier->path);
    add_note(context, warning, earlier->origin.location,
             "this generator's version is; remove the pack that the project does not need");
}

void
tool_add_result(const ToolRun *run, const char *path, Bytes content)
{
    Plan *plan = run->output->plan;
    const PlanFile *earlier = plan_find_file(plan, path);
    const PlanFile file = {.path = path,
                           .role = ROLE_GENERATED,
                           .origin = run->tool->origin,
                           .content = content,
                           .exporter = run->owner};
    if (earlier)
        warn_of_rival(run, earlier, content);
    else if (plan_add_file(run->output->context, plan, file))
        tool_add_to_build(run, path_join(run->arena, plan->output_folder, path));
}

Bytes
tool_input_content(const ToolRun *run, const char *path)
{
    const WriteList *writes = &run->output->writes;
    for (size_t i = writes->count; i-- > 0;)
        if (str_equal(writes->items[i].path, path) && writes->items[i].after.data)
            return writes->items[i].after;
    const PlanFile *file = plan_find_file(run->output->plan, path);
    const Bytes present =
        file && file->role == ROLE_GENERATED ? (Bytes){0} : output_read(run->output, path);
    return present.data ? present : file ? file->content : bytes_of("");
}

static void
gather_file(const ToolRun *run, const char *path, const char *place)
{
    Context *context = run->output->context;
    Bytes content;
    const OsError error = os_read_file(run->arena, path, &content);
    if (!error) {
        tool_add_result(run, place, content);
        return;
    }
    Diagnostic *warning =
        report_warning(context, run->tool->origin.location, "%s left %s, which cannot be taken: %s",
                       run->tool->name, place, os_error_text(error));
    add_note(context, warning, NOWHERE, "a result is a plain file, at most %d folders deep",
             DEEPEST_RESULT);
}

static void
gather_results(const ToolRun *run)
{
    const char *folder = path_join(run->arena, run->scratch, "output");
    Walk walk = {.context = run->output->context,
                 .deepest = DEEPEST_RESULT,
                 .severity = SEVERITY_ERROR,
                 .wanted_at = run->tool->origin.location};
    (void)walk_start(&walk, folder);
    for (WalkEntry entry; walk_next(&walk, &entry);) {
        /* Hidden files are the tool's own bookkeeping. */
        if ((!entry.is_link && walk_enter(&walk, &entry)) || entry.name[0] == '.')
            continue;
        const char *path = walk_path(&walk, &entry);
        gather_file(run, path,
                    path_join(run->arena, run->tool->output_folder, path_below(folder, path)));
    }
}

static const char *
with_folders(const ToolRun *run, const char *text)
{
    text =
        str_replace(run->arena, text, TOOL_OUTPUT, path_join(run->arena, run->scratch, "output"));
    return str_replace(run->arena, text, TOOL_SCRATCH, run->scratch);
}

static StringList
all_with_folders(const ToolRun *run, const StringList *texts)
{
    StringList result = {0};
    for (size_t i = 0; i < texts->count; i++)
        PUSH(run->arena, &result, with_folders(run, texts->items[i]));
    return result;
}

static bool
stage_file(const ToolRun *run, const char *relative, Bytes content)
{
    StringList made = {0};
    const char *path = path_join(run->arena, run->scratch, relative);
    return make_folders(run->output->context, path_parent(run->arena, path), &made) &&
           !os_create_file(path, content, false);
}

/* The tool sees copies, so that it cannot touch the project. */
static bool
prepare(const ToolRun *run)
{
    const PlanTool *tool = run->tool;
    StringList made = {0};
    bool ok =
        make_folders(run->output->context, path_join(run->arena, run->scratch, "output"), &made);
    for (size_t i = 0; ok && i < tool->subfolders.count; i++)
        ok = make_folders(
            run->output->context,
            str_format(run->arena, "%s/output/%s", run->scratch, tool->subfolders.items[i]), &made);
    for (size_t i = 0; ok && i < run->inputs.count; i++)
        ok = stage_file(run, run->inputs.items[i], tool_input_content(run, run->inputs.items[i]));
    for (size_t i = 0; ok && i < tool->scratch_files.count; i++)
        ok = stage_file(run, tool->scratch_files.items[i].name,
                        bytes_of(with_folders(run, tool->scratch_files.items[i].content)));
    return ok;
}

/* The module that Python could not import, or NULL. */
static const char *
missing_module(Arena *arena, const ProcessResult *result)
{
    static const char phrase[] = "No module named '";
    const bool has_failed = result->end == PROCESS_EXITED && result->status;
    const char *at = has_failed ? strstr(result->output.data, phrase) : NULL;
    return at ? str_slice(arena, at + strlen(phrase), strcspn(at + strlen(phrase), ".'\n")) : NULL;
}

static const char *
describe_end(Arena *arena, const ProcessResult *result)
{
    switch (result->end) {
    case PROCESS_LATE:
        return "did not end in five minutes";
    case PROCESS_INTERRUPTED:
        return "is stopped, as this run was interrupted";
    case PROCESS_KILLED:
        return str_format(arena, "was killed by signal %d", result->status);
    default:
        return str_format(arena, "failed with status %d", result->status);
    }
}

static void
warn_of_helper(const ToolRun *run)
{
    Context *context = run->output->context;
    Diagnostic *warning = report_warning(
        context, run->tool->origin.location,
        "%s has exited, but left a program running, which is not waited for", run->tool->name);
    add_note(context, warning, NOWHERE,
             "if that writes results, make the generator wait for it; if it is a daemon, redirect "
             "its output");
}

void
tool_report_failure(Context *context, const PlanTool *tool, OsError error,
                    const ProcessResult *result)
{
    Arena *arena = context->arena;
    const char *cause = describe_end(arena, result);
    if (error)
        cause =
            str_format(arena, "cannot start '%s': %s",
                       tool->programs.count ? tool->programs.items[0] : tool->arguments.items[0],
                       os_error_text(error));
    Diagnostic *fault = report_error(context, tool->origin.location, "%s %s", tool->name, cause);
    const StringList lines =
        str_split(arena, str_trim(arena, error ? "" : result->output.data), '\n');
    for (size_t i = lines.count > MOST_LINES_SHOWN ? lines.count - MOST_LINES_SHOWN : 0;
         i < lines.count; i++)
        if (*lines.items[i])
            add_note(context, fault, NOWHERE, "> %s", lines.items[i]);
    const char *module = error ? NULL : missing_module(arena, result);
    if (module)
        add_note(context, fault, NOWHERE,
                 "it needs the Python module '%s': install that (on Debian, python3-%s), or choose "
                 "another interpreter with --python",
                 module, module);
    else
        add_note(context, fault, NOWHERE, "%s",
                 tool->advice ? tool->advice : "repair its input, or generate without --run-tools");
}

static OsError
run_first_able(const ToolRun *run, const Process *process, ProcessResult *result)
{
    const StringList *programs = &run->tool->programs;
    host_announce(run->output->host, str_format(run->arena, "Running %s", run->tool->name));
    for (size_t i = 0;; i++) {
        if (programs->count && process->arguments.count)
            process->arguments.items[0] = programs->items[i];
        const OsError error = os_run(run->arena, process, result);
        if (i + 1 >= programs->count || (!error && !missing_module(run->arena, result)))
            return error;
    }
}

bool
tool_execute(ToolRun *run)
{
    const PlanTool *tool = run->tool;
    const Interruptions held = os_hold_interruptions();
    OsError error = os_make_temporary_folder(run->arena, &run->scratch);
    ProcessResult result = {0};
    if (!error && prepare(run)) {
        const Process process = {.arguments = all_with_folders(run, &tool->arguments),
                                 .environment = all_with_folders(run, &tool->environment),
                                 .folder = with_folders(run, tool->folder),
                                 .seconds = TOOL_SECONDS,
                                 .held = held};
        error = run_first_able(run, &process, &result);
        if (!error && !result.status)
            gather_results(run);
    }
    if (error || result.status)
        tool_report_failure(run->output->context, tool, error, &result);
    else if (result.left_helper)
        warn_of_helper(run);
    if (run->scratch)
        os_remove_tree(run->arena, run->scratch);
    /* The release may end the program before any diagnostic is printed. */
    const Host *host = run->output->host;
    if (result.end == PROCESS_INTERRUPTED && host->notify)
        host->notify(str_format(
            run->arena, "interrupted, so %s is stopped and its results are dropped", tool->name));
    os_release_interruptions(held);
    return result.end != PROCESS_INTERRUPTED;
}
