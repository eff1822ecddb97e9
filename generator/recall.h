/* Remembering a run's options, so that a later command need not repeat them. */
#ifndef SDKGEN_RECALL_H
#define SDKGEN_RECALL_H

#include "output/state.h"
#include "plan/front_end.h"

/* The output folder, as far as the request tells before the project is read: the one named, the
 * project's own, or its only default one that fits. May be NULL. */
const char *recall_folder(Arena *arena, const Request *request, bool continues);

bool recall_has_state(Arena *arena, const char *folder);

/* The folder itself if it is an output folder, or else the default ones of the project in it. */
StringList recall_outputs(Arena *arena, const char *folder);

/* For a request that continues no output folder: takes the SDK that the project's default ones
 * share, or those of its target, unless the project holds its own. With another toolchain, also
 * their target. */
void recall_from_siblings(Arena *arena, Request *request);

/* The options of the last run in that folder. Zeroed if there was none. */
Request recall_last(Arena *arena, const char *folder);

/* Reports a request that fits several of the project's output folders. */
bool recall_is_unambiguous(Context *context, const Request *request, bool continues);

/* Fills the request from the folder's state. One that names its SDK or target and finds its project
 * is complete and stands alone, unless it `continues` the last run. */
bool recall_request(Context *context, const char *folder, const State *state, bool continues,
                    Request *request);

/* Whether the folder has state, and the project and SDK that it names are still there. */
bool recall_finds_inputs(Arena *arena, const Request *request);

/* Fills what is still open from the request's defaults. */
void apply_defaults(Arena *arena, Request *request);

/* What the project file now says needs no option, and must not be undone by one. */
void forget_edited_components(Arena *arena, const Edit *edit, Request *request);

/* The arguments that repeat the run. */
StringList arguments_to_remember(Arena *arena, const Request *request, const Plan *plan);

#endif
