/* The ways in which an entry says which package its component comes from. */
#ifndef SDKGEN_SLC_REFERENCE_H
#define SDKGEN_SLC_REFERENCE_H

#include "document/value.h"

/* The id under `package` or its older spelling `from`; NULL if the reference gives none. */
const char *reference_package(const Value *reference);
bool reference_is_qualified(const Value *reference);

/* Turns `%extension-PACKAGE%ID` under `key` into the plain id and a `package` key. Reports any
 * other text that starts with a percent sign. */
void reference_expand(Context *context, Value *reference, const char *key);

#endif
