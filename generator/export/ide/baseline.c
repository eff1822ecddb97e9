/* The record of what we last wrote into a project file. It is stored as one line, so that git's
 * union of two branches leaves each branch's record whole. */
#include "export/ide/update.h"

#include <string.h>

Bytes
baseline_text(Arena *arena, Bytes fresh)
{
    Buffer line = {.arena = arena};
    buffer_reserve(&line, fresh.size + 1);
    for (const char *at = fresh.data; *at;) {
        const size_t size = strcspn(at, "\r\n");
        buffer_add_slice(&line, at, size);
        at += size;
        const char *next = at + strspn(at, " \t\r\n");
        if (!*next || (*next == '<' && line.size && line.data[line.size - 1] == '>'))
            at = next;
        else if (*at++ == '\n')
            buffer_add(&line, "&#10;");
    }
    buffer_add_char(&line, '\n');
    return buffer_bytes(&line);
}

static void
add_if_whole(const Update *update, const char *path, Bytes text, Baselines *baselines)
{
    XmlFile *file =
        xml_open(&(Context){.arena = update->arena}, path, text, update->format->root, XML_TO_READ);
    if (!file)
        return;
    PUSH(update->arena, &baselines->files, file);
    PUSH(update->arena, &baselines->roots, xml_root(file));
}

static bool
mentions(const char *text, const char *item)
{
    for (const char *at = *item ? strstr(text, item) : NULL; at; at = strstr(at + 1, item))
        if (at > text && strchr(">;, ", at[-1]) && strchr("<;, ", at[strlen(item)]))
            return true;
    return false;
}

/* Leaves the files and the items of lists that the damaged text names. */
static void
keep_mentioned(const Update *update, xmlNode *parent, const char *damaged)
{
    for (xmlNode *child = xmlFirstElementChild(parent), *next; child; child = next) {
        next = xmlNextElementSibling(child);
        const Part part = part_of(update, child, PART_DEFAULT);
        const char *path = is_element(child, update->format->file) ? key_of(update, child) : NULL;
        if (path && !mentions(damaged, path)) {
            xml_remove(child);
        } else if (!is_setting(update, child)) {
            keep_mentioned(update, child, damaged);
        } else if (is_list(part) || part == PART_CRITICAL) {
            const StringList items = setting_values(update, child, part);
            StringList named = {0};
            for (size_t i = 0; i < items.count; i++)
                if (mentions(damaged, items.items[i]))
                    PUSH(update->arena, &named, items.items[i]);
            if (named.count < items.count)
                write_values(update, (Versions){child, NULL, child}, part, &named);
        }
    }
}

/* The user's file stands in for a record that is no XML any more, less what is theirs. */
static void
salvage(const Update *update, const FileVersions *versions, Baselines *baselines)
{
    add_if_whole(update, versions->path, versions->present, baselines);
    baselines->is_salvaged = true;
    for (size_t i = 0; i < baselines->roots.count; i++)
        keep_mentioned(update, baselines->roots.items[i], versions->previous.data);
    Diagnostic *warning =
        report_warning(update->context, xml_locate(update->file, NULL),
                       "the record of what sdkgen wrote here is damaged, and is made anew");
    add_note(update->context, warning, NOWHERE,
             "files and lists are updated, but all other settings stay as they are; check the "
             "device and the optimisation level");
}

/* Release 0.1 stored the record in many lines. */
Baselines
baselines_open(const Update *update, const FileVersions *versions)
{
    Baselines baselines = {0};
    if (!versions->previous.size)
        return baselines;
    const char *end = str_format(update->arena, "</%s>", update->format->root);
    for (const char *at = versions->previous.data; *at; at += strspn(at, "\r\n")) {
        const Bytes line = {str_slice(update->arena, at, strcspn(at, "\r\n")), strcspn(at, "\r\n")};
        if (str_ends_with(line.data, end))
            add_if_whole(update, versions->path, line, &baselines);
        at += line.size;
    }
    if (!baselines.roots.count)
        add_if_whole(update, versions->path, versions->previous, &baselines);
    if (!baselines.roots.count)
        salvage(update, versions, &baselines);
    return baselines;
}

