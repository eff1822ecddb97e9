/* The commands that packages run before the build, before linking and after it. */
#include "base/os.h"
#include "base/path.h"
#include "mynewt/model.h"
#include "plan/flags.h"

#include <string.h>

#define PRE_LINK_FOLDER "user/pre_link"

typedef struct {
    const NewtPackage *package;
    const Value *text;
    int64_t stage;
} Command;

typedef VECTOR(Command) CommandList;

static int
compare_commands(const void *left, const void *right)
{
    const Command *first = left;
    const Command *second = right;
    return first->stage != second->stage
               ? (first->stage > second->stage) - (first->stage < second->stage)
               : strcmp(first->text->text, second->text->text);
}

static CommandList
read_commands(const Newt *newt, const char *key)
{
    CommandList commands = {0};
    for (size_t i = 0; i < newt->packages.count; i++) {
        const NewtPackage *package = newt->packages.items[i];
        const MemberList entries = newt_map(newt, package->manifest, key);
        for (size_t j = 0; j < entries.count; j++) {
            Command command = {package, entries.items[j].key, 0};
            /* The plan does this one's work itself. */
            const bool makes_linker_script = str_equal(package->name, "boot/startup") &&
                                             strstr(command.text->text, "generate_linker_script");
            if (!makes_linker_script &&
                newt_read_number(newt, entries.items[j].value, command.text->location, "the stage",
                                 &command.stage))
                PUSH(newt->arena, &commands, command);
        }
    }
    SORT(newt->arena, &commands, compare_commands);
    return commands;
}

static void
add_variable(const Newt *newt, StringList *environment, const char *name, const char *value)
{
    PUSH(newt->arena, environment, str_format(newt->arena, "%s=%s", name, value));
}

static const char *
in_output(const Newt *newt, const char *path)
{
    return path_join(newt->arena, newt->plan->output_folder, path);
}

static void
add_programs(const Newt *newt, StringList *environment)
{
    static const char *const programs[][2] = {
        {"MYNEWT_AR_PATH", "ar"},           {"MYNEWT_AS_PATH", "gcc"},
        {"MYNEWT_CC_PATH", "gcc"},          {"MYNEWT_CPP_PATH", "g++"},
        {"MYNEWT_OBJCOPY_PATH", "objcopy"}, {"MYNEWT_OBJDUMP_PATH", "objdump"},
        {"MYNEWT_SIZE_PATH", "size"},
    };
    const char *prefix = target_tool_prefix(&newt->plan->target);
    for (size_t i = 0; i < COUNT_OF(programs); i++)
        add_variable(newt, environment, programs[i][0],
                     str_format(newt->arena, "%s%s", prefix, programs[i][1]));
    add_variable(newt, environment, "MYNEWT_NEWT_PATH", "newt");
}

static void
add_build_inputs(const Newt *newt, StringList *environment)
{
    Arena *arena = newt->arena;
    const Plan *plan = newt->plan;
    const FlagList flags = plan_compile_flags(arena, plan, LANGUAGE_C);
    StringList words = {0};
    for (size_t i = 0; i < flags.count; i++)
        PUSH(arena, &words,
             str_format(arena, "%s%s", flags.items[i].text,
                        flags.items[i].path ? flags.items[i].path : ""));
    for (size_t i = 0; i < plan->defines.count; i++)
        PUSH(arena, &words, str_format(arena, "-D%s", define_text(arena, plan->defines.items[i])));
    add_variable(newt, environment, "MYNEWT_CFLAGS", strings_join(arena, &words, " "));
    StringList folders = {0};
    for (size_t i = 0; i < plan->includes.count; i++)
        PUSH(arena, &folders, plan->includes.items[i].path);
    add_variable(newt, environment, "MYNEWT_INCLUDE_PATH", strings_join(arena, &folders, ":"));
}

static StringList
environment_of(const Newt *newt, const NewtPackage *package)
{
    Arena *arena = newt->arena;
    const char *const facts[][2] = {
        {"MYNEWT_PROJECT_ROOT", newt->root},
        {"MYNEWT_PKG_NAME", package->full_name},
        {"MYNEWT_BUILD_PROFILE", newt->profile},
        {"MYNEWT_BIN_DIR", newt->plan->output_folder},
        {"MYNEWT_BUILD_GENERATED_DIR", in_output(newt, "generated")},
        {"MYNEWT_TARGET_PATH", newt->target->folder},
        {"MYNEWT_APP_PATH", newt->app->folder},
        {"BSP_PATH", newt->bsp->folder},
        {"CORE_PATH", newt_path(newt, newt->root, "@apache-mynewt-core")},
        {"BIN_ROOT", path_join(arena, newt->root, "bin")},
    };
    StringList environment = {0};
    for (size_t i = 0; i < COUNT_OF(facts); i++)
        add_variable(newt, &environment, facts[i][0], facts[i][1]);
    add_programs(newt, &environment);
    add_build_inputs(newt, &environment);
    for (size_t i = 0; i < newt->settings.entries.count; i++) {
        const NewtSetting *setting = newt->settings.entries.items[i].value;
        PUSH(arena, &environment,
             str_format(arena, "MYNEWT_VAL_%s=%s", newt_c_name(arena, setting->name),
                        setting->value));
    }
    return environment;
}

