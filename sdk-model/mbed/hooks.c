/* post_binary_hook: those that only arrange or sum bytes are steps of the plan. */
#include "base/os.h"
#include "base/path.h"
#include "mbed/model.h"
#include "plan/flags.h"

#include <string.h>

static const char *
find_hex(const Mbed *mbed, const char *name)
{
    const StringList *files = &mbed->found[FOUND_HEX];
    for (size_t i = 0; name && *name && i < files->count; i++)
        if (strstr(path_name(files->items[i]), name) && !str_ends_with(files->items[i], ".bin"))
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
    Diagnostic *warning = report_warning(mbed->context, value_locate(hook, "function"),
                                         "the image lacks %s, so it will not boot as it is", lack);
    add_note(mbed->context, warning, NOWHERE, "%s", remedy);
    /* Builds print this, so it has none of the SDK's own text. */
    mbed->plan->boot_obstacle =
        "this image will not boot as it is. Run sdkgen check to see what it lacks";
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

static PlanStep *
give_form(const Mbed *mbed, const char *name, const char *file)
{
    PlanStep *step = plan_add_step(mbed->arena, mbed->plan, STEP_ON_IMAGE, STEP_GIVE_FORM, file);
    flags_add(mbed->arena, &step->flags, "form");
    flags_add(mbed->arena, &step->flags, name);
    return step;
}

/* A prebuilt image that an attribute names. One that is named like the program comes first. */
static const char *
find_prebuilt(const Mbed *mbed, const Value *hook, const char *attribute)
{
    const char *name = mbed_attribute_text(mbed, attribute);
    const char *own =
        name ? str_format(mbed->arena, "%s%s", mbed->plan->name, path_suffix(name)) : NULL;
    const bool takes_own = str_equal(attribute, "secure_image_filename");
    const StringList *files = &mbed->found[FOUND_HEX];
    const char *found = NULL;
    for (size_t i = 0; name && i < files->count; i++)
        if (str_equal(path_name(files->items[i]), found ? NULL : name) ||
            (takes_own && str_equal(path_name(files->items[i]), own)))
            found = files->items[i];
    if (name && !found)
        warn_of_lack(
            mbed, hook, str_format(mbed->arena, "'%s'", name),
            str_format(mbed->arena, "put that file in the tree, or change '%s'", attribute));
    return found;
}

static void
add_checksum(const Mbed *mbed, const Value *hook)
{
    (void)hook;
    (void)plan_add_step(mbed->arena, mbed->plan, STEP_ON_IMAGE, STEP_VECTOR_CHECKSUM, NULL);
}

/* Only Arm's tools give the hook two flashes to join. */
static void
finish_lpc4088(const Mbed *mbed, const Value *hook)
{
    add_checksum(mbed, hook);
    if (mbed->plan->toolchain == TOOLCHAIN_ARMCLANG)
        (void)give_form(mbed, "lpc4088", NULL);
}

static void
merge_secure_hex(const Mbed *mbed, const Value *hook)
{
    const char *secure = find_prebuilt(mbed, hook, "secure_image_filename");
    if (secure)
        merge_image(mbed, secure);
}

static void
merge_secure_binary(const Mbed *mbed, const Value *hook)
{
    const char *secure = find_prebuilt(mbed, hook, "secure_image_filename");
    if (secure)
        (void)give_form(mbed, "lpc55s69", secure);
}

static void
complete_psoc6(const Mbed *mbed, const Value *hook)
{
    (void)give_form(mbed, "psoc6", find_prebuilt(mbed, hook, "hex_filename"));
}

static void
give_form_with_loader(const Mbed *mbed, const Value *hook, const char *form, const char *name)
{
    const char *loader = str_format(mbed->arena, "%s/tools/bootloaders/%s", mbed->sdk, name);
    if (os_file_kind(loader) == FILE_KIND_REGULAR)
        (void)give_form(mbed, form, loader);
    else
        warn_of_lack(mbed, hook, "its bootloader", str_format(mbed->arena, "restore %s", loader));
}

static void
add_multitech_loader(const Mbed *mbed, const Value *hook)
{
    const char *function = value_get_text(hook, "function");
    const char *board = str_ends_with(function, "_mts_dot")             ? "MTS_MDOT_F411RE"
                        : str_ends_with(function, "_mtb_mts_dragonfly") ? "MTB_MTS_DRAGONFLY"
                                                                        : "MTS_DRAGONFLY_F411RE";
    give_form_with_loader(mbed, hook, "multitech",
                          str_format(mbed->arena, "%s/bootloader.bin", board));
}

static void
pack_rtl8195a(const Mbed *mbed, const Value *hook)
{
    give_form_with_loader(mbed, hook, "rtl8195a", "REALTEK_RTL8195AM/ram_1.bin");
}

static bool
is_hexadecimal(const char *text)
{
    return text && text[0] == '0' && to_lower(text[1]) == 'x' && text[2] &&
           strspn(text + 2, "0123456789abcdefABCDEF") == strlen(text + 2);
}

static void
add_ncs36510_block(const Mbed *mbed, const Value *hook)
{
    static const char *const names[] = {"mac-addr-low",   "mac-addr-high", "32KHz-clk-trim",
                                        "32MHz-clk-trim", "rssi-trim",     "txtune-trim"};
    StringList trims = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *value =
            mbed_parameter_text(mbed, str_format(mbed->arena, "target.%s", names[i]));
        if (!is_hexadecimal(value)) {
            warn_of_lack(
                mbed, hook, "the firmware information block",
                str_format(mbed->arena, "set target.%s to a number that starts with 0x", names[i]));
            return;
        }
        PUSH(mbed->arena, &trims, value);
    }
    PlanStep *step = give_form(mbed, "ncs36510", NULL);
    flags_add(mbed->arena, &step->flags, "with");
    flags_add(mbed->arena, &step->flags, strings_join(mbed->arena, &trims, "+"));
}

