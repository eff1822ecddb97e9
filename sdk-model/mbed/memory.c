/* Where the application lies in flash and RAM. */
#include "document/number.h"
#include "mbed/bootloader.h"
#include "plan/flags.h"

#include <inttypes.h>

/* A start or a size, which the target or the application may give. */
typedef struct {
    const char *name;
    const Value *value; /* NULL if it is not given */
} Bound;

static Bound
bound_from(const char *name, const Value *value)
{
    return (Bound){name, value && value->kind != VALUE_NULL && value->text ? value : NULL};
}

static Bound
attribute_bound(const Mbed *mbed, const char *name)
{
    return bound_from(name, mbed_attribute(mbed, name));
}

/* Each half of a PSA target has a share of the memories, which is kept in parameters. */
static Bound
memory_bound(const Mbed *mbed, const char *kind, const char *end)
{
    const bool is_secure = strings_contain(&mbed->target_labels, "SPE_Target");
    const char *name =
        str_format(mbed->arena, "%ssecure-%s-%s", is_secure ? "" : "non-", kind, end);
    const MbedParameter *parameter =
        is_secure || strings_contain(&mbed->target_labels, "NSPE_Target")
            ? mbed_find_parameter(mbed, str_format(mbed->arena, "target.%s", name))
            : NULL;
    const Bound share = bound_from(name, parameter ? parameter->value : NULL);
    return share.value ? share
                       : attribute_bound(mbed, str_format(mbed->arena, "mbed_%s_%s", kind, end));
}

static bool
read_bound(const Mbed *mbed, Bound bound, uint64_t *result)
{
    int64_t number = 0;
    if (!bound.value)
        return false;
    if (number_parse_integer(bound.value->text, &number) && number >= 0) {
        *result = (uint64_t)number;
        return true;
    }
    Diagnostic *error = report_error(mbed->context, bound.value->location,
                                     "target.%s cannot be '%s'", bound.name, bound.value->text);
    add_note(mbed->context, error, NOWHERE, "give a number, such as \"0x8000\"");
    return false;
}

static bool
has_own_bounds(const Mbed *mbed, const char *kind)
{
    return mbed_attribute_text(mbed, str_format(mbed->arena, "mbed_%s_start", kind)) ||
           mbed_attribute_text(mbed, str_format(mbed->arena, "mbed_%s_size", kind));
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
    const Bound start = memory_bound(map->mbed, kind, "start");
    const Bound size = memory_bound(map->mbed, kind, "size");
    const bool is_in_pack = memory.size > 0;
    const bool has_start = read_bound(map->mbed, start, &memory.start);
    (void)read_bound(map->mbed, size, &memory.size);
    if (is_in_pack || has_start == (memory.size > 0))
        return memory;
    const Bound given = has_start ? start : size;
    Diagnostic *warning = report_warning(
        map->mbed->context, given.value->location,
        "target.%s has no effect alone, as the SDK's index of packs lacks the device", given.name);
    add_note(map->mbed->context, warning, NOWHERE, "set both %s and %s", start.name, size.name);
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
    const bool has_start = read_bound(mbed, attribute_bound(mbed, "mbed_app_start"), &app.start);
    app.size = flash.start + flash.size - app.start;
    const bool has_size = read_bound(mbed, attribute_bound(mbed, "mbed_app_size"), &app.size);
    if (!has_start && !has_size && (!flash.size || !has_own_bounds(mbed, "rom")))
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
    return mbed_is_true(mbed_attribute(mbed, attribute));
}

static void
define_managed_regions(const MemoryMap *map, Memory flash)
{
    const Mbed *mbed = map->mbed;
    const FlashLayout layout = mbed_plan_managed_bootloader(mbed, flash);
    for (size_t i = 0; i < layout.regions.count; i++) {
        const LayoutRegion *region = &layout.regions.items[i];
        const char *name = str_upper(mbed->arena, region->name);
        define_for_compiler(mbed, str_format(mbed->arena, "%s_ADDR", name), region->start);
        define_for_compiler(mbed, str_format(mbed->arena, "%s_SIZE", name), region->size);
        if (str_equal(region->name, "application"))
            define_region(map, "APP", (Memory){region->start, region->size}, false);
    }
    if (layout.regions.count && !layout.fields.count)
        warn_of_unused(mbed, "header_offset", "has no effect without target.header_format",
                       "give the header's fields, or set the offset to null");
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
    if (mbed_has_managed_bootloader(mbed)) {
        define_managed_regions(map, flash);
        return;
    }
    warn_of_unused(mbed, "bootloader_img restrict_size header_format header_offset app_offset",
                   "has no effect without a managed bootloader",
                   "in Mbed OS 5 and 6, target.bootloader_img or restrict_size asks for one");
    place_application(map, flash);
}

/* Mbed OS 5 tells only targets with a bootloader about their memories; Mbed 6 tells all. */
static bool
is_told_of_memories(const Mbed *mbed)
{
    return mbed->rules == RULES_OS6 || is_set(mbed, "bootloader_supported");
}

void
mbed_plan_memory(Mbed *mbed, Value *link_defines)
{
    /* Indexes of the older form use the singular. */
    const Value *memories = value_get(mbed->pack_entry, "memories");
    const MemoryMap map = {mbed, link_defines,
                           memories ? memories : value_get(mbed->pack_entry, "memory")};
    Target *target = &mbed->plan->target;
    target->flash = main_memory(&map, "IROM1 PROGRAM_FLASH", "rom");
    target->ram = main_memory(&map, "IRAM1 SRAM_OC SRAM_UPPER SRAM", "ram");
    plan_bootloader(&map, target->flash);
    if (!is_told_of_memories(mbed))
        return;
    if (target->ram.size && has_own_bounds(mbed, "ram")) {
        define_for_compiler(mbed, "APPLICATION_RAM_ADDR", target->ram.start);
        define_for_compiler(mbed, "APPLICATION_RAM_SIZE", target->ram.size);
    }
    if (!is_set(mbed, "static_memory_defines"))
        return;
    define_region(&map, "ROM", target->flash, true);
    define_further_regions(&map, "IROM2", "ROM");
    define_region(&map, "RAM", target->ram, true);
    define_further_regions(&map, "IRAM2 IRAM3 IRAM4 SRAM_ITC SRAM_DTC SRAM_LOWER", "RAM");
}
