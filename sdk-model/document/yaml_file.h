/* YAML to and from the value tree, through libyaml. */
#ifndef SDKGEN_DOCUMENT_YAML_FILE_H
#define SDKGEN_DOCUMENT_YAML_FILE_H

#include "document/value.h"

/* One document, with YAML 1.1 scalar types. An `!!omap` becomes a map, aliases and `<<` are
 * expanded, and an empty file is null. NULL after an error. */
Value *yaml_parse(Context *context, const Source *source);

/* The same, but `!NAME` is text and not a tag, and the keys of several documents join. */
Value *yaml_parse_loosely(Context *context, const Source *source);
Value *yaml_read_file(Context *context, const char *path, Location wanted_at);

/* Gives a string the type that it would have if it stood unquoted. */
void yaml_infer_type(Value *scalar);

/* What the text means if it stands unquoted. */
Value *yaml_scalar(Arena *arena, const char *text);

/* Block style, scalars as they were spelled. False if some text is not valid UTF-8. */
bool yaml_format(Arena *arena, const Value *document, Bytes *text);

#endif
