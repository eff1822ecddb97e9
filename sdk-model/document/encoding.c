#include "document/encoding.h"

#include <stdint.h>
#include <string.h>

#define UTF8_BOM "\xEF\xBB\xBF"

enum {
    BYTE_ORDER_MARK = 0xFEFF,
    HIGH_SURROGATES = 0xD800,
    LOW_SURROGATES = 0xDC00,
    SURROGATES_END = 0xE000,
    FIRST_ASTRAL = 0x10000,
    LAST_CHARACTER = 0x10FFFF
};

/* Bytes 0x80 to 0x9F; every other byte is its own code point. */
static const uint16_t windows_1252[] = {
    0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
    0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
    0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178,
};

static uint32_t
byte_at(Bytes bytes, size_t at)
{
    return at < bytes.size ? (unsigned char)bytes.data[at] : 0;
}

static bool
is_surrogate(uint32_t code)
{
    return code >= HIGH_SURROGATES && code < SURROGATES_END;
}

/* The readers return the size of the character at `at`, or 0 if it is malformed. */
static size_t
read_utf8(Bytes bytes, size_t at, uint32_t *code)
{
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, FIRST_ASTRAL};
    *code = byte_at(bytes, at);
    if (*code < 0x80)
        return 1;
    if (*code < 0xC0 || *code >= 0xF8)
        return 0;
    const size_t size = 2U + (*code >= 0xE0) + (*code >= 0xF0);
    *code &= 0x7FU >> size;
    for (size_t i = 1; i < size; i++) {
        if ((byte_at(bytes, at + i) & 0xC0) != 0x80)
            return 0;
        *code = *code << 6 | (byte_at(bytes, at + i) & 0x3F);
    }
    return *code >= smallest[size] && *code <= LAST_CHARACTER && !is_surrogate(*code) ? size : 0;
}

static uint32_t
utf16_unit(Bytes bytes, size_t at, Charset order)
{
    const size_t high = order == CHARSET_UTF16_LE;
    return byte_at(bytes, at + high) << 8 | byte_at(bytes, at + 1 - high);
}

static size_t
read_utf16(Bytes bytes, size_t at, Charset order, uint32_t *code)
{
    *code = utf16_unit(bytes, at, order);
    if (!*code || at + 2 > bytes.size)
        return 0;
    if (!is_surrogate(*code))
        return 2;
    const uint32_t low = utf16_unit(bytes, at + 2, order);
    if (*code >= LOW_SURROGATES || !is_surrogate(low) || low < LOW_SURROGATES)
        return 0;
    *code = FIRST_ASTRAL + ((*code - HIGH_SURROGATES) << 10) + (low - LOW_SURROGATES);
    return 4;
}

static uint32_t
from_windows_1252(uint32_t byte)
{
    return byte >= 0x80 && byte < 0xA0 ? windows_1252[byte - 0x80] : byte;
}

void
utf8_add(Buffer *out, uint32_t code)
{
    static const uint32_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    unsigned more = 0U + (code >= 0x80) + (code >= 0x800) + (code >= FIRST_ASTRAL);
    buffer_add_char(out, (char)(lead[more] | code >> 6 * more));
    while (more--)
        buffer_add_char(out, (char)(0x80 | (code >> 6 * more & 0x3F)));
}

static void
write_utf16(Buffer *out, uint32_t code, Charset order)
{
    if (code >= FIRST_ASTRAL) {
        write_utf16(out, HIGH_SURROGATES + ((code - FIRST_ASTRAL) >> 10), order);
        write_utf16(out, LOW_SURROGATES + (code & 0x3FF), order);
        return;
    }
    buffer_add_char(out, (char)(order == CHARSET_UTF16_LE ? code : code >> 8));
    buffer_add_char(out, (char)(order == CHARSET_UTF16_LE ? code >> 8 : code));
}

static bool
write_windows_1252(Buffer *out, uint32_t code)
{
    for (uint32_t byte = code < 0x80 ? code : 0x80; byte <= 0xFF; byte++) {
        if (from_windows_1252(byte) == code) {
            buffer_add_char(out, (char)byte);
            return true;
        }
    }
    return false;
}

size_t
utf8_valid_size(Bytes raw)
{
    size_t at = 0;
    uint32_t code = 0;
    for (size_t size; at < raw.size; at += size) {
        uint64_t word = UINT64_MAX;
        if (raw.size - at >= sizeof word)
            memcpy(&word, raw.data + at, sizeof word);
        size = word & UINT64_C(0x8080808080808080) ? read_utf8(raw, at, &code) : sizeof word;
        if (!size)
            break;
    }
    return at;
}

