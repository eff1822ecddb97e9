/* XML to the value tree, through libxml2. */
#ifndef SDKGEN_DOCUMENT_XML_FILE_H
#define SDKGEN_DOCUMENT_XML_FILE_H

#include "document/value.h"

#define XML_NAME "#name"
#define XML_TEXT "#text"

/* An element is a map of its attributes, with its child elements in the list "", its name under
 * XML_NAME, and under XML_TEXT its text if it holds nothing else.
 * Reads no other file and no network. NULL after an error. */
Value *xml_read_file(Context *context, const char *path);

/* The limit that the text passes, or NULL. Ask first, as libxml2 has none on width. */
const char *xml_excess(Bytes text);

/* libxml2's message, which may be NULL, as a user should read it. */
const char *xml_cause(Arena *arena, const char *message);

#endif
