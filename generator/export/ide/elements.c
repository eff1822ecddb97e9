/* Telling the elements of a project file apart. */
#include "export/ide/update.h"

#include "base/path.h"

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

const char *
path_identity(Arena *arena, const char *path)
{
    path = str_replace(arena, str_replace(arena, path, "\\", "/"), "$PROJ_DIR$", ".");
    return str_lower(arena, path_normalize(arena, path));
}

const char *
identity_of(const Update *update, const xmlNode *element)
{
    Arena *scratch = update->identity_scratch;
    arena_reset(scratch);
    const char *key = xml_text(scratch, key_element(update, element));
    if (key && is_element(element, update->format->file))
        key = path_identity(scratch, key);
    return str_format(update->arena, "%s %s", (const char *)element->name, key ? key : "");
}

Map
children_of(const Update *update, xmlNode *parent)
{
    Map children = {0};
    for (xmlNode *child = xmlFirstElementChild(parent); child;
         child = xmlNextElementSibling(child)) {
        const char *identity = identity_of(update, child);
        if (!map_has(&children, identity))
            map_put(update->arena, &children, identity, child);
    }
    return children;
}

Part
part_of(const Update *update, const xmlNode *element, Part inherited)
{
    const char *name = setting_name(update, element);
    for (const PartRule *rule = update->format->rules; rule->name; rule++)
        if (str_equal(rule->name, name) ||
            str_equal(path_below((const char *)element->parent->name, rule->name), name))
            return rule->part;
    return inherited == PART_BLOCK ? PART_DEFAULT : inherited;
}

bool
is_setting(const Update *update, xmlNode *element)
{
    return is_element(element, update->format->option) || !xmlFirstElementChild(element);
}

static void
collect(Arena *arena, xmlNode *parent, KeyedElement kind, ElementList *found)
{
    for (xmlNode *child = xmlFirstElementChild(parent); child; child = xmlNextElementSibling(child))
        if (is_element(child, kind))
            PUSH(arena, found, child);
        else
            collect(arena, child, kind, found);
}

ElementList
files_below(const Update *update, xmlNode *parent)
{
    ElementList found = {0};
    collect(update->arena, parent, update->format->file, &found);
    return found;
}

Map
files_by_identity(const Update *update, xmlNode *parent)
{
    const ElementList files = files_below(update, parent);
    Map found = {0};
    for (size_t i = 0; i < files.count; i++)
        map_put(update->arena, &found, identity_of(update, files.items[i]), files.items[i]);
    return found;
}

xmlNode *
group_around(const Update *update, const xmlNode *element)
{
    xmlNode *outer = element->parent;
    while (outer && !is_element(outer, update->format->group))
        outer = outer->parent;
    return outer;
}
