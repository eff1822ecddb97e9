/* The whole of a build that lives in CMake scripts, for the exports that cannot run those. */
#ifndef SDKGEN_RUN_SCRIPTED_H
#define SDKGEN_RUN_SCRIPTED_H

#include "output/output.h"
#include "plan/front_end.h"

/* Puts what CMake would build in place of the plan's own sources and flags, and clears `scripted`.
 * CMake runs only with consent; otherwise its last answer stands. Without either, or after an
 * error, the plan's build stays as it is. */
void scripted_build_unfold(Output *output, const Request *request);

/* For a run that leaves such exports as they are: they still need the last answer's files. */
void scripted_build_keep_answer(Output *output);

#endif
