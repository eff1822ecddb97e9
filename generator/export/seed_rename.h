/* The project's name in the build files that are the user's. */
#ifndef SDKGEN_EXPORT_SEED_RENAME_H
#define SDKGEN_EXPORT_SEED_RENAME_H

#include "plan/plan.h"

/* The project's name, unless CMake cannot take that for a target. */
const char *cmake_target_name(const char *name);

/* A FileUpdater that changes only the names of our files, of the images and of CMake's target. */
bool seed_follow_rename(Context *context, const FileVersions *versions, FileUpdate *result);

#endif
