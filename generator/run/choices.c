#include "run/choices.h"

#include "base/os.h"
#include "base/path.h"

#include <string.h>

const char *
choice_key(OptionId id)
{
    return option_specs[id].name + strlen("--");
}

const char *
choices_file_in_project(Arena *arena, const char *project, const char *output)
{
    return path_join(arena, project,
                     str_format(arena, CHOICES_FOLDER "/%s.yaml", path_below(project, output)));
}

const char *
choices_local_file(Arena *arena, const char *file)
{
    const bool is_state = str_ends_with(file, "/" STATE_FILE);
    return path_join(arena, path_parent(arena, file),
                     is_state ? "local.yaml" : str_format(arena, "local.%s", path_name(file)));
}

Request
choices_as_request(Arena *arena, const Choices *choices)
{
    Request request = {0};
    for (size_t i = 0; i < choices->items.count; i++) {
        const SavedOption *choice = &choices->items.items[i];
        if (choice->value || !choice->elsewhere)
            (void)option_apply(&(Context){.arena = arena}, &request, choice->option, choice->value);
    }
    return request;
}

const char *
saved_option_text(Arena *arena, const SavedOption *choice)
{
    const char *value = choice->value ? choice->value : choice->elsewhere;
    if (choice->value && option_takes_path(choice->option, value))
        value = path_portable(arena, os_real_path(arena, "."), value);
    const char *name = option_specs[choice->option].name;
    return value ? str_format(arena, "%s=%s", name, value) : name;
}

/* A component may be followed by its package or instances, and a setting by its value. */
static bool
is_about(const SavedOption *choice, const char *name)
{
    const char *value = choice->value ? choice->value : choice->elsewhere;
    if (!value)
        return false;
    return (str_starts_with(value, name) && strchr(":;=", value[strlen(name)])) ||
           (option_takes_path(choice->option, value) &&
            str_equal(path_name(value), path_name(name)));
}

bool
choices_have(const SavedOptionList *list, OptionId id, const char *name)
{
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].option == id && (!name || is_about(&list->items[i], name)))
            return true;
    return false;
}

static bool
says_where(OptionId id)
{
    return id == OPTION_PROJECT || id == OPTION_SDK || id == OPTION_WORKSPACE ||
           id == OPTION_TARGET || id == OPTION_TOOLCHAIN;
}

static bool
refuse_to_clear(Context *context, const Choices *choices, const char *unwanted, OptionId id)
{
    Arena *arena = context->arena;
    const bool is_fixed = id < OPTION_COUNT && says_where(id);
    Diagnostic *error = report_error(
        context, choices->file ? location_of_file(arena, choices->file) : NOWHERE,
        is_fixed ? "'%s' cannot be cleared" : "'%s' is not among the remembered options", unwanted);
    add_note(context, error, NOWHERE,
             is_fixed ? "give the option another value instead" : "'sdkgen choices' lists them");
    return false;
}

bool
choices_clear(Context *context, Choices *choices, const char *unwanted)
{
    Arena *arena = context->arena;
    const char *key = unwanted + strspn(unwanted, "-");
    const size_t size = strcspn(key, "=");
    const char *name = key[size] ? key + size + 1 : NULL;
    OptionId id = OPTION_COUNT;
    if (!option_find(str_format(arena, "--%.*s", (int)size, key), &id) || says_where(id) ||
        !choices_have(&choices->items, id, name))
        return refuse_to_clear(context, choices, unwanted, id);
    SavedOptionList rest = {0};
    for (size_t i = 0; i < choices->items.count; i++) {
        const SavedOption choice = choices->items.items[i];
        if (choice.option != id || (name && !is_about(&choice, name)))
            PUSH(arena, &rest, choice);
    }
    choices->items = rest;
    return true;
}

void
choices_clear_all(Choices *choices)
{
    size_t count = 0;
    for (size_t i = 0; i < choices->items.count; i++)
        if (says_where(choices->items.items[i].option))
            choices->items.items[count++] = choices->items.items[i];
    choices->items.count = count;
}

/* A line for each, spelled alike whichever version stored it. */
static const char *
shared_options(Arena *arena, const Choices *choices)
{
    StringList lines = {0};
    for (size_t i = 0; i < choices->items.count; i++) {
        const SavedOption *choice = &choices->items.items[i];
        const OptionSpec *spec = &option_specs[choice->option];
        const char *value = choice->elsewhere ? choice->elsewhere : choice->value;
        if (value && option_takes_path(choice->option, value))
            value = path_name(value);
        const StringList parts = value && spec->split ? spec->split(arena, value)
                                                      : (StringList){.items = &value, .count = 1};
        for (size_t j = 0; !spec->is_personal && j < parts.count; j++)
            PUSH(arena, &lines,
                 str_format(arena, "%s=%s", spec->name, value ? parts.items[j] : ""));
    }
    strings_sort(arena, &lines);
    return strings_join(arena, &lines, "\n");
}

bool
choices_agree(Arena *arena, const Choices *left, const Choices *right)
{
    return str_equal(shared_options(arena, left), shared_options(arena, right));
}

static bool
is_dropped(Arena *arena, const SavedOption *choice, const Choices *next)
{
    const OptionSpec *spec = &option_specs[choice->option];
    const char *value = choice->value ? choice->value : choice->elsewhere;
    if (spec->split)
        value = str_slice(arena, value, strcspn(value, ":="));
    return !choices_have(&next->items, choice->option, spec->saving == SAVED_ALL ? value : NULL);
}

void
choices_warn_of_dropped(Context *context, const Choices *last, const Choices *next)
{
    Arena *arena = context->arena;
    StringList dropped = {0};
    for (size_t i = 0; i < last->items.count; i++)
        if (is_dropped(arena, &last->items.items[i], next))
            PUSH(arena, &dropped, saved_option_text(arena, &last->items.items[i]));
    if (!dropped.count)
        return;
    Diagnostic *warning = report_warning(
        context, location_of_file(arena, last->file),
        "this command says by itself what to build, so it drops these remembered options: %s",
        strings_join(arena, &dropped, " "));
    add_note(context, warning, NOWHERE,
             "give them again to keep them; a plain 'sdkgen generate' in the output folder keeps "
             "all");
}
