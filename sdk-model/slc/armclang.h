/* Arm Compiler 6 for Silicon Labs' SDKs, which describe their builds for GCC and IAR only. */
#ifndef SDKGEN_SLC_ARMCLANG_H
#define SDKGEN_SLC_ARMCLANG_H

#include "slc/builder.h"

/* The component that declares the stack and the heap, and that the SDK's toolchains require. */
#define MEMORY_COMPONENT "sl_memory"

/* Whether the selection is for Arm Compiler and a Cortex-M, and names no scatter file. */
bool armclang_lacks_support(Arena *arena, const Selection *selection);

/* Adds GCC's sources, a scatter file and what Arm's library needs, or records why that cannot
 * link. It follows plan_toolchain. */
void plan_armclang_support(const Builder *builder);

/* armclang_link.c */
void plan_armclang_link(const Builder *builder);

#endif
