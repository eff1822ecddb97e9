#include "cli/command.h"

#include "base/suggest.h"
#include "export/exporter.h"

#include <string.h>

static void
report_unknown_option(Context *context, const Command *command, const char *spelling)
{
    StringList known = {0};
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        PUSH(context->arena, &known, option_specs[id].name);
        if (option_specs[id].short_name)
            PUSH(context->arena, &known, option_specs[id].short_name);
    }
    Diagnostic *error = report_error(context, NOWHERE, "unknown option '%s'", spelling);
    if (!note_suggestion(context, error, spelling, &known))
        add_note(context, error, NOWHERE, "--help lists the options");
    if (command->passes_on)
        add_note(context, error, NOWHERE, "an option for the build tool goes after --");
}

bool
command_takes(const Command *command, OptionId id)
{
    return (command->options & option_specs[id].set) && !(command->excepted & OPTION_BIT(id));
}

bool
wants_json(const Invocation *invocation)
{
    return invocation->values[OPTION_JSON] != NULL;
}

static bool
take_option(Invocation *invocation, const Command *command, OptionId id, const char *value)
{
    Context *context = invocation->context;
    if (!command_takes(command, id)) {
        Diagnostic *error = report_error(context, NOWHERE, "%s does not take %s", command->name,
                                         option_specs[id].name);
        add_note(context, error, NOWHERE, "'sdkgen %s --help' lists its options", command->name);
        return false;
    }
    invocation->values[id] = value ? value : "";
    /* An empty value clears a stored one. */
    return (command == &configuration_command && value && !*value) ||
           option_apply(context, &invocation->request, id, value);
}

/* Returns how many arguments the option takes up, or 0 after an error. */
static size_t
parse_option(Invocation *invocation, const Command *command, const char *argument, const char *next)
{
    Context *context = invocation->context;
    const size_t name_size = strcspn(argument, "=");
    const char *spelling = str_slice(context->arena, argument, name_size);
    OptionId id = OPTION_COUNT;
    if (!option_find(spelling, &id)) {
        report_unknown_option(context, command, spelling);
        return 0;
    }
    const char *value = argument[name_size] ? argument + name_size + 1 : NULL;
    OptionId following = OPTION_COUNT;
    const bool takes_next =
        !value && option_specs[id].value_name && next && !option_find(next, &following);
    if (!take_option(invocation, command, id, takes_next ? next : value))
        return 0;
    return takes_next ? 2 : 1;
}

bool
parse_arguments(Invocation *invocation, const Command *command, size_t count,
                const char *const *arguments)
{
    bool takes_options = true;
    for (size_t i = 0, used = 0; i < count; i += used) {
        const char *argument = arguments[i];
        used = 1;
        if (!takes_options && command->passes_on)
            PUSH(invocation->context->arena, &invocation->passed_on, argument);
        else if (!takes_options || argument[0] != '-')
            PUSH(invocation->context->arena, &invocation->operands, argument);
        else if (str_equal(argument, "--"))
            takes_options = false;
        else if (str_equal(argument, "--help") || str_equal(argument, "-h"))
            invocation->wants_help = true;
        else
            used = parse_option(invocation, command, argument,
                                i + 1 < count ? arguments[i + 1] : NULL);
        if (!used)
            return false;
    }
    const Request *request = &invocation->request;
    for (size_t i = 0; i < request->outputs.count; i++)
        if (!exporter_find(invocation->context, request->outputs.items[i],
                           request->export_templates))
            return false;
    return true;
}

Status
misused(Invocation *invocation, const char *cause, const char *remedy)
{
    Diagnostic *error = report_error(invocation->context, NOWHERE, "%s", cause);
    add_note(invocation->context, error, NOWHERE, "%s", remedy);
    return STATUS_MISUSED;
}

bool
take_project(Invocation *invocation)
{
    const StringList *operands = &invocation->operands;
    const size_t most = invocation->request.project ? 0 : 1;
    if (operands->count > most) {
        (void)misused(invocation,
                      str_format(invocation->context->arena, "'%s' is one project too many",
                                 operands->items[most]),
                      invocation->command->passes_on ? "a goal for the build tool goes after --"
                                                     : "the items of a list are joined by commas");
        return false;
    }
    if (operands->count)
        invocation->request.project = operands->items[0];
    return true;
}
