/* Text as editors save it, to and from the UTF-8 that everything else works on. */
#ifndef SDKGEN_DOCUMENT_ENCODING_H
#define SDKGEN_DOCUMENT_ENCODING_H

#include "base/text.h"

typedef enum {
    CHARSET_UTF8,
    CHARSET_UTF8_BOM,
    CHARSET_UTF16_LE,
    CHARSET_UTF16_BE,
    CHARSET_WINDOWS_1252, /* a guess: any text that is not one of the above */
    CHARSET_BINARY
} Charset;

typedef struct {
    Charset charset;
    bool ends_lines_with_cr; /* and has no LF at all */
} Encoding;

Encoding encoding_detect(Bytes raw);
bool encoding_is_utf16(Encoding encoding);

/* Drops the byte-order mark, and turns line ends of CR alone into LF. Binary data passes unchanged.
 */
Bytes encoding_decode(Arena *arena, Bytes raw, Encoding encoding);

/* The inverse. If the encoding cannot hold a character, the result is UTF-8. */
Bytes encoding_encode(Arena *arena, Bytes text, Encoding encoding);
bool encoding_can_hold(Arena *arena, Bytes text, Encoding encoding);

void utf8_add(Buffer *out, uint32_t code);

/* How many leading bytes are valid UTF-8. */
size_t utf8_valid_size(Bytes raw);

#endif
