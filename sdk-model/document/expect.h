/* Reading a member that must be of one kind. A missing or null member is no fault. */
#ifndef SDKGEN_DOCUMENT_EXPECT_H
#define SDKGEN_DOCUMENT_EXPECT_H

#include "document/value.h"

/* Reports a member of another kind, and returns NULL for it. */
Value *expect_member(Context *context, const Value *map, const char *key, ValueKind kind);

/* A list of strings; empty after an error. */
ValueList expect_texts(Context *context, const Value *map, const char *key);

#endif
