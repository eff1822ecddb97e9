/* Configures the CMake export in a scratch folder, and takes the files that this makes. */
#include "base/os.h"
#include "base/path.h"
#include "plan/browse.h"
#include "plan/suffixes.h"
#include "run/cmake_answer.h"
#include "run/render_templates.h"
#include "run/resolve.h"
#include "run/tool_run.h"

#include <string.h>

static bool
stage(const CmakeQuery *query, const char *folder, const char *name, Bytes content)
{
    StringList made = {0};
    const char *path = path_join(query->arena, folder, name);
    if (!make_folders(query->context, path_parent(query->arena, path), &made))
        return false;
    const OsError error = os_create_file(path, content, false);
    if (error)
        report_error(query->context, NOWHERE, "cannot write '%s': %s", path, os_error_text(error));
    return !error;
}

/* Generated scripts hold paths from their own folder, so the project is resolved for this one. */
static const Plan *
stage_export(const CmakeQuery *query, const Request *request)
{
    static const char *const questions[] = {"codemodel-v2", "cmakeFiles-v1", "toolchains-v1"};
    Request variant = *request;
    variant.destination = query->output;
    Context trial = context_for_trial(query->context);
    Plan *plan = request_resolve(&trial, &variant);
    if (plan && !plan->is_partial) {
        render_templates(&trial, request, plan);
        exporter_run(&trial, exporter_for(plan), plan, NULL);
    }
    /* Its warnings are those of the run itself. */
    if (!plan || trial.error_count) {
        report_all_again(query->context, &trial);
        return NULL;
    }
    bool ok = true;
    for (size_t i = 0; ok && i < plan->files.count; i++)
        ok = stage(query, query->output, plan->files.items[i]->path, plan->files.items[i]->content);
    const char *folder = path_join(query->arena, query->build, ".cmake/api/v1/query");
    for (size_t i = 0; ok && i < COUNT_OF(questions); i++)
        ok = stage(query, folder, questions[i], bytes_of(""));
    return ok ? plan : NULL;
}

static bool
run_cmake(const CmakeQuery *query, StringList arguments, Interruptions held)
{
    Arena *arena = query->arena;
    const StringList programs = os_find_programs(arena, "cmake");
    if (!programs.count) {
        add_note(query->context,
                 report_error(query->context, query->plan->project,
                              "this export needs CMake to read the scripts, and it was not found"),
                 NOWHERE, "install CMake 3.21 or later, and put it on the PATH");
        return false;
    }
    arguments.items[0] = programs.items[0];
    /* The exported build adds these itself, each time that it runs. */
    StringList environment = str_words(arena, "CFLAGS= CXXFLAGS= ASMFLAGS= LDFLAGS= MAKEFLAGS=");
    if (query->plan->target.gcc_folder)
        PUSH(arena, &environment,
             str_format(arena, "PATH=%s/bin:%s", query->plan->target.gcc_folder,
                        os_environment("PATH")));
    const Process process = {arguments, environment, query->output, TOOL_SECONDS, held};
    ProcessResult result = {0};
    const OsError error = os_run(arena, &process, &result);
    const PlanTool tool = {.name = "CMake",
                           .arguments = arguments,
                           .advice = "repair what it names; -o cmake builds with the same scripts",
                           .origin.location = query->plan->project};
    if (error || result.status)
        tool_report_failure(query->context, &tool, error, &result);
    return !error && !result.status;
}

static StringList
configure_command(Arena *arena, const Plan *plan)
{
    const ScriptedBuild *scripted = &plan->scripted;
    if (!scripted->cache)
        return exporter_for(plan)->recipe(arena, plan, ".").commands.items[0];
    StringList arguments = str_words(arena, "cmake -S");
    PUSH(arena, &arguments, path_parent(arena, scripted->project));
    PUSH(arena, &arguments, "-C");
    PUSH(arena, &arguments, scripted->cache);
    for (size_t i = 0; i < scripted->definitions.count; i++) {
        const Flag *definition = &scripted->definitions.items[i];
        PUSH(arena, &arguments, str_format(arena, "%s%s", definition->text, definition->path));
    }
    return arguments;
}

