/* What the catalogue needs of each component file of a package: read in parallel, and cached. */
#ifndef SDKGEN_SLC_INDEX_H
#define SDKGEN_SLC_INDEX_H

#include "slc/package.h"

typedef struct {
    const char *file;
    const char *id;
    const char *summary;         /* may be NULL */
    const char *instance_prefix; /* may be NULL */
    bool is_broken;
    Bytes provides; /* for index_next_provide */
} IndexEntry;

typedef VECTOR(IndexEntry) Index;

/* One entry for each file. */
const Index *index_of(Context *context, const Package *package);
StringList package_component_files(Context *context, const Package *package);

/* Takes one from the front. `condition` holds packed texts. */
const char *index_next_provide(Bytes *provides, bool *is_shared, Bytes *condition);

#endif
