/* Which output folder a request means. */
#ifndef SDKGEN_RUN_FIND_OUTPUT_H
#define SDKGEN_RUN_FIND_OUTPUT_H

#include "plan/front_end.h"

/* The output folder, as far as the request tells before the project is read: the one named, the
 * project's own, or its only default one that fits. May be NULL. */
const char *output_find(Arena *arena, const Request *request, bool continues);

bool is_output_folder(Arena *arena, const char *folder);

/* The folder itself if it is an output folder, or else the default ones of the project in it. */
StringList outputs_of(Arena *arena, const char *folder);

/* The folder of the project that the request means, by itself or by its output folder. */
const char *project_folder_of(Arena *arena, const Request *request);

/* Whether the request only says where things are, for choices that came with a clone or whose SDK
 * this checkout no longer finds. */
bool output_is_new_here(Arena *arena, const Request *request);

/* For a request that continues no output folder: takes the SDK that the project's default ones
 * share, or those of its target, unless the project holds its own. With another toolchain, also
 * their target. Reports it if they need an SDK that is not found. */
void inherit_from_siblings(Context *missing, Request *request);

/* Reports a request that fits several of the project's output folders. */
bool output_is_unambiguous(Context *context, const Request *request, bool continues);

#endif
