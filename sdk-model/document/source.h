/* Reading input files. `wanted_at` is the place that names the file, if there is one. */
#ifndef SDKGEN_DOCUMENT_SOURCE_H
#define SDKGEN_DOCUMENT_SOURCE_H

#include "base/diagnostics.h"
#include "document/encoding.h"

/* An edit of a file that is not written yet. */
typedef struct {
    Bytes before; /* NULL data if the file is new */
    Bytes after;
} Draft;

/* Turns the edited text of a file into its bytes. Reports a character that they cannot hold. */
bool source_encode(Context *context, const char *path, Encoding encoding, Bytes *text);

/* Takes decoded text, and keeps the file's encoding. */
bool source_set_draft(Context *context, const char *path, Bytes text);

/* On disk, or as a draft. */
bool source_exists(const Context *context, const char *path);

/* Reports a file that is missing or cannot be read. */
bool source_read_bytes(Context *context, const char *path, Location wanted_at, Bytes *content);

/* Reports a file that is too large to be read as text. */
bool source_fits(Context *context, const char *path, Bytes raw);

/* Both of the above, and decodes the text. NULL after an error. */
const Source *source_read(Context *context, const char *path, Location wanted_at);

/* Of bytes in any encoding that were read already. */
const Source *source_decode(Arena *arena, const char *path, Bytes raw);
/* The decoded text, or "" if there is none. Reports nothing. */
const char *source_peek(Arena *arena, const char *path);

const Source *source_new(Arena *arena, const char *path, Bytes text);

/* Says that a file or folder does not exist, and suggests a neighbour with a similar name. */
void report_missing(Context *context, Severity severity, const char *path, Location wanted_at);

#endif
