#include "cli/command.h"

void
add_overview(Buffer *out, const Command *const *commands, size_t count)
{
    buffer_add(out, "sdkgen turns a firmware SDK and a project description into a project that "
                    "builds.\n\nUsage: sdkgen COMMAND [OPTIONS]\n\nCommands:\n");
    for (size_t i = 0; i < count; i++)
        buffer_format(out, "  %-10s %s\n", commands[i]->name, commands[i]->summary);
    buffer_format(out, "\nExamples:\n%s", commands[0]->examples);
    buffer_add(out, "\n'sdkgen COMMAND --help' lists a command's options; 'sdkgen --version' "
                    "prints the version.\nExit status: 0 done, 1 the input is refused and nothing "
                    "is written, 2 the command line is wrong.\n");
}

static void
add_option(Buffer *out, const OptionSpec *spec)
{
    Buffer spelling = {.arena = out->arena};
    if (spec->short_name)
        buffer_format(&spelling, "%s, ", spec->short_name);
    buffer_add(&spelling, spec->name);
    if (spec->value_name)
        buffer_format(&spelling, " %s", spec->value_name);
    buffer_format(out, "  %-29s %s\n", buffer_text(&spelling), spec->help);
}

void
add_command_help(Buffer *out, const Command *command)
{
    buffer_format(out, "Usage: sdkgen %s %s [OPTIONS]\n\n%s\nOptions (a LIST has commas):\n",
                  command->name, command->operands, command->description);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        add_option(out, &option_specs[id]);
    buffer_format(out, "\nExamples:\n%s", command->examples);
}