/* For a salvaged record: what we would not write is the user's, and no single value has changed. */
static void
take_values(const Update *update, xmlNode *parent, xmlNode *fresh, const Map *fresh_files)
{
    const Map ours = children_of(update, fresh);
    for (xmlNode *child = xmlFirstElementChild(parent), *next; child; child = next) {
        next = xmlNextElementSibling(child);
        const char *identity = identity_of(update, child);
        const bool is_file = is_element(child, update->format->file);
        xmlNode *model = map_get(is_file ? fresh_files : &ours, identity);
        const Part part = part_of(update, child, PART_DEFAULT);
        if (child == key_element(update, parent) ||
            (model && (is_list(part) || part == PART_CRITICAL)))
            continue;
        if (model && is_setting(update, child) && is_setting(update, model)) {
            (void)xml_insert_copy(update->arena, parent, child, model);
            xml_remove(child);
        } else if (model || is_file ||
                   (!is_element(child, update->format->variant) &&
                    files_below(update, child).count)) {
            take_values(update, child, model, fresh_files);
        } else {
            xml_remove(child);
        }
    }
}

/* Where two records differ, the user's file shows which of them it was made from. */
typedef struct {
    const Update *update;
    Map present_files;
} Join;

static bool
is_in_users_file(const Join *join, xmlNode *element, const Map *siblings)
{
    const char *identity = identity_of(join->update, element);
    const ElementList files = files_below(join->update, element);
    for (size_t i = 0; i < files.count; i++)
        if (map_has(&join->present_files, identity_of(join->update, files.items[i])))
            return true;
    return map_has(&join->present_files, identity) || map_has(siblings, identity);
}

static void
join_setting(const Update *update, xmlNode *kept, xmlNode *other, xmlNode *present)
{
    Arena *arena = update->arena;
    const Part part = part_of(update, kept, PART_DEFAULT);
    const StringList first = setting_values(update, kept, part);
    const StringList second = setting_values(update, other, part);
    const StringList users = setting_values(update, present, part);
    if (are_same(arena, &first, &second, part))
        return;
    if (!is_list(part)) {
        if (are_same(arena, &second, &users, part))
            write_values(update, (Versions){kept, NULL, other}, part, &second);
        return;
    }
    const StringList only_first =
        without(arena, without(arena, first, &second, part), &users, part);
    const StringList only_second =
        without(arena, without(arena, second, &first, part), &users, part);
    const StringList joined =
        follow_list(arena,
                    (ListVersions){.present = first,
                                   .previous = only_first,
                                   .fresh = without(arena, second, &only_second, part)},
                    part);
    write_values(update, (Versions){kept, NULL, other}, part, &joined);
}

static void
join_elements(const Join *join, xmlNode *kept, xmlNode *other, xmlNode *present)
{
    const Update *update = join->update;
    if (is_setting(update, kept) && is_setting(update, other)) {
        join_setting(update, kept, other, present);
        return;
    }
    const Map first = children_of(update, kept);
    const Map second = children_of(update, other);
    const Map users = children_of(update, present);
    for (size_t i = 0; i < second.entries.count; i++) {
        const MapEntry child = second.entries.items[i];
        if (map_has(&first, child.key))
            join_elements(join, map_get(&first, child.key), child.value,
                          map_get(&users, child.key));
        else if (is_in_users_file(join, child.value, &users))
            (void)xml_insert_copy(update->arena, kept, xmlLastElementChild(kept), child.value);
    }
    for (size_t i = 0; i < first.entries.count; i++) {
        const MapEntry child = first.entries.items[i];
        if (!map_has(&second, child.key) && !is_in_users_file(join, child.value, &users))
            xml_remove(child.value);
    }
}

xmlNode *
baselines_join(const Update *update, const Baselines *baselines, xmlNode *fresh)
{
    if (!baselines->roots.count)
        return NULL;
    xmlNode *kept = baselines->roots.items[0];
    xmlNode *present = xml_root(update->file);
    if (baselines->is_salvaged) {
        const Map fresh_files = files_by_identity(update, fresh);
        take_values(update, kept, fresh, &fresh_files);
    }
    for (size_t i = 1; i < baselines->roots.count; i++)
        join_elements(&(Join){update, files_by_identity(update, present)}, kept,
                      baselines->roots.items[i], present);
    return kept;
}
