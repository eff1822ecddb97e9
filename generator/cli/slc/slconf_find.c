/* Which .slconf file a command reads. */
#include "base/os.h"
#include "base/path.h"
#include "cli/settings.h"
#include "cli/slc/slconf.h"
#include "run/find_output.h"
#include "run/formats.h"
#include "run/saved_options.h"

static const char *
file_in(Context *context, const char *folder)
{
    StringList names = {0};
    StringList files = {0};
    if (folder)
        (void)os_list_folder(context->arena, folder, &names);
    for (size_t i = 0; i < names.count; i++) {
        const char *path =
            path_join(context->arena, os_real_path(context->arena, folder), names.items[i]);
        if (str_ends_with(path, ".slconf") && os_file_kind(path) == FILE_KIND_REGULAR)
            PUSH(context->arena, &files, path);
    }
    if (files.count > 1)
        add_note(context,
                 report_error(context, location_of_file(context->arena, files.items[1]),
                              "this folder has another .slconf file"),
                 location_of_file(context->arena, files.items[0]),
                 "remove one, or choose with --slt-config");
    return files.count ? files.items[0] : NULL;
}

static const char *
folder_of(Arena *arena, const char *path)
{
    return path && os_file_kind(path) == FILE_KIND_REGULAR
               ? path_parent(arena, os_real_path(arena, path))
               : path;
}

/* Empty unless the command leaves it to an output folder to say what the project is. */
static Request
run_to_continue(const Invocation *invocation, const Command *command)
{
    Arena *arena = invocation->context->arena;
    Request request = invocation->request;
    request.project = named_project(invocation, command);
    if (command == &new_command ||
        (request.project &&
         (request.destination || os_file_kind(request.project) != FILE_KIND_FOLDER)))
        return (Request){0};
    const char *folder = output_find(arena, &request, true);
    return folder ? saved_options_of(arena, folder) : (Request){0};
}

static bool
is_for_slc(const Invocation *invocation, const Command *command, const Request *last)
{
    Arena *arena = invocation->context->arena;
    const char *const projects[] = {named_project(invocation, command),
                                    invocation->values[OPTION_FROM], last->project, "."};
    const char *sdk = invocation->request.sdk;
    const FrontEnd *format = sdk ? format_of_sdk(arena, &sdk) : NULL;
    for (size_t i = 0; !format && i < COUNT_OF(projects); i++)
        format = projects[i] ? format_of_project(arena, projects[i]) : NULL;
    return !format || format->takes_slconf;
}

SlconfFile
slconf_find(const Invocation *invocation, const Command *command)
{
    Context *context = invocation->context;
    Arena *arena = context->arena;
    const Request *request = &invocation->request;
    if (request->defaults_file)
        return (SlconfFile){request->defaults_file, SLCONF_NAMED};
    const Request last = run_to_continue(invocation, command);
    if (!is_for_slc(invocation, command, &last))
        return (SlconfFile){0};
    const char *path = file_in(context, request->destination);
    path = path ? path : file_in(context, folder_of(arena, named_project(invocation, command)));
    if (!path && last.defaults_file && os_file_kind(last.defaults_file) == FILE_KIND_REGULAR)
        return (SlconfFile){last.defaults_file, SLCONF_RECALLED};
    path = path ? path : file_in(context, ".");
    return path ? (SlconfFile){path, SLCONF_FOUND}
                : (SlconfFile){file_in(context, settings_folder(arena)), SLCONF_OF_USER};
}
