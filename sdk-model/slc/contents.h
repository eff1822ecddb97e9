/* What other steps need to know of how files are listed. */
#ifndef SDKGEN_SLC_CONTENTS_H
#define SDKGEN_SLC_CONTENTS_H

#include "slc/builder.h"

/* The files of an `include` entry, relative to its folder: its `file_list`, or without one, the
 * headers that lie there. Guards are not judged. */
StringList include_files(const Builder *builder, const Entry *include);

/* Adds entries that plan_contents did not. A define that the plan has keeps its value. */
void plan_further_contents(const Builder *builder, EntryList sources, EntryList includes,
                           EntryList defines);

#endif
