/* Every component of some packages, indexed by id and by the features that it provides. Only
 * that much is kept of a file until the component is selected. */
#ifndef SDKGEN_SLC_CATALOG_H
#define SDKGEN_SLC_CATALOG_H

#include "slc/package.h"

typedef struct {
    const char *id;
    const Package *package;
    const char *file;
    const char *summary;         /* may be NULL */
    const char *instance_prefix; /* NULL unless it is instantiable */
    bool is_broken;              /* its file has errors, and its id may be a guess */
    const Value *description;    /* NULL until catalog_describe */
    Bytes provides;              /* as the index packs them */
} Component;

typedef VECTOR(Component *) ComponentList;

typedef struct {
    Component *component;
    Bytes condition; /* packed texts (base/cache.h) */
    bool is_shared;  /* allow_multiple */
} Provider;

typedef VECTOR(Provider) ProviderList;
typedef struct Mention Mention;

typedef struct {
    Arena *arena;
    PackageList packages;
    ComponentList all;
    const Mention **mentions;
    Map *providers; /* of the features that were asked for so far */
    ComponentList broken;
} Catalog;

Catalog *catalog_load(Context *context, PackageList packages);

/* The same without the providers. */
Catalog *catalog_load_ids(Context *context, PackageList packages);

/* Where the paths of a described component start. */
const char *component_root(Arena *arena, const Component *component);

/* Reads the whole file, once. NULL after errors. */
const Value *catalog_describe(Context *context, Component *component);

/* Warns of each broken file that the project did not need. */
void catalog_warn_of_broken(Context *context, const Catalog *catalog);

const char *provider_condition_text(Arena *arena, const Provider *provider);
ProviderList catalog_providers(const Catalog *catalog, const char *feature);
StringList catalog_features(Arena *arena, const Catalog *catalog);

/* The components that a reference can mean. `referrer` is the package where the reference
 * stands, or NULL for the project. */
ComponentList catalog_lookup(Arena *arena, const Catalog *catalog, const char *id,
                             const Value *reference, const Package *referrer);

StringList catalog_ids(Arena *arena, const Catalog *catalog);

/* The shortest text by which --with names the component. */
const char *catalog_option_text(Arena *arena, const Catalog *catalog, const Component *component);

#endif
