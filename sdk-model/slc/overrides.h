/* `config_file` entries that replace another component's file, and which of several wins. */
#ifndef SDKGEN_SLC_OVERRIDES_H
#define SDKGEN_SLC_OVERRIDES_H

#include "slc/builder.h"

/* A higher rank wins without a warning. A chip's files are defaults, which its board knows better.
 */
typedef enum {
    RANK_DEVICE,
    RANK_COMPONENT,
    RANK_PROJECT
} Rank;

typedef struct {
    Entry entry;
    Rank rank;
} Override;

typedef VECTOR(Override) OverrideList;

typedef struct {
    Entry original;
    OverrideList overrides; /* the last one wins */
} ConfigFile;

typedef VECTOR(ConfigFile) ConfigFileList;

/* Gives each file the overrides among `entries` that name it. */
void overrides_attach(const Builder *builder, const EntryList *entries, ConfigFileList *files);

/* For a file that has overrides. `path` is where it goes. */
void overrides_warn_of_rivals(const Builder *builder, const ConfigFile *file, const char *path);

#endif
