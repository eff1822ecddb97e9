/* A part number as each tool for flashing and debugging spells it. NULL means that the tool is
 * not known to support the part. */
#ifndef SDKGEN_EXPORT_DEVICE_NAMES_H
#define SDKGEN_EXPORT_DEVICE_NAMES_H

#include "base/text.h"

const char *device_for_commander(Arena *arena, const char *part);
const char *device_for_jlink(Arena *arena, const char *part);
const char *device_for_pyocd(Arena *arena, const char *part);
const char *device_for_probe_rs(Arena *arena, const char *part);

/* The name of a script in OpenOCD's folder `target`, without its ending. */
const char *device_for_openocd(Arena *arena, const char *part);

#endif
