/* The options that a project is generated with, as they are stored. The team shares them, but for
 * the paths of things that each checkout has in a place of its own. docs/state.md has the format.
 */
#ifndef SDKGEN_RUN_CHOICES_H
#define SDKGEN_RUN_CHOICES_H

#include "output/output.h"
#include "run/options.h"

/* One value of one option. */
typedef struct {
    OptionId option;
    const char
        *value; /* a path is absolute; NULL for a switch, and for a place that is not known */
    const char
        *elsewhere; /* the name that the team knows a personal place by; NULL if it is none */
} SavedOption;

typedef VECTOR(SavedOption) SavedOptionList;

/* Zeroed, there are none. */
typedef struct {
    const char *file;      /* that they are in */
    const char *home;      /* where its paths start: the output folder, or else the project's */
    bool is_version_1;     /* so they hold a path in place of the SDK's identity */
    SavedOptionList items; /* all but the SDK */

    SdkIdentity sdk;
    const char *usual_sdk; /* where the team's checkouts may have it; may be NULL */

    /* What this checkout last used. The folder is NULL if no option named it. */
    SdkIdentity own_sdk;
    const char *own_sdk_folder;
    bool is_adopted; /* they came with a clone, and no command here has changed them */
} Choices;

/* choices.c */

/* They do not include the SDK, nor places that are not known. */
Request choices_as_request(Arena *arena, const Choices *choices);

/* As a command line would give it, with a path from the working folder. */
const char *saved_option_text(Arena *arena, const SavedOption *choice);

/* Whether the list has a value for the option. With `name`, one that is about that component or
 * setting. */
bool choices_have(const SavedOptionList *list, OptionId id, const char *name);

/* Removes those that `OPTION` or `OPTION=VALUE` names. Reports it if there is none. */
bool choices_clear(Context *context, Choices *choices, const char *unwanted);

/* All but those that say which project, SDK and output folder are meant. */
void choices_clear_all(Choices *choices);

/* Whether the two have the same options, but for the SDK and this checkout's places. */
bool choices_agree(Arena *arena, const Choices *left, const Choices *right);

/* Warns of those in `last` that `next` lacks. */
void choices_warn_of_dropped(Context *context, const Choices *last, const Choices *next);

/* The option's name as a key of the file. */
const char *choice_key(OptionId id);

/* The file for an output folder that is thrown away with its project's builds. */
const char *choices_file_in_project(Arena *arena, const char *project, const char *output);

/* The file beside the choices that holds this checkout's places. */
const char *choices_local_file(Arena *arena, const char *file);

/* choices_read.c. `state` is the folder's state.yaml, or NULL. */
bool choices_read(Context *context, const char *folder, const Value *state, Choices *choices);

/* The same without a word about faults. */
Choices choices_peek(Arena *arena, const char *folder);

/* choices_write.c. What a run with this request and plan stores. */
Choices choices_of_run(Arena *arena, const Request *request, const Plan *plan, const Choices *last);
void choices_write(Output *output, const Choices *choices);

#endif
