/* What the user set for one file or group stays with it, or is reported when it leaves. */
#include "base/path.h"
#include "export/ide/update.h"

static const char *
group_name(const Update *update, const xmlNode *file)
{
    const xmlNode *group = file ? group_around(update, file) : NULL;
    return group ? key_of(update, group) : NULL;
}

static Map
group_names(const Update *update, const Map *files)
{
    Map names = {0};
    for (size_t i = 0; i < files->entries.count; i++) {
        const char *name = group_name(update, files->entries.items[i].value);
        if (name)
            (void)map_add(update->arena, &names, name);
    }
    return names;
}

/* A file of ours whose group has changed. */
typedef struct {
    const char *from;
    xmlNode *fresh;
    bool is_renaming; /* the old group ends, and the new one begins */
} Transfer;

static Map
find_transfers(const Update *update, Versions roots)
{
    const Map previous = files_by_identity(update, roots.previous);
    const Map fresh = files_by_identity(update, roots.fresh);
    const Map old_groups = group_names(update, &previous);
    const Map new_groups = group_names(update, &fresh);
    Map transfers = {0};
    for (size_t i = 0; i < fresh.entries.count; i++) {
        const MapEntry file = fresh.entries.items[i];
        const char *from = group_name(update, map_get(&previous, file.key));
        const char *to = group_name(update, file.value);
        if (!from || !to || str_equal(from, to))
            continue;
        Transfer *transfer = NEW(update->arena, Transfer);
        *transfer =
            (Transfer){from, file.value, !map_has(&new_groups, from) && !map_has(&old_groups, to)};
        map_put(update->arena, &transfers, file.key, transfer);
    }
    return transfers;
}

static xmlNode *
insert_without_files(const Update *update, xmlNode *parent, xmlNode *after, xmlNode *model)
{
    xmlNode *copy = xml_insert_copy(update->arena, parent, after, model);
    const ElementList files = files_below(update, copy);
    for (size_t i = 0; i < files.count; i++)
        xml_remove(files.items[i]);
    return copy;
}

static void
transfer_file(const Update *update, xmlNode *file, const Transfer *transfer)
{
    Arena *arena = update->arena;
    const KeyedElement kind = update->format->group;
    xmlNode *from = group_around(update, file);
    xmlNode *model = group_around(update, transfer->fresh);
    const char *name = key_of(update, model);
    xmlNode *to = xml_find_keyed(arena, from->parent, kind.name, kind.key, name);
    if (!to && transfer->is_renaming) {
        xml_set_text(xml_find(from, kind.key), name);
        return;
    }
    if (!to)
        to = insert_without_files(update, from->parent, from, model);
    xmlNode *list = file->parent == from ? to : xml_find(to, (const char *)file->parent->name);
    if (!list)
        list = insert_without_files(update, to, xmlLastElementChild(to), transfer->fresh->parent);
    (void)xml_insert_copy(arena, list, xmlLastElementChild(list), file);
    xml_remove(file);
}

void
regroup(const Update *update, Versions roots)
{
    const Map transfers = find_transfers(update, roots);
    xmlNode *const documents[] = {roots.present, roots.previous};
    for (size_t i = 0; transfers.entries.count && i < COUNT_OF(documents); i++) {
        const ElementList files = files_below(update, documents[i]);
        for (size_t j = 0; j < files.count; j++) {
            const Transfer *transfer = map_get(&transfers, identity_of(update, files.items[j]));
            if (transfer && str_equal(group_name(update, files.items[j]), transfer->from))
                transfer_file(update, files.items[j], transfer);
        }
    }
}