static bool
is_utf16(Bytes raw, Charset order)
{
    if (utf16_unit(raw, 0, order) != BYTE_ORDER_MARK)
        return false;
    size_t at = 0;
    uint32_t code = 0;
    for (size_t size; at < raw.size && (size = read_utf16(raw, at, order, &code));)
        at += size;
    return at == raw.size;
}

static Charset
detect_charset(Bytes raw)
{
    if (is_utf16(raw, CHARSET_UTF16_LE))
        return CHARSET_UTF16_LE;
    if (is_utf16(raw, CHARSET_UTF16_BE))
        return CHARSET_UTF16_BE;
    if (bytes_are_binary(raw))
        return CHARSET_BINARY;
    if (utf8_valid_size(raw) < raw.size)
        return CHARSET_WINDOWS_1252;
    return str_starts_with(raw.data, UTF8_BOM) ? CHARSET_UTF8_BOM : CHARSET_UTF8;
}

static Bytes
decode_characters(Arena *arena, Bytes raw, Charset charset)
{
    if (charset == CHARSET_UTF8 || charset == CHARSET_BINARY)
        return raw;
    if (charset == CHARSET_UTF8_BOM)
        return (Bytes){raw.data + strlen(UTF8_BOM), raw.size - strlen(UTF8_BOM)};
    Buffer text = {.arena = arena};
    if (charset == CHARSET_WINDOWS_1252) {
        for (size_t at = 0; at < raw.size; at++)
            utf8_add(&text, from_windows_1252(byte_at(raw, at)));
        return buffer_bytes(&text);
    }
    uint32_t code = 0;
    for (size_t at = 2, size; (size = read_utf16(raw, at, charset, &code)); at += size)
        utf8_add(&text, code);
    return buffer_bytes(&text);
}

static Bytes
encode_characters(Arena *arena, Bytes text, Charset charset)
{
    if (charset == CHARSET_UTF8 || charset == CHARSET_BINARY)
        return text;
    if (charset == CHARSET_UTF8_BOM)
        return bytes_of(str_format(arena, UTF8_BOM "%s", text.data));
    Buffer raw = {.arena = arena};
    if (charset != CHARSET_WINDOWS_1252)
        write_utf16(&raw, BYTE_ORDER_MARK, charset);
    for (size_t at = 0; at < text.size;) {
        uint32_t code = 0;
        const size_t size = read_utf8(text, at, &code);
        if (!size)
            return text;
        if (charset != CHARSET_WINDOWS_1252)
            write_utf16(&raw, code, charset);
        else if (!write_windows_1252(&raw, code))
            return text;
        at += size;
    }
    return buffer_bytes(&raw);
}

static bool
has_character(Bytes raw, Charset charset, char wanted)
{
    if (charset != CHARSET_UTF16_LE && charset != CHARSET_UTF16_BE)
        return raw.size && memchr(raw.data, wanted, raw.size);
    for (size_t at = 0; at < raw.size; at += 2)
        if (utf16_unit(raw, at, charset) == (uint32_t)wanted)
            return true;
    return false;
}

Encoding
encoding_detect(Bytes raw)
{
    const Charset charset = detect_charset(raw);
    return (Encoding){charset, charset != CHARSET_BINARY && !has_character(raw, charset, '\n') &&
                                   has_character(raw, charset, '\r')};
}

bool
encoding_is_utf16(Encoding encoding)
{
    return encoding.charset == CHARSET_UTF16_LE || encoding.charset == CHARSET_UTF16_BE;
}

Bytes
encoding_decode(Arena *arena, Bytes raw, Encoding encoding)
{
    const Bytes text = decode_characters(arena, raw, encoding.charset);
    return encoding.ends_lines_with_cr ? bytes_of(str_replace(arena, text.data, "\r", "\n")) : text;
}

Bytes
encoding_encode(Arena *arena, Bytes text, Encoding encoding)
{
    if (encoding.ends_lines_with_cr)
        text =
            bytes_of(str_replace(arena, str_replace(arena, text.data, "\r\n", "\n"), "\n", "\r"));
    return encode_characters(arena, text, encoding.charset);
}

bool
encoding_can_hold(Arena *arena, Bytes text, Encoding encoding)
{
    const Bytes raw = encode_characters(arena, text, encoding.charset);
    return bytes_equal(decode_characters(arena, raw, encoding.charset), text);
}
