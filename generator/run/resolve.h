/* Handing a request to the front end of its format. Nothing here writes. */
#ifndef SDKGEN_RUN_RESOLVE_H
#define SDKGEN_RUN_RESOLVE_H

#include "export/exporter.h"
#include "plan/front_end.h"

/* Leaves the changed project files as drafts in the context. */
bool request_edit(Context *context, const Request *request, const Edit *edit);

/* After errors, NULL or a partial plan. */
Plan *request_resolve(Context *context, const Request *request);

typedef VECTOR(const Exporter *) ExporterList;

/* Those that the request names, each once. Reports an unknown one. */
bool find_exporters(Context *context, const Request *request, ExporterList *exporters);

/* The name of the first in a set of TOOLCHAIN_BIT; NULL for an empty set. */
const char *first_toolchain(unsigned toolchains);

#endif
