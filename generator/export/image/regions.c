#include "export/image/regions.h"

#include "document/number.h"
#include "export/image/digest.h"
#include "export/image/image.h"

#include <inttypes.h>
#include <stdlib.h>
#include <time.h>

enum {
    ERASED_FLASH = 0xFF
};

typedef struct {
    Context *context;
    const FlashLayout *layout;
    const char *program;
    Image application;
    Image bootloader;
} Joining;

static bool
refuse(const Joining *joining, const char *path, const char *cause, const char *remedy)
{
    Context *context = joining->context;
    add_note(context, report_error(context, location_of_file(context->arena, path), "%s", cause),
             NOWHERE, "%s", remedy);
    return false;
}

/* Parts in other memories, such as option bytes, count only where a size is imposed. */
static uint64_t
size_in_region(const Joining *joining, const LayoutRegion *region)
{
    const bool is_restricted = layout_find_region(joining->layout, "post_application") != NULL;
    uint64_t size = 0;
    for (size_t i = 0; i < joining->application.parts.count; i++) {
        const ImagePart *part = &joining->application.parts.items[i];
        if (is_restricted || part->address <= region->start + region->size)
            size = part->address + part->size - region->start;
    }
    return size;
}

static bool
check_application(const Joining *joining, const LayoutRegion *region)
{
    Arena *arena = joining->context->arena;
    const uint64_t start = joining->application.parts.items[0].address;
    if (start != region->start)
        return refuse(joining, joining->program,
                      str_format(arena,
                                 "the application starts at 0x%" PRIx64
                                 ", and its region at 0x%" PRIx64,
                                 start, region->start),
                      "make the linker script place it at the start of its region");
    const uint64_t size = size_in_region(joining, region);
    return size <= region->size ||
           refuse(joining, joining->program,
                  str_format(arena,
                             "the application has %" PRIu64 " bytes, and its region only %" PRIu64,
                             size, region->size),
                  "make the application smaller, or give it more room");
}

/* The regions were made for the bootloader as it was then. The first of them is its own. */
static bool
read_bootloader(Joining *joining)
{
    const char *path = joining->layout->bootloader;
    const LayoutRegion *region = &joining->layout->regions.items[0];
    if (!image_add_file(joining->context, &joining->bootloader, path, region->start))
        return false;
    const ImagePart *first = &joining->bootloader.parts.items[0];
    return (first->address == region->start && first->size <= region->size) ||
           refuse(joining, path, "the bootloader does not fit its region",
                  "generate the project again, so that the regions follow it");
}

/* NULL for a region that no file fills. */
static const Image *
content_of(const Joining *joining, const char *region)
{
    if (str_equal(region, "application"))
        return &joining->application;
    return str_starts_with(region, "bootloader") && joining->layout->bootloader
               ? &joining->bootloader
               : NULL;
}

static uint64_t
size_of_regions(const Joining *joining, const StringList *names)
{
    uint64_t size = 0;
    for (size_t i = 0; i < names->count; i++) {
        const Image *content = content_of(joining, names->items[i]);
        size += content ? image_span(content)
                        : layout_find_region(joining->layout, names->items[i])->size;
    }
    return size;
}

/* SOURCE_DATE_EPOCH is the usual way to ask for a build that can be repeated. */
uint64_t
time_of_build(void)
{
    const char *given = getenv("SOURCE_DATE_EPOCH");
    int64_t seconds = 0;
    return given && number_parse_integer(given, &seconds) ? (uint64_t)seconds
                                                          : (uint64_t)time(NULL);
}

/* A digest of the header covers the fields before it. */
static Bytes
digested_bytes(const Joining *joining, const LayoutField *field, Bytes header)
{
    const Image *content = content_of(joining, field->regions.items[0]);
    return content ? image_as_binary(joining->context->arena, content) : header;
}

static void
fill_field(const Joining *joining, const LayoutField *field, Bytes before, uint8_t *place)
{
    uint64_t number = field->constant;
    if (field->kind == LAYOUT_SHA) {
        digest_sha2(digested_bytes(joining, field, before), place, field->size);
        return;
    }
    if (field->kind == LAYOUT_TIMESTAMP)
        number = time_of_build();
    else if (field->kind == LAYOUT_SIZE)
        number = size_of_regions(joining, &field->regions);
    else if (field->kind == LAYOUT_CRC32)
        number = digest_crc32(digested_bytes(joining, field, before));
    for (size_t i = 0; i < field->size; i++)
        place[field->is_big_endian ? field->size - 1 - i : i] = (uint8_t)(number >> 8 * i);
}

static Image
image_of_part(Arena *arena, ImagePart part, uint32_t entry)
{
    Image image = {.entry = entry};
    PUSH(arena, &image.parts, part);
    return image;
}

static Image
header_at(const Joining *joining, uint64_t address)
{
    Arena *arena = joining->context->arena;
    const FlashLayout *layout = joining->layout;
    ImagePart part = {address, 0, arena_alloc(arena, (size_t)layout_header_size(layout))};
    for (size_t i = 0; i < layout->fields.count; i++) {
        const Bytes before = {.data = (const char *)part.data, .size = part.size};
        fill_field(joining, &layout->fields.items[i], before, part.data + part.size);
        part.size += layout->fields.items[i].size;
    }
    return image_of_part(arena, part, 0);
}

/* Only within the region: a part in another memory stays a part. */
static bool
close_gaps(Joining *joining, const LayoutRegion *region)
{
    Arena *arena = joining->context->arena;
    Image *application = &joining->application;
    Image zeros = {0};
    for (size_t i = 1; i < application->parts.count; i++) {
        const ImagePart *before = &application->parts.items[i - 1];
        const uint64_t start = before->address + before->size;
        const uint64_t end = application->parts.items[i].address;
        if (end < region->start + region->size)
            PUSH(arena, &zeros.parts,
                 (ImagePart){start, (size_t)(end - start),
                             arena_alloc(arena, (size_t)(end - start))});
    }
    return image_add_image(joining->context, application, &zeros, joining->program);
}

bool
image_join_regions(Context *context, const FlashLayout *layout, const char *program, Image *image,
                   Image *update)
{
    Joining joining = {context, layout, program, *image, {.filler = ERASED_FLASH}};
    const LayoutRegion *application = layout_find_region(layout, "application");
    const LayoutRegion *header = layout_find_region(layout, "header");
    if (!application || layout_missing_region(layout) || (layout->fields.count && !header))
        return refuse(&joining, program, "the steps lack a region that they need",
                      "give the application's, the header's, and each that a field names");
    joining.application.filler = ERASED_FLASH;
    if (!check_application(&joining, application) ||
        (layout->has_zero_gaps && !close_gaps(&joining, application)) ||
        (layout->bootloader && !read_bootloader(&joining)))
        return false;
    const Image filled = layout->fields.count ? header_at(&joining, header->start) : (Image){0};
    *update = joining.application;
    *image = (Image){.entry = update->entry, .filler = ERASED_FLASH};
    return image_add_image(context, image, update, program) &&
           image_add_image(context, image, &filled, program) &&
           image_add_image(context, image, &joining.bootloader,
                           layout->bootloader ? layout->bootloader : program);
}
