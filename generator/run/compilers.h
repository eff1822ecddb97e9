/* The compilers' folders that --toolchain-locations or a .slconf file names. */
#ifndef SDKGEN_RUN_COMPILERS_H
#define SDKGEN_RUN_COMPILERS_H

#include "plan/front_end.h"

/* The NAME:DIR items of a list. A comma that no NAME: follows is part of a folder. */
StringList compilers_split(Arena *arena, const char *list);

/* Stores them in the request. Warns of an item of another form. */
bool compilers_locate(Context *context, Request *request, const char *list);

/* Gives the plan the named folders, or else the user's stored ones. Warns if the one of its
 * toolchain does not exist. */
void compilers_choose(Context *context, const Request *request, Plan *plan);

#endif
