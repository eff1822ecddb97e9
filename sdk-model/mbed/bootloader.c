/* Where a managed bootloader, its header and the application lie in the flash. */
#include "mbed/bootloader.h"

#include "base/path.h"
#include "document/image.h"
#include "document/number.h"
#include "plan/flags.h"
#include "plan/steps.h"

#include <inttypes.h>

enum {
    ALIGNMENT_AFTER_HEADER = 128 /* that of the smallest vector table */
};

typedef struct {
    const Mbed *mbed;
    uint64_t flash_start;
    uint64_t flash_end;
    const Value *sectors; /* pairs of an address and the size of the sectors from there on */
    Image bootloader;
    FlashLayout layout;
    uint64_t next; /* where the next region starts, unless an offset says otherwise */
} Placing;

static const Value *
given(const Mbed *mbed, const char *name)
{
    const Value *value = mbed_attribute(mbed, name);
    return value && value->kind != VALUE_NULL && (!value->text || *value->text) ? value : NULL;
}

static const char *
asking_attribute(const Mbed *mbed)
{
    return given(mbed, "bootloader_img") ? "bootloader_img" : "restrict_size";
}

bool
mbed_has_managed_bootloader(const Mbed *mbed)
{
    return mbed->rules != RULES_CE && given(mbed, asking_attribute(mbed));
}

/* An attribute that is not given stands for the one that asks for the regions. */
static bool
refuse(const Mbed *mbed, const char *name, const char *cause, const char *remedy)
{
    name = given(mbed, name) ? name : asking_attribute(mbed);
    Diagnostic *error =
        report_error(mbed->context, given(mbed, name)->location, "target.%s %s", name, cause);
    add_note(mbed->context, error, NOWHERE, "%s", remedy);
    return false;
}

static bool
is_address(const Value *value, uint64_t *result)
{
    int64_t number = 0;
    const bool is_number = value->text && number_parse_integer(value->text, &number);
    *result = (uint64_t)number;
    return is_number && *result <= UINT32_MAX;
}

static bool
read_number(const Mbed *mbed, const char *name, uint64_t *result)
{
    return is_address(given(mbed, name), result) ||
           refuse(mbed, name, "is no size or offset", "give a number, such as \"0x8000\"");
}

static bool
align_to_sector(const Placing *placing, uint64_t *address, bool is_upward)
{
    Memory sector = {0};
    for (size_t i = 0; i < placing->sectors->list.count; i++) {
        const Value *pair = placing->sectors->list.items[i];
        Memory run = {0};
        if (pair->kind != VALUE_LIST || pair->list.count != 2 ||
            !is_address(pair->list.items[0], &run.start) ||
            !is_address(pair->list.items[1], &run.size)) {
            sector.size = 0;
            break;
        }
        if (run.start <= *address && run.start >= sector.start)
            sector = run;
    }
    if (!sector.size)
        return refuse(placing->mbed, "sectors",
                      str_format(placing->mbed->arena, "finds no sector at 0x%" PRIx64, *address),
                      "give target.sectors as pairs of a start and a size, such as [[0, 4096]]");
    *address += is_upward ? sector.size - 1 : 0;
    *address -= (*address - sector.start) % sector.size;
    return true;
}

static void
add_region(Placing *placing, const char *name, uint64_t start, uint64_t size)
{
    PUSH(placing->mbed->arena, &placing->layout.regions, (LayoutRegion){name, start, size});
}

/* The path starts at the file that gives it. */
static bool
read_bootloader(Placing *placing)
{
    const Mbed *mbed = placing->mbed;
    const Value *name = given(mbed, "bootloader_img");
    const Source *source = name->location.source;
    const char *folder = source ? path_parent(mbed->arena, source->path) : mbed->root;
    const char *path = path_join(mbed->arena, folder, name->text ? name->text : "");
    if (!str_equal(path_suffix(path), ".bin") && !str_equal(path_suffix(path), ".hex"))
        return refuse(mbed, "bootloader_img", "names no .bin or .hex file",
                      "name the bootloader's image in one of those forms");
    const size_t errors_before = mbed->context->error_count;
    placing->layout.bootloader = path;
    (void)image_add_file(mbed->context, &placing->bootloader, path, placing->flash_start);
    return mbed->context->error_count == errors_before ||
           refuse(mbed, "bootloader_img", "names a file that cannot be used",
                  "build the bootloader first; the path starts in this file's folder");
}

