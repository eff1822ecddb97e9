/* The device and the probe, from the settings that a BSP has for newt's download scripts. */
#include "mynewt/model.h"

/* NULL if it is empty, or names only a core. */
static const char *
device_in(const Newt *newt, const char *setting)
{
    const char *value = newt_value(newt, setting);
    const char *name = value ? str_replace(newt->arena, value, "\"", "") : "";
    return *name && !str_glob(name, "cortex*", true) ? name : NULL;
}

static const char *
vendor_of(const char *device)
{
    static const char *const vendors[][2] = {
        {"stm32*", "STMicroelectronics"}, {"nrf*", "Nordic Semiconductor"}, {"lpc*", "NXP"}};
    for (size_t i = 0; device && i < COUNT_OF(vendors); i++)
        if (str_glob(device, vendors[i][0], true))
            return vendors[i][1];
    return NULL;
}

/* OpenOCD and pyOCD drive any probe, so with them the device's maker decides. */
static Probe
probe_of(const Newt *newt, const char *vendor)
{
    static const struct {
        const char *downloader;
        Probe probe;
    } tools[] = {
        {"jlink", PROBE_JLINK},    {"nrfjprog", PROBE_JLINK},
        {"nrfutil", PROBE_JLINK},  {"ezflashcli", PROBE_JLINK},
        {"stflash", PROBE_STLINK}, {"stm32_programmer_cli", PROBE_STLINK},
    };
    for (size_t i = 0; i < COUNT_OF(tools); i++)
        if (str_equal(newt_value(newt, "MYNEWT_DOWNLOADER"), tools[i].downloader))
            return tools[i].probe;
    return str_equal(vendor, "STMicroelectronics") ? PROBE_STLINK : PROBE_UNKNOWN;
}

static bool
is_started_by_bootloader(const Newt *newt)
{
    const char *is_bootloader = newt_value(newt, "BOOT_LOADER");
    if (is_bootloader && *is_bootloader && !str_equal(is_bootloader, "0"))
        return false;
    for (size_t i = 0; i < newt->flash_areas.count; i++)
        if (str_equal(newt->flash_areas.items[i].name, "FLASH_AREA_BOOTLOADER"))
            return true;
    return false;
}

void
newt_plan_device(const Newt *newt)
{
    Target *target = &newt->plan->target;
    const char *for_jlink = device_in(newt, "JLINK_TARGET");
    target->device = for_jlink ? for_jlink : device_in(newt, "PYOCD_TARGET");
    target->vendor = vendor_of(target->device);
    target->probe = probe_of(newt, target->vendor);
    if (*target_tool_prefix(target) && is_started_by_bootloader(newt))
        newt->plan->boot_obstacle = "the bootloader will not start this image as it has no header. "
                                    "Add one with newt create-image or imgtool and flash that";
}