static bool
configure(const CmakeQuery *query, const Plan *staged, Interruptions held)
{
    Arena *arena = query->arena;
    StringList arguments = configure_command(arena, staged);
    const char *const more[] = {"-B",
                                query->build,
                                "-DSDKGEN=OFF",
                                "--trace-expand",
                                "--trace-format=json-v1",
                                str_format(arena, "--trace-redirect=%s", query->trace)};
    for (size_t i = 0; i < COUNT_OF(more); i++)
        PUSH(arena, &arguments, more[i]);
    return run_cmake(query, arguments, held);
}

/* They make such things as a preprocessed linker script. */
static bool
build_utilities(const CmakeQuery *query, Interruptions held)
{
    StringList arguments = str_words(query->arena, "cmake --build " CONFIGURED_FOLDER " --target");
    strings_extend(query->arena, &arguments, &query->utilities);
    return !query->utilities.count || run_cmake(query, arguments, held);
}

static void
take_file(CmakeQuery *query, const char *path)
{
    Arena *arena = query->arena;
    const char *place = path_below(query->output, path);
    Bytes *content = NEW(arena, Bytes);
    if (map_has(&query->contents, place))
        return;
    if (os_read_file(arena, path, content)) {
        Diagnostic *error = report_error(
            query->context, query->plan->project,
            "the build needs %s, which a script makes only while CMake builds the program",
            path_below(query->build, path));
        add_note(query->context, error, NOWHERE,
                 "use -o cmake, or make the file in a custom target that the program depends on");
        return;
    }
    if (!bytes_are_binary(*content))
        *content =
            bytes_of(str_replace(arena, content->data, query->output, query->plan->output_folder));
    map_put(arena, &query->contents, place, content);
    value_append(arena, value_get(query->answer, "files"), value_string(arena, place));
}

static void
take_headers(CmakeQuery *query, const char *folder)
{
    const StringList files = find_files(
        query->context, folder,
        (FileSearch){.pattern = "[!.]*", .depth = DEEPEST_RESULT, .severity = SEVERITY_ERROR});
    for (size_t i = 0; i < files.count; i++) {
        Language language = LANGUAGE_C;
        const SuffixKind kind = suffix_kind(files.items[i], &language);
        const char *suffix = path_suffix(files.items[i]);
        if ((kind == SUFFIX_HEADER || str_equal(suffix, ".inc") || str_equal(suffix, ".ld")) &&
            !str_glob(files.items[i] + strlen(query->build), "*/CMakeFiles/*", false))
            take_file(query, files.items[i]);
    }
}

static void
take_needed_files(CmakeQuery *query)
{
    (void)value_add_list(query->arena, query->answer, "files");
    for (size_t i = 0; i < query->needed.count; i++) {
        const char *path = query->needed.items[i];
        if (os_file_kind(path) == FILE_KIND_FOLDER)
            take_headers(query, path);
        else if (*path_suffix(path) || os_file_kind(path) == FILE_KIND_REGULAR)
            take_file(query, path);
    }
}

bool
cmake_ask(CmakeQuery *query, const Request *request)
{
    Arena *arena = query->arena;
    const size_t errors_before = query->context->error_count;
    const Interruptions held = os_hold_interruptions();
    const OsError error = os_make_temporary_folder(arena, &query->scratch);
    if (error) {
        report_error(query->context, NOWHERE, "cannot make a scratch folder for CMake: %s",
                     os_error_text(error));
    } else {
        query->scratch = os_real_path(arena, query->scratch);
        query->output = path_join(arena, query->scratch, "output");
        query->build = path_join(arena, query->output, CONFIGURED_FOLDER);
        query->trace = path_join(arena, query->scratch, "trace");
        const Plan *staged = stage_export(query, request);
        host_announce(request->host, "Running CMake");
        if (staged && configure(query, staged, held) && cmake_read_reply(query) &&
            build_utilities(query, held)) {
            cmake_read_trace(query);
            take_needed_files(query);
        }
        os_remove_tree(arena, query->scratch);
    }
    os_release_interruptions(held);
    return query->context->error_count == errors_before;
}
