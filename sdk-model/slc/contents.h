/* What a new project needs to know of how files are listed. */
#ifndef SDKGEN_SLC_CONTENTS_H
#define SDKGEN_SLC_CONTENTS_H

#include "slc/builder.h"

/* The files of an `include` entry, relative to its folder: its `file_list`, or without one, the
 * headers that lie there. Guards are not judged. */
StringList include_files(const Builder *builder, const Entry *include);

#endif
