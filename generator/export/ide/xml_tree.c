/* Finding and changing elements; xml.c reads and writes the file. */
#include "export/ide/xml.h"

#include <string.h>

static xmlNode *
first_named(xmlNode *node, const char *name, size_t size)
{
    for (; node; node = node->next)
        if (node->type == XML_ELEMENT_NODE && strlen((const char *)node->name) == size &&
            strncmp((const char *)node->name, name, size) == 0)
            return node;
    return NULL;
}

xmlNode *
xml_find(const xmlNode *parent, const char *path)
{
    const size_t size = strcspn(path, "/");
    xmlNode *child = parent ? first_named(parent->children, path, size) : NULL;
    return path[size] ? xml_find(child, path + size + 1) : child;
}

xmlNode *
xml_next(const xmlNode *element)
{
    const char *name = (const char *)element->name;
    return first_named(element->next, name, strlen(name));
}

const char *
xml_text(Arena *arena, const xmlNode *element)
{
    if (!element)
        return NULL;
    Buffer text = {.arena = arena};
    for (const xmlNode *child = element->children; child; child = child->next)
        if (child->type == XML_TEXT_NODE || child->type == XML_CDATA_SECTION_NODE)
            buffer_add(&text, (const char *)child->content);
    return buffer_text(&text);
}

xmlNode *
xml_find_keyed(Arena *arena, const xmlNode *parent, const char *name, const char *key,
               const char *text)
{
    for (xmlNode *child = xml_find(parent, name); child; child = xml_next(child))
        if (str_equal(xml_text(arena, xml_find(child, key)), text))
            return child;
    return NULL;
}

void
xml_set_text(xmlNode *element, const char *text)
{
    if (!element)
        return;
    xmlChar *present = xmlNodeGetContent(element);
    if (!str_equal((const char *)present, text)) {
        xmlNodeSetContent(element, NULL);
        xmlNodeAddContent(element, (const xmlChar *)text);
    }
    xmlFree(present);
}

static bool
is_line_break(const xmlNode *node)
{
    return node && node->type == XML_TEXT_NODE && xmlIsBlankNode(node) &&
           strchr((const char *)node->content, '\n');
}

/* The line break and the blanks before an element. */
static const char *
indentation_of(Arena *arena, const xmlNode *element)
{
    if (!is_line_break(element->prev))
        return "\n";
    return str_copy(arena, strrchr((const char *)element->prev->content, '\n'));
}

static const char *
indentation_step(Arena *arena, const xmlNode *element)
{
    xmlNode *top = xmlFirstElementChild(xmlDocGetRootElement(element->doc));
    return top ? indentation_of(arena, top) + 1 : "  ";
}

void
xml_indent(Arena *arena, xmlNode *element, const char *indentation, const char *step)
{
    if (!xmlFirstElementChild(element))
        return;
    const char *deeper = str_format(arena, "%s%s", indentation, step);
    for (xmlNode *child = element->children, *next; child; child = next) {
        next = child->next;
        if (xmlIsBlankNode(child)) {
            xmlUnlinkNode(child);
            xmlFreeNode(child);
        } else if (child->type == XML_ELEMENT_NODE) {
            xmlAddPrevSibling(child, xmlNewDocText(element->doc, (const xmlChar *)deeper));
            xml_indent(arena, child, deeper, step);
        }
    }
    xmlNodeAddContent(element, (const xmlChar *)indentation);
}

static xmlNode *
new_text(const xmlNode *neighbour, const char *text)
{
    return xmlNewDocText(neighbour->doc, (const xmlChar *)text);
}

xmlNode *
xml_insert_copy(Arena *arena, xmlNode *parent, xmlNode *after, xmlNode *original)
{
    const char *step = indentation_step(arena, parent);
    const char *outer = indentation_of(arena, parent);
    const char *indentation = str_format(arena, "%s%s", outer, step);
    xmlNode *copy = xmlDocCopyNode(original, parent->doc, 1);
    xml_indent(arena, copy, indentation, step);
    if (!parent->children)
        xmlAddChild(parent, new_text(parent, outer));
    if (after)
        xmlAddNextSibling(after, copy);
    else
        xmlAddPrevSibling(parent->children, copy);
    xmlAddPrevSibling(copy, new_text(parent, indentation));
    return copy;
}

void
xml_remove(xmlNode *element)
{
    xmlNode *indentation = is_line_break(element->prev) ? element->prev : NULL;
    xmlUnlinkNode(indentation);
    xmlFreeNode(indentation);
    xmlUnlinkNode(element);
    xmlFreeNode(element);
}
