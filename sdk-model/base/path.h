/* Paths as text, with `/` between names. Nothing here touches the disk. */
#ifndef SDKGEN_BASE_PATH_H
#define SDKGEN_BASE_PATH_H

#include "base/text.h"

/* Starts with `/` or with a drive, as in `C:/`. */
bool path_is_absolute(const char *path);

/* Removes `.`, doubled and trailing slashes, and each `..` that has a name before it. */
const char *path_normalize(Arena *arena, const char *path);

/* `path` as seen from `base`, normalized. An absolute `path` stands alone. */
const char *path_join(Arena *arena, const char *base, const char *path);

const char *path_parent(Arena *arena, const char *path);
const char *path_name(const char *path);

/* The last suffix of the name with its dot, or "". */
const char *path_suffix(const char *path);
const char *path_stem(Arena *arena, const char *path);

/* The remaining functions take normalized paths. */

/* What follows `folder` in `path`: "." for the folder itself, NULL for a path outside it. */
const char *path_below(const char *folder, const char *path);

/* Whether a relative path leaves the folder that it starts in. An absolute one does. */
bool path_escapes(const char *path);

/* Whether one of its names is `.git` or the like. Hooks and settings in there are commands. */
bool path_is_in_version_control(Arena *arena, const char *path);

/* The way from one absolute folder to an absolute path; the path itself on another drive. */
const char *path_relative(Arena *arena, const char *from_folder, const char *path);

/* Relative if the two share a folder below the root, and so may be moved together; otherwise
 * absolute, so that `from_folder` may be moved alone. */
const char *path_portable(Arena *arena, const char *from_folder, const char *path);

#endif
