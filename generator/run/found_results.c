/* Generators' results that a project brings along, since people commit them. */
#include "base/os.h"
#include "base/path.h"
#include "document/config_header.h"
#include "plan/browse.h"
#include "plan/suffixes.h"
#include "run/tool_run.h"

static bool
is_result_of_tool(const Record *record)
{
    return record->exporter && str_starts_with(record->exporter, TOOL_OWNER);
}

/* A generator that is not installed here may have run in a teammate's checkout. */
static void
keep_results_of_unknown_tools(const ToolRun *run, StringList *paths)
{
    const Plan *plan = run->output->plan;
    const Map *records = &run->output->before.records;
    for (size_t i = 0; i < records->entries.count; i++) {
        const Record *record = records->entries.items[i].value;
        bool is_unknown = is_result_of_tool(record) && !plan_find_file(plan, record->path);
        for (size_t j = 0; is_unknown && j < plan->tools.count; j++)
            is_unknown =
                !str_equal(record->exporter + sizeof TOOL_OWNER - 1, plan->tools.items[j].name);
        const Bytes content = is_unknown ? output_read(run->output, record->path) : (Bytes){0};
        if (!content.data)
            continue;
        ToolRun earlier = *run;
        earlier.owner = record->exporter;
        tool_add_result(&earlier, record->path, content);
        plan_find_file(plan, record->path)->known_digest = record->digest;
        PUSH(run->arena, paths, record->path);
    }
}

static StringList
files_in(const ToolRun *run, const char *root)
{
    const char *folder = path_join(run->arena, root, run->tool->output_folder);
    StringList files = {0};
    if (os_file_kind(folder) == FILE_KIND_FOLDER)
        files = find_files(
            run->output->context, folder,
            (FileSearch){.pattern = "[!.]*", .depth = DEEPEST_RESULT, .severity = SEVERITY_ERROR});
    for (size_t i = 0; i < files.count; i++)
        files.items[i] = path_below(root, files.items[i]);
    return files;
}

static void
copy_from_home(const ToolRun *run, StringList *paths)
{
    Plan *plan = run->output->plan;
    State home = {0};
    (void)state_read(run->output->context, plan->home_output, &home);
    const StringList files = files_in(run, plan->home_output);
    for (size_t i = 0; i < files.count; i++) {
        const Record *record = map_get(&home.records, files.items[i]);
        PlanFile file = {.path = files.items[i],
                         .role = plan->new_project ? ROLE_COPIED_ONCE : ROLE_GENERATED,
                         .origin = run->tool->origin,
                         .source_path = path_join(run->arena, plan->home_output, files.items[i])};
        if ((record && !is_result_of_tool(record)) || plan_find_file(plan, file.path) ||
            os_read_file(run->arena, file.source_path, &file.content) ||
            !plan_add_file(run->output->context, plan, file))
            continue;
        tool_add_to_build(run, path_join(run->arena, plan->output_folder, file.path));
        PUSH(run->arena, paths, file.path);
    }
}

/* They get no record, and so stay the user's: nothing says which tool made which. */
static void
use_in_place(const ToolRun *run, StringList *paths)
{
    const Plan *plan = run->output->plan;
    const StringList files = files_in(run, plan->output_folder);
    for (size_t i = 0; i < files.count; i++) {
        if (plan_find_file(plan, files.items[i]) ||
            map_has(&run->output->before.records, files.items[i]))
            continue;
        tool_add_to_build(run, path_join(run->arena, plan->output_folder, files.items[i]));
        PUSH(run->arena, paths, files.items[i]);
    }
}

StringList
tool_use_found_results(const ToolRun *run)
{
    StringList paths = {0};
    if (run->tool->is_absent)
        keep_results_of_unknown_tools(run, &paths);
    if (run->output->plan->home_output)
        copy_from_home(run, &paths);
    use_in_place(run, &paths);
    StringList names = {0};
    for (size_t i = 0; i < paths.count; i++) {
        Language language = LANGUAGE_C;
        if (suffix_is_source(paths.items[i], run->output->plan->toolchain, &language) ||
            path_is_c_header(paths.items[i]))
            PUSH(run->arena, &names, path_name(paths.items[i]));
    }
    return names;
}
