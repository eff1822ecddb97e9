#include "run/saved_options.h"

#include "base/os.h"
#include "base/path.h"
#include "run/formats.h"
#include "run/options.h"

#include <string.h>

static bool
parse_saved(Context *context, const char *folder, const StringList *arguments, Request *request)
{
    Arena *arena = context->arena;
    for (size_t i = 0; i < arguments->count; i++) {
        const char *argument = arguments->items[i];
        const size_t size = strcspn(argument, "=");
        const char *value = argument[size] ? argument + size + 1 : NULL;
        OptionId id = OPTION_COUNT;
        Context quiet = {.arena = arena};
        if (option_find(str_slice(arena, argument, size), &id) &&
            option_apply(&quiet, request, id,
                         value && option_takes_path(id, value) ? path_join(arena, folder, value)
                                                               : value))
            continue;
        Diagnostic *error =
            report_error(context, location_of_file(arena, path_join(arena, folder, STATE_FILE)),
                         "the remembered option '%s' is not valid", argument);
        add_note(context, error, NOWHERE, "correct it, or remove it from 'arguments'");
        return false;
    }
    return true;
}

Request
saved_options_of(Arena *arena, const char *folder)
{
    Context quiet = {.arena = arena};
    State state;
    Request last = {0};
    (void)(state_read(&quiet, folder, &state) &&
           parse_saved(&quiet, folder, &state.arguments, &last));
    return last;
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
inherit(Arena *arena, Request *given, Request *earlier, bool is_from_state)
{
    /* The options that say what is copied are one choice. */
    if (given->copy_nothing || given->copy_sdk_files || given->copy_project_files)
        earlier->copy_sdk_files = earlier->copy_project_files = false;
    /* Which file of defaults counts was settled before the run began. */
    earlier->defaults_file = NULL;
    inherit_components(arena, given, earlier);
    /* A state comes with a cloned project, so it may give only what sdkgen saves, and
     * never an option such as --run-tools. */
    for (OptionId id = 0; id < OPTION_COUNT; id++)
        if (!is_from_state || option_specs[id].saving != SAVED_NEVER)
            option_inherit(arena, given, earlier, id);
}

bool
saved_options_apply(Context *context, const char *folder, const State *state, bool continues,
                    Request *request)
{
    Arena *arena = context->arena;
    Request last = {0};
    if (!parse_saved(context, folder, &state->arguments, &last))
        return false;
    request->previous_sdk = last.sdk;
    if (!last.project || request->new_project)
        return true;
    const char *named = os_real_path(arena, request->project ? request->project : ".");
    const bool has_project = format_of_project(arena, named);
    const bool is_same = str_equal(named, last.project) || str_equal(named, folder) ||
                         str_equal(named, path_parent(arena, last.project)) ||
                         (!request->project && !has_project);
    const bool shapes_it =
        request->with.count || request->without.count || request->configuration.count;
    const bool is_complete =
        has_project && (request->sdk || request->target ||
                        (request->project && request->destination && shapes_it));
    if (!is_same || (is_complete && !continues)) {
        request->sdk = request->sdk ? request->sdk : last.sdk;
        if (is_same && !request->workspace)
            request->workspace = last.workspace;
        return true;
    }
    /* A project file that was renamed is found again in its folder. */
    const bool is_gone = os_file_kind(last.project) == FILE_KIND_MISSING;
    request->project = is_gone ? path_parent(arena, last.project) : last.project;
    request->destination = folder;
    inherit(arena, request, &last, true);
    return true;
}

void
apply_defaults(Arena *arena, Request *request)
{
    Request defaults = {0};
    (void)parse_saved(&(Context){.arena = arena}, "/", &request->defaults, &defaults);
    if (request->with.count)
        defaults.with.count = 0;
    inherit(arena, request, &defaults, false);
    request->defaults.count = 0;
}

static const char *
as_argument(Arena *arena, const char *folder, OptionId id, const char *value)
{
    if (!value)
        return option_specs[id].name;
    /* A project file that is a link belongs to the folder that holds the link. */
    if (option_takes_path(id, value))
        value =
            path_portable(arena, folder, id == OPTION_PROJECT ? value : os_real_path(arena, value));
    return str_format(arena, "%s=%s", option_specs[id].name, value);
}

StringList
arguments_to_save(Arena *arena, const Request *choices, const Plan *plan)
{
    Request saved = *choices;
    saved.project = plan->new_project ? plan->new_project
                    : plan->project.source
                        ? plan->project.source->path
                        : os_real_path(arena, saved.project ? saved.project : ".");
    if (plan->sdk && (saved.sdk || plan->new_project))
        saved.sdk = plan->sdk;
    if (plan->target_name)
        saved.target = plan->target_name;
    StringList arguments = {0};
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const OptionSpec *spec = &option_specs[id];
        if (spec->saving == SAVED_NEVER || (plan->new_project && spec->is_in_new_project))
            continue;
        const StringList values = option_values(arena, &saved, id);
        for (size_t i = 0; i < values.count; i++)
            PUSH(arena, &arguments, as_argument(arena, plan->output_folder, id, values.items[i]));
    }
    return arguments;
}
