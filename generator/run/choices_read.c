/* Finding the choices of an output folder, and reading them in either version. */
#include "base/os.h"
#include "base/path.h"
#include "document/yaml_file.h"
#include "run/choices.h"

#include <string.h>

static bool
refuse(Context *context, Location at, const char *option)
{
    Diagnostic *error =
        report_error(context, at, "the remembered option '%s' is not valid", option);
    add_note(context, error, NOWHERE, "correct it, or remove it from this file");
    return false;
}

/* Choices come with a cloned project, so they may give only what sdkgen saves, and never an option
 * such as --run-tools. */
static bool
add_choice(Arena *arena, Choices *choices, OptionId id, const char *value)
{
    if (value && option_takes_path(id, value))
        value = path_join(arena, choices->home, value);
    if (!option_apply(&(Context){.arena = arena}, &(Request){0}, id, value))
        return false;
    if (id == OPTION_SDK)
        choices->own_sdk_folder = value;
    else if (option_specs[id].saving != SAVED_NEVER)
        PUSH(arena, &choices->items, (SavedOption){.option = id, .value = value});
    return true;
}

static bool
read_arguments(Context *context, const Value *document, Choices *choices)
{
    Arena *arena = context->arena;
    const ValueList arguments = value_get_list(document, "arguments");
    for (size_t i = 0; i < arguments.count; i++) {
        const char *argument = arguments.items[i]->text;
        if (!argument)
            return state_report_damage(context, arguments.items[i]->location);
        const size_t size = strcspn(argument, "=");
        OptionId id = OPTION_COUNT;
        if (!option_find(str_slice(arena, argument, size), &id) ||
            !add_choice(arena, choices, id, argument[size] ? argument + size + 1 : NULL))
            return refuse(context, arguments.items[i]->location, argument);
    }
    /* This version's only sign of a clone is that the SDK is not where its author had it. */
    choices->is_adopted =
        choices->own_sdk_folder && os_file_kind(choices->own_sdk_folder) == FILE_KIND_MISSING;
    return true;
}

static const char *
path_under(Arena *arena, const Choices *choices, const Value *map, const char *key)
{
    const char *path = value_get_text(map, key);
    return path ? path_join(arena, choices->home, path) : NULL;
}

static bool
read_value(Arena *arena, Choices *choices, OptionId id, const Value *value, const Value *local)
{
    const char *name = value_get_text(value, "elsewhere");
    if (name && option_specs[id].is_path) {
        const char *path = path_under(arena, choices, value_get(local, choice_key(id)), name);
        PUSH(arena, &choices->items, (SavedOption){.option = id, .value = path, .elsewhere = name});
        return true;
    }
    if (!option_specs[id].value_name && value->kind == VALUE_BOOL)
        return !value->boolean || add_choice(arena, choices, id, NULL);
    return value->text && add_choice(arena, choices, id, value->text);
}

static bool
read_option(Context *context, Choices *choices, const Member *member, const Value *local)
{
    Arena *arena = context->arena;
    const char *key = member->key->text ? member->key->text : "";
    if (str_equal(key, "version") || str_equal(key, "sdk") || str_equal(key, "sdk-folder") ||
        member->value->kind == VALUE_NULL)
        return true;
    OptionId id = OPTION_COUNT;
    if (!option_find(str_format(arena, "--%s", key), &id) || option_specs[id].saving == SAVED_NEVER)
        return refuse(context, member->key->location, key);
    ValueList values = {0};
    if (member->value->kind == VALUE_LIST)
        values = member->value->list;
    else
        PUSH(arena, &values, member->value);
    for (size_t i = 0; i < values.count; i++)
        if (!read_value(arena, choices, id, values.items[i], local))
            return refuse(context, values.items[i]->location, key);
    return true;
}

/* Keeping both sides of a conflict is right for a list, but not for a key with one value. */
static bool
check_key_is_single(Context *context, const Value *document, const Member *member)
{
    const Value *last = member->key->text ? value_get(document, member->key->text) : member->value;
    if (last == member->value || value_equal(last, member->value))
        return true;
    Diagnostic *error =
        report_error(context, member->key->location, "'%s' is given twice", member->key->text);
    add_note(context, error, last->location, "keep one of the two");
    return false;
}

static SdkIdentity
identity_in(const Value *document)
{
    const Value *sdk = value_get(document, "sdk");
    return (SdkIdentity){.id = value_get_text(sdk, "id"),
                         .version = value_get_text(sdk, "version")};
}

static bool
read_options(Context *context, const Value *document, Choices *choices)
{
    Arena *arena = context->arena;
    const Value *local = yaml_read_file(&(Context){.arena = arena},
                                        choices_local_file(arena, choices->file), NOWHERE);
    choices->sdk = identity_in(document);
    choices->usual_sdk = path_under(arena, choices, document, "sdk-folder");
    choices->own_sdk = identity_in(local);
    choices->own_sdk_folder = path_under(arena, choices, local, "sdk-folder");
    choices->is_adopted = !local || value_get_bool(local, "adopted");
    const MemberList members = value_members(document);
    for (size_t i = 0; i < members.count; i++)
        if (!check_key_is_single(context, document, &members.items[i]) ||
            !read_option(context, choices, &members.items[i], local))
            return false;
    for (OptionId id = 0; id < OPTION_COUNT; id++) {
        const ValueList values = value_get_list(local, choice_key(id));
        for (size_t i = 0; option_specs[id].is_personal && i < values.count; i++)
            (void)read_value(arena, choices, id, values.items[i], local);
    }
    return true;
}

/* The project that keeps the choices of this output folder, or NULL. */
static const char *
keeping_project(Arena *arena, const char *folder)
{
    for (const char *project = folder; !str_equal(project, path_parent(arena, project));) {
        project = path_parent(arena, project);
        if (os_file_kind(choices_file_in_project(arena, project, folder)) == FILE_KIND_REGULAR)
            return project;
    }
    return NULL;
}

bool
choices_read(Context *context, const char *folder, const Value *state, Choices *choices)
{
    Arena *arena = context->arena;
    const char *project = keeping_project(arena, folder);
    *choices = (Choices){.file = path_join(arena, folder, STATE_FILE), .home = folder};
    if (project) {
        *choices =
            (Choices){.file = choices_file_in_project(arena, project, folder), .home = project};
        if (!state_read_document(context, choices->file, &state))
            return false;
    }
    if (value_members(state).count < 2) {
        *choices = (Choices){0};
        return true;
    }
    choices->is_version_1 = state_is_version_1(state);
    return choices->is_version_1 ? read_arguments(context, state, choices)
                                 : read_options(context, state, choices);
}

Choices
choices_peek(Arena *arena, const char *folder)
{
    Context quiet = {.arena = arena};
    const Value *state = NULL;
    Choices choices = {0};
    (void)(state_read_document(&quiet, path_join(arena, folder, STATE_FILE), &state) &&
           choices_read(&quiet, folder, state, &choices));
    return choices;
}
