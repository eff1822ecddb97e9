/* The digests that a bootloader checks. */
#ifndef SDKGEN_EXPORT_IMAGE_DIGEST_H
#define SDKGEN_EXPORT_IMAGE_DIGEST_H

#include "base/text.h"

#include <stdint.h>

/* As zlib's and Ethernet's. */
uint32_t digest_crc32(Bytes bytes);

/* SHA-256 if `size` is 32, and SHA-512 if it is 64. */
void digest_sha2(Bytes bytes, uint8_t *digest, size_t size);

#endif
