#include "export/image/forms.h"

#include "document/source.h"
#include "export/image/digest.h"
#include "export/image/image.h"
#include "export/image/regions.h"

#include <stdlib.h>
#include <string.h>

#define ERASED 0xFF

typedef struct {
    Context *context;
    Arena *arena;
    const ImageForm *form;
    Image *image;
    Bytes *binary;
} Shaping;

static bool
refuse(const Shaping *shaping, const char *cause, const char *remedy)
{
    Diagnostic *error =
        report_error(shaping->context, location_of_file(shaping->arena, shaping->form->program),
                     "cannot give the image the form '%s': %s", shaping->form->name, cause);
    add_note(shaping->context, error, NOWHERE, "%s", remedy);
    return false;
}

static uint64_t
end_of(const ImagePart *part)
{
    return part->address + part->size;
}

static ImagePart
part_of(uint64_t address, Bytes bytes, Arena *arena)
{
    return (ImagePart){address, bytes.size, arena_copy(arena, bytes.data, bytes.size)};
}

static void
add_repeated(Buffer *out, int byte, size_t total_size)
{
    while (out->size < total_size)
        buffer_add_char(out, (char)byte);
}

static void
add_word(Buffer *out, uint64_t word)
{
    for (size_t i = 0; i < 4; i++)
        buffer_add_char(out, (char)(word >> 8 * i));
}

/* Copies what the part has of the range that starts at `address`. */
static void
copy_overlap(uint8_t *range, uint64_t address, size_t size, const ImagePart *part)
{
    const uint64_t start = part->address > address ? part->address : address;
    const uint64_t end = end_of(part) < address + size ? end_of(part) : address + size;
    if (start < end)
        memcpy(range + (start - address), part->data + (start - part->address),
               (size_t)(end - start));
}

static Bytes
range_of(Arena *arena, const Image *image, uint64_t address, size_t size, int filler)
{
    uint8_t *range = memset(arena_alloc(arena, size + 1), filler, size);
    for (size_t i = 0; i < image->parts.count; i++)
        copy_overlap(range, address, size, &image->parts.items[i]);
    return (Bytes){(const char *)range, size};
}

/* Where the two have the same addresses, `is_on_top` says whether the new part's bytes count. */
static void
lay(Arena *arena, Image *image, ImagePart part, bool is_on_top)
{
    Image result = {.entry = image->entry};
    uint64_t start = part.address;
    uint64_t end = end_of(&part);
    size_t i = 0;
    for (; i < image->parts.count && end_of(&image->parts.items[i]) < start; i++)
        PUSH(arena, &result.parts, image->parts.items[i]);
    for (; i < image->parts.count && image->parts.items[i].address <= end; i++) {
        const ImagePart *touched = &image->parts.items[i];
        start = touched->address < start ? touched->address : start;
        end = end_of(touched) > end ? end_of(touched) : end;
    }
    const ImagePart joined = {start, (size_t)(end - start),
                              arena_alloc(arena, (size_t)(end - start) + 1)};
    copy_overlap(joined.data, start, joined.size, &part);
    for (size_t j = result.parts.count; j < i; j++)
        copy_overlap(joined.data, start, joined.size, &image->parts.items[j]);
    if (is_on_top)
        copy_overlap(joined.data, start, joined.size, &part);
    if (joined.size)
        PUSH(arena, &result.parts, joined);
    for (; i < image->parts.count; i++)
        PUSH(arena, &result.parts, image->parts.items[i]);
    *image = result;
}

static bool
read_operand(const Shaping *shaping, Bytes *content)
{
    return shaping->form->operand
               ? source_read_bytes(shaping->context, shaping->form->operand, NOWHERE, content)
               : refuse(shaping, "no file is named", "give it after the word 'with'");
}

/* The secure image starts at address 0, and counts where the two overlap. */
static bool
add_secure_binary(const Shaping *shaping)
{
    Bytes secure;
    if (!read_operand(shaping, &secure))
        return false;
    lay(shaping->arena, shaping->image, part_of(0, secure, shaping->arena), true);
    return true;
}

static bool
add_multitech_loader(const Shaping *shaping)
{
    const size_t room = (size_t)64 * 1024;
    const uint64_t start = shaping->image->parts.items[0].address;
    Bytes loader;
    if (!read_operand(shaping, &loader))
        return false;
    if (loader.size > room || start < room || image_span(shaping->image) > 256 * room)
        return refuse(shaping, "the program must lie in one flash, 64 KiB after the bootloader",
                      "check the linker script and the bootloader");
    const Bytes program = image_as_binary(shaping->arena, shaping->image);
    Buffer whole = {.arena = shaping->arena};
    buffer_add_slice(&whole, loader.data, loader.size);
    add_repeated(&whole, ERASED, room);
    buffer_add_slice(&whole, program.data, program.size);
    add_word(&whole, digest_crc32(buffer_bytes(&whole)));
    lay(shaping->arena, shaping->image, part_of(start - room, buffer_bytes(&whole), shaping->arena),
        true);
    return true;
}

