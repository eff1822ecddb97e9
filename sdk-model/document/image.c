/* Gathering an image from a linked program and from Intel hex files. */
#include "document/image.h"

#include "base/os.h"
#include "base/path.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define ADDRESS_SPACE ((uint64_t)1 << 32)

/* Where a 32-bit ELF file has its fields: in its header, in a segment's and in a section's. */
enum {
    ELF_ENTRY = 24,
    ELF_SEGMENTS = 28,
    ELF_SECTIONS = 32,
    ELF_SEGMENT_SIZE = 42,
    ELF_SEGMENT_COUNT = 44,
    ELF_SECTION_SIZE = 46,
    ELF_SECTION_COUNT = 48,
    SEGMENT_TYPE = 0,
    SEGMENT_OFFSET = 4,
    SEGMENT_ADDRESS = 8,
    SEGMENT_LOAD_ADDRESS = 12,
    SEGMENT_FILE_SIZE = 16,
    SECTION_TYPE = 4,
    SECTION_FLAGS = 8,
    SECTION_ADDRESS = 12,
    SECTION_OFFSET = 16,
    SECTION_SIZE = 20,
    SECTION_LINK = 24,
    SYMBOL_VALUE = 4,
    SYMBOL_SIZE = 16
};

enum {
    SEGMENT_IS_LOADED = 1,
    SECTION_IS_ALLOCATED = 2,
    SECTION_HAS_SYMBOLS = 2,
    SECTION_HAS_NO_BYTES = 8
};

enum {
    HEX_DATA = 0,
    HEX_END = 1,
    HEX_SEGMENT_BASE = 2,
    HEX_LINEAR_BASE = 4,
    HEX_LAST_TYPE = 5
};

typedef struct {
    Bytes bytes;
    bool is_cut_short;
} Elf;

static bool
refuse(Context *context, const char *path, const char *cause, const char *remedy)
{
    Diagnostic *error = report_error(context, location_of_file(context->arena, path), "%s", cause);
    add_note(context, error, NOWHERE, "%s", remedy);
    return false;
}

static bool
read_whole(Context *context, const char *path, Bytes *content)
{
    const OsError error = os_read_file(context->arena, path, content);
    return !error ||
           refuse(context, path, os_error_text(error), "correct the path, or build first");
}

static void
add_part(Arena *arena, Image *image, uint64_t address, const void *data, size_t size)
{
    if (size)
        PUSH(arena, &image->parts, (ImagePart){address, size, arena_copy(arena, data, size)});
}

static int
compare_parts(const void *left, const void *right)
{
    const ImagePart *first = left;
    const ImagePart *second = right;
    return (first->address > second->address) - (first->address < second->address);
}

/* Parts may overlap where they agree. */
static bool
join_parts(Context *context, Image *image, const char *path)
{
    Arena *arena = context->arena;
    if (!image->parts.count)
        return refuse(context, path, "nothing in it is loaded", "check the linker script");
    qsort(image->parts.items, image->parts.count, sizeof(ImagePart), compare_parts);
    Image joined = {.entry = image->entry, .filler = image->filler};
    for (size_t i = 0; i < image->parts.count;) {
        const uint64_t start = image->parts.items[i].address;
        Buffer run = {.arena = arena};
        for (; i < image->parts.count && image->parts.items[i].address <= start + run.size; i++) {
            const ImagePart part = image->parts.items[i];
            const size_t at = (size_t)(part.address - start);
            const size_t shared = run.size - at < part.size ? run.size - at : part.size;
            if (run.data && memcmp(run.data + at, part.data, shared) != 0)
                return refuse(context, path,
                              str_format(arena, "two parts of the image overlap from 0x%08" PRIX64,
                                         part.address),
                              "move one of them in its linker script");
            buffer_add_slice(&run, (const char *)part.data + shared, part.size - shared);
        }
        if (start + run.size > ADDRESS_SPACE)
            return refuse(context, path, "it runs past the last address", "build it again");
        PUSH(arena, &joined.parts, (ImagePart){start, run.size, (uint8_t *)run.data});
    }
    *image = joined;
    return true;
}

