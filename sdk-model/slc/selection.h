/* The components chosen for a project, the features that they provide, and their active entries. */
#ifndef SDKGEN_SLC_SELECTION_H
#define SDKGEN_SLC_SELECTION_H

#include "slc/catalog.h"

/* A selected component, or the project, which brings content in the same way. */
typedef struct {
    const Component *component; /* NULL for the project */
    const Value *description;
    const char *root;       /* where its paths start */
    PlanComponent *planned; /* NULL for the project */
} Part;

typedef struct {
    const Part *part;
    Value *value;
    const char *instance; /* set by selection_instance_entries where the entry repeats */
} Entry;

typedef VECTOR(Entry) EntryList;

typedef struct {
    const Catalog *catalog;
    Part *project;
    VECTOR(Part *) parts; /* once resolved: by package and id, then the project */
    Map by_file;          /* a component's file to its Part */
    Map features;
} Selection;

Part *selection_find(const Selection *selection, const Component *component);

/* Whether `condition` and `unless` let the entry count. */
bool selection_admits(const Selection *selection, const Value *entry);

/* The active entries of one section, in part order and then file order. */
EntryList selection_entries(Arena *arena, const Selection *selection, const char *section);

/* The same, but an entry that holds {{instance}} comes once for each instance. */
EntryList selection_instance_entries(Arena *arena, const Selection *selection, const char *section);

/* The text with {{instance}} replaced. Either argument may be NULL. */
const char *with_instance(Arena *arena, const char *text, const char *instance);

/* Where the file that an entry names lies. */
const char *entry_path(Arena *arena, const Entry *entry);

/* The name of that file, with the entry's instance in place of the component's prefix. */
const char *entry_file_name(Arena *arena, const Entry *entry);

Origin entry_origin(const Entry *entry, const char *key);

/* A scalar as C text: an integer in decimal, a boolean as true or false. NULL gives NULL. */
const char *scalar_c_text(Arena *arena, const Value *scalar);

#endif
