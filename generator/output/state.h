/* What an output folder remembers in .sdkgen/. docs/state.md describes the format. */
#ifndef SDKGEN_OUTPUT_STATE_H
#define SDKGEN_OUTPUT_STATE_H

#include "plan/plan.h"

#define STATE_FILE STATE_FOLDER "/state.yaml"

/* A file that sdkgen wrote or adopted. */
typedef struct {
    const char *path; /* relative to the output folder */
    FileRole role;
    const char *exporter;
    const char *identity;    /* as the plan gave it; NULL if it gave none */
    const char *digest;      /* of its source; NULL where a baseline is stored in its place */
    bool digest_is_baseline; /* nothing else says what the file was made from, so it is committed */
    bool is_kept;            /* it is out of use, and the user's version is put away */
    bool is_stranded;        /* kept, and a conflict until it is settled: it has no way back */
    StringList chosen;       /* the defines whose value is the user's, even if it is the default */
} Record;

typedef struct {
    bool exists;
    StringList arguments; /* each --OPTION or --OPTION=VALUE, with paths from the output folder */
    Map records;          /* by path */
} State;

/* A folder without state gives an empty one. */
bool state_read(Context *context, const char *folder, State *state);
bool state_read_file(Context *context, const char *path, State *state);
bool state_format(Context *context, const State *state, Bytes *text);

/* Gives each of the paths the record that it had in `old`, or none. */
void state_revert_records(Arena *arena, State *state, const State *old, const StringList *paths);

/* Equal for texts that differ only as version control may make them: in their line endings. */
const char *digest_of(Arena *arena, Bytes content);

/* Whether a path from a state file stays inside the output folder. */
bool state_path_is_safe(Arena *arena, const char *path);

#endif