static PlanTool
tool_of(const Newt *newt, const Command *command)
{
    PlanTool tool = {
        .name =
            str_format(newt->arena, "%s of %s", command->text->text, command->package->full_name),
        .folder = command->package->folder,
        .environment = environment_of(newt, command->package),
        .origin = {&command->package->component, command->text->location},
    };
    if (!split_arguments(newt->arena, command->text->text, &tool.arguments) ||
        !tool.arguments.count) {
        Diagnostic *error =
            report_error(newt->context, command->text->location, "this is no complete command");
        add_note(newt->context, error, NOWHERE, "close its quotes");
    }
    return tool;
}

static void
plan_before_build(const Newt *newt, const Command *command)
{
    Arena *arena = newt->arena;
    PlanTool tool = tool_of(newt, command);
    tool.output_folder = "user/pre_build";
    tool.results = "the sources and headers that it makes";
    tool.subfolders = str_words(arena, "src include");
    PUSH(arena, &tool.environment, "MYNEWT_USER_SRC_DIR=" TOOL_OUTPUT "/src");
    PUSH(arena, &tool.environment, "MYNEWT_USER_INCLUDE_DIR=" TOOL_OUTPUT "/include");
    PUSH(arena, &tool.environment, "MYNEWT_USER_WORK_DIR=" TOOL_SCRATCH);
    PUSH(arena, &tool.environment, "MYNEWT_PKG_BIN_DIR=" TOOL_SCRATCH);
    add_variable(
        newt, &tool.environment, "MYNEWT_PKG_BIN_ARCHIVE",
        str_format(arena, TOOL_OUTPUT "/%s.a", newt_c_name(arena, command->package->name)));
    PUSH(arena, &newt->plan->tools, tool);
    plan_add_include(arena, newt->plan, in_output(newt, "user/pre_build/include"), tool.origin);
}

/* These need the build's products, so they go into a script that the export runs. */
static bool
plan_script(const Newt *newt, const char *key, const char *path, StepTime time)
{
    Arena *arena = newt->arena;
    const CommandList commands = read_commands(newt, key);
    Value *variables = value_new(arena, VALUE_MAP);
    value_set_text(arena, variables, "output", newt->plan->output_folder);
    value_set_text(arena, variables, "app", path_name(newt->app->name));
    value_set_text(arena, variables, "tool_prefix", target_tool_prefix(&newt->plan->target));
    value_set_text(arena, variables, "results",
                   time == STEP_BEFORE_LINK ? in_output(newt, PRE_LINK_FOLDER) : "");
    Value *rows = value_add_list(arena, variables, "commands");
    StringList programs = {0};
    for (size_t i = 0; i < commands.count; i++) {
        const PlanTool tool = tool_of(newt, &commands.items[i]);
        if (!newt->request->runs_tools) {
            Diagnostic *warning = report_warning(newt->context, tool.origin.location,
                                                 "the build lacks the step %s", tool.name);
            add_note(newt->context, warning, NOWHERE,
                     "if you trust that package, pass --run-tools");
            continue;
        }
        Value *row = value_append_map(arena, rows);
        value_set_text(arena, row, "folder", tool.folder);
        value_set(arena, row, "environment", value_strings(arena, &tool.environment));
        value_set(arena, row, "arguments", value_strings(arena, &tool.arguments));
        const char *program = tool.arguments.count ? tool.arguments.items[0] : "";
        if (path_is_absolute(program) && os_file_kind(program) == FILE_KIND_REGULAR)
            PUSH(arena, &programs, program);
    }
    if (!rows->list.count)
        return false;
    const char *script =
        plan_add_template(newt->context, newt->plan, path, "mynewt/commands.sh.jinja", variables);
    PlanStep *step = plan_add_step(arena, newt->plan, time, STEP_SHELL_SCRIPT, script);
    for (size_t i = 0; i < programs.count; i++)
        strings_add_unique(arena, &step->inputs, programs.items[i]);
    return true;
}

/* Their names are known only once the commands have run; the script lists them in this library. */
static void
link_archives_of_commands(const Newt *newt)
{
    PUSH(newt->arena, &newt->plan->extra_link_flags,
         (Flag){"-L", in_output(newt, PRE_LINK_FOLDER)});
    plan_add_library(newt->arena, newt->plan, (PlanLibrary){.system_name = "pre_link"});
}

void
newt_plan_commands(Newt *newt)
{
    const CommandList before_build = read_commands(newt, "pkg.pre_build_cmds");
    for (size_t i = 0; i < before_build.count; i++)
        plan_before_build(newt, &before_build.items[i]);
    if (plan_script(newt, "pkg.pre_link_cmds", "generated/pre_link.sh", STEP_BEFORE_LINK))
        link_archives_of_commands(newt);
    (void)plan_script(newt, "pkg.post_link_cmds", "generated/post_link.sh", STEP_AFTER_LINK);
}
