/* Paths as descriptions write them. Their authors' systems take `\` for `/` and ignore letter case.
 */
#ifndef SDKGEN_BASE_WRITTEN_PATH_H
#define SDKGEN_BASE_WRITTEN_PATH_H

#include "base/text.h"

/* The text with `/` between names, each spelled as the disk has it, seen from `folder`. If the
 * whole path does not lead to one file or folder that way, its letters stay as they are. */
const char *written_path_respell(Arena *arena, const char *folder, const char *text);

/* The same, joined to the folder. */
const char *written_path_find(Arena *arena, const char *folder, const char *text);

/* Respells a pattern's names up to the first that has a wildcard. */
const char *written_glob_respell(Arena *arena, const char *folder, const char *glob);

/* The paths that exist and differ from this one at most in letter case. */
StringList paths_in_any_case(Arena *arena, const char *path);

#endif
