/* Gives content to the files that a front end planned as templates. */
#ifndef SDKGEN_RUN_RENDER_TEMPLATES_H
#define SDKGEN_RUN_RENDER_TEMPLATES_H

#include "plan/front_end.h"

void render_templates(Context *context, const Request *request, Plan *plan);

#endif
