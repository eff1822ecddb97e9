/* The whole flow: resolve, render, decide, commit. Only the last step writes. */
#ifndef SDKGEN_PIPELINE_H
#define SDKGEN_PIPELINE_H

#include "output/changes.h"
#include "plan/front_end.h"

/* Detects the project's format and asks its front end for a plan. NULL after errors. */
Plan *pipeline_resolve(Context *context, const Request *request);

/* Fills in the content of the plan's files, and adds those of the exporters. */
bool pipeline_render(Context *context, const Request *request, Plan *plan);

/* Renders, and brings the output folder up to date. */
bool pipeline_generate(Context *context, const Request *request, Plan *plan, ChangeList *changes);

#endif
