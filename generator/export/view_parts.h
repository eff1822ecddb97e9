/* What the files that make the view share. */
#ifndef SDKGEN_EXPORT_VIEW_PARTS_H
#define SDKGEN_EXPORT_VIEW_PARTS_H

#include "export/view.h"

typedef struct {
    Arena *arena;
    const Plan *plan;
} View;

/* view_paths.c. A NULL path gives null. */
Value *view_path(const View *view, const char *path);
void view_add_paths(const View *view, Value *map, const char *key, const StringList *paths);
void view_add_flags(const View *view, Value *map, const char *key, FlagList flags);

/* The variable that stands for a root, such as SDK_PATH. */
const char *view_root_name(Arena *arena, const char *label);

/* A path for each source's object file: unique, relative, and made of harmless characters. */
StringList view_object_names(Arena *arena, const Plan *plan);

void view_add_options(const View *view, Value *map);
void view_add_steps(const View *view, Value *map);
void view_add_debug_tools(const View *view, Value *map);

/* Needs `sources` and `headers`. The project's own group comes first, then the others by name. */
void view_add_groups(const View *view, Value *map);

#endif
