#include "export/ide/xml.h"

#include "base/limits.h"
#include "document/encoding.h"
#include "document/source.h"
#include "document/xml_file.h"

#include <libxml/SAX2.h>
#include <libxml/parser.h>
#include <string.h>

struct XmlFile {
    Arena *arena;
    const Source *source;
    Encoding encoding;
    xmlDoc *document;
    Bytes raw;
    Bytes as_opened; /* what the writer gave before any edit */
    Context *context;
    bool has_failed;
};

/* libxml2 forgets how an empty element was closed, and its writer would respell them all. So the
 * spelling is kept in `_private`, for the writer below. */
static void
start_element(void *data, const xmlChar *name, const xmlChar *prefix, const xmlChar *uri,
              int namespace_count, const xmlChar **namespaces, int attribute_count,
              int defaulted_count, const xmlChar **attributes)
{
    xmlParserCtxt *parser = data;
    xmlSAX2StartElementNs(parser, name, prefix, uri, namespace_count, namespaces, attribute_count,
                          defaulted_count, attributes);
    const xmlChar *at = parser->input->cur;
    if (parser->node && *at == '/') {
        const XmlFile *file = parser->_private;
        const bool is_spaced = at > parser->input->base && is_space((char)at[-1]);
        parser->node->_private = str_copy(file->arena, is_spaced ? " />" : "/>");
    }
}

static void
refuse(XmlFile *file, int line, const char *cause)
{
    if (file->has_failed)
        return;
    file->has_failed = true;
    const Location at = {file->source, line > 0 ? (uint32_t)line : 0, 0};
    Diagnostic *error = report_error(file->context, at, "cannot update this file: %s", cause);
    add_note(file->context, error, NOWHERE, "repair it, or move it away to have it written anew");
}

static void
refuse_doctype(void *data, const xmlChar *name, const xmlChar *public_id, const xmlChar *system_id)
{
    (void)name;
    (void)public_id;
    (void)system_id;
    xmlParserCtxt *parser = data;
    refuse(parser->_private, xmlSAX2GetLineNumber(parser), "it has a DOCTYPE, which no IDE writes");
    xmlStopParser(parser);
}

#if LIBXML_VERSION >= 21200
typedef const xmlError ParserError;
#else
typedef xmlError ParserError;
#endif

static void
take_error(void *data, ParserError *error)
{
    XmlFile *file = ((xmlParserCtxt *)data)->_private;
    if (error->level == XML_ERR_FATAL)
        refuse(file, error->line, xml_cause(file->arena, error->message));
}

/* The text is decoded already, so whatever encoding it declares is ignored. */
static xmlDoc *
parse(XmlFile *file, XmlPurpose purpose)
{
    const char *excess = file->source->text.size > LARGEST_TEXT_MIB * MIB
                             ? TOO_MUCH_TEXT
                             : xml_excess(file->source->text);
    if (excess)
        refuse(file, 0, excess);
    xmlInitParser(); /* otherwise two threads can race to set libxml2 up */
    xmlParserCtxt *parser = excess ? NULL : xmlNewParserCtxt();
    if (!parser)
        return NULL;
    parser->_private = file;
    parser->sax->startElementNs = start_element;
    parser->sax->internalSubset = refuse_doctype;
    parser->sax->serror = take_error;
    const Bytes text = file->source->text;
    xmlDoc *document =
        xmlCtxtReadMemory(parser, text.data, (int)text.size, NULL, NULL,
                          XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_BIG_LINES |
                              (purpose == XML_TO_EDIT ? 0 : XML_PARSE_NOBLANKS));
    xmlFreeParserCtxt(parser);
    return document;
}

static void
write_escaped(Buffer *out, const xmlChar *text, bool is_attribute)
{
    for (const char *c = (const char *)text; c && *c; c++) {
        const bool is_layout = *c == '\n' || *c == '\t';
        if (*c == '&')
            buffer_add(out, "&amp;");
        else if (*c == '<' || *c == '>')
            buffer_add(out, *c == '<' ? "&lt;" : "&gt;");
        else if (*c == '"' && is_attribute)
            buffer_add(out, "&quot;");
        else if (*c == '\r' || (is_layout && is_attribute))
            buffer_format(out, "&#%d;", *c);
        else
            buffer_add_char(out, *c);
    }
}

static void
write_name(Buffer *out, const xmlNs *space, const xmlChar *name)
{
    if (space && space->prefix)
        buffer_format(out, "%s:", (const char *)space->prefix);
    buffer_add(out, (const char *)name);
}

static void
write_attribute(Buffer *out, const xmlChar *value)
{
    buffer_add(out, "=\"");
    write_escaped(out, value, true);
    buffer_add_char(out, '"');
}

static void write_node(Buffer *out, const xmlNode *node);

