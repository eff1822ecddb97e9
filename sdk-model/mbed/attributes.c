/* The attributes of a target: those that sdkgen reads, and those that say nothing about a build. */
#include "base/suggest.h"
#include "document/expect.h"
#include "mbed/model.h"

typedef enum {
    SHAPE_STRUCTURE, /* of the target itself, so no override reaches it */
    SHAPE_SWITCH,
    SHAPE_SCALAR,
    SHAPE_TEXTS,
    SHAPE_LIST,
    SHAPE_MAP,
    SHAPE_COUNT
} Shape;

static const char *const used[SHAPE_COUNT] = {
    [SHAPE_STRUCTURE] = "inherits public config overrides",
    [SHAPE_SWITCH] = "public trustzone bootloader_supported static_memory_defines "
                     "MERGE_SOFT_DEVICE MERGE_BOOTLOADER",
    [SHAPE_SCALAR] = "core default_toolchain default_lib default_build c_lib printf_lib "
                     "device_name bootloader_img restrict_size mbed_app_start mbed_app_size "
                     "mbed_rom_start mbed_rom_size mbed_ram_start mbed_ram_size header_offset "
                     "app_offset OUTPUT_EXT OUTPUT_EXT_UPDATE OVERRIDE_BOOTLOADER_FILENAME "
                     "secure_image_filename hex_filename",
    [SHAPE_TEXTS] = "supported_toolchains supported_form_factors release_versions",
    [SHAPE_LIST] = "header_format sectors EXPECTED_SOFTDEVICES_WITH_OFFSETS",
    [SHAPE_MAP] = "post_binary_hook progen supported_c_libs memory_bank_config",
};

static const struct {
    const char *names;
    const char *reason;
} irrelevant[] = {
    {"detect_code is_disk_virtual copy_method reset_method forced_reset_timeout program_cycle_s",
     "it is for the tools that find, flash and test a board"},
    {"supported_application_profiles version", "it is for Mbed's lists of boards"},
    {"cm0_img_id cm4_img_id boot_scheme policy_file",
     "only a hook that signs needs it, and that gets a warning"},
    {"deliver_to_target deliver_artifacts delivery_dir tfm_target_name tfm_bootloader_supported "
     "tfm_default_toolchain tfm_supported_toolchains tfm_delivery_dir TFM_OUTPUT_EXT",
     "it is for the scripts that put a secure image into Mbed OS"},
};

static bool
is_among(Arena *arena, const char *names, const char *name)
{
    const StringList list = str_words(arena, names);
    return strings_contain(&list, name);
}

static StringList
used_names(Arena *arena)
{
    StringList names = {0};
    for (Shape shape = 0; shape < SHAPE_COUNT; shape++) {
        const StringList more = str_words(arena, used[shape]);
        strings_extend(arena, &names, &more);
    }
    return names;
}

const char *
mbed_why_irrelevant(const Mbed *mbed, const char *name)
{
    if (mbed_ce_dropped_attribute(mbed, name))
        return "Mbed CE has target.memory_bank_config in its place";
    for (size_t i = 0; i < COUNT_OF(irrelevant); i++)
        if (is_among(mbed->arena, irrelevant[i].names, name))
            return irrelevant[i].reason;
    return NULL;
}

/* Another version of Mbed OS may have more, so any that one of its targets has is known too. */
static bool
is_key_of_targets(const Mbed *mbed, const char *name)
{
    const StringList own = used_names(mbed->arena);
    bool is_known = strings_contain(&own, name) || mbed_is_list_key(name) ||
                    mbed_why_irrelevant(mbed, name) ||
                    (mbed->rules == RULES_CE && str_equal(name, "memory_banks"));
    const MemberList targets = value_members(mbed->sdk_targets);
    for (size_t i = 0; !is_known && i < targets.count; i++)
        is_known = value_get(targets.items[i].value, name) != NULL;
    return is_known && !str_equal(name, "target_overrides");
}

bool
mbed_is_attribute(const Mbed *mbed, const char *name)
{
    return is_key_of_targets(mbed, name) && !is_among(mbed->arena, used[SHAPE_STRUCTURE], name);
}

bool
mbed_is_true(const Value *value)
{
    return str_equal(mbed_c_text(value), "1");
}

static void
check_hook(const Mbed *mbed, const Value *hook)
{
    (void)expect_texts(mbed->context, hook, "toolchains");
    if (hook && hook->members.count && !value_get_text(hook, "function"))
        add_note(mbed->context,
                 report_warning(mbed->context, hook->location, "this hook names no function"),
                 NOWHERE, "write it as  {\"function\": \"CLASS.NAME\"}, or null for none");
}

