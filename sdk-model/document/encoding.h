/* Text as editors save it, to and from the UTF-8 that everything else works on. */
#ifndef SDKGEN_DOCUMENT_ENCODING_H
#define SDKGEN_DOCUMENT_ENCODING_H

#include "base/text.h"

typedef enum {
    ENCODING_UTF8,
    ENCODING_UTF8_BOM,
    ENCODING_UTF16_LE,
    ENCODING_UTF16_BE,
    ENCODING_WINDOWS_1252, /* a guess: any text that is not one of the above */
    ENCODING_BINARY
} Encoding;

Encoding encoding_detect(Bytes raw);

/* Drops the byte-order mark. Binary data passes unchanged. */
Bytes encoding_decode(Arena *arena, Bytes raw, Encoding encoding);

/* The inverse. If the encoding cannot hold a character, the result is UTF-8. */
Bytes encoding_encode(Arena *arena, Bytes text, Encoding encoding);

void utf8_add(Buffer *out, uint32_t code);

/* How many leading bytes are valid UTF-8. */
size_t utf8_valid_size(Bytes raw);

#endif
