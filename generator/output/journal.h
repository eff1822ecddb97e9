/* Carrying out the steps of a commit, in a run that made them or in a later one. */
#ifndef SDKGEN_OUTPUT_JOURNAL_H
#define SDKGEN_OUTPUT_JOURNAL_H

#include "base/os.h"
#include "output/state.h"

/* The journal has the first name while texts are being staged. Renaming it is the point of no
 * return. */
#define JOURNAL_DRAFT STATE_FOLDER "/journal.new"
#define JOURNAL STATE_FOLDER "/journal"

typedef struct {
    Context *context;
    Arena *arena;
    const char *folder;
} Commit;

/* Reports the error of a call about the path, if there is one. */
bool check_os_call(Context *context, OsError error, const char *verb, const char *path);
const char *journal_path(const Commit *commit, const char *path);
const char *journal_target(const Commit *commit, const Value *step);
const char *journal_staged_path(Arena *arena, const char *target);

/* The draft goes last, as it is the only record of what there is to clear. */
bool journal_clear_away(const Commit *commit, const ValueList *steps, bool has_unused_texts);
bool journal_is_durable(const ValueList *steps);

/* A name is on the disk only once its folder is, and that folder's name likewise. */
bool journal_flush_folders(const Commit *commit, const ValueList *steps);

/* Turning the journal back into a draft marks it as done. Lists the files that had changed. */
bool journal_take_steps(const Commit *commit, const ValueList *steps, StringList *left_out);

#endif
