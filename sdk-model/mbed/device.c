/* The device as the IDEs name it, from the tables that Mbed's own exporters use. */
#include "base/path.h"
#include "document/json_file.h"
#include "document/source.h"
#include "mbed/model.h"

#include <string.h>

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

/* An entry reads "PART<tab>VENDOR PART". */
static void
take_iar_name(const Mbed *mbed, const char *key)
{
    const char *menu = value_get_text(
        read_entry(mbed, "tools/export/iar/iar_definitions.json", key), "OGChipSelectEditMenu");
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
    const char *pack_name = mbed_attribute_text(mbed, "device_name");
    mbed->pack_entry = read_entry(mbed, "tools/arm_pack_manager/index.json", pack_name);
    target->device =
        pack_name ? pack_name : value_get_text(mbed_attribute(mbed, "progen"), "target");
    target->vendor = vendor_of(mbed);
    if (mbed->plan->toolchain == TOOLCHAIN_IAR)
        take_iar_name(mbed, target->device ? target->device : mbed->target_name);
}
