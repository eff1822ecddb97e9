#include "recall.h"

#include "base/os.h"
#include "base/path.h"
#include "formats.h"
#include "options.h"

#include <string.h>

static bool
parse_remembered(Context *context, const char *folder, const StringList *arguments,
                 Request *request)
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

bool
recall_has_state(Arena *arena, const char *folder)
{
    return os_file_kind(path_join(arena, folder, STATE_FOLDER)) == FILE_KIND_FOLDER;
}

/* The options name no toolchain where it is the default, or follows from the exports. */
static const char *
toolchain_of(const char *folder, const Request *last)
{
    Toolchain toolchain = TOOLCHAIN_GCC;
    if (last->toolchain)
        return last->toolchain;
    return toolchain_name(toolchain_from_name(path_name(folder), &toolchain) ? toolchain
                                                                             : TOOLCHAIN_GCC);
}

Request
recall_last(Arena *arena, const char *folder)
{
    Context quiet = {.arena = arena};
    State state;
    Request last = {0};
    (void)(state_read(&quiet, folder, &state) &&
           parse_remembered(&quiet, folder, &state.arguments, &last));
    return last;
}

static bool
is_for_request(Arena *arena, const char *folder, const Request *request)
{
    const Request last = recall_last(arena, folder);
    return (!request->target || (last.target && str_equal_nocase(path_name(request->target),
                                                                 path_name(last.target)))) &&
           (!request->toolchain || str_equal(request->toolchain, toolchain_of(folder, &last)));
}

static void
find_outputs(Arena *arena, const char *folder, size_t depth, const Request *request,
             StringList *found)
{
    if (recall_has_state(arena, folder)) {
        if (is_for_request(arena, folder, request))
            PUSH(arena, found, folder);
        return;
    }
    FolderListing listing;
    (void)os_read_folder(arena, folder, &listing);
    for (size_t i = 0; depth && i < listing.count; i++)
        if (listing.items[i].kind == FILE_KIND_FOLDER)
            find_outputs(arena, path_join(arena, folder, listing.items[i].name), depth - 1, request,
                         found);
}

static const char *
project_folder(Arena *arena, const Request *request)
{
    const char *path = os_real_path(arena, request->project ? request->project : ".");
    return os_file_kind(path) == FILE_KIND_FOLDER ? path : path_parent(arena, path);
}

static StringList
candidate_folders(Arena *arena, const Request *request, bool continues)
{
    StringList found = {0};
    const char *folder = project_folder(arena, request);
    if (request->destination || recall_has_state(arena, folder)) {
        PUSH(arena, &found, request->destination ? request->destination : folder);
        return found;
    }
    const FrontEnd *front_end = format_of_project(arena, folder);
    const char *root = front_end ? front_end->output_root : NULL;
    if (root && (continues || (!request->target && !request->toolchain)))
        find_outputs(arena, path_join(arena, folder, root), 2, request, &found);
    return found;
}

StringList
recall_outputs(Arena *arena, const char *folder)
{
    return candidate_folders(arena, &(Request){.project = folder}, true);
}

void
recall_from_siblings(Arena *arena, Request *request)
{
    const char *folder = project_folder(arena, request);
    const FrontEnd *front_end = format_of_project(arena, folder);
    if (request->sdk || !front_end || !front_end->output_root)
        return;
    StringList siblings =
        candidate_folders(arena, &(Request){.project = folder, .target = request->target}, true);
    if (!siblings.count)
        siblings = recall_outputs(arena, folder);
    Request common = {0};
    for (size_t i = 0; i < siblings.count; i++) {
        const Request last = recall_last(arena, siblings.items[i]);
        common.sdk = !i || str_equal(common.sdk, last.sdk) ? last.sdk : NULL;
        common.target = !i || str_equal(common.target, last.target) ? last.target : NULL;
    }
    if (os_file_kind(path_join(arena, folder, front_end->own_sdk)) == FILE_KIND_MISSING)
        request->sdk = common.sdk;
    if (request->toolchain && !request->target)
        request->target = common.target;
}

const char *
recall_folder(Arena *arena, const Request *request, bool continues)
{
    const StringList found = candidate_folders(arena, request, continues);
    return found.count == 1 ? os_real_path(arena, found.items[0]) : NULL;
}

