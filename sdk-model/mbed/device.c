/* The device as the IDEs name it, from the tables that Mbed's own exporters use. */
#include "base/path.h"
#include "document/json_file.h"
#include "document/source.h"
#include "mbed/model.h"
#include "plan/flags.h"
#include "plan/pack.h"

#include <string.h>

#define PACK_INDEX "tools/arm_pack_manager/index.json"

/* The index of packs is tens of megabytes, so only the one entry is parsed. */
static const Value *
read_entry(const Mbed *mbed, const char *file, const char *key)
{
    Arena *arena = mbed->arena;
    const char *path = path_join(arena, mbed->sdk, file);
    if (!key)
        return NULL;
    const char *quoted = str_format(arena, "\"%s\":", key);
    const char *start = strstr(source_peek(arena, path), quoted);
    start = start ? strchr(start, '{') : NULL;
    size_t size = 0;
    for (size_t depth = 0; start && start[size] && (depth || !size); size++)
        depth = depth + (start[size] == '{') - (start[size] == '}');
    Context quiet = {.arena = arena};
    return start ? json_parse(&quiet,
                              source_new(arena, path, bytes_of(str_slice(arena, start, size))))
                 : NULL;
}

/* Packs have renamed devices since the targets were written. */
static const char *
current_pack_name(const Mbed *mbed, const char *name)
{
    const char *path =
        path_join(mbed->arena, mbed->sdk, "tools/arm_pack_manager/legacy-names.json");
    Context quiet = {.arena = mbed->arena};
    const Source *source = source_new(mbed->arena, path, bytes_of(source_peek(mbed->arena, path)));
    return value_get_text(json_parse(&quiet, source), name);
}

/* Returns the device's name, as today's packs spell it. */
static const char *
find_pack_entry(Mbed *mbed, const char *name)
{
    mbed->pack_entry = read_entry(mbed, PACK_INDEX, name);
    if (mbed->pack_entry)
        return name;
    const char *current = current_pack_name(mbed, name);
    mbed->pack_entry = read_entry(mbed, PACK_INDEX, current);
    return current ? current : name;
}

static Memory
range_in(const Value *map, const char *start_key, const char *size_key)
{
    const Value *start = value_get(map, start_key);
    const Value *size = value_get(map, size_key);
    if (!start || !size || start->kind != VALUE_INTEGER || size->kind != VALUE_INTEGER)
        return (Memory){0};
    return (Memory){(uint64_t)start->integer, (uint64_t)size->integer};
}

/* The memories are left out, as the plan has them from the same entry. */
static const DevicePack *
indexed_pack(const Mbed *mbed)
{
    const Value *origin = value_get(mbed->pack_entry, "from_pack");
    const char *vendor = value_get_text(origin, "vendor");
    const char *name = value_get_text(origin, "pack");
    const char *version = value_get_text(origin, "version");
    if (!vendor || !name || !version)
        return NULL;
    DevicePack *pack = NEW(mbed->arena, DevicePack);
    *pack = (DevicePack){.id = str_format(mbed->arena, "%s.%s.%s", vendor, name, version),
                         .url = value_get_text(origin, "url"),
                         .device = mbed->plan->target.device,
                         .svd = value_get_text(mbed->pack_entry, "debug")};
    const ValueList algorithms = value_get_list(mbed->pack_entry, "algorithms");
    for (size_t i = 0; i < algorithms.count; i++) {
        const Value *entry = algorithms.items[i];
        const FlashAlgorithm algorithm = {value_get_text(entry, "file_name"),
                                          range_in(entry, "start", "size"),
                                          range_in(entry, "ram_start", "ram_size")};
        if (algorithm.file && algorithm.flash.size && value_get_bool(entry, "default"))
            PUSH(mbed->arena, &pack->algorithms, algorithm);
    }
    return pack;
}

static const char *
vendor_of(const Mbed *mbed)
{
    static const char *const vendors[][2] = {
        {"STM", "STMicroelectronics"},
        {"Freescale", "NXP"},
        {"NXP", "NXP"},
        {"NORDIC", "Nordic Semiconductor"},
        {"Silicon_Labs", "Silicon Labs"},
        {"NUVOTON", "Nuvoton"},
        {"Maxim", "Maxim"},
        {"Cypress", "Cypress"},
        {"TOSHIBA", "Toshiba"},
        {"Atmel", "Microchip"},
        {"Analog_Devices", "Analog Devices"},
        {"GigaDevice", "GigaDevice"},
        {"ARM_SSG", "ARM"},
    };
    const char *from_pack = value_get_text(mbed->pack_entry, "vendor");
    if (from_pack)
        return str_slice(mbed->arena, from_pack, strcspn(from_pack, ":"));
    for (size_t i = 0; i < COUNT_OF(vendors); i++)
        if (strings_contain(&mbed->target_labels, vendors[i][0]))
            return vendors[i][1];
    return NULL;
}

/* The boards of other makers carry DAPLink. */
static Probe
probe_of(const Mbed *mbed)
{
    if (strings_contain(&mbed->target_labels, "STM"))
        return PROBE_STLINK;
    if (strings_contain(&mbed->target_labels, "NUVOTON"))
        return PROBE_NULINK;
    return strings_contain(&mbed->target_labels, "Silicon_Labs") ? PROBE_JLINK : PROBE_CMSIS_DAP;
}

/* The entry's other keys repeat the core and the FPU, or set the speed of one probe. Mbed OS
 * needs the library that has files. */
static void
take_iar_options(const Mbed *mbed, const Value *entry)
{
    Arena *arena = mbed->arena;
    plan_add_flag(arena, mbed->plan, (Flag){.text = "--dlib_config=full"}, FOR_C | FOR_CXX);
    const char *label = value_get_text(entry, "IlinkProgramEntryLabel");
    if (label)
        plan_add_flag(arena, mbed->plan, (Flag){.text = str_format(arena, "--entry=%s", label)},
                      FOR_LINKER);
    mbed->plan->target.debugger_options = value_get_text(entry, "CExtraOptions");
}

/* An entry reads "PART<tab>VENDOR PART". */
static void
take_iar_name(const Mbed *mbed, const char *key)
{
    const Value *entry = read_entry(mbed, "tools/export/iar/iar_definitions.json", key);
    take_iar_options(mbed, entry);
    const char *menu = value_get_text(entry, "OGChipSelectEditMenu");
    const char *tab = menu ? strchr(menu, '\t') : NULL;
    if (!tab)
        return;
    Target *target = &mbed->plan->target;
    target->device = str_slice(mbed->arena, menu, (size_t)(tab - menu));
    target->vendor = str_slice(mbed->arena, tab + 1, strcspn(tab + 1, " "));
    target->device_is_given = true;
}

void
mbed_plan_device(Mbed *mbed)
{
    Target *target = &mbed->plan->target;
    const char *given = mbed_attribute_text(mbed, "device_name");
    const char *name = given ? given : value_get_text(mbed_attribute(mbed, "progen"), "target");
    target->device = given ? find_pack_entry(mbed, given) : name;
    target->vendor = vendor_of(mbed);
    target->indexed_pack = indexed_pack(mbed);
    target->probe = probe_of(mbed);
    target->qemu_machine = mbed_attribute_text(mbed, "qemu_machine");
    if (mbed->plan->toolchain == TOOLCHAIN_IAR)
        take_iar_name(mbed, name ? name : mbed->target_name);
}
