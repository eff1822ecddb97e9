/* Which front end a project or an SDK belongs to. */
#ifndef SDKGEN_RUN_FORMATS_H
#define SDKGEN_RUN_FORMATS_H

#include "plan/front_end.h"

/* NULL if the file or folder is no project. */
const FrontEnd *format_of_project(Arena *arena, const char *path);

/* The same for an SDK, whose path it corrects where a folder in or around it is meant. */
const FrontEnd *format_of_sdk(Arena *arena, const char **path);

/* Whether the name, which need not exist, has the form of a project file's. */
bool looks_like_project_file(const char *name);

/* These report a path that is neither. */
const FrontEnd *format_require_project(Context *context, const char *path);
const FrontEnd *format_require_sdk(Context *context, const char **path);

/* Its id is NULL if the folder does not say what SDK it is. */
SdkIdentity format_identify_sdk(Arena *arena, const char *folder, const char *target);

#endif
