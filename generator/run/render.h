/* Runs the exporters, which add their files to the plan. */
#ifndef SDKGEN_RUN_RENDER_H
#define SDKGEN_RUN_RENDER_H

#include "output/output.h"
#include "plan/front_end.h"

bool render_exports(Output *output, const Request *request);

#endif