/* Adds each value below an element as NAME 'VALUE', apart from those of its files and groups. */
static void
gather_values(const Update *update, xmlNode *parent, Part inherited, Map *values)
{
    for (xmlNode *child = xmlFirstElementChild(parent); child;
         child = xmlNextElementSibling(child)) {
        const Part part = part_of(update, child, inherited);
        if (part == PART_USERS || child == key_element(update, parent) ||
            is_element(child, update->format->file) || is_element(child, update->format->group))
            continue;
        if (!is_setting(update, child)) {
            gather_values(update, child, part, values);
            continue;
        }
        const StringList items = setting_edits(update, (Versions){child, NULL, NULL}, part);
        for (size_t i = 0; i < items.count; i++)
            (void)map_add(update->arena, values, items.items[i]);
    }
}

/* A line can show only the first few. NULL if the user set nothing. */
static const char *
own_options(const Update *update, xmlNode *present, xmlNode *previous)
{
    const size_t most_shown = 6;
    Map found = {0};
    Map ours = {0};
    gather_values(update, present, PART_DEFAULT, &found);
    gather_values(update, previous, PART_DEFAULT, &ours);
    const StringList our_values = map_keys(update->arena, &ours);
    StringList own =
        without(update->arena, map_keys(update->arena, &found), &our_values, PART_DEFAULT);
    if (own.count > most_shown) {
        own.items[most_shown] = str_format(update->arena, "and %zu more", own.count - most_shown);
        own.count = most_shown + 1;
    }
    return own.count ? strings_join(update->arena, &own, ", ") : NULL;
}

/* A new file of the same name, or else a new one of the same kind in the same group. */
static const char *
successor_of(const Update *update, const xmlNode *leaving, const Map *previous, const Map *fresh)
{
    const char *name = path_name(path_identity(update->arena, key_of(update, leaving)));
    const char *successor = NULL;
    for (size_t i = 0; i < fresh->entries.count; i++) {
        const xmlNode *file = fresh->entries.items[i].value;
        const char *path = key_of(update, file);
        if (!path || map_has(previous, fresh->entries.items[i].key))
            continue;
        const char *new_name = path_name(path_identity(update->arena, path));
        if (str_equal(new_name, name))
            return path;
        if (!successor && str_equal(path_suffix(new_name), path_suffix(name)) &&
            str_equal(group_name(update, file), group_name(update, leaving)))
            successor = path;
    }
    return successor;
}

static void
warn_of_leaving(const Update *update, const StringList *losses)
{
    if (!losses->count)
        return;
    Diagnostic *warning = report_warning(update->context, xml_locate(update->file, NULL),
                                         "options that were set in the IDE leave with their files");
    for (size_t i = 0; i < losses->count; i++)
        add_note(update->context, warning, NOWHERE, "%s", losses->items[i]);
    add_note(update->context, warning, NOWHERE, "set them again if those files return");
}

StringList
report_leaving_options(const Update *update, Versions roots)
{
    Arena *lasting = update->context->arena;
    const ElementList present = files_below(update, roots.present);
    const Map previous = files_by_identity(update, roots.previous);
    const Map fresh = files_by_identity(update, roots.fresh);
    const Map new_groups = group_names(update, &fresh);
    StringList losses = {0};
    StringList conflicts = {0};
    for (size_t i = 0; i < present.count; i++) {
        xmlNode *file = present.items[i];
        const char *identity = identity_of(update, file);
        xmlNode *before = map_get(&previous, identity);
        if (!before || map_has(&fresh, identity) || !key_of(update, file))
            continue;
        const char *options = own_options(update, file, before);
        const char *group = group_name(update, before);
        if (!options && group && !map_has(&new_groups, group) &&
            str_equal(group, group_name(update, file)))
            options = own_options(update, group_around(update, file), group_around(update, before));
        if (!options)
            continue;
        const char *loss = str_format(lasting, "%s had %s", key_of(update, file), options);
        const char *successor = successor_of(update, before, &previous, &fresh);
        if (successor)
            strings_add_unique(
                lasting, &conflicts,
                str_format(lasting, "%s; it is gone, and %s is new", loss, successor));
        else
            strings_add_unique(lasting, &losses, loss);
    }
    warn_of_leaving(update, &losses);
    return conflicts;
}