static void
write_element(Buffer *out, const xmlNode *element)
{
    buffer_add_char(out, '<');
    write_name(out, element->ns, element->name);
    for (const xmlNs *space = element->nsDef; space; space = space->next) {
        buffer_add(out, space->prefix ? " xmlns:" : " xmlns");
        buffer_add(out, space->prefix ? (const char *)space->prefix : "");
        write_attribute(out, space->href);
    }
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next) {
        buffer_add_char(out, ' ');
        write_name(out, attribute->ns, attribute->name);
        write_attribute(out, attribute->children ? attribute->children->content : NULL);
    }
    if (!element->children && element->_private) {
        buffer_add(out, element->_private);
        return;
    }
    buffer_add_char(out, '>');
    for (const xmlNode *child = element->children; child; child = child->next)
        write_node(out, child);
    buffer_add(out, "</");
    write_name(out, element->ns, element->name);
    buffer_add_char(out, '>');
}

static void
write_node(Buffer *out, const xmlNode *node)
{
    const char *content = node->content ? (const char *)node->content : "";
    if (node->type == XML_ELEMENT_NODE)
        write_element(out, node);
    else if (node->type == XML_COMMENT_NODE)
        buffer_format(out, "<!--%s-->", content);
    else if (node->type == XML_CDATA_SECTION_NODE)
        buffer_format(out, "<![CDATA[%s]]>", content);
    else if (node->type == XML_PI_NODE)
        buffer_format(out, "<?%s %s?>", (const char *)node->name, content);
    else
        write_escaped(out, node->content, false);
}

/* The text is known to be well-formed. */
static const char *
skip_prolog(const char *text)
{
    const char *at = strchr(text, '<');
    while (at[1] == '?' || at[1] == '!')
        at = strchr(strstr(at + 2, at[1] == '?' ? "?>" : "-->"), '<');
    return at;
}

/* Keeps no second copy of a text that is as it was read, and none of a growing buffer's. */
static Bytes
write_document(const XmlFile *file)
{
    const Bytes text = file->source->text;
    Arena *scratch = arena_create();
    Buffer body = {.arena = scratch};
    buffer_reserve(&body, text.size);
    for (const xmlNode *node = xml_root(file); node; node = node->next) {
        write_node(&body, node);
        buffer_add(&body, node->next ? "\n" : "");
    }
    const char *start = skip_prolog(text.data);
    const char *end = strrchr(text.data, '>') + 1;
    const char *root = buffer_text(&body);
    if (strstr(text.data, "\r\n"))
        root = str_replace(scratch, root, "\n", "\r\n");
    Bytes written = text;
    if (!bytes_equal(bytes_of(root), (Bytes){start, (size_t)(end - start)}))
        written = bytes_of(
            str_format(file->arena, "%.*s%s%s", (int)(start - text.data), text.data, root, end));
    arena_destroy(scratch);
    return written;
}

XmlFile *
xml_open(Context *context, const char *path, Bytes raw, const char *root_name, XmlPurpose purpose)
{
    Arena *arena = context->arena;
    XmlFile *file = NEW(arena, XmlFile);
    *file =
        (XmlFile){.arena = arena, .context = context, .raw = raw, .encoding = encoding_detect(raw)};
    file->source = source_new(arena, path, encoding_decode(arena, raw, file->encoding));
    file->document = parse(file, purpose);
    const xmlNode *root = file->document ? xml_root(file) : NULL;
    if (!root)
        refuse(file, 0, "it holds no XML");
    else if (root_name && !str_equal((const char *)root->name, root_name))
        refuse(file, 0, str_format(arena, "it holds no <%s>", root_name));
    if (file->has_failed) {
        xml_close(file);
        return NULL;
    }
    if (purpose == XML_TO_EDIT)
        file->as_opened = write_document(file);
    return file;
}

xmlNode *
xml_root(const XmlFile *file)
{
    return xmlDocGetRootElement(file->document);
}

Bytes
xml_save(XmlFile *file)
{
    const Bytes text = write_document(file);
    if (bytes_equal(text, file->as_opened))
        return file->raw;
    return encoding_encode(file->arena, text, file->encoding);
}

bool
xml_lay_out(Context *context, const char *path, Bytes text, const char *step, Bytes *result)
{
    Context trial = {.arena = arena_create()};
    XmlFile *file = xml_open(&trial, path, text, NULL, XML_TO_READ);
    if (!file) {
        Location at = trial.diagnostics.items[0]->location;
        at.source = source_decode(context->arena, path, text);
        arena_destroy(trial.arena);
        Diagnostic *error = report_error(context, at, "the template for this file gives no XML");
        add_note(context, error, NOWHERE, "close each element, and pass text through `| xml`");
        return false;
    }
    xml_indent(trial.arena, xml_root(file), "\n", step);
    /* A template's own tags leave blank lines above the root. */
    const char *laid_out = write_document(file).data;
    const char *root = skip_prolog(laid_out);
    const char *prolog =
        str_trim(context->arena, str_slice(context->arena, laid_out, (size_t)(root - laid_out)));
    *result = bytes_of(str_format(context->arena, "%s\n%s", prolog, root));
    xml_close(file);
    arena_destroy(trial.arena);
    return true;
}

void
xml_close(XmlFile *file)
{
    if (file)
        xmlFreeDoc(file->document);
}

Location
xml_locate(const XmlFile *file, const xmlNode *element)
{
    const long line = element ? xmlGetLineNo(element) : 0;
    return (Location){file->source, line > 0 ? (uint32_t)line : 0, 0};
}
