/* The shape of SLC files. Code that runs after this check reads a file without checking again. */
#ifndef SDKGEN_SLC_SCHEMA_H
#define SDKGEN_SLC_SCHEMA_H

#include "document/value.h"

/* That of Simplicity SDK 2026.6. */
#define NEWEST_SPECIFICATION 14

typedef enum {
    SLC_SDK,
    SLC_EXTENSION,
    SLC_COMPONENT,
    SLC_NEWER_COMPONENT, /* of a newer specification, whose new keys are no surprise */
    SLC_PROJECT,
    SLC_WORKSPACE
} SlcFileKind;

/* Reads and checks a file. A lone name where names are listed becomes a list of one, and keys
 * left blank are dropped. NULL after errors. */
Value *slc_read_file(Context *context, SlcFileKind kind, const char *path);

/* The same, but the slips of published SDKs are errors here, and are not mended. */
Value *slc_read_file_strictly(Context *context, SlcFileKind kind, const char *path);

/* A manifest's `specification_version`; 0 if it has none. */
int64_t specification_of(const Value *manifest);

/* The files in a folder with this suffix, as paths in byte order. */
StringList slc_find_files(Arena *arena, const char *folder, const char *suffix);

#endif