/* As in Mbed's tools, each part's size counts from the start of the flash. */
static bool
place_bootloader(Placing *placing)
{
    const Mbed *mbed = placing->mbed;
    if (!read_bootloader(placing))
        return false;
    const size_t count = placing->bootloader.parts.count;
    const ImagePart *parts = placing->bootloader.parts.items;
    if (parts[0].address != placing->flash_start)
        return refuse(mbed, "bootloader_img", "does not start where the flash does",
                      str_format(mbed->arena, "link it for 0x%" PRIx64, placing->flash_start));
    for (size_t i = 0; i < count && parts[i].address < placing->flash_end; i++) {
        uint64_t end = parts[i].address + parts[i].size;
        if (end > placing->flash_end)
            return refuse(mbed, "bootloader_img", "does not fit the flash",
                          str_format(mbed->arena, "make it end by 0x%" PRIx64, placing->flash_end));
        if (i && end == placing->flash_end)
            break;
        if (!align_to_sector(placing, &end, true))
            return false;
        add_region(placing,
                   count > 1 ? str_format(mbed->arena, "bootloader%zu", i + 1) : "bootloader",
                   parts[i].address, end - placing->flash_start);
        placing->next = end;
    }
    return true;
}

/* Moves to the region's offset, if it has one, and checks that `size` bytes are free there. */
static bool
find_room(Placing *placing, const char *offset_name, uint64_t size)
{
    const Mbed *mbed = placing->mbed;
    uint64_t offset = placing->next - placing->flash_start;
    if (given(mbed, offset_name) && !read_number(mbed, offset_name, &offset))
        return false;
    const uint64_t start = placing->next = placing->flash_start + offset;
    if (start + size > placing->flash_end)
        return refuse(mbed, offset_name, "leaves no room in the flash for what follows",
                      str_format(mbed->arena, "the flash ends at 0x%" PRIx64, placing->flash_end));
    for (size_t i = 0; i < placing->bootloader.parts.count; i++) {
        const ImagePart *part = &placing->bootloader.parts.items[i];
        if (start < part->address + part->size && part->address < start + size)
            return refuse(mbed, offset_name, "places a region inside the bootloader",
                          str_format(mbed->arena, "give an offset of 0x%" PRIx64 " or more",
                                     part->address + part->size - placing->flash_start));
    }
    for (size_t i = 0; i < placing->layout.regions.count; i++) {
        const LayoutRegion *region = &placing->layout.regions.items[i];
        if (!str_starts_with(region->name, "bootloader") && start < region->start + region->size &&
            region->start < start + size)
            return refuse(mbed, offset_name, "makes the header and the application overlap",
                          "move one of them");
    }
    return true;
}

static bool
place_header(Placing *placing)
{
    const uint64_t size = layout_header_size(&placing->layout);
    if (!size)
        return true;
    if (!find_room(placing, "header_offset", size))
        return false;
    add_region(placing, "header", placing->next, size);
    placing->next += size + ALIGNMENT_AFTER_HEADER - 1;
    placing->next -= placing->next % ALIGNMENT_AFTER_HEADER;
    return true;
}

/* It reaches to the bootloader's next part, or to the end of the flash. */
static bool
place_free_application(Placing *placing)
{
    uint64_t end = placing->flash_end;
    for (size_t i = 0; i < placing->bootloader.parts.count; i++) {
        const uint64_t address = placing->bootloader.parts.items[i].address;
        end = address > placing->next && address < end ? address : end;
    }
    add_region(placing, "application", placing->next, end - placing->next);
    return true;
}

/* Without a bootloader, the program is itself one, and the header lies behind it. */
static bool
place_restricted_application(Placing *placing)
{
    const Mbed *mbed = placing->mbed;
    uint64_t end = 0;
    if (!read_number(mbed, "restrict_size", &end))
        return false;
    end += placing->next;
    if (!align_to_sector(placing, &end, false))
        return false;
    if (end <= placing->next)
        return refuse(mbed, "restrict_size", "leaves nothing, as it is rounded down to a sector",
                      "make it larger");
    if (end > placing->flash_end)
        return refuse(
            mbed, "restrict_size", "reaches past the end of the flash",
            str_format(mbed->arena, "give at most 0x%" PRIx64, placing->flash_end - placing->next));
    add_region(placing, "application", placing->next, end - placing->next);
    placing->next = end;
    if (!placing->layout.bootloader && !place_header(placing))
        return false;
    add_region(placing, "post_application", placing->next, placing->flash_end - placing->next);
    return true;
}

