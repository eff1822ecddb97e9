/* What a config file or a copy is, whatever its path. */
#ifndef SDKGEN_PLAN_IDENTITY_H
#define SDKGEN_PLAN_IDENTITY_H

#include "base/text.h"

typedef struct {
    const char *owner;    /* a config file's component, or the label of a copy's package */
    const char *instance; /* may be NULL */
    const char *name;     /* what the owner calls it, which is the same for all instances */
} FileIdentity;

/* The SDK or one of its extensions. */
typedef struct {
    const char *label; /* stays the same from one version to the next */
    const char *root;
    const char *copy_folder; /* relative; where its files go if they are copied */
} PlanPackage;

/* OWNER[:INSTANCE]/NAME, as a PlanFile has it. */
const char *file_identity_format(Arena *arena, FileIdentity identity);

/* Zeroed for NULL, and for a text of another form. */
FileIdentity file_identity_parse(Arena *arena, const char *text);

#endif
