/* Keeping writes inside a folder, whatever symbolic links came with a project. */
#ifndef SDKGEN_OUTPUT_CONFINE_H
#define SDKGEN_OUTPUT_CONFINE_H

#include "output/commit.h"

/* Otherwise a symbolic link in its place is itself replaced or removed. */
bool write_follows_link(const Write *write);

/* Whether `path`, with its links followed, is in `folder` and outside version control's data. */
bool is_confined(Arena *arena, const char *folder, const char *path);

/* The same, with an error if it is not. */
bool require_confined(Context *context, const char *folder, const char *path, const char *remedy);

/* Reports a link through which the writes or the new folders would leave `folder`. An edit of a
 * project file is exempt: the user asked for it, and the file lies where it was read. */
bool check_writes_are_confined(Context *context, const char *folder, const WriteList *writes,
                               const StringList *folders);

#endif
