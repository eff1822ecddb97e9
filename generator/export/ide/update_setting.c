/* Merging one setting of a project file: a single value or a list. */
#include "export/ide/update.h"

#include <string.h>

bool
is_list(Part part)
{
    return part == PART_DEFINES || part == PART_PATHS || part == PART_ARGUMENTS;
}

/* A separator between double quotes is text. */
static void
split_field(Arena *arena, const char *text, const char *separators, StringList *items)
{
    bool is_quoted = false;
    for (const char *start = text, *at = text;; at++) {
        is_quoted ^= *at == '"';
        if (*at && (is_quoted || !strchr(separators, *at)))
            continue;
        const char *item = str_trim(arena, str_slice(arena, start, (size_t)(at - start)));
        if (*item)
            PUSH(arena, items, item);
        if (!*at)
            return;
        start = at + 1;
    }
}

/* A word that is no option stays with the option before it, as in `-include x.h`. */
static StringList
join_operands(Arena *arena, StringList words)
{
    StringList options = {0};
    for (size_t i = 0; i < words.count; i++) {
        if (words.items[i][0] == '-' || !i || words.items[i - 1][0] != '-' ||
            strpbrk(words.items[i - 1], "=,") || str_starts_with(words.items[i - 1], "-l"))
            PUSH(arena, &options, words.items[i]);
        else
            options.items[options.count - 1] =
                str_format(arena, "%s %s", words.items[i - 1], words.items[i]);
    }
    return options;
}

StringList
setting_values(const Update *update, const xmlNode *setting, Part part)
{
    Arena *arena = update->arena;
    StringList values = {0};
    if (!setting)
        return values;
    if (is_element(setting, update->format->option)) {
        for (const xmlNode *state = xml_find(setting, "state"); state; state = xml_next(state))
            if (*xml_text(arena, state))
                PUSH(arena, &values, xml_text(arena, state));
        return values;
    }
    const char *separators = part == PART_PATHS ? ";" : "";
    if (part == PART_DEFINES || part == PART_ARGUMENTS)
        separators = part == PART_DEFINES ? ", " : " ";
    split_field(arena, xml_text(arena, setting), separators, &values);
    return part == PART_ARGUMENTS ? join_operands(arena, values) : values;
}

static void
write_states(Arena *arena, Versions option, const StringList *values)
{
    xmlNode *state = xml_find(option.present, "state");
    if (!state)
        state = xml_insert_copy(arena, option.present, xmlLastElementChild(option.present),
                                xml_find(option.fresh, "state"));
    while (xml_next(state))
        xml_remove(xml_next(state));
    xml_set_text(state, values->count ? values->items[0] : "");
    for (size_t i = 1; i < values->count; i++) {
        state = xml_insert_copy(arena, option.present, state, state);
        xml_set_text(state, values->items[i]);
    }
    /* An index has a meaning only together with its version. */
    const char *version = xml_text(arena, xml_find(option.fresh, "version"));
    if (version)
        xml_set_text(xml_find(option.present, "version"), version);
}

void
write_values(const Update *update, Versions setting, Part part, const StringList *values)
{
    const char *separator = part == PART_PATHS ? ";" : " ";
    if (is_element(setting.present, update->format->option))
        write_states(update->arena, setting, values);
    else
        xml_set_text(setting.present,
                     strings_join(update->arena, values, part == PART_DEFINES ? "," : separator));
}

static const char *
describe(const Update *update, const xmlNode *setting, const char *value)
{
    const char *name = setting_name(update, setting);
    if (is_element(setting, update->format->option))
        return str_format(update->arena, "%s '%s'", name, value);
    return str_format(update->arena, "%s/%s '%s'", (const char *)setting->parent->name, name,
                      value);
}

void
note_replaced(Update *update, const char *description)
{
    Arena *arena = update->context->arena;
    (void)map_add(arena, &update->replaced, str_copy(arena, description));
}

StringList
setting_edits(const Update *update, Versions setting, Part part)
{
    const StringList previous = setting_values(update, setting.previous, part);
    StringList edits =
        without(update->arena, setting_values(update, setting.present, part), &previous, part);
    for (size_t i = 0; i < edits.count; i++)
        edits.items[i] = describe(update, setting.present, edits.items[i]);
    return edits;
}

void
withdraw_items(const Update *update, Versions list, Part part)
{
    const StringList previous = setting_values(update, list.previous, part);
    const StringList own =
        without(update->arena, setting_values(update, list.present, part), &previous, part);
    write_values(update, (Versions){list.present, NULL, list.previous}, part, &own);
}

static void
update_list(Update *update, Versions setting, Part part)
{
    Arena *arena = update->arena;
    const StringList present = setting_values(update, setting.present, part);
    const StringList previous = setting_values(update, setting.previous, part);
    const StringList fresh = setting_values(update, setting.fresh, part);
    StringList merged = {0};
    if (update->is_following) {
        merged = follow_list(arena, (ListVersions){present, previous, fresh}, part);
    } else if (part == PART_PATHS && update->knows_previous) {
        merged = merge_paths(arena, (ListVersions){present, previous, fresh});
    } else {
        const StringList own =
            without(arena, without(arena, present, &previous, part), &fresh, part);
        strings_extend(arena, &merged, &fresh);
        for (size_t i = 0; i < own.count; i++) {
            if (!update->knows_previous ||
                (part == PART_DEFINES && defines_same_macro(&fresh, own.items[i])))
                note_replaced(update, describe(update, setting.present, own.items[i]));
            else
                PUSH(arena, &merged, own.items[i]);
        }
    }
    /* The user may have put their own items first, for a reason. */
    const bool is_complete = are_same(arena, &previous, &fresh, part) &&
                             present.count == merged.count &&
                             !without(arena, merged, &present, part).count;
    if (!is_complete && !are_same(arena, &present, &merged, part))
        write_values(update, setting, part, &merged);
}

static void
warn_of_own_value(const Update *update, Versions setting, const StringList *ours)
{
    Diagnostic *warning = report_warning(
        update->context, xml_locate(update->file, setting.present),
        "%s keeps the value that it got in the IDE, but the project asks for '%s'",
        setting_name(update, setting.present), strings_join(update->arena, ours, " "));
    add_note(update->context, warning, NOWHERE, "make the two agree, in either place");
}

static void
update_value(Update *update, Versions setting, Part part)
{
    Arena *arena = update->arena;
    const StringList present = setting_values(update, setting.present, part);
    const StringList previous = setting_values(update, setting.previous, part);
    const StringList fresh = setting_values(update, setting.fresh, part);
    if (are_same(arena, &present, &fresh, part))
        return;
    const bool is_users = !are_same(arena, &present, &previous, part);
    const bool has_changed = update->knows_previous
                                 ? !are_same(arena, &previous, &fresh, part)
                                 : (part == PART_PLANNED || part == PART_CRITICAL) && fresh.count;
    if (has_changed && !(is_users && (update->is_following || part == PART_SUGGESTED))) {
        if (is_users && present.count)
            note_replaced(update,
                          describe(update, setting.present, strings_join(arena, &present, " ")));
        write_values(update, setting, part, &fresh);
    } else if (part == PART_CRITICAL && fresh.count && !update->is_following) {
        warn_of_own_value(update, setting, &fresh);
    }
}

void
update_setting(Update *update, Versions setting, Part part)
{
    if (is_list(part))
        update_list(update, setting, part);
    else
        update_value(update, setting, part);
}
