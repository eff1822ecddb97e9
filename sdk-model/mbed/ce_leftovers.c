/* What older generations of Mbed act on, and Mbed CE passes over. */
#include "mbed/model.h"

bool
mbed_ce_dropped_attribute(const Mbed *mbed, const char *name)
{
    const StringList names =
        str_words(mbed->arena, "mbed_rom_start mbed_rom_size mbed_ram_start mbed_ram_size "
                               "mbed_app_start mbed_app_size bootloader_img restrict_size "
                               "header_format header_offset app_offset");
    return mbed->rules == RULES_CE && strings_contain(&names, name);
}

static void
warn(const Mbed *mbed, const Value *value, const char *name, const char *remedy)
{
    if (value && value->kind != VALUE_NULL && !mbed_is_sdk_file(mbed, value->location))
        add_note(
            mbed->context,
            report_warning(mbed->context, value->location, "'%s' has no effect on Mbed CE", name),
            NOWHERE, "%s", remedy);
}

static void
warn_of_attributes(const Mbed *mbed, const Value *attributes)
{
    const MemberList members = value_members(attributes);
    for (size_t i = 0; i < members.count; i++)
        if (mbed_ce_dropped_attribute(mbed, members.items[i].key->text))
            warn(mbed, members.items[i].value, members.items[i].key->text,
                 "place the application with target.memory_bank_config, which  sdkgen config "
                 "memory_bank  shows");
}

static void
warn_of_present(const Mbed *mbed, const Value *data)
{
    warn(mbed, value_get(value_get(data, "config"), "present"), "present",
         "define the macro in CMakeLists.txt, with target_compile_definitions()");
}

void
mbed_warn_of_ce_leftovers(const Mbed *mbed)
{
    warn(mbed, value_get(mbed->app.data, "requires"), "requires",
         "CMakeLists.txt links the libraries; for bare metal, set target.application-profile to "
         "\"bare-metal\"");
    warn_of_attributes(mbed, mbed->attributes);
    for (size_t i = 0; i < mbed->chain.count; i++) {
        warn_of_attributes(mbed, mbed->chain.items[i].definition);
        warn_of_present(mbed, mbed->chain.items[i].definition);
    }
    for (size_t i = 0; i < mbed->used.count; i++)
        warn_of_present(mbed, mbed->used.items[i]->data);
    warn_of_present(mbed, mbed->app.data);
    const Value *device = value_get(mbed->attributes, "device_name");
    if (device)
        add_note(mbed->context,
                 report_warning(mbed->context, device->location,
                                "the memory banks stay those of the target's own device"),
                 NOWHERE, "for another device, define a target in custom_targets.json5");
}
