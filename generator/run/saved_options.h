/* Saving a run's options, so that a later command need not repeat them. */
#ifndef SDKGEN_RUN_SAVED_OPTIONS_H
#define SDKGEN_RUN_SAVED_OPTIONS_H

#include "output/state.h"
#include "plan/front_end.h"

/* The options of the last run in that folder. Zeroed if there was none. */
Request saved_options_of(Arena *arena, const char *folder);

/* Adds the folder's saved options to the request. Unless it `continues` the last run, a request
 * that says by itself what to build takes none, so that a script's result never depends on earlier
 * runs. */
bool saved_options_apply(Context *context, const char *folder, const State *state, bool continues,
                         Request *request);

/* Fills what is still open from the request's defaults. */
void apply_defaults(Arena *arena, Request *request);

/* What the project file now says needs no option, and must not be undone by one. */
void forget_edited_components(Arena *arena, const Edit *edit, Request *request);

/* The arguments that repeat the run. */
StringList arguments_to_save(Arena *arena, const Request *choices, const Plan *plan);

#endif
