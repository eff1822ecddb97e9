/* The files of templates/, built into the program. */
#ifndef SDKGEN_EXPORT_EMBEDDED_H
#define SDKGEN_EXPORT_EMBEDDED_H

#include "base/diagnostics.h"

/* Each path is relative to templates/. A NULL path ends the table. */
extern const Source embedded_templates[];

#endif
