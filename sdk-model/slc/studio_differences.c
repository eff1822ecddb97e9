/* What the comparisons with Studio share. */
#include "slc/studio.h"

#include <string.h>

Difference *
studio_differs(Studio *studio, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = str_vformat(studio->arena, format, arguments);
    va_end(arguments);
    PUSH(studio->arena, &studio->differences, (Difference){.location = at, .text = text});
    return &studio->differences.items[studio->differences.count - 1];
}

void
studio_add_entry(Studio *studio, Difference *difference, const char *section, const char *key,
                 const char *text)
{
    difference->section = section;
    difference->entry = value_new(studio->arena, VALUE_MAP);
    value_set_text(studio->arena, difference->entry, key, text);
}

void
studio_add_setting(Studio *studio, Difference *difference, const char *option, const char *value)
{
    studio_add_entry(studio, difference, "toolchain_settings", "option", option);
    value_set_text(studio->arena, difference->entry, "value", value);
}

const Value *
studio_own_entry(const Studio *studio, const char *section, const char *key, const char *text)
{
    const Selection *selection = studio->builder->selection;
    const ValueList entries = value_get_list(selection->project->description, section);
    for (size_t i = entries.count; i-- > 0;)
        if (str_equal(value_get_text(entries.items[i], key), text) &&
            selection_admits(selection, entries.items[i]))
            return entries.items[i];
    return NULL;
}

/* The option of a single file derives from the project's, whose id ends in a serial number. */
const char *
studio_option_id(Arena *arena, const Value *option)
{
    const char *parent = value_get_text(option, "superClass");
    char *id = str_copy(arena, parent ? parent : "");
    for (char *dot; (dot = strrchr(id, '.')) && !dot[1 + strspn(dot + 1, "0123456789")];)
        *dot = '\0';
    return id;
}

ValueList
studio_items(const Studio *studio, const Value *option)
{
    const ValueList children = value_get_list(option, "");
    ValueList items = {0};
    for (size_t i = 0; i < children.count; i++) {
        const char *text = value_get_text(children.items[i], "value");
        if (text && *text)
            PUSH(studio->arena, &items, children.items[i]);
    }
    return items;
}

bool
studio_gave(const Studio *studio, const Value *option, const char *text)
{
    const Value *given = map_get(&studio->record.options, studio_option_id(studio->arena, option));
    /* The record has the user's values too, and marks those that are not. */
    if (str_equal(value_get_text(value_get(given, "listValuesMap"), text), "TRUE"))
        return true;
    return !studio->record.is_of_variant && value_get_bool(given, "builtin") &&
           str_equal(value_get_text(given, "value"), text);
}
