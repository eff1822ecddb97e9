/* The output folder while a run works in it: its lock, its state, and the commit. */
#ifndef SDKGEN_RUN_OUTPUT_FOLDER_H
#define SDKGEN_RUN_OUTPUT_FOLDER_H

#include "base/os.h"
#include "run/choices.h"

typedef struct {
    const char *path;
    OsLock held;
} FolderLock;

/* All that a command holds. Projects and output folders may coincide, and each is locked once. */
typedef VECTOR(FolderLock *) FolderLocks;

/* Waits for the folder. NULL if it does not exist. */
FolderLock *folder_lock(Arena *arena, const Host *host, FolderLocks *locks, const char *path);
void folders_unlock(FolderLocks *locks);

/* Zeroed, it is not open. */
typedef struct {
    const char *path; /* it need not exist */
    FolderLocks *locks;
    State state;
    Choices choices;
    FolderLock *lock; /* NULL while it is not held */
    bool is_stale;    /* it has changed since the run read it, so the run must start again */
} OutputFolder;

/* Locks the folder, and reads its state and choices. Its `locks` must be set. A commit that was cut
 * short is completed if `mode` allows writing, which makes the folder stale. */
bool output_folder_open(Context *context, const Host *host, const char *path, RunMode mode,
                        OutputFolder *folder);

/* A folder that does not exist cannot be locked, so another run may have filled it since. If so,
 * this marks it as stale. */
bool output_folder_was_overtaken(Arena *arena, OutputFolder *folder);

bool output_folder_commit(Context *context, OutputFolder *folder, const Output *output);

/* A folder that the user did not name comes from the project's own names and links. Reports one
 * that lies outside the project. */
bool check_default_folder(Context *context, const Request *request, const Plan *plan);

/* The plan's folder for a message: relative if it lies in the working folder. */
const char *folder_as_shown(Arena *arena, const Plan *plan);

/* What a suggested command needs to find that folder: " -d DIR", or nothing. */
const char *folder_option(Arena *arena, const Plan *plan);

#endif