static uint64_t
number_at(Elf *elf, uint64_t offset, size_t size)
{
    uint64_t value = 0;
    elf->is_cut_short |= offset + size > elf->bytes.size;
    while (!elf->is_cut_short && size--)
        value = value << 8 | (uint8_t)elf->bytes.data[offset + size];
    return value;
}

/* Initialised data runs in RAM, and its segment says where the flash has it. */
static uint64_t
load_address(Elf *elf, uint64_t section)
{
    const uint64_t offset = number_at(elf, section + SECTION_OFFSET, 4);
    for (uint64_t i = 0; i < number_at(elf, ELF_SEGMENT_COUNT, 2); i++) {
        const uint64_t at =
            number_at(elf, ELF_SEGMENTS, 4) + i * number_at(elf, ELF_SEGMENT_SIZE, 2);
        const uint64_t start = number_at(elf, at + SEGMENT_OFFSET, 4);
        if (number_at(elf, at + SEGMENT_TYPE, 4) == SEGMENT_IS_LOADED && offset >= start &&
            offset < start + number_at(elf, at + SEGMENT_FILE_SIZE, 4))
            return number_at(elf, at + SEGMENT_LOAD_ADDRESS, 4) + offset - start;
    }
    return number_at(elf, section + SECTION_ADDRESS, 4);
}

bool
image_add_program(Context *context, Image *image, const char *path)
{
    Elf elf = {0};
    if (!read_whole(context, path, &elf.bytes))
        return false;
    if (!str_starts_with(elf.bytes.data, "\177ELF\1\1"))
        return refuse(context, path, "this is no 32-bit, little-endian ELF file",
                      "name the program that the linker wrote");
    image->entry = (uint32_t)number_at(&elf, ELF_ENTRY, 4);
    for (uint64_t i = 0; i < number_at(&elf, ELF_SECTION_COUNT, 2); i++) {
        const uint64_t at =
            number_at(&elf, ELF_SECTIONS, 4) + i * number_at(&elf, ELF_SECTION_SIZE, 2);
        if (!(number_at(&elf, at + SECTION_FLAGS, 4) & SECTION_IS_ALLOCATED) ||
            number_at(&elf, at + SECTION_TYPE, 4) == SECTION_HAS_NO_BYTES)
            continue;
        const uint64_t offset = number_at(&elf, at + SECTION_OFFSET, 4);
        const uint64_t size = number_at(&elf, at + SECTION_SIZE, 4);
        elf.is_cut_short |= offset + size > elf.bytes.size;
        if (!elf.is_cut_short)
            add_part(context->arena, image, load_address(&elf, at), elf.bytes.data + offset,
                     (size_t)size);
    }
    if (elf.is_cut_short)
        return refuse(context, path, "the file is cut short", "build it again");
    return join_parts(context, image, path);
}

static uint64_t
section_at(Elf *elf, uint64_t number)
{
    return number_at(elf, ELF_SECTIONS, 4) + number * number_at(elf, ELF_SECTION_SIZE, 2);
}

static bool
find_symbol(Elf *elf, const char *name, uint32_t *value)
{
    for (uint64_t i = 0; i < number_at(elf, ELF_SECTION_COUNT, 2); i++) {
        const uint64_t table = section_at(elf, i);
        if (number_at(elf, table + SECTION_TYPE, 4) != SECTION_HAS_SYMBOLS)
            continue;
        const uint64_t names = number_at(
            elf, section_at(elf, number_at(elf, table + SECTION_LINK, 4)) + SECTION_OFFSET, 4);
        for (uint64_t at = 0; at < number_at(elf, table + SECTION_SIZE, 4); at += SYMBOL_SIZE) {
            const uint64_t symbol = number_at(elf, table + SECTION_OFFSET, 4) + at;
            const uint64_t text = names + number_at(elf, symbol, 4);
            *value = (uint32_t)number_at(elf, symbol + SYMBOL_VALUE, 4);
            if (text < elf->bytes.size && str_equal(elf->bytes.data + text, name))
                return true;
        }
    }
    return false;
}

