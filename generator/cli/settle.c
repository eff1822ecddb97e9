#include "cli/command.h"

static Status
run(Invocation *invocation)
{
    if (!invocation->request.settlement)
        return misused(invocation, "no side is chosen", "pass --mine or --new");
    return run_and_report(invocation,
                          &(Run){.files_to_settle = invocation->operands, .continues = true});
}

const Command settle_command = {
    .name = "settle",
    .operands = "--mine | --new [FILE]...",
    .summary = "end the conflicts in config files, one way or the other",
    .description =
        "Ends each conflict in the files (default: all). --new replaces only the parts in\n"
        "conflict, and first saves your version in .sdkgen/saved/.\n",
    .examples = "  sdkgen settle --mine config/sl_cli_config.h\n  sdkgen settle --new\n",
    .options = OPTIONS_OF_GENERATING,
    .run = run,
};
