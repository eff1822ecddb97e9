/* Workspaces (.slcw): projects that are built together, and may import from each other. */
#ifndef SDKGEN_SLC_WORKSPACE_H
#define SDKGEN_SLC_WORKSPACE_H

#include "slc/builder.h"

/* The workspace file that the path means, or NULL. */
const char *workspace_file(Arena *arena, const char *path);

/* A workspace whose only project has the output "." is that project, so this gives the request for
 * that. Any other request comes back as it is. */
const Request *workspace_in_place(Context *context, const Request *request);

/* A plan that has members, and no sources. */
Plan *workspace_resolve(Context *context, const Request *request, const char *path);

/* A project's `import` and `export`. */
void plan_imports(const Builder *builder);

/* The step that puts the TrustZone import library where the project exports it. */
void plan_publishing(const Builder *builder);

/* post_build.c. `choice` has a `profile` or a `path`. */
void plan_post_build(Context *context, Plan *plan, const PackageList *packages,
                     const Value *choice);

#endif
