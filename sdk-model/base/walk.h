/* What keeps a walk through folders finite, however their symbolic links are tied. */
#ifndef SDKGEN_BASE_WALK_H
#define SDKGEN_BASE_WALK_H

#include "base/diagnostics.h"
#include "base/os.h"

/* Whether the entry, at `path`, is a folder to enter. A walk follows each link once, and none that
 * leads to a folder which it is in. `followed` starts empty. */
bool walk_enters(Arena *arena, Map *followed, const char *path, const FolderEntry *entry);

/* Lists a folder of sources, and reports one that cannot be read. A missing one is empty. */
FolderListing walk_read_sources(Context *context, const char *folder, Location wanted_at);

/* Whether the entry is a file. Warns of a link that leads nowhere, but not of an editor's lock. */
bool walk_finds_file(Context *context, const char *path, const FolderEntry *entry);

#endif