/* The board's drive takes the external flash after the whole of the internal one. */
static bool
join_lpc4088_flash(const Shaping *shaping)
{
    const uint64_t external = 0x28000000;
    const size_t internal_size = (size_t)512 * 1024;
    const uint64_t end = end_of(&shaping->image->parts.items[shaping->image->parts.count - 1]);
    if (end <= external || end > external + 32 * internal_size)
        return true;
    const Bytes parts[] = {
        range_of(shaping->arena, shaping->image, 0, internal_size, ERASED),
        range_of(shaping->arena, shaping->image, external, (size_t)(end - external), 0)};
    Buffer whole = {.arena = shaping->arena};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        buffer_add_slice(&whole, parts[i].data, parts[i].size);
    *shaping->binary = buffer_bytes(&whole);
    return true;
}

static void
store_psoc6_sums(const Shaping *shaping, uint64_t end_of_flash)
{
    const uint64_t checksum_address = 0x90300000;
    const uint64_t metadata_address = 0x90500000;
    const Image before = *shaping->image;
    uint32_t sum = 0;
    for (size_t i = 0; i < before.parts.count; i++) {
        const ImagePart *part = &before.parts.items[i];
        for (size_t j = 0; part->address < end_of_flash && j < part->size; j++)
            sum += part->data[j];
        const uint8_t *id =
            (const uint8_t *)range_of(shaping->arena, &before, metadata_address + 2, 4, 0).data;
        const uint32_t with_id = sum + (uint32_t)(id[2] << 8 | id[3]);
        const char plain[] = {(char)(sum >> 8), (char)sum};
        const char signed_sum[] = {0, 0, (char)(with_id >> 8), (char)with_id};
        if (part->address == checksum_address)
            lay(shaping->arena, shaping->image,
                part_of(checksum_address, (Bytes){plain, 2}, shaping->arena), true);
        else if (part->address == metadata_address)
            lay(shaping->arena, shaping->image,
                part_of(metadata_address + 8, (Bytes){signed_sum, 4}, shaping->arena), true);
    }
}

/* The other core's image joins it, the sums are stored, and each row of flash is filled up. */
static bool
complete_psoc6(const Shaping *shaping)
{
    const uint64_t end_of_flash = 0x80000000;
    const uint64_t row = 256;
    Image other = {0};
    if (shaping->form->operand && !image_add_hex(shaping->context, &other, shaping->form->operand))
        return false;
    for (size_t i = 0; i < other.parts.count; i++)
        lay(shaping->arena, shaping->image, other.parts.items[i], false);
    store_psoc6_sums(shaping, end_of_flash);
    const Image before = *shaping->image;
    for (size_t i = 0; i < before.parts.count && before.parts.items[i].address < end_of_flash;
         i++) {
        const uint64_t start = before.parts.items[i].address / row * row;
        const size_t size =
            (size_t)((end_of(&before.parts.items[i]) + row - 1) / row * row - start);
        lay(shaping->arena, shaping->image,
            (ImagePart){start, size, arena_alloc(shaping->arena, size)}, false);
    }
    return true;
}

/* The checked range covers all of the first flash if the program goes on in the second. */
static Bytes
ncs36510_program(const Shaping *shaping)
{
    const uint64_t end_of_first = 0x52000;
    const uint64_t second = 0x102000;
    const Image *image = shaping->image;
    const ImagePart *parts = image->parts.items;
    if (image->parts.count == 1)
        return image_as_binary(shaping->arena, image);
    if (image->parts.count > 2 || parts[0].address >= end_of_first || parts[1].address < second ||
        end_of(&parts[1]) > second + end_of_first)
        return (Bytes){0};
    const Bytes halves[] = {
        range_of(shaping->arena, image, parts[0].address, (size_t)(end_of_first - parts[0].address),
                 ERASED),
        range_of(shaping->arena, image, second, (size_t)(end_of(&parts[1]) - second), ERASED)};
    Buffer whole = {.arena = shaping->arena};
    for (size_t i = 0; i < COUNT_OF(halves); i++)
        buffer_add_slice(&whole, halves[i].data, halves[i].size);
    return buffer_bytes(&whole);
}

