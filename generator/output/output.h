/* Bringing an output folder in line with a plan: who owns each file, and what happens to it.
 * Nothing here writes; it fills a list for commit.h. */
#ifndef SDKGEN_OUTPUT_OUTPUT_H
#define SDKGEN_OUTPUT_OUTPUT_H

#include "output/commit.h"
#include "output/merge.h"
#include "output/state.h"
#include "plan/front_end.h"

/* What the user is told about a file. */
typedef enum {
    EVENT_ADDED,
    EVENT_UPDATED,
    EVENT_MERGED,
    EVENT_MOVED,       /* to another path, with the user's edits */
    EVENT_VALUE_MOVED, /* here from another header */
    EVENT_REMOVED,
    EVENT_RECREATED,    /* a config file was missing, and has its defaults again */
    EVENT_KEPT,         /* out of use, with the user's edits put away */
    EVENT_RESTORED,     /* back in use, with those edits */
    EVENT_SAVED,        /* replaced or removed, with the user's version put away */
    EVENT_BACKED_UP,    /* the same, but it is not known whether that version has edits */
    EVENT_FROM_PROJECT, /* has the values of the project's own file, which lies elsewhere */
    EVENT_ADOPTED,      /* differs from its source, for an unknown reason */
    EVENT_CONFLICT,
    EVENT_NOT_EXPORTED, /* belongs to an export that was not asked for this time */
    EVENT_KIND_COUNT
} EventKind;

typedef struct {
    EventKind kind;
    const char *path;
    const char *detail; /* where the user's version is or was, or the export's or define's name */
} Event;

typedef struct {
    Context *context;
    Arena *arena;
    const Host *host;
    Plan *plan;
    const Edit *edit;
    Settlement settlement;
    StringList files_to_settle; /* relative; none means all */
    const char *folder_option;  /* what a suggested command needs to find the output folder */
    bool is_for_build;          /* so an edited generated file stays until it would change anyway */
    bool has_stale_results;   /* of a tool that was not run, or generated files that were changed */
    const char *previous_sdk; /* of the last run; may be NULL */
    Map unplanned;            /* by path, the Former of each config file or copy out of use */
    StringList unverified_copies; /* where those were saved that may have been patched */
    State before;
    State after;
    Map renamed; /* the recorded paths of shared files that now have the project's new name */
    WriteList writes;
    VECTOR(Event) events;
    VECTOR(Diagnostic *) new_warnings; /* that no earlier run has shown */
} Output;

/* Merges the config files, applies the edit's settings to them, and corrects the plan's
 * parameters to what the compiler will see. It comes before the exporters, which list those. */
void output_decide_config(Output *output);

/* The other files, those that are no longer needed, the drafts, and the state. */
void output_decide_rest(Output *output);

/* write_state.c. The second leaves a file alone that differs only in its line endings. */
void output_write_state(Output *output);
void output_write_state_file(Output *output, const char *path, Bytes content);

/* Records the warnings so far as seen, and lists those that were not. */
void output_note_warnings(Output *output);

/* For a project that does not resolve: a plan with only the config files, from their baselines. */
Plan *plan_of_state(Context *context, const char *folder, const State *state);

/* Whether the user would see the write, unlike those in .sdkgen/. */
bool write_is_visible(const Write *write);

/* What follows is shared by the files of this folder. */

/* NULL data for a missing file. Reports one that cannot be read. */
Bytes output_read(Output *output, const char *path);

/* The same for the baseline of a path, which is refused if git left a conflict in it. `file` is
 * what the plan has there, and may be NULL. */
Bytes output_read_baseline(Output *output, const char *path, const PlanFile *file);

/* Does nothing if the file has that content already. */
void output_write(Output *output, Write write);
void output_event(Output *output, EventKind kind, const char *path, const char *detail);
void output_replace(Output *output, const PlanFile *file, Bytes present, Bytes content);
Record *output_record(Output *output, const PlanFile *file);
void output_save_aside(Output *output, const char *path, Bytes content);

/* The same without an event. Returns where the text is. */
const char *output_save_quietly(Output *output, const char *path, Bytes content);
Settlement output_settlement_for(const Output *output, const char *path);
bool output_has_other_sdk(const Output *output);
const char *baseline_path(Arena *arena, const char *path);
const char *kept_path(Arena *arena, const char *path);

/* decide_config.c. It must wait for the exporters, which bring the copies of other toolchains. */
void decide_copies(Output *output);

/* decide_shared.c */
void decide_shared(Output *output, const PlanFile *file, Bytes present);
void update_seed(Output *output, const PlanFile *file, Bytes present);
void plan_forwarders(Output *output, const PlanFile *file);

/* Offers the new version beside the file, as a generated file of the plan. */
void report_conflicts(Output *output, const PlanFile *file, Bytes text,
                      const ConflictList *conflicts);

/* settings.c and header_values.c. Each takes and gives a header as it is stored. */
Bytes settle_edited_defines(const Output *output, const PlanFile *file, Bytes base);
Bytes apply_settings(Output *output, const PlanFile *file, Bytes header, Record *record);
void take_parameters(Output *output, const PlanFile *file, Bytes header, bool is_adopted);

/* unset_pins.c. The first takes and gives decoded text. */
Bytes update_pin_warnings(const Output *output, const PlanFile *file, Bytes text,
                          const Record *record);
void warn_of_unset_pins(const Output *output, const PlanFile *file, Bytes header,
                        const Record *record);

#endif
