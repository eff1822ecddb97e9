#include "document/source.h"
#include "document/xml_file.h"

#include <libxml/parser.h>
#include <limits.h>

static Value *
value_of(Arena *arena, const Source *source, const xmlNode *element)
{
    Value *map = value_new(arena, VALUE_MAP);
    map->location = (Location){source, element->line, 0};
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        const xmlNode *text = attribute->children;
        value_set_text(arena, map, str_copy(arena, (const char *)attribute->name),
                       text && text->type == XML_TEXT_NODE
                           ? str_copy(arena, (const char *)text->content)
                           : "");
    }
    Value *children = value_add_list(arena, map, "");
    for (const xmlNode *child = element->children; child; child = child->next)
        if (child->type == XML_ELEMENT_NODE)
            value_append(arena, children, value_of(arena, source, child));
    return map;
}

Value *
xml_read_file(Context *context, const char *path)
{
    const Source *source = source_read(context, path, NOWHERE);
    xmlParserCtxt *parser = source && source->text.size < INT_MAX ? xmlNewParserCtxt() : NULL;
    if (!parser)
        return NULL;
    xmlDoc *document = xmlCtxtReadMemory(
        parser, source->text.data, (int)source->text.size, NULL, "UTF-8",
        XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_IGNORE_ENC);
    Value *root =
        document ? value_of(context->arena, source, xmlDocGetRootElement(document)) : NULL;
    if (!root) {
        const xmlError *cause = xmlCtxtGetLastError(parser);
        Diagnostic *error = report_error(
            context, (Location){source, cause && cause->line > 0 ? (uint32_t)cause->line : 0, 0},
            "this is not XML: %s",
            cause && cause->message ? str_trim(context->arena, cause->message) : "it is empty");
        add_note(context, error, NOWHERE, "repair the file, or restore it from the SDK");
    }
    xmlFreeDoc(document);
    xmlFreeParserCtxt(parser);
    return root;
}
