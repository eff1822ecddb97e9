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
    Bytes keys;     /* a ProvideKey for each of them, not aligned */
} IndexEntry;

typedef VECTOR(IndexEntry) Index;

/* One entry for each file. */
const Index *index_of(Context *context, const Package *package);
StringList package_component_files(Context *context, const Package *package);

typedef struct {
    const char *name;
    Bytes condition; /* packed texts */
    bool is_shared;
} IndexProvide;

/* Lets a provide be filed without reading it. */
typedef struct {
    uint32_t hash;   /* index_hash of its name */
    uint32_t offset; /* in the entry's provides */
} ProvideKey;

uint32_t index_hash(const char *feature);

/* Takes one from the front. */
IndexProvide index_next_provide(Bytes *provides);

#endif
