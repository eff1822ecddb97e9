/* The spellings that JSON5 adds to JSON, and what JSON writes for them. */
#ifndef SDKGEN_DOCUMENT_JSON5_H
#define SDKGEN_DOCUMENT_JSON5_H

#include "base/text.h"

/* The size in bytes of what the text starts with, or 0 if it starts otherwise. */
size_t json5_blank_size(const char *text);
size_t json5_line_comment_size(const char *text);

/* The same for a key without quotes, which a colon must follow. */
size_t json5_key_size(const char *text);

/* Takes and gives a text with its quotes. An escape that JSON5 forbids stays, for JSON to refuse.
 */
Bytes json5_string_as_json(Arena *arena, const char *text, size_t size);

/* NULL if the word is no finite number. */
const char *json5_number_as_json(Arena *arena, const char *word);

#endif
