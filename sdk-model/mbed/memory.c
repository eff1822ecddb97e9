/* Where the application lies in flash and RAM. */
#include "document/number.h"
#include "mbed/model.h"
#include "plan/flags.h"

#include <inttypes.h>

static bool
read_address(const Mbed *mbed, const char *attribute, uint64_t *address)
{
    const char *text = mbed_attribute_text(mbed, attribute);
    int64_t number = 0;
    if (!text)
        return false;
    if (number_parse_integer(text, &number) && number >= 0) {
        *address = (uint64_t)number;
        return true;
    }
    Diagnostic *error = report_error(mbed->context, mbed_attribute(mbed, attribute)->location,
                                     "target.%s cannot be '%s'", attribute, text);
    add_note(mbed->context, error, NOWHERE, "give a number, such as \"0x8000\"");
    return false;
}

static Memory
memory_of(const Value *entry)
{
    const Value *start = value_get(entry, "start");
    const Value *size = value_get(entry, "size");
    int64_t numbers[2] = {0};
    if (!start || !size || !start->text || !size->text ||
        !number_parse_integer(start->text, &numbers[0]) ||
        !number_parse_integer(size->text, &numbers[1]))
        return (Memory){0};
    return (Memory){(uint64_t)numbers[0], (uint64_t)numbers[1]};
}

typedef struct {
    const Mbed *mbed;
    Value *link_defines;
    const Value *memories; /* of the device's pack; may be NULL */
} MemoryMap;

static void
define_for_compiler(const Mbed *mbed, const char *name, uint64_t value)
{
    const char *flag = str_format(mbed->arena, "-D%s=0x%" PRIx64, name, value);
    flags_add(mbed->arena, &mbed->plan->extra_flags[LANGUAGE_C], flag);
    flags_add(mbed->arena, &mbed->plan->extra_flags[LANGUAGE_CXX], flag);
}

static void
define_region(const MemoryMap *map, const char *name, Memory memory, bool is_for_compiler)
{
    Arena *arena = map->mbed->arena;
    const char *const names[] = {str_format(arena, "MBED_%s_START", name),
                                 str_format(arena, "MBED_%s_SIZE", name)};
    const uint64_t values[] = {memory.start, memory.size};
    for (size_t i = 0; memory.size && i < COUNT_OF(names); i++) {
        value_set_text(arena, map->link_defines, names[i],
                       str_format(arena, "0x%" PRIx64, values[i]));
        if (is_for_compiler)
            define_for_compiler(map->mbed, names[i], values[i]);
    }
}

/* The pack's main memory of a kind, unless the target or the application says otherwise. */
static Memory
main_memory(const MemoryMap *map, const char *pack_names, const char *kind)
{
    Arena *arena = map->mbed->arena;
    const StringList names = str_split(arena, pack_names, ' ');
    Memory memory = {0};
    for (size_t i = 0; !memory.size && i < names.count; i++)
        memory = memory_of(value_get(map->memories, names.items[i]));
    const bool has_start =
        read_address(map->mbed, str_format(arena, "mbed_%s_start", kind), &memory.start);
    const bool is_in_pack = memory.size > 0;
    (void)read_address(map->mbed, str_format(arena, "mbed_%s_size", kind), &memory.size);
    if (is_in_pack || (has_start && memory.size) || (!has_start && !memory.size))
        return memory;
    const char *given = str_format(arena, "mbed_%s_%s", kind, has_start ? "start" : "size");
    Diagnostic *warning =
        report_warning(map->mbed->context, mbed_attribute(map->mbed, given)->location,
                       "target.%s has no effect alone, as the SDK has no index of packs", given);
    add_note(map->mbed->context, warning, NOWHERE, "set both mbed_%s_start and mbed_%s_size", kind,
             kind);
    return (Memory){0};
}

static void
define_further_regions(const MemoryMap *map, const char *pack_names, const char *kind)
{
    const StringList names = str_split(map->mbed->arena, pack_names, ' ');
    size_t number = 0;
    for (size_t i = 0; i < names.count; i++)
        if (value_get(map->memories, names.items[i]))
            define_region(map, str_format(map->mbed->arena, "%s%zu", kind, ++number),
                          memory_of(value_get(map->memories, names.items[i])), true);
}

