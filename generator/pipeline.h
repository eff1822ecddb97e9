/* From a request to a plan with every file rendered. Nothing here writes. */
#ifndef SDKGEN_PIPELINE_H
#define SDKGEN_PIPELINE_H

#include "plan/front_end.h"

bool pipeline_edit(Context *context, const Request *request, const Edit *edit);

/* After errors, NULL or a partial plan. */
Plan *pipeline_resolve(Context *context, const Request *request);

/* Renders the plan's templates. */
void pipeline_render(Context *context, const Request *request, Plan *plan);

/* Adds the exporters' files. */
bool pipeline_export(Context *context, const Request *request, Plan *plan);

#endif
