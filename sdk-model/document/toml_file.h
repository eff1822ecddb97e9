/* The part of TOML that files of options need. Debian has no C library for it. */
#ifndef SDKGEN_DOCUMENT_TOML_FILE_H
#define SDKGEN_DOCUMENT_TOML_FILE_H

#include "document/value.h"

/* Tables, and keys with a one-line string, a boolean, a number or an array of those. A table's name
 * is one key, dots and all. Anything else is an error, and then the result is NULL. */
Value *toml_parse(Context *context, const Source *source);

#endif
