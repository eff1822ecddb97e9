/* A firmware image: bytes at their addresses, read from and written to the usual kinds of file. */
#ifndef SDKGEN_EXPORT_IMAGE_IMAGE_H
#define SDKGEN_EXPORT_IMAGE_IMAGE_H

#include "base/diagnostics.h"

#include <stdint.h>

typedef struct {
    uint64_t address;
    size_t size;
    uint8_t *data;
} ImagePart;

/* Its parts are in the order of their addresses, and neither touch nor overlap. */
typedef struct {
    VECTOR(ImagePart) parts;
    uint32_t entry;
} Image;

/* Each of these adds to the image, or reports a fault of the file at `path`. */
bool image_add_program(Context *context, Image *image, const char *path); /* 32-bit ELF */
bool image_add_hex(Context *context, Image *image, const char *path);

/* The eighth word becomes minus the sum of the first seven. False if there are not so many. */
bool image_add_vector_checksum(Image *image);

/* From the first address to the last. */
uint64_t image_span(const Image *image);

Bytes image_as_binary(Arena *arena, const Image *image);
Bytes image_as_hex(Arena *arena, const Image *image);
Bytes image_as_s_records(Arena *arena, const Image *image);

#endif