static void
check_shape(const Mbed *mbed, const Value *attributes, Member member)
{
    Context *context = mbed->context;
    const char *name = member.key->text;
    const Value *value = member.value;
    if (is_among(mbed->arena, used[SHAPE_SWITCH], name) && !mbed_is_true(value) &&
        !str_equal(mbed_c_text(value), "0"))
        (void)expect_member(context, attributes, name, VALUE_BOOL);
    else if (is_among(mbed->arena, used[SHAPE_SCALAR], name) && !value->text)
        (void)expect_member(context, attributes, name, VALUE_STRING);
    else if (is_among(mbed->arena, used[SHAPE_TEXTS], name))
        (void)expect_texts(context, attributes, name);
    else if (is_among(mbed->arena, used[SHAPE_LIST], name))
        (void)expect_member(context, attributes, name, VALUE_LIST);
    else if (str_equal(name, "post_binary_hook"))
        check_hook(mbed, expect_member(context, attributes, name, VALUE_MAP));
    else if (is_among(mbed->arena, used[SHAPE_MAP], name))
        (void)expect_member(context, attributes, name, VALUE_MAP);
}

void
mbed_check_attributes(const Mbed *mbed, const Value *attributes)
{
    for (size_t i = 0; i < attributes->members.count; i++)
        if (!mbed_is_sdk_file(mbed, attributes->members.items[i].value->location))
            check_shape(mbed, attributes, attributes->members.items[i]);
}

static bool
names_parameter(const Mbed *mbed, const char *name)
{
    for (size_t i = 0; i < mbed->chain.count; i++)
        if (value_get(value_get(mbed->chain.items[i].definition, "config"), name))
            return true;
    return false;
}

/* A target may have any key, so one in the wrong place would do nothing, in silence. */
void
mbed_warn_of_idle_keys(const Mbed *mbed, const Value *definition)
{
    for (size_t i = 0;
         !mbed_is_sdk_file(mbed, definition->location) && i < definition->members.count; i++) {
        const Value *key = definition->members.items[i].key;
        const bool is_override =
            str_equal(key->text, "target_overrides") || names_parameter(mbed, key->text);
        if (!is_override && is_key_of_targets(mbed, key->text))
            continue;
        Diagnostic *warning = report_warning(mbed->context, key->location,
                                             "'%s' has no effect in a target", key->text);
        StringList own = used_names(mbed->arena);
        const StringList additions = str_words(
            mbed->arena, "macros_add extra_labels_add device_has_add features_add components_add");
        strings_extend(mbed->arena, &own, &additions);
        if (is_override || !note_suggestion(mbed->context, warning, key->text, &own))
            add_note(mbed->context, warning, NOWHERE,
                     "a target sets its parents' parameters under \"overrides\", and a library's "
                     "are set in mbed_app.json");
    }
}

static void
plan_attribute(const Mbed *mbed, const char *name)
{
    Arena *arena = mbed->arena;
    PlanParameter attribute = {.name = str_format(arena, "target.%s", name),
                               .value = mbed_c_text(mbed_attribute(mbed, name)),
                               .info = {.label = "An attribute of the target"}};
    /* Few targets have the addresses of their memories, but each takes them. */
    if (mbed_find_parameter(mbed, attribute.name) || !mbed_is_attribute(mbed, name) ||
        mbed_ce_dropped_attribute(mbed, name) ||
        (!attribute.value && !str_starts_with(name, "mbed_")))
        return;
    const Value *inherited = mbed_inherited_attribute(mbed, name);
    const Value *override = value_get(mbed->attributes, name);
    if (inherited || override)
        PUSH(arena, &attribute.settings,
             (Setting){mbed_c_text(inherited),
                       {.location = inherited ? inherited->location : NOWHERE}});
    if (override)
        PUSH(arena, &attribute.settings,
             (Setting){attribute.value, {.location = override->location}});
    PUSH(arena, &mbed->plan->attributes, attribute);
}

void
mbed_plan_attributes(const Mbed *mbed)
{
    StringList names = str_words(
        mbed->arena, str_format(mbed->arena, "%s %s", used[SHAPE_SWITCH], used[SHAPE_SCALAR]));
    strings_sort(mbed->arena, &names);
    for (size_t i = 0; i < names.count; i++)
        plan_attribute(mbed, names.items[i]);
}
