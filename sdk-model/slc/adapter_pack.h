/* Adapter packs: generators that turn config files of one kind into sources. */
#ifndef SDKGEN_SLC_ADAPTER_PACK_H
#define SDKGEN_SLC_ADAPTER_PACK_H

#include "slc/package.h"

typedef struct {
    const char *id;
    const char *trigger; /* the suffix of its input, with the dot */
    const char *command;
    const char *folder;
    const Value *executables; /* may be NULL */
    const Package *package;   /* NULL for one that the user installed */
    Location location;
} AdapterPack;

typedef VECTOR(AdapterPack) AdapterPackList;

/* At least those for the suffixes. Of two with one id, the first counts. */
AdapterPackList adapter_packs_find(Context *context, const Request *request,
                                   const PackageList *packages, const StringList *suffixes);

#endif
