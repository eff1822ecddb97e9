/* Finding a target's device among the CMSIS packs that are installed. */
#ifndef SDKGEN_EXPORT_PACKS_PACKS_H
#define SDKGEN_EXPORT_PACKS_PACKS_H

#include "base/diagnostics.h"
#include "plan/pack.h"

/* From an installed pack, or else from the SDK's index. NULL if neither has the device.
 * It reads files, so only an export that needs the answer asks. */
const DevicePack *packs_find_device(Context *context, const Target *target);

/* The path of the device's SVD file. NULL unless an installed pack holds it. */
const char *packs_find_register_file(Context *context, const Target *target);

/* Vendor.Name of the pack that has the device, where its part number tells. Otherwise NULL. */
const char *packs_guess_name(Arena *arena, const char *device);

/* Whether one version, or the id of a pack with it, is a later release than the other. */
bool packs_is_later(const char *version, const char *other);

#endif
