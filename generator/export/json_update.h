/* Updating a JSON file that is partly the user's, with its comments and layout. */
#ifndef SDKGEN_EXPORT_JSON_UPDATE_H
#define SDKGEN_EXPORT_JSON_UPDATE_H

#include "plan/plan.h"

/* A FileUpdater. Items of a list are known by their "name", "label" or "path", or by their text. */
bool json_update(Context *context, const FileVersions *versions, FileUpdate *result);

#endif
