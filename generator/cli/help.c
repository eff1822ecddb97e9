/* --help, the manual page and shell completion, all from the table of commands. */
#include "cli/command.h"
#include "export/exporter.h"
#include "sdkgen/sdkgen.h"

#include <string.h>

void
add_overview(Buffer *out)
{
    buffer_add(out, "sdkgen turns a firmware SDK and a project description into a project that "
                    "builds.\n\nUsage: sdkgen COMMAND [OPTIONS]\n\nCommands:\n");
    for (const Command *const *command = commands; *command; command++)
        buffer_format(out, "  %-13s %s\n", (*command)->name, (*command)->summary);
    buffer_add(out, "\nTo start:\n"
                    "  sdkgen list examples blink -s SDK\n"
                    "  sdkgen new app -s SDK --from blink_baremetal --with brd4187c\n"
                    "  make -j -C app\n");
    buffer_add(out, "\n'sdkgen COMMAND --help' lists a command's options; 'sdkgen --version' "
                    "prints the version.\nExit status: 0 done, 1 the input is refused and nothing "
                    "is written, 2 the command line is wrong.\n");
}

static const char *
spelling_of(Arena *arena, const OptionSpec *spec)
{
    Buffer spelling = {.arena = arena};
    if (spec->short_name)
        buffer_format(&spelling, "%s, ", spec->short_name);
    buffer_add(&spelling, spec->name);
    if (spec->value_name)
        buffer_format(&spelling, " %s", spec->value_name);
    return buffer_text(&spelling);
}

static const char *
help_of(Arena *arena, OptionId id)
{
    if (id != OPTION_OUTPUT)
        return option_specs[id].help;
    const StringList names = exporter_names(arena, ANY_TOOLCHAIN);
    return str_format(arena, "%s: %s", option_specs[id].help, strings_join(arena, &names, ", "));
}

static void
add_option_help(Buffer *out, OptionId id)
{
    const char *spelling = spelling_of(out->arena, &option_specs[id]);
    const char *help = help_of(out->arena, id);
    if (strlen(spelling) > OPTION_COLUMN)
        buffer_format(out, "  %s\n  %*s %s\n", spelling, OPTION_COLUMN, "", help);
    else
        buffer_format(out, "  %-*s %s\n", OPTION_COLUMN, spelling, help);
}

static void
add_exports(Buffer *out)
{
    buffer_add(out, "\nExports:\n");
    for (const Exporter *row = built_in_exporters; row->name; row++)
        buffer_format(out, "  %-*s %s\n", OPTION_COLUMN, row->name, row->help);
}

void
add_command_help(Buffer *out, const Command *command)
{
    buffer_format(out, "Usage: sdkgen %s%s%s%s\n\n%s", command->name, *command->operands ? " " : "",
                  command->operands, command->options ? " [OPTIONS]" : "", command->description);
    if (command->options)
        buffer_add(out, "\nOptions (a LIST has commas):\n");
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (command_takes(command, id))
            add_option_help(out, id);
    if (command_takes(command, OPTION_OUTPUT))
        add_exports(out);
    if (command == &generate_command)
        buffer_format(out, "\nThese options of slc are ignored:\n%s",
                      slc_ignored_options(out->arena));
    buffer_format(out, "\nExamples:\n%s", command->examples);
}

static void
describe_options(Arena *arena, Value *map, const Command *command)
{
    Value *list = value_add_list(arena, map, "options");
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        if (command && !command_takes(command, id))
            continue;
        Value *option = value_append_map(arena, list);
        value_set_text(arena, option, "name", option_specs[id].name);
        Value *names = value_add_list(arena, option, "names");
        value_append(arena, names, value_string(arena, option_specs[id].name));
        if (option_specs[id].short_name)
            value_append(arena, names, value_string(arena, option_specs[id].short_name));
        value_set_text(arena, option, "spelling", spelling_of(arena, &option_specs[id]));
        value_set_text(arena, option, "value", option_specs[id].value_name);
        value_set_text(arena, option, "help", help_of(arena, id));
    }
}

static Status
render_table(Invocation *invocation, const char *template_name)
{
    Arena *arena = invocation->context->arena;
    Value *variables = value_new(arena, VALUE_MAP);
    value_set_text(arena, variables, "version", sdkgen_version());
    describe_options(arena, variables, NULL);
    Value *list = value_add_list(arena, variables, "commands");
    for (const Command *const *command = commands; *command; command++) {
        Value *map = value_append_map(arena, list);
        value_set_text(arena, map, "name", (*command)->name);
        value_set_text(arena, map, "operands", (*command)->operands);
        value_set_text(arena, map, "words", (*command)->words ? (*command)->words : "");
        value_set_text(arena, map, "summary", (*command)->summary);
        value_set_text(arena, map, "description", (*command)->description);
        value_set_text(arena, map, "examples", (*command)->examples);
        describe_options(arena, map, *command);
    }
    Bytes text;
    if (!export_render(&(Export){invocation->context, arena, .variables = variables}, template_name,
                       &text))
        return STATUS_REFUSED;
    buffer_add(&invocation->out, text.data);
    return STATUS_DONE;
}

static Status
run_manual(Invocation *invocation)
{
    if (invocation->operands.count)
        return misused(invocation, "manual takes no operand",
                       "'sdkgen COMMAND --help' describes one command");
    return render_table(invocation, "cli/manual.1.jinja");
}

static Status
run_completion(Invocation *invocation)
{
    const char *shell = invocation->operands.count == 1 ? invocation->operands.items[0] : NULL;
    if (!str_equal(shell, "bash") && !str_equal(shell, "zsh"))
        return misused(invocation, "completion takes the name of a shell", "name bash or zsh");
    return render_table(invocation,
                        str_format(invocation->context->arena, "cli/completion.%s.jinja", shell));
}

const Command manual_command = {
    .name = "manual",
    .operands = "",
    .summary = "print the manual page",
    .description = "Prints the manual page, as roff.\n",
    .examples = "  sdkgen manual | man -l -\n",
    .run = run_manual,
};

const Command completion_command = {
    .name = "completion",
    .operands = "bash|zsh",
    .words = "bash zsh",
    .summary = "print a script that completes commands and options",
    .description = "Prints the completion script for a shell.\n",
    .examples = "  source <(sdkgen completion bash)\n  sdkgen completion zsh > ~/.zfunc/_sdkgen\n",
    .run = run_completion,
};
