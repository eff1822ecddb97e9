/* The inputs whose change makes a CMake build run sdkgen again. */
#ifndef SDKGEN_EXPORT_WATCH_H
#define SDKGEN_EXPORT_WATCH_H

#include "export/exporter.h"

/* Sets the template variables `watched_files` and `watched_folders`. */
void export_watch_list(const Export *export);

#endif
