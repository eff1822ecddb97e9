/* Joining a request with the options of earlier runs, so that a command need not repeat them. */
#ifndef SDKGEN_RUN_SAVED_OPTIONS_H
#define SDKGEN_RUN_SAVED_OPTIONS_H

#include "run/choices.h"

/* The options of the last run in that folder, but for its SDK. Zeroed if there was none. */
Request saved_options_of(Arena *arena, const char *folder);

/* Whether it has no option that shapes the firmware, and at most says where things are. */
bool request_only_locates(const Request *request);

/* Adds the folder's choices to the request, and sets `repeats` if it did. Unless that is set
 * already, a request that says by itself what to build takes none, so that a script's result never
 * depends on earlier runs. */
bool saved_options_apply(Context *context, const char *folder, const Choices *choices,
                         bool *repeats, Request *request);

/* Gives the request the SDK of the choices. Reports that, and each other place, if this checkout
 * does not know where it is. `given` is the request as the user made it. */
void saved_places_apply(Context *missing, const Choices *choices, const Request *given,
                        bool repeats, Request *request);

/* Fills what is still open from the request's defaults. */
void apply_defaults(Arena *arena, Request *request);

/* What the project file now says needs no option, and must not be undone by one. */
void forget_edited_components(Arena *arena, const Edit *edit, Request *request);

#endif
