#include "run/saved_options.h"

#include "base/os.h"
#include "base/path.h"
#include "run/formats.h"
#include "run/sdk_choice.h"

#include <string.h>

Request
saved_options_of(Arena *arena, const char *folder)
{
    const Choices choices = choices_peek(arena, folder);
    return choices_as_request(arena, &choices);
}

/* `removal` is an id, or an id with some of its instances. */
static const char *
without_component(Arena *arena, const char *entry, const char *removal)
{
    const StringList parts = str_split(arena, entry, ':');
    const StringList unwanted = str_split(arena, removal, ':');
    if (!str_equal(str_split(arena, entry, ';').items[0], unwanted.items[0]) &&
        !str_equal(parts.items[0], unwanted.items[0]))
        return entry;
    StringList rest = {0};
    for (size_t i = 0; i < parts.count; i++)
        if (!i || (unwanted.count > 1 && !strings_contain(&unwanted, parts.items[i])))
            PUSH(arena, &rest, parts.items[i]);
    return rest.count > 1 ? strings_join(arena, &rest, ":") : NULL;
}

/* Returns the removals that took nothing away. */
static StringList
drop_components(Arena *arena, StringList *entries, const StringList *removals)
{
    StringList idle = {0};
    for (size_t i = 0; i < removals->count; i++) {
        StringList rest = {0};
        bool is_used = false;
        for (size_t j = 0; j < entries->count; j++) {
            const char *left = without_component(arena, entries->items[j], removals->items[i]);
            is_used |= !str_equal(left, entries->items[j]);
            if (left)
                PUSH(arena, &rest, left);
        }
        *entries = rest;
        if (!is_used)
            PUSH(arena, &idle, removals->items[i]);
    }
    return idle;
}

void
forget_edited_components(Arena *arena, const Edit *edit, Request *request)
{
    const StringList *const edited[] = {&edit->add, &edit->remove};
    for (size_t i = 0; i < COUNT_OF(edited); i++) {
        (void)drop_components(arena, &request->with, edited[i]);
        (void)drop_components(arena, &request->without, edited[i]);
    }
}

/* --with undoes an earlier --without, and the reverse. */
static void
inherit_components(Arena *arena, Request *given, Request *earlier)
{
    (void)drop_components(arena, &earlier->without, &given->with);
    const StringList removals = drop_components(arena, &earlier->with, &given->without);
    for (size_t i = 0; i < given->with.count; i++)
        strings_add_unique(arena, &earlier->with, given->with.items[i]);
    for (size_t i = 0; i < removals.count; i++)
        strings_add_unique(arena, &earlier->without, removals.items[i]);
    given->with = earlier->with;
    given->without = earlier->without;
}

static void
inherit(Arena *arena, Request *given, Request *earlier)
{
    /* The options that say what is copied are one choice. */
    if (given->copy_nothing || given->copy_sdk_files || given->copy_project_files)
        earlier->copy_sdk_files = earlier->copy_project_files = false;
    /* Which file of defaults counts was settled before the run began. */
    earlier->defaults_file = NULL;
    inherit_components(arena, given, earlier);
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        option_inherit(arena, given, earlier, id);
}

void
apply_defaults(Arena *arena, Request *request)
{
    Request defaults = {0};
    for (size_t i = 0; i < request->defaults.count; i++) {
        const char *argument = request->defaults.items[i];
        const size_t size = strcspn(argument, "=");
        OptionId id = OPTION_COUNT;
        if (option_find(str_slice(arena, argument, size), &id))
            (void)option_apply(&(Context){.arena = arena}, &defaults, id,
                               argument[size] ? argument + size + 1 : NULL);
    }
    if (request->with.count)
        defaults.with.count = 0;
    inherit(arena, request, &defaults);
    request->defaults.count = 0;
}

bool
request_only_locates(const Request *request)
{
    return !request->with.count && !request->without.count && !request->configuration.count &&
           !request->profiles.count && !request->configs.count && !request->new_project &&
           !request->app_config && !request->source_folders.count &&
           !request->target_folders.count && !request->ignore_patterns.count &&
           !request->ignore_file;
}

static bool
is_same_project(Arena *arena, const char *folder, const Request *last, const Request *request)
{
    if (!request->project || !last->project)
        return true;
    const char *named = os_real_path(arena, request->project);
    return str_equal(named, last->project) || str_equal(named, folder) ||
           str_equal(named, path_parent(arena, last->project));
}

static bool
is_complete(Arena *arena, const Request *request)
{
    const bool shapes_it =
        request->with.count || request->without.count || request->configuration.count;
    return format_of_project(arena,
                             os_real_path(arena, request->project ? request->project : ".")) &&
           (request->sdk || request->target ||
            (request->project && request->destination && shapes_it));
}

