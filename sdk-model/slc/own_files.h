/* What a project has beside its project file from having been generated there, by whatever tool:
 * config files, and its own copies of an SDK's files in a folder named ID_VERSION. */
#ifndef SDKGEN_SLC_OWN_FILES_H
#define SDKGEN_SLC_OWN_FILES_H

#include "slc/builder.h"

/* Tells the plan of such a folder, if this run's output goes elsewhere. */
void find_home_output(const Builder *builder);

/* Brings along the files in its config/ that no component names. */
void carry_other_config_files(const Builder *builder);

/* Whether the project has its own version of a package's file or folder. `copy` is where the copy
 * mode would put that. */
bool has_own_copy(const Builder *builder, const char *copy);

/* The project's own version of a copy, if that lies in another folder than the output. */
const char *own_copy_at_home(const Builder *builder, const char *copy);

/* Brings along the rest of those copies, and reports the ones of another SDK version. */
void finish_own_copies(const Builder *builder);

#endif