bool
recall_is_unambiguous(Context *context, const Request *request, bool continues)
{
    Arena *arena = context->arena;
    const StringList found = candidate_folders(arena, request, continues);
    if (found.count < 2)
        return true;
    StringList shown = {0};
    for (size_t i = 0; i < found.count; i++)
        PUSH(arena, &shown, path_portable(arena, os_real_path(arena, "."), found.items[i]));
    Diagnostic *error = report_error(context, NOWHERE, "the project has several output folders: %s",
                                     strings_join(arena, &shown, ", "));
    add_note(context, error, NOWHERE, "choose one with %s or -d DIR",
             request->target ? "--toolchain NAME" : "--target NAME");
    return false;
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

static void
append_new(Arena *arena, StringList *list, const StringList *more)
{
    for (size_t i = 0; i < more->count; i++)
        strings_add_unique(arena, list, more->items[i]);
}

/* The later of two equal settings counts, so the earlier can go. */
static StringList
append_last(Arena *arena, const StringList *list, const StringList *more)
{
    StringList result = {0};
    for (size_t i = 0; i < list->count; i++)
        if (!strings_contain(more, list->items[i]))
            PUSH(arena, &result, list->items[i]);
    strings_extend(arena, &result, more);
    return result;
}

static void
overlay(Arena *arena, Request *given, Request last)
{
    const char **const texts[][2] = {
        {&given->sdk, &last.sdk},
        {&given->workspace, &last.workspace},
        {&given->name, &last.name},
        {&given->target, &last.target},
        {&given->toolchain, &last.toolchain},
        {&given->device, &last.device},
        {&given->export_templates, &last.export_templates},
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (!*texts[i][0])
            *texts[i][0] = *texts[i][1];
    for (Toolchain toolchain = 0; toolchain < TOOLCHAIN_COUNT; toolchain++)
        if (!given->compiler_folders[toolchain])
            given->compiler_folders[toolchain] = last.compiler_folders[toolchain];
    if (!given->outputs.count)
        given->outputs = last.outputs;
    if (!given->profiles.count)
        given->profiles = last.profiles;
    given->configs = append_last(arena, &last.configs, &given->configs);
    if (!given->package_paths.count)
        given->package_paths = last.package_paths;
    if (!given->copy_nothing && !given->copy_sdk_files && !given->copy_project_files) {
        given->copy_sdk_files = last.copy_sdk_files;
        given->copy_project_files = last.copy_project_files;
    }
    (void)drop_components(arena, &last.without, &given->with);
    const StringList removals = drop_components(arena, &last.with, &given->without);
    append_new(arena, &last.with, &given->with);
    append_new(arena, &last.without, &removals);
    given->with = last.with;
    given->without = last.without;
    given->configuration = append_last(arena, &last.configuration, &given->configuration);
}

bool
recall_request(Context *context, const char *folder, const State *state, bool continues,
               Request *request)
{
    Arena *arena = context->arena;
    Request last = {0};
    if (!parse_remembered(context, folder, &state->arguments, &last))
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
    overlay(arena, request, last);
    return true;
}

static bool
is_missing(const char *path)
{
    return path && os_file_kind(path) == FILE_KIND_MISSING;
}

static bool
lies_in_sdk(Arena *arena, const char *project)
{
    const FrontEnd *format = format_of_project(arena, project);
    for (const char *path = project; format && !str_equal(path, path_parent(arena, path));) {
        path = path_parent(arena, path);
        if (format->find_sdk(arena, path))
            return true;
    }
    return false;
}

/* A project with its own copy of the SDK's files builds for users who have no SDK. */
static bool
lacks_sdk(Arena *arena, const Request *request)
{
    for (size_t i = 0; i < request->package_paths.count; i++)
        if (is_missing(request->package_paths.items[i]))
            return true;
    if (request->sdk || request->package_paths.count || !request->copy_sdk_files)
        return is_missing(request->sdk);
    return (!request->default_sdk || is_missing(request->default_sdk)) &&
           !lies_in_sdk(arena, request->project);
}

bool
recall_finds_inputs(Arena *arena, const Request *request)
{
    Context quiet = {.arena = arena};
    const char *folder = recall_folder(arena, request, true);
    Request last = *request;
    State state;
    if (!folder || !recall_has_state(arena, folder))
        return false;
    /* A fault in the state is for the run to report. */
    if (!state_read(&quiet, folder, &state) || !recall_request(&quiet, folder, &state, true, &last))
        return true;
    apply_defaults(arena, &last);
    return last.project && !is_missing(last.project) && !is_missing(last.workspace) &&
           !is_missing(last.export_templates) && !lacks_sdk(arena, &last);
}

void
apply_defaults(Arena *arena, Request *request)
{
    Request defaults = {0};
    (void)parse_remembered(&(Context){.arena = arena}, "/", &request->defaults, &defaults);
    if (request->with.count)
        defaults.with.count = 0;
    if (!request->project_ids.count)
        request->project_ids = defaults.project_ids;
    request->is_forced |= defaults.is_forced;
    request->must_be_clean |= defaults.must_be_clean;
    overlay(arena, request, defaults);
    request->defaults.count = 0;
}

typedef struct {
    Arena *arena;
    const char *folder;
    StringList arguments;
} Memo;

static void
remember(Memo *memo, OptionId id, const char *value)
{
    if (value && option_takes_path(id, value) && id != OPTION_PROJECT)
        value = os_real_path(memo->arena, value);
    if (value && option_takes_path(id, value))
        value = path_portable(memo->arena, memo->folder, value);
    if (value)
        PUSH(memo->arena, &memo->arguments,
             str_format(memo->arena, "%s=%s", option_specs[id].name, value));
}

static void
remember_each(Memo *memo, OptionId id, const StringList *values)
{
    for (size_t i = 0; i < values->count; i++)
        remember(memo, id, values->items[i]);
}

StringList
arguments_to_remember(Arena *arena, const Request *request, const Plan *plan)
{
    Memo memo = {arena, plan->output_folder, {0}};
    const bool is_new = plan->new_project != NULL;
    const char *project = plan->project.source
                              ? plan->project.source->path
                              : os_real_path(arena, request->project ? request->project : ".");
    remember(&memo, OPTION_PROJECT, is_new ? plan->new_project : project);
    remember(&memo, OPTION_SDK, plan->sdk && (request->sdk || is_new) ? plan->sdk : request->sdk);
    remember(&memo, OPTION_TARGET, plan->target_name ? plan->target_name : request->target);
    remember_each(&memo, OPTION_PROFILE, &request->profiles);
    remember_each(&memo, OPTION_CONFIG, &request->configs);
    remember(&memo, OPTION_WORKSPACE, request->workspace);
    remember(&memo, OPTION_TOOLCHAIN, request->toolchain);
    for (Toolchain toolchain = 0; toolchain < TOOLCHAIN_COUNT; toolchain++)
        if (request->compiler_folders[toolchain])
            remember(&memo, OPTION_COMPILERS,
                     str_format(arena, "%s:%s", toolchain_name(toolchain),
                                request->compiler_folders[toolchain]));
    remember(&memo, OPTION_DEVICE, request->device);
    remember(&memo, OPTION_EXPORT_TEMPLATES, request->export_templates);
    remember_each(&memo, OPTION_OUTPUT, &request->outputs);
    remember_each(&memo, OPTION_PACKAGE_PATH, &request->package_paths);
    if (request->copy_sdk_files)
        PUSH(arena, &memo.arguments, option_specs[OPTION_COPY_SDK].name);
    /* A new project's own file records the rest. */
    if (is_new)
        return memo.arguments;
    if (request->copy_project_files)
        PUSH(arena, &memo.arguments, option_specs[OPTION_COPY_PROJECT].name);
    remember(&memo, OPTION_SLCONF, request->defaults_file);
    remember(&memo, OPTION_NAME, request->name);
    remember_each(&memo, OPTION_WITH, &request->with);
    remember_each(&memo, OPTION_WITHOUT, &request->without);
    remember_each(&memo, OPTION_CONFIGURATION, &request->configuration);
    return memo.arguments;
}
