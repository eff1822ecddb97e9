/* Where the build finds a file: in place, or as a copy in the output folder. */
#ifndef SDKGEN_SLC_PLACEMENT_H
#define SDKGEN_SLC_PLACEMENT_H

#include "slc/builder.h"

/* Whether the copy mode takes the part's files into the output folder. */
bool part_is_copied(const Builder *builder, const Part *part);

/* Where the copy mode puts a file or folder of the entry. For a project's file from outside
 * its folder, `name` is what follows the entry's `directory`. Copies nothing. */
const char *placed_path(const Builder *builder, const Entry *entry, const char *path,
                        const char *name);

/* Of a path in the output folder; NULL unless it lies in a package's folder of copies. */
const char *identity_of_copy(const Builder *builder, const char *copy);

/* Plans the copy of a file to an absolute path in the output folder, unless it lies there. */
void plan_copy(const Builder *builder, const char *path, const char *copy, FileRole role,
               Origin origin);

/* Plans whatever copy the entry's file needs, and returns the path to build from. */
const char *place_file(const Builder *builder, const Entry *entry, const char *path);

/* `folder/directory/name`, or NULL after reporting a `directory` that leaves the folder. */
const char *path_in_directory(const Builder *builder, const char *folder, const Value *entry,
                              const char *name);

/* Names a root of the plan for each package and for the project. */
void plan_roots(const Builder *builder);

/* A relative path with each leading `..` turned into `_`, so that it stays below its folder. */
const char *path_without_ascent(Arena *arena, const char *path);

/* A new project's own files stay when it stands on its own. */
FileRole role_of_copy(const Builder *builder, const Part *part);

#endif