static bool
place_regions(Placing *placing)
{
    const Mbed *mbed = placing->mbed;
    if (given(mbed, "bootloader_img") && !(place_bootloader(placing) && place_header(placing)))
        return false;
    if (!find_room(placing, "app_offset", 1))
        return false;
    return given(mbed, "restrict_size") ? place_restricted_application(placing)
                                        : place_free_application(placing);
}

static void
add_words(Arena *arena, PlanStep *step, const char *word, const char *operand)
{
    flags_add(arena, &step->flags, word);
    flags_add(arena, &step->flags, operand);
}

static bool
is_hex(const Mbed *mbed, const char *attribute)
{
    const char *form = mbed_attribute_text(mbed, attribute);
    return form && str_equal(form, "hex");
}

/* Mbed's tools digest the application in the form of OUTPUT_EXT, and a .bin has zeros in its gaps.
 */
static void
plan_joining(const Mbed *mbed, const FlashLayout *layout, const FlagList *fields)
{
    Arena *arena = mbed->arena;
    PlanStep *step =
        plan_add_step(arena, mbed->plan, STEP_ON_IMAGE, STEP_JOIN_REGIONS, layout->bootloader);
    for (size_t i = 0; i < layout->regions.count; i++) {
        const LayoutRegion *region = &layout->regions.items[i];
        add_words(arena, step, "region",
                  str_format(arena, "%s:0x%" PRIx64 ":0x%" PRIx64, region->name, region->start,
                             region->size));
    }
    if (layout->bootloader)
        flags_extend(arena, &step->flags, fields);
    if (!is_hex(mbed, "OUTPUT_EXT"))
        add_words(arena, step, "gaps", "zero");
    add_words(arena, step, "update", is_hex(mbed, "OUTPUT_EXT_UPDATE") ? "hex" : "bin");
}

/* Where Mbed OS itself asks, as for an nRF52's SoftDevice, the program can still be compiled. */
static void
report_unknown_flash(const Mbed *mbed, bool has_size)
{
    const char *name = asking_attribute(mbed);
    const char *cause = has_size
                            ? "needs the sectors of the flash, which are not known"
                            : "needs the size and the sectors of the flash, which are not known";
    const char *remedy = str_format(
        mbed->arena, "restore the SDK's tools/arm_pack_manager/index.json, or set %starget.sectors",
        has_size ? "" : "target.mbed_rom_start, target.mbed_rom_size and ");
    if (!mbed_is_sdk_file(mbed, given(mbed, name)->location)) {
        (void)refuse(mbed, name, cause, remedy);
        return;
    }
    Diagnostic *warning = report_warning(
        mbed->context, given(mbed, name)->location,
        "target.%s %s: the image has no bootloader, and is not placed for one", name, cause);
    add_note(mbed->context, warning, NOWHERE, "%s", remedy);
    mbed->plan->boot_obstacle =
        str_format(mbed->arena, "the image lacks its bootloader; %s", remedy);
}

FlashLayout
mbed_plan_managed_bootloader(const Mbed *mbed, Memory flash)
{
    const Value *sectors = given(mbed, "sectors");
    Placing placing = {.mbed = mbed,
                       .flash_start = flash.start,
                       .flash_end = flash.start + flash.size,
                       .sectors = sectors ? sectors : value_get(mbed->pack_entry, "sectors"),
                       .next = flash.start};
    FlagList fields = {0};
    if (given(mbed, "mbed_app_start") || given(mbed, "mbed_app_size")) {
        (void)refuse(
            mbed, given(mbed, "mbed_app_start") ? "mbed_app_start" : "mbed_app_size",
            str_format(mbed->arena, "cannot be combined with target.%s", asking_attribute(mbed)),
            "set one of them to null; target.app_offset places a managed application");
    } else if (!flash.size || !placing.sectors || placing.sectors->kind != VALUE_LIST ||
               !placing.sectors->list.count) {
        report_unknown_flash(mbed, flash.size > 0);
    } else if (mbed_read_header_format(mbed, &placing.layout, &fields) && place_regions(&placing) &&
               (!placing.layout.bootloader || mbed_check_header_regions(mbed, &placing.layout))) {
        plan_joining(mbed, &placing.layout, &fields);
        return placing.layout;
    }
    return (FlashLayout){0};
}