static void
refuse_placement(const Mbed *mbed, const char *cause, const char *remedy)
{
    const char *given =
        mbed_attribute_text(mbed, "mbed_app_start") ? "mbed_app_start" : "mbed_app_size";
    Diagnostic *error =
        report_error(mbed->context, mbed_attribute(mbed, given)->location, "%s", cause);
    add_note(mbed->context, error, NOWHERE, "%s", remedy);
}

static void
place_application(const MemoryMap *map, Memory flash)
{
    const Mbed *mbed = map->mbed;
    Memory app = flash;
    const bool has_start = read_address(mbed, "mbed_app_start", &app.start);
    app.size = flash.start + flash.size - app.start;
    const bool has_size = read_address(mbed, "mbed_app_size", &app.size);
    if (!has_start && !has_size && (!flash.size || !mbed_attribute_text(mbed, "mbed_rom_start")))
        return;
    if (!flash.size && !(has_start && has_size)) {
        refuse_placement(mbed,
                         "the application cannot be placed, as the size of the flash is not known",
                         "set both target.mbed_app_start and target.mbed_app_size");
    } else if (flash.size && (app.start < flash.start || app.start - flash.start >= flash.size ||
                              app.size > flash.start + flash.size - app.start)) {
        refuse_placement(mbed, "the application would lie outside the flash",
                         str_format(mbed->arena, "that has 0x%" PRIx64 " bytes from 0x%" PRIx64,
                                    flash.size, flash.start));
    } else {
        define_region(map, "APP", app, false);
        define_for_compiler(mbed, "APPLICATION_ADDR", app.start);
        define_for_compiler(mbed, "APPLICATION_SIZE", app.size);
    }
}

static void
warn_of_unused(const Mbed *mbed, const char *names, const char *consequence, const char *remedy)
{
    const StringList attributes = str_split(mbed->arena, names, ' ');
    for (size_t i = 0; i < attributes.count; i++) {
        const Value *value = mbed_attribute(mbed, attributes.items[i]);
        if (!value || value->kind == VALUE_NULL)
            continue;
        Diagnostic *warning = report_warning(mbed->context, value->location, "target.%s %s",
                                             attributes.items[i], consequence);
        add_note(mbed->context, warning, NOWHERE, "%s", remedy);
        return;
    }
}

static bool
is_set(const Mbed *mbed, const char *attribute)
{
    const Value *value = mbed_attribute(mbed, attribute);
    return value && value->kind == VALUE_BOOL && value->boolean;
}

static void
plan_bootloader(const MemoryMap *map, Memory flash)
{
    const Mbed *mbed = map->mbed;
    if (!is_set(mbed, "bootloader_supported")) {
        warn_of_unused(
            mbed, "mbed_app_start mbed_app_size bootloader_img restrict_size",
            "has no effect, as the target does not support a bootloader",
            "set target.bootloader_supported if its linker script honours MBED_APP_START");
        return;
    }
    warn_of_unused(
        mbed, "bootloader_img restrict_size header_format",
        "asks for a managed bootloader, which sdkgen does not build: the image has no "
        "bootloader, header or padding, and is not moved or limited for one",
        "place it with target.mbed_app_start and mbed_app_size, and join the images yourself");
    place_application(map, flash);
}

/* Mbed OS 5 tells only targets with a bootloader about their memories; Mbed 6 tells all. */
static bool
has_memory_defines(const Mbed *mbed)
{
    return is_set(mbed, "static_memory_defines") &&
           (mbed->rules == RULES_OS6 || is_set(mbed, "bootloader_supported"));
}

void
mbed_plan_memory(Mbed *mbed, Value *link_defines)
{
    const MemoryMap map = {mbed, link_defines, value_get(mbed->pack_entry, "memories")};
    Target *target = &mbed->plan->target;
    target->flash = main_memory(&map, "IROM1 PROGRAM_FLASH", "rom");
    target->ram = main_memory(&map, "IRAM1 SRAM_OC SRAM_UPPER SRAM", "ram");
    plan_bootloader(&map, target->flash);
    if (!has_memory_defines(mbed))
        return;
    define_region(&map, "ROM", target->flash, true);
    define_further_regions(&map, "IROM2", "ROM");
    define_region(&map, "RAM", target->ram, true);
    define_further_regions(&map, "IRAM2 IRAM3 IRAM4 SRAM_ITC SRAM_DTC SRAM_LOWER", "RAM");
}
