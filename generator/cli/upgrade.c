#include "cli/command.h"

static Status
run(Invocation *invocation)
{
    if (!take_project(invocation))
        return STATUS_MISUSED;
    if (!invocation->request.sdk)
        return misused(invocation, "no SDK is given", "name the new one with --sdk DIR");
    return run_and_report(invocation, &(Run){.edit.upgrades = true, .continues = true});
}

const Command upgrade_command = {
    .name = "upgrade",
    .operands = "--sdk DIR [PROJECT]",
    .summary = "move the project to another SDK, and merge its config files",
    .description =
        "Records the SDK in the project, and generates as the last run did. Changes of the\n"
        "SDK's config files are merged with your edits.\n",
    .examples = "  sdkgen upgrade --sdk ~/gecko_sdk-4.4.1 --dry-run\n",
    .options = OPTIONS_OF_GENERATING,
    .run = run,
};
