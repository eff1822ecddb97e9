/* The commands that packages run before the build, before linking and after it. */
#include "base/path.h"
#include "mynewt/model.h"
#include "plan/flags.h"

#include <string.h>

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
    return first->stage != second->stage ? (first->stage > second->stage) - (first->stage < second->stage) : strcmp(first->text->text, second->text->text);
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
            const bool makes_linker_script = str_equal(package->name, "boot/startup") && strstr(command.text->text, "generate_linker_script");
            if (!makes_linker_script && newt_read_number(newt, entries.items[j].value, command.text->location, "the stage", &command.stage))
                PUSH(newt->arena, &commands, command);
        }
    }
    SORT(newt->arena, &commands, compare_commands);
    return commands;
}

static StringList
environment_of(const Newt *newt, const NewtPackage *package)
{
    Arena *arena = newt->arena;
    const char *const facts[][2] = {
        {"MYNEWT_PROJECT_ROOT", newt->root}, {"MYNEWT_PKG_NAME", package->full_name},
        {"MYNEWT_BUILD_PROFILE", newt->profile}, {"MYNEWT_BIN_DIR", newt->plan->output_folder},
        {"MYNEWT_BUILD_GENERATED_DIR", path_join(arena, newt->plan->output_folder, "generated")},
        {"MYNEWT_TARGET_PATH", newt->target->folder}, {"MYNEWT_APP_PATH", newt->app->folder},
        {"BSP_PATH", newt->bsp->folder}, {"CORE_PATH", newt_path(newt, newt->root, "@apache-mynewt-core")},
    };
    StringList environment = {0};
    for (size_t i = 0; i < COUNT_OF(facts); i++)
        PUSH(arena, &environment, str_format(arena, "%s=%s", facts[i][0], facts[i][1]));
    for (size_t i = 0; i < newt->settings.entries.count; i++) {
        const NewtSetting *setting = newt->settings.entries.items[i].value;
        PUSH(arena, &environment, str_format(arena, "MYNEWT_VAL_%s=%s", newt_c_name(arena, setting->name), setting->value));
    }
    return environment;
}

static PlanTool
tool_of(const Newt *newt, const Command *command)
{
    PlanTool tool = {
        .name = str_format(newt->arena, "%s of %s", command->text->text, command->package->full_name),
        .folder = command->package->folder,
        .environment = environment_of(newt, command->package),
        .origin = {&command->package->component, command->text->location},
    };
    if (!split_arguments(newt->arena, command->text->text, &tool.arguments) || !tool.arguments.count) {
        Diagnostic *error = report_error(newt->context, command->text->location, "this is no complete command");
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
    PUSH(arena, &newt->plan->tools, tool);
    plan_add_include(arena, newt->plan, path_join(arena, newt->plan->output_folder, "user/pre_build/include"), tool.origin);
}

/* These need the build's products, so they go into a script that the export runs. */
static const char *
plan_script(const Newt *newt, const char *key, const char *path)
{
    Arena *arena = newt->arena;
    const CommandList commands = read_commands(newt, key);
    Value *variables = value_new(arena, VALUE_MAP);
    Value *rows = value_add_list(arena, variables, "commands");
    for (size_t i = 0; i < commands.count; i++) {
        const PlanTool tool = tool_of(newt, &commands.items[i]);
        if (!newt->request->runs_tools) {
            Diagnostic *warning = report_warning(newt->context, tool.origin.location, "the build lacks the step %s", tool.name);
            add_note(newt->context, warning, NOWHERE, "if you trust that package, pass --run-tools");
            continue;
        }
        Value *row = value_append_map(arena, rows);
        value_set_text(arena, row, "folder", tool.folder);
        value_set(arena, row, "environment", value_strings(arena, &tool.environment));
        value_set(arena, row, "arguments", value_strings(arena, &tool.arguments));
    }
    return rows->list.count ? plan_add_template(newt->context, newt->plan, path, "mynewt/commands.sh.jinja", variables) : NULL;
}

void
newt_plan_commands(Newt *newt)
{
    const CommandList before_build = read_commands(newt, "pkg.pre_build_cmds");
    for (size_t i = 0; i < before_build.count; i++)
        plan_before_build(newt, &before_build.items[i]);
    newt->plan->script_before_link = plan_script(newt, "pkg.pre_link_cmds", "generated/pre_link.sh");
    newt->plan->script_after_link = plan_script(newt, "pkg.post_link_cmds", "generated/post_link.sh");
}
