/* The devices in a pack's description, its .pdsc file. */
#ifndef SDKGEN_EXPORT_PACKS_PDSC_H
#define SDKGEN_EXPORT_PACKS_PDSC_H

#include "base/diagnostics.h"
#include "plan/pack.h"

typedef VECTOR(DevicePack) DevicePackList;

typedef struct {
    const char *name;      /* or its start; case does not count */
    const char *processor; /* NULL for the first that has the core */
    const Core *core;
} WantedDevice;

/* Adds each device that fits. `origin` has the pack's id and folder. A file that cannot be read
 * gets a warning. */
void pdsc_add_devices(Context *context, const char *path, DevicePack origin, WantedDevice wanted,
                      DevicePackList *found);

/* Ignores case. */
bool device_name_starts_with(const char *name, const char *start);

#endif
