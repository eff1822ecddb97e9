/* Editing a YAML or JSON file so that only the lines concerned change. */
#ifndef SDKGEN_DOCUMENT_PATCH_H
#define SDKGEN_DOCUMENT_PATCH_H

#include "document/value.h"

typedef struct {
    Value *(*parse)(Context *context, const Source *source);
    bool is_json;
} Syntax;

extern const Syntax yaml_syntax;

/* A file and its tree. Change `value` at will, adding only at the end of a list or map. */
typedef struct {
    const Syntax *syntax;
    const Source *source;
    const Value *original;
    Value *value;
} EditedDocument;

/* A missing file is an empty map. */
bool document_open(Context *context, const Syntax *syntax, const char *path,
                   EditedDocument *document);

/* Makes the changed text the file's draft, with its comments, layout and encoding. */
bool document_save(Context *context, const EditedDocument *document);

/* patch_text.c. The text of a value on one line, and as the lines of a YAML block. */
const char *patch_flow_text(Arena *arena, const Syntax *syntax, const Value *value);
const char *patch_block_text(Arena *arena, const Value *value, const char *indentation);

/* JSON with a line for each member of an object. The first line is not indented. */
const char *patch_json_lines(Arena *arena, const Value *value, const char *indentation,
                             const char *step);

#endif
