#include "base/os.h"
#include "base/suggest.h"
#include "cli/settings.h"
#include "cli/slc/slconf.h"
#include "cli/terminal.h"
#include "sdkgen/sdkgen.h"

const Command *const commands[] = {&new_command,        &generate_command,
                                   &build_command,      &flash_command,
                                   &add_command,        &remove_command,
                                   &config_command,     &list_command,
                                   &show_command,       &why_command,
                                   &graph_command,      &check_command,
                                   &upgrade_command,    &import_command,
                                   &settle_command,     &image_command,
                                   &choices_command,    &configuration_command,
                                   &signature_command,  &manual_command,
                                   &completion_command, NULL};

static const Command *
find_command(Context *context, const char *name)
{
    StringList names = {0};
    for (size_t i = 0; commands[i]; i++) {
        if (str_equal(commands[i]->name, name))
            return commands[i];
        PUSH(context->arena, &names, commands[i]->name);
    }
    Diagnostic *error = report_error(context, NOWHERE, "unknown command '%s'", name);
    if (slc_substitute(name))
        add_note(context, error, NOWHERE, "the nearest to this command of slc is 'sdkgen %s'",
                 slc_substitute(name));
    else if (!note_suggestion(context, error, name, &names))
        add_note(context, error, NOWHERE, "'sdkgen --help' lists the commands");
    return NULL;
}

static Status
dispatch(Invocation *invocation, size_t count, const char *const *arguments)
{
    if (count < 1) {
        Diagnostic *error = report_error(invocation->context, NOWHERE, "no command is given");
        add_note(invocation->context, error, NOWHERE, "'sdkgen --help' lists the commands");
        return STATUS_MISUSED;
    }
    const char *first = arguments[0];
    if (str_equal(first, "--version")) {
        buffer_format(&invocation->out, "sdkgen %s\n", sdkgen_version());
        return STATUS_DONE;
    }
    /* Scripts for slc end with this. There is no daemon, so it has been done. */
    if (str_equal(first, "daemon-shutdown"))
        return STATUS_DONE;
    invocation->wants_help =
        str_equal(first, "--help") || str_equal(first, "-h") || str_equal(first, "help");
    if (invocation->wants_help && count == 1) {
        add_overview(&invocation->out);
        return STATUS_DONE;
    }
    const size_t skipped = invocation->wants_help ? 2 : 1;
    const Command *command = find_command(invocation->context, arguments[skipped - 1]);
    if (!command || !parse_arguments(invocation, command, count - skipped, arguments + skipped))
        return STATUS_MISUSED;
    if (invocation->wants_help) {
        add_command_help(&invocation->out, command);
        return STATUS_DONE;
    }
    invocation->command = command;
    known_sdks_read(invocation->context->arena, &invocation->host);
    locate_project(invocation, command);
    return settings_apply(invocation->context, &invocation->host) &&
                   slconf_apply(invocation, command)
               ? command->run(invocation)
               : STATUS_REFUSED;
}

static const char *
cache_folder(Arena *arena, const StringList *arguments)
{
    if (os_environment("SDKGEN_NO_CACHE") ||
        strings_contain(arguments, option_specs[OPTION_NO_CACHE].name))
        return NULL;
    return user_folder(arena, "XDG_CACHE_HOME", ".cache");
}

static void
notify(const char *message)
{
    terminal_announce(NULL);
    (void)fprintf(stderr, "sdkgen: %s\n", message);
}

int
main(int argc, char **argv)
{
    Arena *arena = arena_create();
    const StringList arguments = slc_respell(arena, argc > 1 ? (size_t)argc - 1 : 0, argv + 1);
    Invocation invocation = {.context = &(Context){.arena = arena}, .out.arena = arena};
    invocation.host = (Host){.cache_folder = cache_folder(arena, &arguments),
                             .indexes = NEW(arena, Map),
                             .announce = terminal_announce,
                             .notify = notify};
    invocation.request.host = &invocation.host;
    const Status status = dispatch(&invocation, arguments.count, arguments.items);
    const bool is_printed = print_pending(&invocation);
    arena_destroy(arena);
    return (int)(is_printed || status != STATUS_DONE ? status : STATUS_REFUSED);
}
