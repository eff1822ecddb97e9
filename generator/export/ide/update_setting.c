/* Merging one setting of a project file: a single value or a list. */
#include "export/ide/update.h"

#include "base/path.h"

#include <string.h>

bool
is_element(const xmlNode *node, KeyedElement kind)
{
    return node && node->type == XML_ELEMENT_NODE && str_equal((const char *)node->name, kind.name);
}

const xmlNode *
key_element(const Update *update, const xmlNode *element)
{
    const ProjectFormat *format = update->format;
    const KeyedElement kinds[] = {format->variant, format->group, format->file, format->tool,
                                  format->option};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (is_element(element, kinds[i]))
            return xml_find(element, kinds[i].key);
    return NULL;
}

const char *
key_of(const Update *update, const xmlNode *element)
{
    return xml_text(update->arena, key_element(update, element));
}

const char *
setting_name(const Update *update, const xmlNode *element)
{
    const char *key = is_element(element, update->format->option) ? key_of(update, element) : NULL;
    return key ? key : (const char *)element->name;
}

static bool
is_list(Part part)
{
    return part == PART_DEFINES || part == PART_PATHS || part == PART_ARGUMENTS;
}

const char *
path_identity(Arena *arena, const char *path)
{
    path = str_replace(arena, str_replace(arena, path, "\\", "/"), "$PROJ_DIR$", ".");
    return str_lower(arena, path_normalize(arena, path));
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

static void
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
identity_of(Arena *arena, const char *value, Part part)
{
    return part == PART_PATHS || part == PART_CRITICAL ? path_identity(arena, value) : value;
}

static bool
are_same(Arena *arena, const StringList *left, const StringList *right, Part part)
{
    bool same = left->count == right->count;
    for (size_t i = 0; same && i < left->count; i++)
        same = str_equal(identity_of(arena, left->items[i], part),
                         identity_of(arena, right->items[i], part));
    return same;
}

static StringList
without(Arena *arena, StringList items, const StringList *others, Part part)
{
    Map known = {0};
    for (size_t i = 0; i < others->count; i++)
        (void)map_add(arena, &known, identity_of(arena, others->items[i], part));
    StringList rest = {0};
    for (size_t i = 0; i < items.count; i++)
        if (!map_has(&known, identity_of(arena, items.items[i], part)))
            PUSH(arena, &rest, items.items[i]);
    return rest;
}

static bool
defines_same_macro(const StringList *defines, const char *define)
{
    const size_t size = strcspn(define, "=(");
    for (size_t i = 0; i < defines->count; i++)
        if (strcspn(defines->items[i], "=(") == size && !strncmp(defines->items[i], define, size))
            return true;
    return false;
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
insert_item(Arena *arena, StringList *list, size_t index, const char *item)
{
    PUSH(arena, list, item);
    memmove(&list->items[index + 1], &list->items[index], (list->count - 1 - index) * sizeof item);
    list->items[index] = item;
}

/* In a user's own variant, what they removed stays removed and what they redefined stands. A new
 * item follows the one that it follows in ours, as search and link order count. */
static StringList
follow_list(Arena *arena, StringList present, StringList previous, StringList fresh, Part part)
{
    const StringList gone = without(arena, previous, &fresh, part);
    const StringList added = without(arena, without(arena, fresh, &previous, part), &present, part);
    StringList merged = without(arena, present, &gone, part);
    size_t place = 0;
    for (size_t i = 0; added.count && i < fresh.count; i++) {
        const char *item = fresh.items[i];
        if (strings_contain(&added, item)) {
            if (part != PART_DEFINES || !defines_same_macro(&merged, item))
                insert_item(arena, &merged, place++, item);
            continue;
        }
        for (size_t j = 0; j < merged.count; j++)
            if (str_equal(merged.items[j], item))
                place = j + 1;
    }
    return merged;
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
        merged = follow_list(arena, present, previous, fresh, part);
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
