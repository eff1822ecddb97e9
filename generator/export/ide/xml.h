/* Editing an XML file so that all that is not edited keeps its bytes. libxml2 does the parsing. */
#ifndef SDKGEN_EXPORT_IDE_XML_H
#define SDKGEN_EXPORT_IDE_XML_H

#include "base/diagnostics.h"

#include <libxml/tree.h>

typedef struct XmlFile XmlFile;

typedef enum {
    XML_TO_EDIT, /* and to save */
    XML_TO_READ  /* drops the blanks between elements, which take a third of the memory */
} XmlPurpose;

/* Reads no other file and no network. Reports a file that is not well-formed, has a DOCTYPE, or
 * whose root is not `root_name` (unless that is NULL), and returns NULL. */
XmlFile *xml_open(Context *context, const char *path, Bytes raw, const char *root_name,
                  XmlPurpose purpose);
xmlNode *xml_root(const XmlFile *file);

/* With the declaration, encoding, line endings and form of empty elements that the file had. */
Bytes xml_save(XmlFile *file);

/* Puts each element of a text that we made on a line of its own. Reports one that is not XML. */
bool xml_lay_out(Context *context, const char *path, Bytes text, const char *step, Bytes *result);

/* Takes NULL. */
void xml_close(XmlFile *file);

Location xml_locate(const XmlFile *file, const xmlNode *element);

/* The readers take NULL for a missing element, so that calls can be chained. */

/* The first element down a path of names such as "TargetOption/Cads". */
xmlNode *xml_find(const xmlNode *parent, const char *path);

/* The next sibling with the same name. */
xmlNode *xml_next(const xmlNode *element);

/* The first child `name` whose own child `key` holds `text`. */
xmlNode *xml_find_keyed(Arena *arena, const xmlNode *parent, const char *name, const char *key,
                        const char *text);

/* NULL for a missing element. */
const char *xml_text(Arena *arena, const xmlNode *element);

/* Leaves an element that already holds the text untouched. */
void xml_set_text(xmlNode *element, const char *text);

/* Puts each element inside this one on a line of its own. `indentation` starts with a line break.
 */
void xml_indent(Arena *arena, xmlNode *element, const char *indentation, const char *step);

/* Copies an element of any file into `parent`, after its child `after` or else first, indented as
 * its new surroundings are. */
xmlNode *xml_insert_copy(Arena *arena, xmlNode *parent, xmlNode *after, xmlNode *original);

/* Takes the element's indentation with it. */
void xml_remove(xmlNode *element);

#endif
