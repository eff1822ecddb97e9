/* Finishing an image, and spelling it as a file. */
#include "export/image/image.h"

#include <string.h>

enum {
    RECORD_SIZE = 16,
    WORD_SIZE = 4,
    CHECKSUM_OFFSET = 7 * WORD_SIZE
};

bool
image_add_vector_checksum(Image *image)
{
    if (!image->parts.count || image->parts.items[0].size < CHECKSUM_OFFSET + WORD_SIZE)
        return false;
    uint8_t *table = image->parts.items[0].data;
    uint32_t checksum = 0;
    for (size_t i = 0; i < CHECKSUM_OFFSET; i++)
        checksum -= (uint32_t)table[i] << 8 * (i % WORD_SIZE);
    for (size_t i = 0; i < WORD_SIZE; i++)
        table[CHECKSUM_OFFSET + i] = (uint8_t)(checksum >> 8 * i);
    return true;
}

uint64_t
image_span(const Image *image)
{
    const ImagePart *last = &image->parts.items[image->parts.count - 1];
    return last->address + last->size - image->parts.items[0].address;
}

Bytes
image_as_binary(Arena *arena, const Image *image)
{
    const size_t size = (size_t)image_span(image);
    char *bytes = memset(arena_alloc(arena, size), image->filler, size);
    for (size_t i = 0; i < image->parts.count; i++) {
        const ImagePart *part = &image->parts.items[i];
        memcpy(bytes + (part->address - image->parts.items[0].address), part->data, part->size);
    }
    return (Bytes){.data = bytes, .size = size};
}

/* A number with its highest byte first, and then the data. Returns the sum of those bytes. */
static unsigned
add_digits(Buffer *out, uint64_t number, size_t width, const uint8_t *data, size_t size)
{
    unsigned sum = 0;
    for (size_t i = 0; i < width + size; i++) {
        const unsigned byte =
            (uint8_t)(i < width ? number >> 8 * (width - 1 - i) : data[i - width]);
        buffer_format(out, "%02X", byte);
        sum += byte;
    }
    return sum;
}

static void
add_hex_record(Buffer *out, uint64_t address, unsigned type, const uint8_t *data, size_t size)
{
    buffer_add_char(out, ':');
    const unsigned sum =
        add_digits(out, size << 24 | (address & 0xFFFF) << 8 | type, 4, data, size);
    buffer_format(out, "%02X\r\n", (0x100 - sum % 0x100) % 0x100);
}

static void
add_s_record(Buffer *out, char type, uint64_t address, const uint8_t *data, size_t size)
{
    buffer_format(out, "S%c", type);
    const unsigned sum = add_digits(out, (uint64_t)(size + 5) << 32 | address, 5, data, size);
    buffer_format(out, "%02X\r\n", ~sum & 0xFF);
}

/* Records end at multiples of their size, so that none crosses a page of 64 KiB. */
static size_t
record_size(const ImagePart *part, size_t at)
{
    const size_t room = RECORD_SIZE - (size_t)((part->address + at) % RECORD_SIZE);
    return part->size - at < room ? part->size - at : room;
}

Bytes
image_as_hex(Arena *arena, const Image *image)
{
    Buffer out = {.arena = arena};
    uint64_t page = UINT64_MAX;
    for (size_t i = 0; i < image->parts.count; i++) {
        const ImagePart *part = &image->parts.items[i];
        for (size_t at = 0; at < part->size; at += record_size(part, at)) {
            const uint64_t address = part->address + at;
            if (address >> 16 != page) {
                page = address >> 16;
                add_hex_record(&out, 0, 4, (uint8_t[]){(uint8_t)(page >> 8), (uint8_t)page}, 2);
            }
            add_hex_record(&out, address, 0, part->data + at, record_size(part, at));
        }
    }
    const uint32_t entry = image->entry;
    add_hex_record(&out, 0, 5,
                   (uint8_t[]){(uint8_t)(entry >> 24), (uint8_t)(entry >> 16),
                               (uint8_t)(entry >> 8), (uint8_t)entry},
                   WORD_SIZE);
    add_hex_record(&out, 0, 1, NULL, 0);
    return buffer_bytes(&out);
}

Bytes
image_as_s_records(Arena *arena, const Image *image)
{
    Buffer out = {.arena = arena};
    buffer_add(&out, "S0030000FC\r\n"); /* a header without a name */
    for (size_t i = 0; i < image->parts.count; i++) {
        const ImagePart *part = &image->parts.items[i];
        for (size_t at = 0; at < part->size; at += record_size(part, at))
            add_s_record(&out, '3', part->address + at, part->data + at, record_size(part, at));
    }
    add_s_record(&out, '7', image->entry, NULL, 0);
    return buffer_bytes(&out);
}
