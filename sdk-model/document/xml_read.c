#include "base/limits.h"
#include "document/source.h"
#include "document/xml_file.h"

#include <libxml/parser.h>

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
    value_set_text(arena, map, XML_NAME, str_copy(arena, (const char *)element->name));
    const xmlNode *first = element->children;
    if (first && first->type == XML_TEXT_NODE && !first->next)
        value_set_text(arena, map, XML_TEXT, str_copy(arena, (const char *)first->content));
    Value *children = value_add_list(arena, map, "");
    for (const xmlNode *child = element->children; child; child = child->next)
        if (child->type == XML_ELEMENT_NODE)
            value_append(arena, children, value_of(arena, source, child));
    return map;
}

const char *
xml_excess(Bytes text)
{
    size_t values = 0;
    size_t attributes = 0;
    for (size_t i = 0; i < text.size && attributes <= MOST_KEYS; i++) {
        values += text.data[i] == '<' || text.data[i] == '=';
        attributes = text.data[i] == '<' ? 0 : attributes + (text.data[i] == '=');
    }
    if (attributes > MOST_KEYS)
        return TOO_MANY_KEYS;
    return values > MOST_VALUES ? TOO_MANY_VALUES : NULL;
}

const char *
xml_cause(Arena *arena, const char *message)
{
    if (message && str_starts_with(message, "Excessive depth"))
        return "elements are nested more than 256 deep";
    return message ? str_trim(arena, message) : "it is empty";
}

/* Without a DOCTYPE there are no entities, whatever defaults a program that embeds us has set. */
static void
stop_at_doctype(void *data, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
    (void)name;
    (void)public_id;
    (void)system_id;
    xmlParserCtxt *parser = data;
    *(bool *)parser->_private = true;
    xmlStopParser(parser);
}

static void
report_fault(Context *context, const Source *source, xmlParserCtxt *parser, bool has_doctype)
{
    const xmlError *cause = xmlCtxtGetLastError(parser);
    const Location at = {source, cause && cause->line > 0 ? (uint32_t)cause->line : 0, 0};
    const char *message = xml_cause(context->arena, cause ? cause->message : NULL);
    Diagnostic *error = has_doctype ? report_error(context, at, "XML with a DOCTYPE is not read")
                                    : report_error(context, at, "this is not XML: %s", message);
    add_note(context, error, NOWHERE, "repair the file, or restore it from where it came");
}

Value *
xml_read_file(Context *context, const char *path)
{
    const Source *source = source_read(context, path, NOWHERE);
    const char *excess = source ? xml_excess(source->text) : NULL;
    if (excess)
        report_limit(context, (Location){.source = source}, excess);
    xmlInitParser(); /* otherwise two threads can race to set libxml2 up */
    xmlParserCtxt *parser = source && !excess ? xmlNewParserCtxt() : NULL;
    if (!parser)
        return NULL;
    bool has_doctype = false;
    parser->_private = &has_doctype;
    parser->sax->internalSubset = stop_at_doctype;
    xmlDoc *document = xmlCtxtReadMemory(
        parser, source->text.data, (int)source->text.size, NULL, "UTF-8",
        XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_IGNORE_ENC);
    const xmlNode *top = document ? xmlDocGetRootElement(document) : NULL;
    Value *root = top ? value_of(context->arena, source, top) : NULL;
    if (!root)
        report_fault(context, source, parser, has_doctype);
    xmlFreeDoc(document);
    xmlFreeParserCtxt(parser);
    return root;
}
