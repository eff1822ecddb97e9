/* Finishing a firmware image, and spelling it as the usual kinds of file. */
#ifndef SDKGEN_EXPORT_IMAGE_IMAGE_H
#define SDKGEN_EXPORT_IMAGE_IMAGE_H

#include "document/image.h"

/* The eighth word becomes minus the sum of the first seven. False if there are not so many. */
bool image_add_vector_checksum(Image *image);

/* From the first address to the last. */
uint64_t image_span(const Image *image);

Bytes image_as_binary(Arena *arena, const Image *image);
Bytes image_as_hex(Arena *arena, const Image *image);
Bytes image_as_s_records(Arena *arena, const Image *image);

#endif