bool
image_read_segments(Context *context, Image *segments, const char *path, const char *entry)
{
    Elf elf = {0};
    if (!read_whole(context, path, &elf.bytes))
        return false;
    for (uint64_t i = 0; i < number_at(&elf, ELF_SEGMENT_COUNT, 2); i++) {
        const uint64_t at =
            number_at(&elf, ELF_SEGMENTS, 4) + i * number_at(&elf, ELF_SEGMENT_SIZE, 2);
        const uint64_t address = number_at(&elf, at + SEGMENT_ADDRESS, 4);
        const uint64_t offset = number_at(&elf, at + SEGMENT_OFFSET, 4);
        const uint64_t size = number_at(&elf, at + SEGMENT_FILE_SIZE, 4);
        if (!address || number_at(&elf, at + SEGMENT_TYPE, 4) != SEGMENT_IS_LOADED)
            continue;
        if (offset + size > elf.bytes.size)
            return refuse(context, path, "the file is cut short", "build it again");
        add_part(context->arena, segments, address, elf.bytes.data + offset, (size_t)size);
    }
    return find_symbol(&elf, entry, &segments->entry) ||
           refuse(context, path, str_format(context->arena, "it has no symbol '%s'", entry),
                  "link the SDK's start-up code, and do not strip the program");
}

/* A record's bytes are its size, two of address, its type, the data and a checksum. */
static const uint8_t *
decode_record(Arena *arena, const char *line)
{
    const size_t digits = strlen(line) - 1;
    if (line[0] != ':' || digits % 2 || digits < 10 ||
        strspn(line + 1, "0123456789ABCDEFabcdef") != digits)
        return NULL;
    uint8_t *record = arena_alloc(arena, digits / 2);
    uint8_t sum = 0;
    for (size_t i = 0; i < digits / 2; i++) {
        record[i] = (uint8_t)strtoul((char[]){line[1 + 2 * i], line[2 + 2 * i], '\0'}, NULL, 16);
        sum = (uint8_t)(sum + record[i]);
    }
    const bool is_base = record[3] == HEX_SEGMENT_BASE || record[3] == HEX_LINEAR_BASE;
    const bool is_whole = !sum && record[0] == digits / 2 - 5 && (!is_base || record[0] == 2);
    return is_whole && record[3] <= HEX_LAST_TYPE ? record : NULL;
}

bool
image_add_hex(Context *context, Image *image, const char *path)
{
    Arena *arena = context->arena;
    Bytes text;
    if (!read_whole(context, path, &text))
        return false;
    const StringList lines = str_split(arena, text.data, '\n');
    uint64_t base = 0;
    bool has_end = false;
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = str_trim(arena, lines.items[i]);
        if (!*line)
            continue;
        const uint8_t *record = decode_record(arena, line);
        if (!record)
            return refuse(context, path,
                          str_format(arena, "line %zu is no valid Intel hex record", i + 1),
                          "get the file again");
        has_end = record[3] == HEX_END;
        if (record[3] == HEX_DATA)
            add_part(arena, image, base + (uint64_t)(record[1] << 8 | record[2]), record + 4,
                     record[0]);
        else if (record[3] == HEX_SEGMENT_BASE || record[3] == HEX_LINEAR_BASE)
            base = (uint64_t)(record[4] << 8 | record[5])
                   << (record[3] == HEX_LINEAR_BASE ? 16 : 4);
    }
    return has_end ? join_parts(context, image, path)
                   : refuse(context, path, "the file is cut short", "get the file again");
}

bool
image_add_image(Context *context, Image *image, const Image *more, const char *path)
{
    for (size_t i = 0; i < more->parts.count; i++)
        PUSH(context->arena, &image->parts, more->parts.items[i]);
    return join_parts(context, image, path);
}

bool
image_add_file(Context *context, Image *image, const char *path, uint64_t address)
{
    if (str_equal(path_suffix(path), ".hex"))
        return image_add_hex(context, image, path);
    Bytes content;
    if (!read_whole(context, path, &content))
        return false;
    add_part(context->arena, image, address, content.data, content.size);
    return join_parts(context, image, path);
}
