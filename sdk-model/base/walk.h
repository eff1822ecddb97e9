/* The walk through a folder and those below it. It reports what it cannot read, and it ends
 * however symbolic links are tied: it follows each once, and none to a folder that it is in.
 *
 *     Walk walk = {.context = context, .deepest = ANY_DEPTH};
 *     walk_start(&walk, folder);
 *     for (WalkEntry entry; walk_next(&walk, &entry);)
 *         if (is_wanted(entry.name))
 *             walk_enter(&walk, &entry);
 */
#ifndef SDKGEN_BASE_WALK_H
#define SDKGEN_BASE_WALK_H

#include "base/diagnostics.h"
#include "base/os.h"

#define ANY_DEPTH SIZE_MAX

typedef struct {
    const char *folder;
    const char *name;
    FileKind kind; /* of what a link leads to */
    bool is_link;
    size_t depth; /* 0 in the folder where the walk started */
} WalkEntry;

typedef struct {
    const char *path;
    FolderListing listing;
    size_t next;
} OpenFolder;

typedef struct {
    Context *context;
    size_t deepest;     /* the greatest depth of an entry */
    bool files_first;   /* otherwise, a folder's entries come in the order of their names */
    Severity severity;  /* of a folder that cannot be read; a missing one is just empty */
    Location wanted_at; /* where that is reported */
    const char *remedy; /* another than making it readable; may be NULL */

    VECTOR(OpenFolder) open;
    Map followed_links;
} Walk;

/* Makes the folder's entries come next. Returns them, for a look ahead. */
FolderListing walk_start(Walk *walk, const char *folder);

bool walk_next(Walk *walk, WalkEntry *entry);

/* Makes what is in the entry come next, and returns whether it is a folder that may be entered. */
bool walk_enter(Walk *walk, const WalkEntry *entry);

/* All that is in the folder which was just entered, and the way to pass over it after all. */
FolderListing walk_listing(const Walk *walk);
void walk_leave(Walk *walk);

const char *walk_path(const Walk *walk, const WalkEntry *entry);

/* Whether the entry is a file. Warns of a link that leads nowhere, but not of an editor's lock. */
bool walk_finds_file(const Walk *walk, const WalkEntry *entry);

/* One folder alone, with a warning if it cannot be read. */
FolderListing walk_list(Context *context, const char *folder);

#endif
