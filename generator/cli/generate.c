#include "cli/command.h"
#include "recall.h"

/* A build must go on where the SDK is gone, or where the user once forced it. Warnings that were
 * seen before are not repeated at each build. */
static Status
run_for_build(Invocation *invocation)
{
    if (!recall_finds_inputs(invocation->context->arena, &invocation->request))
        return STATUS_DONE;
    invocation->request.is_forced = true;
    Run repeat = {.continues = true};
    const Status status = run_and_report(invocation, &repeat);
    bool has_news =
        status != STATUS_DONE || repeat.invalid_count || repeat.output.has_stale_results;
    for (size_t i = 0; i < repeat.output.writes.count; i++)
        has_news |= write_is_visible(&repeat.output.writes.items[i]);
    for (size_t i = 0; i < repeat.output.events.count; i++)
        has_news |= repeat.output.events.items[i].kind == EVENT_CONFLICT;
    if (!has_news) {
        invocation->context->diagnostics.count = 0;
        invocation->out = (Buffer){.arena = invocation->out.arena};
    }
    return status;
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