/* A stand-in vector table, the firmware information block, and the radio's trim values. */
static bool
add_ncs36510_block(const Shaping *shaping)
{
    const uint64_t block_address = 0x2000;
    const size_t block_size = 0x1000;
    const uint32_t revision = 0x01000100;
    const uint64_t start = shaping->image->parts.items[0].address;
    const Bytes program = ncs36510_program(shaping);
    if (!program.data || start < block_address + block_size)
        return refuse(shaping, "the program must be one piece in each flash, from 0x3000 on",
                      "check the linker script");
    const uint32_t crc = digest_crc32(program);
    const uint64_t words[] = {
        0x3FFFFC00, 0x3625,       0x3761, 0x3691,   0,
        start,      program.size, crc,    revision, start + program.size + crc + revision};
    Buffer block = {.arena = shaping->arena};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        add_word(&block, words[i]);
    add_repeated(&block, ERASED, block_size / 2);
    const StringList trims =
        str_split(shaping->arena, shaping->form->operand ? shaping->form->operand : "", '+');
    for (size_t i = 0; i < trims.count; i++) {
        char *end = NULL;
        add_word(&block, strtoul(trims.items[i], &end, 16));
        if (trims.count != 6 || *end || end == trims.items[i])
            return refuse(shaping, "it needs six trim values",
                          "give them in hexadecimal, with '+' between them");
    }
    add_repeated(&block, ERASED, block_size);
    lay(shaping->arena, shaping->image,
        part_of(block_address, buffer_bytes(&block), shaping->arena), true);
    return true;
}

static Bytes
rtl8195a_payload(Arena *arena, const Image *segments)
{
    const uint64_t words[] = {segments->entry | 1, segments->parts.count, UINT32_MAX, UINT32_MAX};
    Buffer payload = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        add_word(&payload, words[i]);
    for (size_t i = 0; i < segments->parts.count; i++) {
        const ImagePart *part = &segments->parts.items[i];
        add_word(&payload, part->address);
        add_word(&payload, part->size);
        buffer_add_slice(&payload, (const char *)part->data, part->size);
        add_repeated(&payload, 0, (payload.size + 3) / 4 * 4);
    }
    return buffer_bytes(&payload);
}

static Bytes
rtl8195a_header(Arena *arena, Bytes payload)
{
    const size_t size = 72;
    const uint64_t now = time_of_build();
    const uint64_t words[] = {0x81950001, 0x81950001, now, now >> 32, payload.size + size};
    uint8_t hash[32];
    digest_sha2(payload, hash, sizeof hash);
    Buffer header = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(words); i++)
        add_word(&header, words[i]);
    buffer_add_slice(&header, (const char *)hash, sizeof hash);
    /* The field for an update's campaign holds the letter, and not erased flash. */
    add_repeated(&header, 'F', size - 4);
    add_word(&header, digest_crc32(buffer_bytes(&header)));
    return buffer_bytes(&header);
}

/* The loader copies the segments that follow it into RAM, and has their header inside itself. */
static bool
pack_rtl8195a(const Shaping *shaping)
{
    Arena *arena = shaping->arena;
    const uint64_t header_offset = 0xB000;
    Bytes loader;
    Image segments = {0};
    if (!read_operand(shaping, &loader) ||
        !image_read_segments(shaping->context, &segments, shaping->form->program, "PLAT_Start"))
        return false;
    const Bytes payload = rtl8195a_payload(arena, &segments);
    Image flash = {0};
    lay(arena, &flash, part_of(0, loader, arena), true);
    lay(arena, &flash, part_of(loader.size, payload, arena), true);
    lay(arena, &flash, part_of(header_offset, rtl8195a_header(arena, payload), arena), true);
    *shaping->binary = image_as_binary(arena, &flash);
    return true;
}

bool
image_give_form(Context *context, const ImageForm *form, Image *image, Bytes *binary)
{
    static const struct {
        const char *name;
        bool (*give)(const Shaping *shaping);
    } forms[] = {{"lpc4088", join_lpc4088_flash},     {"lpc55s69", add_secure_binary},
                 {"multitech", add_multitech_loader}, {"ncs36510", add_ncs36510_block},
                 {"psoc6", complete_psoc6},           {"rtl8195a", pack_rtl8195a}};
    const Shaping shaping = {context, context->arena, form, image, binary};
    for (size_t i = 0; i < COUNT_OF(forms); i++)
        if (str_equal(forms[i].name, form->name))
            return forms[i].give(&shaping);
    return refuse(&shaping, "there is no such form", "'sdkgen image --help' lists them");
}
