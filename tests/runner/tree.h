/* Whole folder trees: making, copying, removing, and telling what changed in one. */
#ifndef SDKGEN_TESTS_TREE_H
#define SDKGEN_TESTS_TREE_H

#include "base/map.h"
#include "case_file.h"

typedef struct {
    Map entries; /* by path below the root */
} Snapshot;

/* Replaces any file at the path, and makes the folders above it. */
Failure tree_write_file(Arena *arena, const char *path, Bytes content, bool executable);

/* A folder's content joins whatever is in `to` already. */
Failure tree_copy(Arena *arena, const char *from, const char *to);

/* Symbolic links are recorded, not followed. */
Snapshot tree_snapshot(Arena *arena, const char *root);

/* A line for each path that was created, removed, changed or rewritten; "" if there is none. */
const char *tree_changes(Arena *arena, const Snapshot *before, const Snapshot *after);

#endif
