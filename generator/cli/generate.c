#include "cli/command.h"

static Status
run(Invocation *invocation)
{
    if (!take_project(invocation))
        return STATUS_MISUSED;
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
