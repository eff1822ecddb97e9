/* Choosing the components that meet a project's requirements. Nothing is ever taken back, and
 * several candidates are never ranked: only a recommendation or the user settles a choice. */
#ifndef SDKGEN_SLC_RESOLVE_H
#define SDKGEN_SLC_RESOLVE_H

#include "slc/selection.h"

/* What the components selected so far ask for. */
typedef struct {
    EntryList unmet; /* the first `requires` entry of each feature that nothing provides yet */
    Map required;    /* every required feature, met or not */
    Map barred;      /* a component's file to the `conflicts` Entry that rules it out */
} Needs;

/* Entries of the first `part_count` parts, less those about a feature that is provided. */
typedef struct {
    size_t part_count;
    EntryList provides;
    EntryList requirements;
    EntryList conflicts;
} OpenEntries;

typedef struct {
    Context *context;
    Selection selection;
    const Packages *packages;
    Toolchain toolchain;
    OpenEntries open;
    Needs needs;
} Resolver;

/* NULL after errors. */
const Selection *slc_resolve(Context *context, const Catalog *catalog, const Packages *packages,
                             const Value *project, Toolchain toolchain);

/* As far as it gets, without a word on what is unmet. */
const Selection *slc_select(Context *context, const Catalog *catalog, const Packages *packages,
                            const Value *project, Toolchain toolchain);

/* The components that could be added to provide a feature. */
ComponentList resolver_candidates(Arena *arena, const Resolver *resolver, const char *feature);

/* The active recommendations of one component. */
EntryList resolver_recommendations(Arena *arena, const Resolver *resolver,
                                   const Component *component);

/* Whether the id is that of a toolchain's component, and of which. */
bool is_toolchain_component(const char *id, Toolchain *toolchain);

#endif
