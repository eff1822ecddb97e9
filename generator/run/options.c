#include "run/options.h"

#include <string.h>

static bool
is_among(const char *word, const char *words)
{
    for (const char *at = words; at; at = strchr(at, ' ')) {
        at += *at == ' ';
        if (strcspn(at, " ") == strlen(word) && str_starts_with(at, word))
            return true;
    }
    return false;
}

bool
option_takes_path(OptionId id, const char *value)
{
    return option_specs[id].is_path && option_specs[id].is_path(value);
}

bool
option_find(const char *spelling, OptionId *id)
{
    for (*id = 0; *id < OPTION_COUNT; ++*id) {
        const OptionSpec *spec = &option_specs[*id];
        if (str_equal(spelling, spec->name) || str_equal(spelling, spec->short_name) ||
            is_among(spelling, spec->aliases))
            return true;
    }
    return false;
}

void
add_list_items(Arena *arena, StringList *list, const char *text)
{
    const StringList items = str_split(arena, text, ',');
    for (size_t i = 0; i < items.count; i++)
        if (*str_trim(arena, items.items[i]))
            PUSH(arena, list, str_trim(arena, items.items[i]));
}

static void *
field_of(Request *request, OptionId id)
{
    return (char *)request + option_specs[id].field;
}

static void
set_field(Arena *arena, Request *request, OptionId id, const char *value)
{
    switch (option_specs[id].kind) {
    case FIELD_NONE:
        break;
    case FIELD_SWITCH:
        *(bool *)field_of(request, id) = true;
        break;
    case FIELD_TEXT:
        *(const char **)field_of(request, id) = value;
        break;
    case FIELD_LIST:
        add_list_items(arena, field_of(request, id), value);
        break;
    case FIELD_REPEATED:
        PUSH(arena, (StringList *)field_of(request, id), value);
        break;
    }
}

bool
option_apply(Context *context, Request *request, OptionId id, const char *value)
{
    const OptionSpec *spec = &option_specs[id];
    if (!spec->value_name != !value) {
        report_error(context, NOWHERE, "%s %s", spec->name,
                     value ? "takes no value" : "needs a value");
        return false;
    }
    value = value ? str_copy(context->arena, value) : NULL;
    if (spec->store)
        return spec->store(context, request, value);
    if (spec->kind == FIELD_TEXT && str_equal(value, "")) {
        report_error(context, NOWHERE, "%s cannot be empty", spec->name);
        return false;
    }
    if (spec->switch_on)
        spec->switch_on(request);
    set_field(context->arena, request, id, value);
    return true;
}

StringList
option_values(Arena *arena, const Request *request, OptionId id)
{
    const FieldKind kind = option_specs[id].kind;
    const void *field = (const char *)request + option_specs[id].field;
    StringList values = {0};
    if (kind == FIELD_SWITCH && *(const bool *)field)
        PUSH(arena, &values, NULL);
    else if (kind == FIELD_TEXT && *(const char *const *)field)
        PUSH(arena, &values, *(const char *const *)field);
    else if (kind == FIELD_LIST || kind == FIELD_REPEATED)
        strings_extend(arena, &values, field);
    return values;
}

void
option_inherit(Arena *arena, Request *request, const Request *other, OptionId id)
{
    const OptionSpec *spec = &option_specs[id];
    const StringList own = option_values(arena, request, id);
    const StringList inherited = option_values(arena, other, id);
    if (!inherited.count || (own.count && spec->saving != SAVED_ALL))
        return;
    if (spec->kind == FIELD_SWITCH || spec->kind == FIELD_TEXT) {
        set_field(arena, request, id, inherited.items[0]);
        return;
    }
    /* Of two equal values the later counts, so the earlier can go. */
    StringList all = {0};
    for (size_t i = 0; i < inherited.count; i++)
        if (!strings_contain(&own, inherited.items[i]))
            PUSH(arena, &all, inherited.items[i]);
    strings_extend(arena, &all, &own);
    *(StringList *)field_of(request, id) = all;
}
