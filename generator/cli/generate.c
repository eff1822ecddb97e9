#include "cli/command.h"
#include "export/exporter.h"
#include "run/for_build.h"

static bool
has_news(const Run *run)
{
    bool is_news = run->invalid_count || run->output.has_stale_results;
    for (size_t i = 0; i < run->output.writes.count; i++)
        is_news |= write_is_visible(&run->output.writes.items[i]);
    for (size_t i = 0; i < run->output.events.count; i++)
        is_news |= run->output.events.items[i].kind == EVENT_CONFLICT;
    for (size_t i = 0; i < run->members.count; i++)
        is_news |= has_news(run->members.items[i]);
    return is_news;
}

static bool
leaves_out(const Run *run, const StringList *exports)
{
    for (size_t i = 0; i < run->output.events.count; i++) {
        const Event *event = &run->output.events.items[i];
        if (event->kind == EVENT_NOT_EXPORTED && strings_contain(exports, event->detail))
            return true;
    }
    return false;
}

static void
keep_new_warnings(Context *context, const Run *run)
{
    for (size_t i = 0; i < run->output.new_warnings.count; i++)
        report_again(context, run->output.new_warnings.items[i], SEVERITY_WARNING);
    for (size_t i = 0; i < run->members.count; i++)
        keep_new_warnings(context, run->members.items[i]);
}

static Status
repeat_last_run(Invocation *invocation, Run *repeat, bool *is_news)
{
    *repeat = (Run){.continues = true};
    const Status status = run_and_report(invocation, repeat);
    *is_news |= status != STATUS_DONE || has_news(repeat);
    return status;
}

/* An IDE has read its project file before it runs a step, and would build what that said then. */
static bool
check_ide_is_current(Context *context, const Run *run, const StringList *exports)
{
    for (size_t i = 0; i < run->output.writes.count; i++) {
        const char *path = run->output.writes.items[i].path;
        const PlanFile *file = plan_find_file(run->output.plan, path);
        if (!file || file->role != ROLE_SHARED || !strings_contain(exports, file->exporter))
            continue;
        Diagnostic *error = report_error(
            context, NOWHERE, "%s has been brought up to date since the IDE read it", path);
        add_note(context, error, NOWHERE, "let the IDE load it again, and build once more");
        return false;
    }
    return true;
}

/* A build must go on where the SDK is gone, or where the user once forced it. Warnings that were
 * seen before are not repeated at each build. -o names the build's own export, which is out of
 * date if the last run asked only for others. */
static Status
run_for_build(Invocation *invocation)
{
    Arena *arena = invocation->context->arena;
    Request *request = &invocation->request;
    const StringList own = request->outputs;
    request->outputs = (StringList){0};
    if (!build_can_regenerate(invocation->context, request))
        return STATUS_DONE;
    request->is_forced = true;
    Run repeat;
    bool is_news = false;
    Status status = repeat_last_run(invocation, &repeat, &is_news);
    if (status == STATUS_DONE && leaves_out(&repeat, &own)) {
        strings_extend(arena, &request->outputs, &repeat.effective.outputs);
        if (!request->outputs.count)
            PUSH(arena, &request->outputs, exporter_for(repeat.output.plan)->name);
        strings_extend(arena, &request->outputs, &own);
        if (!is_news)
            invocation->out = (Buffer){.arena = arena};
        status = repeat_last_run(invocation, &repeat, &is_news);
    }
    if (!is_news) {
        invocation->context->diagnostics.count = 0;
        keep_new_warnings(invocation->context, &repeat);
        invocation->out = (Buffer){.arena = arena};
    }
    return status != STATUS_DONE || check_ide_is_current(invocation->context, &repeat, &own)
               ? status
               : STATUS_REFUSED;
}

static Status
run(Invocation *invocation)
{
    if (!take_project(invocation))
        return STATUS_MISUSED;
    if (invocation->request.is_for_build)
        return run_for_build(invocation);
    return run_and_report(invocation, &(Run){0});
}

const Command generate_command = {
    .name = "generate",
    .operands = "[PROJECT]",
    .summary = "resolve a project and write its config, generated and build files",
    .description =
        "Resolves the project and writes its configuration and build files.\n"
        "PROJECT is a .slcp, .slcw, mbed_app.json, project.yml or module.json, or its folder\n"
        "(default: this folder). Files go beside a .slcp, and otherwise below BUILD/, bin/ or\n"
        "build/. In an output folder, the last run's options apply.\n",
    .examples = "  # Start from an SDK's example, for one board, and build it\n"
                "  sdkgen generate SDK/app/blink/blink.slcp -np -d blink --with brd4187c\n"
                "  make -j -C blink\n"
                "  # Generate again after editing the project file\n"
                "  sdkgen generate blink\n"
                "  # Add two LEDs, set a value, and write compile_commands.json too\n"
                "  sdkgen generate blink --with simple_led:led0:led1 \\\n"
                "      --configuration SL_STACK_SIZE:2048 -o make,json\n"
                "  # Build the Mbed application in this folder\n"
                "  sdkgen generate --target K64F --profile release\n"
                "  make -j -C BUILD/K64F/GCC_ARM\n",
    .options = OPTIONS_OF_GENERATING,
    .run = run,
};
