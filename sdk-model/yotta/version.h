/* Semantic versions, and the specifications by which modules ask for them. */
#ifndef SDKGEN_YOTTA_VERSION_H
#define SDKGEN_YOTTA_VERSION_H

#include "base/text.h"

#include <stdint.h>

typedef struct {
    uint32_t numbers[3];
    size_t count;           /* how many were written */
    const char *prerelease; /* NULL if there is none */
} Version;

typedef enum {
    VERSION_FITS,
    VERSION_DIFFERS,
    VERSION_BAD_SPECIFICATION
} VersionVerdict;

bool version_parse(Arena *arena, const char *text, Version *version);

/* A repository stands for the specification after its `#`. A branch or tag there fits any. */
VersionVerdict version_judge(Arena *arena, const Version *version, const char *specification);

#endif
