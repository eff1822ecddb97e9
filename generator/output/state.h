/* What an output folder remembers in .sdkgen/. docs/state.md describes the format. */
#ifndef SDKGEN_OUTPUT_STATE_H
#define SDKGEN_OUTPUT_STATE_H

#include "output/records.h"

#define STATE_VERSION 2
#define STATE_FILE STATE_FOLDER "/state.yaml"
#define RECORDS_FILE STATE_FOLDER "/files.yaml"
#define DIGESTS_FILE STATE_FOLDER "/digests.yaml"

/* In a project whose output folders are thrown away, it holds their choices. */
#define CHOICES_FOLDER ".sdkgen-choices"

typedef struct {
    const Value *document; /* state.yaml, which has the version and the choices; may be NULL */
    Map records;           /* by path */
} State;

/* A folder without state gives an empty one. */
bool state_read(Context *context, const char *folder, State *state);

/* The same, with `locate` saying which file to read in place of each. */
bool state_read_from(Context *context, const char *folder,
                     const char *(*locate)(Arena *arena, const char *path), State *state);

/* Reads a file of choices, and checks its version. A missing one gives NULL. */
bool state_read_document(Context *context, const char *path, const Value **document);

/* Version 1 has options and records in one file. */
bool state_is_version_1(const Value *document);

/* Says so, with the remedy, and returns false. */
bool state_report_damage(Context *context, Location at);

/* Whether a path, as seen from an output folder, holds state and nothing that the user works on. */
bool path_is_state(const char *path);

/* Equal for texts that differ only as version control may make them: in their line endings. */
const char *digest_of(Arena *arena, Bytes content);

#endif
