/* post_binary_hook: the few whose Python can be said as steps of the plan. */
#include "base/path.h"
#include "mbed/model.h"

#include <string.h>

static const char *
find_hex(const Mbed *mbed, const char *name)
{
    const StringList *files = &mbed->found[FOUND_HEX];
    for (size_t i = 0; name && *name && i < files->count; i++)
        if (strstr(path_name(files->items[i]), name))
            return files->items[i];
    return NULL;
}

static bool
is_true(const Mbed *mbed, const char *attribute)
{
    return mbed_is_true(mbed_attribute(mbed, attribute));
}

static void
warn_of_lack(const Mbed *mbed, const Value *hook, const char *lack, const char *remedy)
{
    Diagnostic *warning =
        report_warning(mbed->context, value_locate(hook, "function"), "the image lacks %s", lack);
    add_note(mbed->context, warning, NOWHERE, "%s", remedy);
}

static void
merge_image(const Mbed *mbed, const char *path)
{
    (void)plan_add_step(mbed->arena, mbed->plan, STEP_ON_IMAGE, STEP_MERGE_IMAGES, path);
}

/* The first of the expected SoftDevices that the scan found. */
static void
merge_softdevice(const Mbed *mbed, const Value *hook)
{
    const Value *expected = mbed_attribute(mbed, "EXPECTED_SOFTDEVICES_WITH_OFFSETS");
    const Value *entry = NULL;
    for (size_t i = 0;
         !entry && expected && expected->kind == VALUE_LIST && i < expected->list.count; i++)
        if (find_hex(mbed, value_get_text(expected->list.items[i], "name")))
            entry = expected->list.items[i];
    const char *bootloader =
        find_hex(mbed, mbed_attribute_text(mbed, "OVERRIDE_BOOTLOADER_FILENAME"));
    bootloader = bootloader ? bootloader : find_hex(mbed, value_get_text(entry, "boot"));
    if (is_true(mbed, "MERGE_SOFT_DEVICE") && entry)
        merge_image(mbed, find_hex(mbed, value_get_text(entry, "name")));
    else if (is_true(mbed, "MERGE_SOFT_DEVICE"))
        warn_of_lack(mbed, hook, "a SoftDevice",
                     "put one of EXPECTED_SOFTDEVICES_WITH_OFFSETS in the tree");
    if (is_true(mbed, "MERGE_BOOTLOADER") && bootloader)
        merge_image(mbed, bootloader);
    else if (is_true(mbed, "MERGE_BOOTLOADER"))
        warn_of_lack(mbed, hook, "its bootloader", "put the bootloader's .hex file in the tree");
}

static const char *
lack_without(Arena *arena, const char *function)
{
    static const char *const lacks[][2] = {
        {"LPC4088Code.", "the joining of internal and external flash, if it uses both"},
        {"MTSCode.", "its bootloader and CRC"},
        {"PSOC6Code.sign", "its signature"},
        {"PSOC6Code.", "the Cortex-M0+ image and the checksum"},
        {"LPC55S69Code.", "the secure image"},
        {"M2351Code.", "the secure image"},
        {"NuM2354Code.", "the secure image"},
        {"ArmMusca", "the secure image, its signature and the bootloader"},
        {"NCS36510", "the firmware information block"},
        {"RTL8195ACode.", "the vendor's image format"},
    };
    for (size_t i = 0; i < COUNT_OF(lacks); i++)
        if (str_starts_with(function, lacks[i][0]))
            return str_format(arena, "%s, as %s is not run", lacks[i][1], function);
    return str_format(arena, "whatever %s would do to it, as that is not run", function);
}

static bool
applies(const Mbed *mbed, const Value *hook)
{
    const ValueList toolchains = value_get_list(hook, "toolchains");
    bool is_listed = !value_get(hook, "toolchains");
    for (size_t i = 0; i < mbed->toolchain_labels.count; i++)
        is_listed |= mbed_list_has(&toolchains, mbed->toolchain_labels.items[i]);
    return is_listed;
}

void
mbed_plan_hook(Mbed *mbed)
{
    const Value *hook = mbed_attribute(mbed, "post_binary_hook");
    const char *function = value_get_text(hook, "function");
    /* Teensy's hook makes a .hex file, which every export does anyway. */
    if (!function || !applies(mbed, hook) || str_equal(function, "TEENSY3_1Code.binary_hook"))
        return;
    if (str_starts_with(function, "LPCTargetCode.") || str_starts_with(function, "LPC4088Code."))
        (void)plan_add_step(mbed->arena, mbed->plan, STEP_ON_IMAGE, STEP_VECTOR_CHECKSUM, NULL);
    if (str_equal(function, "MCU_NRF51Code.binary_hook"))
        merge_softdevice(mbed, hook);
    else if (!str_equal(function, "LPCTargetCode.lpc_patch"))
        warn_of_lack(mbed, hook, lack_without(mbed->arena, function),
                     "do that step after the build");
}
