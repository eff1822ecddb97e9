/* JSON to the value tree. cJSON parses; a scan of the text supplies what it drops. */
#ifndef SDKGEN_DOCUMENT_JSON_FILE_H
#define SDKGEN_DOCUMENT_JSON_FILE_H

#include "document/patch.h"

/* Comments and trailing commas get a warning. A file named *.json5 may have them, and bare keys,
 * single quotes and hex numbers. A number keeps its spelling in `text`, also where it is too large
 * for `integer`. Repeated keys are kept. NULL after an error. */
Value *json_parse(Context *context, const Source *source);

/* Reports a file that holds anything but an object. */
Value *json_read_object(Context *context, const char *path, Location wanted_at);

/* The same, but comments and trailing commas are errors, unless the file is named *.json5. */
Value *json_read_strict_object(Context *context, const char *path, Location wanted_at);

/* The value of --config: an object's text, or the name of a file that holds one. */
Value *json_read_argument(Context *context, const char *argument);
bool json_argument_is_text(const char *argument);

/* On one line. */
const char *json_format(Arena *arena, const Value *value);

extern const Syntax json_syntax;

/* What a user means by a word on the command line: a number, true, false or null, or else text. */
Value *json_scalar(Arena *arena, const char *text);

/* json_scan.c */
typedef struct {
    Location location;
    SourceSpan span;
    size_t strict_offset; /* where it stands in the strict text */
    const char *number;   /* a number's spelling, or NULL */
} JsonToken;

/* Every token but commas and colons, and the text as strict JSON. */
typedef struct {
    VECTOR(JsonToken) tokens;
    Bytes strict;
} JsonScan;

typedef enum {
    JSON_TOLERANT,
    JSON_STRICT
} JsonStrictness;

bool json_scan(Context *context, const Source *source, JsonStrictness strictness, JsonScan *scan);

/* The size of the JSON number that starts the text, or 0. */
size_t json_number_size(const char *text);

#endif
