/* Changing several files so that a run that is cut short can be completed. */
#ifndef SDKGEN_OUTPUT_COMMIT_H
#define SDKGEN_OUTPUT_COMMIT_H

#include "base/diagnostics.h"

typedef struct {
    const char *path; /* relative to the output folder */
    Bytes before;     /* NULL data if there is no such file */
    Bytes after;      /* NULL data removes it */
    bool executable;
    bool is_users; /* keep its permissions, follow a link to it, and guard it against a power cut */
    const char *about; /* if one write about a file is left out, so are those that follow it */
} Write;

typedef VECTOR(Write) WriteList;

/* Puts every new text beside its place and lists them in a journal, before it replaces anything.
 * A failure up to then leaves no trace. The caller holds the folder's lock. */
bool commit_writes(Context *context, const char *folder, const WriteList *writes,
                   const StringList *folders);

bool commit_is_pending(Arena *arena, const char *folder);

/* Completes the commit of a run that was cut short, or clears away its start. A file that changed
 * since is left as it is. */
bool commit_recover(Context *context, const char *folder);

/* Adds each folder that it creates to `made`. */
bool make_folders(Context *context, const char *path, StringList *made);

#endif
