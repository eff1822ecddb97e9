/* The files that sdkgen answers for, and how the list of them is stored. */
#ifndef SDKGEN_OUTPUT_RECORDS_H
#define SDKGEN_OUTPUT_RECORDS_H

#include "plan/plan.h"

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

/* Adds the records of a stored list to the map, by path. Returns a damaged entry, or NULL. */
const Value *records_read(Arena *arena, ValueList entries, Map *records);

/* What the team shares, one fact a line. */
Bytes records_format(Arena *arena, const Map *records);

/* What only this checkout can know: the digest of each file as it was written here. */
Bytes records_format_digests(Arena *arena, const Map *records);

/* Both together, as a state of version 1 lists them. */
Value *records_as_one_list(Arena *arena, const Map *records);

/* Gives each of the paths the record that it had in `old`, or none. */
void records_revert(Arena *arena, Map *records, const Map *old, const StringList *paths);

/* Whether a path from a state file stays inside the output folder. */
bool state_path_is_safe(Arena *arena, const char *path);

#endif