typedef struct {
    const char *pattern; /* for the function's name */
    void (*plan)(const Mbed *mbed, const Value *hook);
    const char *lack; /* of an image for which it is not run */
} Hook;

/* Teensy's makes a .hex file, which every export does anyway. */
static const Hook hooks[] = {
    {.pattern = "TEENSY3_1Code.binary_hook"},
    {"LPCTargetCode.lpc_patch", .plan = add_checksum},
    {"LPC4088Code.binary_hook", .plan = finish_lpc4088},
    {"MCU_NRF51Code.binary_hook", .plan = merge_softdevice},
    {"M2351Code.merge_secure", .plan = merge_secure_hex},
    {"LPC55S69Code.binary_hook", .plan = merge_secure_binary},
    {"PSOC6Code.complete", .plan = complete_psoc6},
    {"MTSCode.combine_bins_mt[sb]_*", .plan = add_multitech_loader},
    {"NCS36510TargetCode.ncs36510_addfib", .plan = add_ncs36510_block},
    {"RTL8195ACode.binary_hook", .plan = pack_rtl8195a},
    {"PSOC6Code.sign*", .lack = "its signature"},
    {"NuM2354Code.*", .lack = "the secure image and its signature"},
    {"ArmMusca*", .lack = "the secure image, its signature and the bootloader"},
    {"*", .lack = "whatever the hook would do to it"},
};

/* Every form is made, so this only says which one the board's drive takes. */
static void
name_image(const Mbed *mbed)
{
    const char *form = mbed_attribute_text(mbed, "OUTPUT_EXT");
    mbed->plan->image_suffix = str_equal(form, "hex")   ? ".hex"
                               : str_equal(form, "elf") ? ".out"
                                                        : ".bin";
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
    name_image(mbed);
    if (!function || !applies(mbed, hook))
        return;
    const Hook *known = hooks;
    while (!str_glob(function, known->pattern, false))
        known++;
    if (known->plan)
        known->plan(mbed, hook);
    else if (known->lack)
        warn_of_lack(
            mbed, hook, known->lack,
            str_format(mbed->arena, "%s is not run; do that step after the build", function));
}
