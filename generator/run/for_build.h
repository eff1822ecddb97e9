/* What a build does when it cannot bring its folder up to date. */
#ifndef SDKGEN_RUN_FOR_BUILD_H
#define SDKGEN_RUN_FOR_BUILD_H

#include "plan/front_end.h"

/* Whether the folder has its choices, and all that they name is there. If not, this warns. It is
 * silent about a project that needs no SDK to build. Another version in the SDK's place would build
 * wrong firmware, so that is left for the run to refuse. */
bool build_can_regenerate(Context *context, const Request *request);

#endif
