/* Finding the project of a command that names none, and is not run in one. */
#include "base/os.h"
#include "base/path.h"
#include "cli/command.h"
#include "run/find_output.h"
#include "run/formats.h"

const char *
named_project(const Invocation *invocation, const Command *command)
{
    const bool operand_is_project = command == &generate_command || command == &build_command ||
                                    command == &flash_command || command == &check_command ||
                                    command == &upgrade_command || command == &import_command;
    if (operand_is_project && invocation->operands.count)
        return invocation->operands.items[0];
    return invocation->request.project ? invocation->request.project
                                       : invocation->request.workspace;
}

/* A file of defaults may name the project. */
static bool
says_project(const Invocation *invocation, const Command *command)
{
    const Request *request = &invocation->request;
    return command == &new_command || !command_takes(command, OPTION_DESTINATION) ||
           named_project(invocation, command) || request->is_for_build || request->new_project ||
           request->defaults_file || has_file_below(invocation->context->arena, ".", "*.slconf", 0);
}

/* Sources alone are a project if the SDK is given. */
static bool
is_settled(const Invocation *invocation, const Command *command)
{
    const Request *request = &invocation->request;
    return says_project(invocation, command) || (request->sdk && request->target) ||
           format_of_project(invocation->context->arena, ".");
}

static bool
has_output(Arena *arena, const char *folder)
{
    return outputs_of(arena, folder).count > 0;
}

/* Whatever the working folder holds. An output folder says for itself whose it is. */
static bool
names_other_project(const Invocation *invocation, const Command *command)
{
    Arena *arena = invocation->context->arena;
    const char *destination = invocation->request.destination;
    const char *folder = destination ? os_real_path(arena, destination) : NULL;
    return folder && !says_project(invocation, command) && !is_output_folder(arena, folder) &&
           !str_equal(folder, os_real_path(arena, ".")) && format_of_project(arena, folder);
}

/* Anyone can leave a project in a shared folder such as /tmp, so only the user's own count. */
static const char *
enclosing_project(Arena *arena)
{
    const char *folder = os_real_path(arena, ".");
    while (!has_output(arena, folder)) {
        const char *parent = path_parent(arena, folder);
        if (str_equal(parent, folder))
            return NULL;
        folder = parent;
    }
    const char *output = outputs_of(arena, folder).items[0];
    return os_is_own(is_output_folder(arena, output) ? output : choices_peek(arena, output).file)
               ? folder
               : NULL;
}

static void
take_folder(Arena *arena, Request *request, const char *folder)
{
    const bool is_output = is_output_folder(arena, folder);
    request->project = is_output ? NULL : folder;
    request->destination = is_output ? folder : NULL;
}

void
locate_project(Invocation *invocation, const Command *command)
{
    Arena *arena = invocation->context->arena;
    Request *request = &invocation->request;
    if (names_other_project(invocation, command)) {
        take_folder(arena, request, request->destination);
        return;
    }
    if (request->destination || is_settled(invocation, command))
        return;
    const char *here = ".";
    const bool means_sdk = command == &check_command || command == &list_command;
    if (is_output_folder(arena, here) ||
        (means_sdk && (request->sdk || format_of_sdk(arena, &here))))
        return;
    const char *folder = enclosing_project(arena);
    if (folder)
        take_folder(arena, request, folder);
}
