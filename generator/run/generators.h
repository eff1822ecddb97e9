/* Running the generators that an SDK brings. */
#ifndef SDKGEN_RUN_GENERATORS_H
#define SDKGEN_RUN_GENERATORS_H

#include "output/output.h"

/* Adds what each of the plan's tools makes to its files and sources. A tool runs only with
 * `may_run`, and only if its input has changed; otherwise its last results stand. */
void generators_run(Output *output, bool may_run);

#endif
