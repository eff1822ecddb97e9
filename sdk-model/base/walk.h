/* What keeps a walk through folders finite, however their symbolic links are tied. */
#ifndef SDKGEN_BASE_WALK_H
#define SDKGEN_BASE_WALK_H

#include "base/map.h"
#include "base/os.h"

/* Whether the entry, at `path`, is a folder to enter. A walk follows each link once, and none that
 * leads to a folder which it is in. `followed` starts empty. */
bool walk_enters(Arena *arena, Map *followed, const char *path, const FolderEntry *entry);

#endif
