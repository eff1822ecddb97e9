/* Joining an application with its bootloader and its header. */
#ifndef SDKGEN_EXPORT_IMAGE_REGIONS_H
#define SDKGEN_EXPORT_IMAGE_REGIONS_H

#include "document/image.h"
#include "plan/layout.h"

/* `image` holds the linked `program`, and becomes the whole. `update` gets the application alone.
 */
bool image_join_regions(Context *context, const FlashLayout *layout, const char *program,
                        Image *image, Image *update);

/* In seconds since 1970. SOURCE_DATE_EPOCH stands in for the clock. */
uint64_t time_of_build(void);

#endif
