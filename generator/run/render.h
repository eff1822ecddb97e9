/* Giving every file of a plan its content. Nothing here writes. */
#ifndef SDKGEN_RUN_RENDER_H
#define SDKGEN_RUN_RENDER_H

#include "plan/front_end.h"

/* Renders the plan's templates. */
void render_templates(Context *context, const Request *request, Plan *plan);

/* Adds the exporters' files. */
bool render_exports(Context *context, const Request *request, Plan *plan);

#endif
