/* Config files and copies as earlier runs left them, and where the edits in them go next. */
#ifndef SDKGEN_OUTPUT_FOLLOW_H
#define SDKGEN_OUTPUT_FOLLOW_H

#include "output/output.h"

/* A value that the user gave. */
typedef struct {
    const char *name;
    const char *old;   /* the default that it replaced; NULL for none */
    const char *value; /* NULL for a define that the user took out */
    bool is_plain;     /* one definition, under the source's own conditions */
} UsersValue;

typedef VECTOR(UsersValue) UsersValueList;

typedef struct Former Former;

/* What the output folder has for one path. A missing text has NULL data. */
struct Former {
    const char *path;
    const Record *record; /* may be NULL */
    Bytes present;
    Bytes kept;
    Bytes stored_base;

    /* What counts for the merge: renamed for a new instance, and without the values that left. */
    Bytes mine;
    Bytes base;
    StringList chosen;

    /* For a path that is planned. */
    const PlanFile *file;
    Former *origin;          /* that the edits come from: itself, unless the file has moved */
    UsersValueList arrivals; /* from other headers */

    /* For one that is no longer planned. */
    FileIdentity identity;
    bool has_successor;
    bool has_rival_successors; /* instances were renamed, but nothing says which to which */
};

typedef VECTOR(Former *) FormerList;

typedef struct {
    const PlanFile *file;
    Former *origin;
    Record *record; /* the next one */
    Settlement settlement;
    Merged result; /* the source, to begin with */
} Decision;

/* reconcile_file.c */
void reconcile_users_file(Output *output, Decision *decision);

/* follow_files.c. Gives one for each planned file of the role that is not decided yet, and adds
 * those that are no longer planned to the output's `unplanned`. */
FormerList follow_files(Output *output, FileRole role);

/* follow_instance.c. Gives the former's texts the names of the file's instance. */
void rename_instance(Arena *arena, Former *former, const PlanFile *file);

/* For a record without identity: the instance for which it could be this file, or NULL. */
const char *guess_instance(Arena *arena, const Former *former, const PlanFile *file);

/* users_values.c. These take headers as they are stored. */
UsersValueList users_values(Arena *arena, const Former *former);

/* Each name to its HeaderDefine, or to NULL if it has several. */
Map only_defines(Arena *arena, Bytes header);

/* Whether the header defines the name just once; `value` is then NULL only for an unset pin. */
bool find_only_value(Arena *arena, Bytes header, const char *name, const char **value);
Bytes without_define(Arena *arena, Bytes header, const char *name);
Map defined_names(Arena *arena, Bytes header);
bool differ_only_in_comments(Arena *arena, Bytes left, Bytes right);

/* follow_values.c. Takes each value whose define has moved out of its header, and lists it among
 * the arrivals of the new one. */
void follow_values(Output *output, const FormerList *planned);
void take_arrivals(Output *output, const Former *former, Merged *merged, Record *record);

/* home_output.c */
void take_config_from_home(Output *output, const FormerList *planned);

/* copies.c */
FileIdentity infer_identity_of_copy(const Output *output, const char *path);
const PlanPackage *package_of_copy(const Output *output, const Former *former);
bool copy_has_source(const Output *output, const Former *former);

/* Gives an SDK's copy without a baseline the text that it was made from, if that can be found. */
void find_base_of_copy(const Output *output, Former *former);

/* Saves an SDK's copy aside if nothing tells whether it was patched, and returns whether so. */
bool save_if_unverified(Output *output, const Former *former);
void warn_of_unverified_copies(const Output *output);

/* retire.c. For a config file or a copy that is no longer planned. */
void retire_users_file(Output *output, Former *former);

#endif
