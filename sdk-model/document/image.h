/* A firmware image: bytes at their addresses, read from the usual kinds of file. */
#ifndef SDKGEN_DOCUMENT_IMAGE_H
#define SDKGEN_DOCUMENT_IMAGE_H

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
    uint8_t filler; /* what a binary file has between the parts */
} Image;

/* Each of these adds to the image, or reports a fault of the file at `path`. */
bool image_add_program(Context *context, Image *image, const char *path); /* 32-bit ELF */
bool image_add_hex(Context *context, Image *image, const char *path);
bool image_add_image(Context *context, Image *image, const Image *more, const char *path);

/* For a loader that copies a program to where it runs: the parts are its segments as they stand,
 * at those addresses, and the entry is the symbol of that name. */
bool image_read_segments(Context *context, Image *segments, const char *path, const char *entry);

/* A .hex file has addresses of its own, and any other is placed at `address` as it is. */
bool image_add_file(Context *context, Image *image, const char *path, uint64_t address);

#endif
