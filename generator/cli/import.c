#include "cli/command.h"

static Status
run(Invocation *invocation)
{
    if (!take_project(invocation))
        return STATUS_MISUSED;
    return run_and_report(invocation, &(Run){.edit.imports = true, .continues = true});
}

const Command import_command = {
    .name = "import",
    .operands = "[PROJECT]",
    .summary = "take over a project that Simplicity Studio saved, and generate",
    .description =
        "Writes into the .slcp what Studio builds besides: the sources in the folder, and the\n"
        "include folders, defines and options of .cproject. Studio's own files stay as they are.\n",
    .examples = "  sdkgen import --sdk ~/gecko_sdk-4.4.1 --dry-run\n",
    .options = OPTIONS_OF_GENERATING,
    .run = run,
};
