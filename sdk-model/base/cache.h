/* Results that are kept between runs only to save time. Any failure here is a miss. */
#ifndef SDKGEN_BASE_CACHE_H
#define SDKGEN_BASE_CACHE_H

#include "base/text.h"

/* What this very program stored under the key, if that is intact. `folder` may be NULL. */
bool cache_load(Arena *arena, const char *folder, const char *key, Bytes *content);

/* Drops the oldest entries to keep the folder within its bounds. */
void cache_store(Arena *arena, const char *folder, const char *key, Bytes content);

/* Entries are made of texts with their NUL, and of blocks with their size before them. */
void pack_text(Buffer *out, const char *text);
void pack_block(Buffer *out, const void *data, size_t size);

/* These take from the front of `rest`, and give an empty result past its end. */
const char *unpack_text(Bytes *rest);
Bytes unpack_block(Bytes *rest);

#endif
