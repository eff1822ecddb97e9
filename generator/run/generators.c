#include "run/generators.h"

#include "base/os.h"
#include "base/path.h"
#include "plan/browse.h"
#include "plan/suffixes.h"

#include <string.h>

#define TIME_LIMIT_SECONDS 300
#define DEEPEST_RESULT 16
#define MOST_LINES_SHOWN 15

typedef struct {
    Output *output;
    Arena *arena;
    const PlanTool *tool;
    StringList inputs;
    const char *owner; /* as the state names it */
    const char *scratch;
} ToolRun;

static void
add_to_build(const ToolRun *run, const char *path)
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

static void
add_result(const ToolRun *run, const char *path, Bytes content)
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
        add_to_build(run, path_join(run->arena, plan->output_folder, path));
}

/* The content that the project will have: the user's edits and this run's changes included. */
static Bytes
input_content(const ToolRun *run, const char *path)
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
        buffer_add(&all, digest_of(run->arena, input_content(run, run->inputs.items[i])));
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
        add_result(run, record->path, content);
        /* An edit must still be known as one when the tool runs again. */
        if (!are_current)
            plan_find_file(run->output->plan, record->path)->known_digest = record->digest;
    }
}

static void
gather_file(const ToolRun *run, const char *path, const char *place)
{
    Context *context = run->output->context;
    Bytes content;
    const OsError error = os_read_file(run->arena, path, &content);
    if (!error) {
        add_result(run, place, content);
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
        ok = stage_file(run, run->inputs.items[i], input_content(run, run->inputs.items[i]));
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

static void
report_failure(const ToolRun *run, OsError error, const ProcessResult *result)
{
    Context *context = run->output->context;
    const PlanTool *tool = run->tool;
    const char *cause = describe_end(run->arena, result);
    if (error)
        cause =
            str_format(run->arena, "cannot start '%s': %s",
                       tool->programs.count ? tool->programs.items[0] : tool->arguments.items[0],
                       os_error_text(error));
    Diagnostic *fault = report_error(context, tool->origin.location, "%s %s", tool->name, cause);
    const StringList lines =
        str_split(run->arena, str_trim(run->arena, error ? "" : result->output.data), '\n');
    for (size_t i = lines.count > MOST_LINES_SHOWN ? lines.count - MOST_LINES_SHOWN : 0;
         i < lines.count; i++)
        if (*lines.items[i])
            add_note(context, fault, NOWHERE, "> %s", lines.items[i]);
    const char *module = error ? NULL : missing_module(run->arena, result);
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

/* Returns false if the run was interrupted, and the host has lived on. */
static bool
execute(ToolRun *run)
{
    const PlanTool *tool = run->tool;
    const Interruptions held = os_hold_interruptions();
    OsError error = os_make_temporary_folder(run->arena, &run->scratch);
    ProcessResult result = {0};
    if (!error && prepare(run)) {
        const Process process = {.arguments = all_with_folders(run, &tool->arguments),
                                 .environment = all_with_folders(run, &tool->environment),
                                 .folder = with_folders(run, tool->folder),
                                 .seconds = TIME_LIMIT_SECONDS,
                                 .held = held};
        error = run_first_able(run, &process, &result);
        if (!error && !result.status)
            gather_results(run);
    }
    if (error || result.status)
        report_failure(run, error, &result);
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

static void
warn_of_missing_results(const ToolRun *run, bool are_stale, bool was_allowed)
{
    Context *context = run->output->context;
    Diagnostic *warning = (was_allowed ? report_error : report_warning)(
        context, run->tool->origin.location, "%s is not run, so %s are %s", run->tool->name,
        run->tool->results, are_stale ? "out of date" : "missing");
    add_note(context, warning, NOWHERE, "%s",
             run->tool->obstacle ? run->tool->obstacle
                                 : "it is the SDK's own code; if you trust that, pass --run-tools");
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
            if (!execute(&run))
                return;
            add_result(&run, stamp_path(&run), with_planned_results(&run, stamp));
            continue;
        }
        keep_results(&run, is_current);
        if (is_current)
            add_result(&run, stamp_path(&run), with_planned_results(&run, stamp));
        output->has_stale_results |= !is_current && last_stamp.data;
        if (!is_current)
            warn_of_missing_results(&run, last_stamp.data != NULL, may_run || tool->is_trusted);
    }
}