/* Such a folder has its project's sources, so another project's files have no place there. */
static bool
check_folder_is_free(Context *context, const char *folder, const Request *last,
                     const Request *request)
{
    Arena *arena = context->arena;
    const bool holds_both = path_below(folder, os_real_path(arena, request->project));
    if (holds_both || !str_equal(path_parent(arena, last->project), folder) ||
        os_file_kind(last->project) != FILE_KIND_REGULAR ||
        str_equal(path_name(last->project), path_name(request->project)))
        return true;
    Diagnostic *error = report_error(
        context, location_of_file(arena, last->project),
        "the destination is the folder of this project, and not of '%s'", request->project);
    add_note(context, error, NOWHERE,
             "to work on this one, name no other; otherwise choose another destination");
    return false;
}

bool
saved_options_apply(Context *context, const char *folder, const Choices *choices, bool *repeats,
                    Request *request)
{
    Arena *arena = context->arena;
    Request last = choices_as_request(arena, choices);
    const bool continues = *repeats;
    *repeats = false;
    if (!choices->file || request->new_project)
        return true;
    const bool is_same = is_same_project(arena, folder, &last, request);
    if (!is_same)
        return check_folder_is_free(context, folder, &last, request);
    /* The folder of a project means that project, also where the working folder holds another. */
    const char *project_folder = last.project ? path_parent(arena, last.project) : NULL;
    const char *here = os_real_path(arena, ".");
    const bool names_other = !request->project && str_equal(project_folder, choices->home) &&
                             !str_equal(here, choices->home);
    *repeats = continues || names_other || !is_complete(arena, request);
    if (!*repeats) {
        request->workspace = request->workspace ? request->workspace : last.workspace;
        return true;
    }
    /* A project file that was renamed is found again in its folder. */
    if (last.project && os_file_kind(last.project) == FILE_KIND_MISSING)
        last.project = project_folder;
    request->project = last.project ? last.project : request->project;
    request->destination = folder;
    inherit(arena, request, &last);
    return true;
}

static bool
provides_sdk(Arena *arena, Request request)
{
    apply_defaults(arena, &request);
    for (size_t i = 0; i < request.package_paths.count; i++)
        if (format_identify_sdk(arena, request.package_paths.items[i], request.target).id)
            return true;
    return request.sdk != NULL;
}

static bool
is_given(Arena *arena, const Request *request, const SavedOption *choice)
{
    const StringList values = option_values(arena, request, choice->option);
    for (size_t i = 0; i < values.count; i++)
        if (str_equal(path_name(values.items[i]), choice->elsewhere))
            return true;
    return values.count && option_specs[choice->option].saving == SAVED_LATEST;
}

/* Its author may delete such a file, but a clone that lacks it would build something else. */
static void
check_defaults_came_along(Context *missing, const Choices *choices, const Request *given)
{
    const char *file = choices_as_request(missing->arena, choices).defaults_file;
    if (!choices->is_adopted || given->defaults_file || !file ||
        os_file_kind(file) != FILE_KIND_MISSING)
        return;
    Diagnostic *error = report_error(missing, location_of_file(missing->arena, choices->file),
                                     "this project needs '%s', which does not exist", file);
    add_note(missing, error, NOWHERE,
             "put it there, name it with --slt-config, or do without it by 'sdkgen choices clear "
             "slt-config'");
}

void
saved_places_apply(Context *missing, const Choices *choices, const Request *given, bool repeats,
                   Request *request)
{
    Arena *arena = missing->arena;
    const bool is_pinned = choices->own_sdk_folder != NULL;
    const bool needs_sdk =
        !request->sdk && !request->new_project && (is_pinned || !provides_sdk(arena, *request));
    (void)sdk_find(needs_sdk ? missing : &(Context){.arena = arena}, request->host, choices,
                   &request->previous_sdk);
    request->sdk = needs_sdk ? request->previous_sdk : request->sdk;
    if (repeats)
        check_defaults_came_along(missing, choices, given);
    for (size_t i = 0; repeats && i < choices->items.count; i++) {
        const SavedOption *choice = &choices->items.items[i];
        if (choice->value || !choice->elsewhere || is_given(arena, given, choice))
            continue;
        Diagnostic *error = report_error(missing, location_of_file(arena, choices->file),
                                         "this project needs '%s', whose place is not known here",
                                         choice->elsewhere);
        add_note(missing, error, NOWHERE, "pass its path once with %s",
                 option_specs[choice->option].name);
    }
}
