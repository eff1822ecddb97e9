/* Which paths a team can share, and which each checkout has in a place of its own. */
#ifndef SDKGEN_RUN_PLACES_H
#define SDKGEN_RUN_PLACES_H

#include "run/choices.h"

/* The absolute path. Links on the way to `home` are resolved, so that the two can be compared.
 * Others stay, so that the path follows them when they change. */
const char *place_as_named(Arena *arena, const char *home, const char *path);

/* Whether it lies in `home`, or in a repository that holds that. It then comes with a clone. */
bool place_comes_with(Arena *arena, const char *home, const char *path);

/* Also if it lies beside or around `home`, where other checkouts may well have it too. */
bool place_is_near(Arena *arena, const char *home, const char *place);

/* Marks the roots that no shared file may name. */
void places_mark_personal_roots(Arena *arena, const Choices *choices, Plan *plan);

#endif
