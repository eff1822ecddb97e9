/* The shape of SLC files. Code that runs after this check reads a file without checking again. */
#ifndef SDKGEN_SLC_SCHEMA_H
#define SDKGEN_SLC_SCHEMA_H

#include "document/value.h"

typedef enum {
    SLC_SDK,
    SLC_EXTENSION,
    SLC_COMPONENT,
    SLC_PROJECT,
    SLC_WORKSPACE
} SlcFileKind;

/* Reads and checks a file. A lone name where names are listed becomes a list of one, and keys
 * left blank are dropped. NULL after errors. */
Value *slc_read_file(Context *context, SlcFileKind kind, const char *path);

/* The same, with a warning for every unknown key. */
Value *slc_read_file_strictly(Context *context, SlcFileKind kind, const char *path);

/* The files in a folder with this suffix, as paths in byte order. */
StringList slc_find_files(Arena *arena, const char *folder, const char *suffix);

#endif
