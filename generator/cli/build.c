/* The commands `build` and `flash`: generate, then run the export's own build. */
#include "cli/command.h"
#include "cli/foreground.h"
#include "export/exporter.h"

static Status
report_no_recipe(Context *context, const Plan *plan)
{
    Diagnostic *error =
        report_error(context, plan->project,
                     "the project is generated, but none of its exports builds by a command");
    const Exporter *usual = exporter_for(plan);
    if (plan->has_no_build)
        add_note(
            context, error, NOWHERE,
            "sdkgen writes only the configuration of this SDK; build with the SDK's own tools");
    else if (usual->recipe)
        add_note(context, error, NOWHERE, "add %s to -o", usual->name);
    else
        add_note(context, error, NOWHERE,
                 "build it in the IDE of %s, or pass --toolchain gcc -o make",
                 toolchain_name(plan->toolchain));
    return STATUS_REFUSED;
}

/* The program comes from the PATH alone, so that no file of a project can stand in for it. */
static bool
run_command(const Invocation *invocation, const char *folder, StringList command)
{
    Context *context = invocation->context;
    const char *name = command.items[0];
    const StringList found = os_find_programs(context->arena, name);
    if (!found.count) {
        add_note(context,
                 report_error(context, NOWHERE, "cannot build, as '%s' is not on the PATH", name),
                 NOWHERE, "install it, or choose another export with -o");
        return false;
    }
    command.items[0] = found.items[0];
    ProcessResult result = {0};
    const OsError error = foreground_run(context->arena, folder, &command, &result);
    if (error)
        add_note(context,
                 report_error(context, NOWHERE, "cannot run %s: %s", found.items[0],
                              os_error_text(error)),
                 NOWHERE, "repair it, or put another '%s' first on the PATH", name);
    else if (result.status)
        report_error(context, NOWHERE, "%s failed: %s %s %d",
                     invocation->command == &flash_command ? "building or flashing" : "the build",
                     name,
                     result.end == PROCESS_KILLED ? "was ended by signal" : "ended with status",
                     result.status);
    return !error && !result.status;
}

static Status
build(Invocation *invocation, const Plan *plan, const Exporter *exporter)
{
    Arena *arena = invocation->context->arena;
    const BuildRecipe recipe = exporter->recipe(arena, plan, folder_as_shown(arena, plan));
    StringList *last = &recipe.commands.items[recipe.commands.count - 1];
    if (!os_environment(exporter->jobs_variable))
        PUSH(arena, last,
             str_format(arena, "%s%zu", exporter->jobs_option, foreground_processor_count()));
    if (invocation->command == &flash_command) {
        if (exporter->goal_option)
            PUSH(arena, last, exporter->goal_option);
        PUSH(arena, last, "flash");
    }
    strings_extend(arena, last, &invocation->passed_on);
    for (size_t i = 0; i < recipe.commands.count; i++)
        if (!run_command(invocation, recipe.folder, recipe.commands.items[i]))
            return STATUS_REFUSED;
    return STATUS_DONE;
}

/* `sdkgen build clean` is an easy slip. */
static bool
check_is_no_goal(const Invocation *invocation)
{
    const char *word = invocation->operands.count ? invocation->operands.items[0] : "";
    if (!str_is_word(word) || os_file_kind(word) != FILE_KIND_MISSING)
        return true;
    add_note(invocation->context,
             report_error(invocation->context, NOWHERE, "'%s' does not exist", word), NOWHERE,
             "correct the project's path; a goal for make goes after --, as in  sdkgen build -- %s",
             word);
    return false;
}

static bool
check_can_be_flashed(Context *context, const Plan *plan)
{
    if (plan->members.count) {
        add_note(context,
                 report_error(context, plan->project, "a workspace has no one image to flash"),
                 NOWHERE, "run  sdkgen flash  in the output folder of each of its projects");
        return false;
    }
    if (plan->target.core || plan->scripted.project || plan->has_no_build)
        return true;
    add_note(context,
             report_error(context, plan->project, "the project is built for this computer"),
             NOWHERE, "choose a board, or run  sdkgen build  and start the program");
    return false;
}

static Status
run(Invocation *invocation)
{
    if (!take_project(invocation))
        return STATUS_MISUSED;
    Run generation = {.continues = true};
    if (!check_is_no_goal(invocation) || run_and_report(invocation, &generation) != STATUS_DONE ||
        !print_pending(invocation))
        return STATUS_REFUSED;
    if (invocation->command == &flash_command &&
        !check_can_be_flashed(invocation->context, generation.plan))
        return STATUS_REFUSED;
    const Exporter *exporter = exporter_that_builds(generation.plan);
    return exporter ? build(invocation, generation.plan, exporter)
                    : report_no_recipe(invocation->context, generation.plan);
}

const Command build_command = {
    .name = "build",
    .operands = "[PROJECT] [-- ARGUMENT...]",
    .summary = "generate, and then build with Make or CMake",
    .description =
        "Generates as the last run did, and runs the export's build on every processor.\n"
        "The arguments after -- go to make, or to 'cmake --build'. A build runs what the project\n"
        "and its SDK say, so build only what you trust.\n",
    .examples = "  sdkgen build\n"
                "  sdkgen build blinky --target K64F\n"
                "  sdkgen build -- clean\n",
    .options = OPTIONS_OF_PROJECT | OPTIONS_OF_OUTPUT,
    .excepted = OPTION_BIT(OPTION_JSON),
    .passes_on = true,
    .run = run,
};

const Command flash_command = {
    .name = "flash",
    .operands = "[PROJECT] [-- ARGUMENT...]",
    .summary = "build, and then write the image to the board",
    .description =
        "Does what 'build' does, with the target 'flash'. That uses the best tool for the board\n"
        "that is installed. FLASH_TOOL in the environment chooses one: commander, jlink, pyocd,\n"
        "openocd, probe-rs or qemu. FLASH_DEVICE is its name for the device, and FLASH_FLAGS has\n"
        "more arguments for it. Flash only what you trust.\n",
    .examples = "  sdkgen flash\n"
                "  sdkgen flash blinky --target K64F\n"
                "  sdkgen flash -- PROFILE=release\n",
    .options = OPTIONS_OF_PROJECT | OPTIONS_OF_OUTPUT,
    .excepted = OPTION_BIT(OPTION_JSON),
    .passes_on = true,
    .run = run,
};
