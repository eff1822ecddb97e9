/* The device of a uVision project, with its pack, flash algorithms and register file. */
#ifndef SDKGEN_EXPORT_IDE_UVISION_DEVICE_H
#define SDKGEN_EXPORT_IDE_UVISION_DEVICE_H

#include "export/exporter.h"
#include "export/ide/update.h"

/* uvision_device.c. Sets the templates' variables `device`, `vendor` and `pack`. */
void uvision_name_device(const Export *export);

/* uvision_device_update.c. The fresh text, with what an earlier run knew from a pack that this
 * machine lacks or has an earlier release of. */
Bytes uvision_keep_pack(Context *context, const FileVersions *versions);

/* Takes the roots of the three files, before they are merged. */
void uvision_prepare_device(Context *context, const XmlFile *file, Versions roots);

#endif
