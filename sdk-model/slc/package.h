/* Packages: the SDK, and the extensions that a project may use with it. */
#ifndef SDKGEN_SLC_PACKAGE_H
#define SDKGEN_SLC_PACKAGE_H

#include "plan/front_end.h"
#include "slc/reference.h"

typedef struct {
    const char *id;
    const char *vendor; /* the manifest's, or else the one that the project gives; may be NULL */
    const char *version;
    const char *root;
    const Value *manifest;
    size_t rank;              /* its place in the order of components; set by the catalogue */
    bool is_newer;            /* its specification is newer than any that sdkgen knows */
    const char *cache_folder; /* these two are the request's */
    Map *indexes;
    Map components; /* id to Component, filled by the catalogue */
} Package;

typedef VECTOR(Package *) PackageList;

typedef struct {
    PackageList used;     /* the SDK, then the extensions that the project lists */
    PackageList unlisted; /* extensions that were found and take no part */
} Packages;

/* With no project, every extension that is found is used. */
bool packages_find(Context *context, const Request *request, const Value *project,
                   Packages *packages);

/* The SDK or extension that holds the path comes last, after its SDK if that is known. */
bool packages_around(Context *context, const Request *request, const char *path,
                     PackageList *packages);

/* Whether a reference's `package`, `from` and `vendor` keys admit the package. */
bool package_matches(const Package *package, const Value *reference);

/* For a search that must stay in one package. */
bool is_extension_folder(const char *name);

/* "vendor/id", or the id alone. */
const char *package_label(Arena *arena, const Package *package);
const char *packages_text(Arena *arena, const PackageList *packages);

#endif
