/* Managed bootloaders: the regions of the flash, and the step that joins them. */
#ifndef SDKGEN_MBED_BOOTLOADER_H
#define SDKGEN_MBED_BOOTLOADER_H

#include "mbed/model.h"
#include "plan/layout.h"

/* bootloader.c. The layout has no regions if the image is left as it is linked. */
bool mbed_has_managed_bootloader(const Mbed *mbed);
FlashLayout mbed_plan_managed_bootloader(const Mbed *mbed, Memory flash);

/* boot_header.c. Reads target.header_format into the layout, and as words for the step. */
bool mbed_read_header_format(const Mbed *mbed, FlashLayout *layout, FlagList *words);
bool mbed_check_header_regions(const Mbed *mbed, const FlashLayout *layout);

#endif
