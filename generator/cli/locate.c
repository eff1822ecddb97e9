/* Finding the project of a command that names none, and is not run in one. */
#include "base/os.h"
#include "base/path.h"
#include "cli/command.h"
#include "run/find_output.h"
#include "run/formats.h"

const char *
named_project(const Invocation *invocation, const Command *command)
{
    const bool operand_is_project =
        command == &generate_command || command == &check_command || command == &upgrade_command;
    if (operand_is_project && invocation->operands.count)
        return invocation->operands.items[0];
    return invocation->request.project ? invocation->request.project
                                       : invocation->request.workspace;
}

/* A file of defaults may name the project, and sources alone are one if the SDK is given. */
static bool
is_settled(const Invocation *invocation, const Command *command)
{
    Arena *arena = invocation->context->arena;
    const Request *request = &invocation->request;
    return command == &new_command || !command_takes(command, OPTION_DESTINATION) ||
           named_project(invocation, command) || request->is_for_build || request->new_project ||
           request->defaults_file || (request->sdk && request->target) ||
           format_of_project(arena, ".") || has_file_below(arena, ".", "*.slconf", 0);
}

static bool
has_output(Arena *arena, const char *folder)
{
    return outputs_of(arena, folder).count > 0;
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
    return os_is_own(outputs_of(arena, folder).items[0]) ? folder : NULL;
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
    if (is_settled(invocation, command))
        return;
    if (request->destination) {
        if (has_output(arena, os_real_path(arena, request->destination)))
            take_folder(arena, request, request->destination);
        return;
    }
    const char *here = ".";
    const bool means_sdk = command == &check_command || command == &list_command;
    if (is_output_folder(arena, here) ||
        (means_sdk && (request->sdk || format_of_sdk(arena, &here))))
        return;
    const char *folder = enclosing_project(arena);
    if (folder)
        take_folder(arena, request, folder);
}
