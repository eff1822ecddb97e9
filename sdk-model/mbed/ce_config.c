/* mbed_config.cmake: what Mbed CE's Python tool would tell its CMake files. */
#include "mbed/model.h"

#include <string.h>

static void
append_text(const Mbed *mbed, Value *list, const char *prefix, const char *text, const char *suffix)
{
    value_append(
        mbed->arena, list,
        value_string(mbed->arena, str_format(mbed->arena, "%s%s%s", prefix, text, suffix)));
}

static void
append_all(const Mbed *mbed, Value *list, const char *prefix, ValueList items, const char *suffix)
{
    for (size_t i = 0; i < items.count; i++)
        if (items.items[i]->text)
            append_text(mbed, list, prefix, items.items[i]->text, suffix);
}

static ValueList
items_of(const Value *list)
{
    return list && list->kind == VALUE_LIST ? list->list : (ValueList){0};
}

static void
add_settings(const Mbed *mbed, Value *settings)
{
    static const char *const attributes[][2] = {
        {"CPU_CORE", "core"},
        {"C_LIB", "c_lib"},
        {"PRINTF_LIB", "printf_lib"},
        {"OUTPUT_EXT", "OUTPUT_EXT"},
        {"CMSIS_DEVICE_NAME", "device_name"},
        {"GREENTEA_TEST_RESET_TIMEOUT", "forced_reset_timeout"},
    };
    value_set_text(mbed->arena, settings, "TOOLCHAIN", mbed->toolchain_name);
    for (size_t i = 0; i < COUNT_OF(attributes); i++) {
        const char *text = mbed_c_text(mbed_attribute(mbed, attributes[i][1]));
        value_set_text(mbed->arena, settings, attributes[i][0], text ? text : "");
    }
}

/* CE's CMake files add the symbols of the core, the toolchain and the profile. */
static void
add_target(const Mbed *mbed, Value *labels, Value *definitions)
{
    for (size_t i = 0; i < mbed->target_labels.count; i++) {
        const char *label = mbed->target_labels.items[i];
        if (str_equal(label, "DEBUG") || str_equal(label, "RELEASE"))
            continue;
        append_text(mbed, labels, "", label, "");
        append_text(mbed, definitions, "TARGET_", label, "");
    }
    append_all(mbed, labels, "", mbed_list(mbed, LIST_COMPONENTS), "");
    append_all(mbed, labels, "", mbed_list(mbed, LIST_FEATURES), "");
    append_all(mbed, definitions, "COMPONENT_", mbed_list(mbed, LIST_COMPONENTS), "=1");
    append_all(mbed, definitions, "FEATURE_", mbed_list(mbed, LIST_FEATURES), "=1");
    append_all(mbed, definitions, "DEVICE_", mbed_list(mbed, LIST_DEVICE_HAS), "=1");
    append_all(mbed, definitions, "TARGET_FF_",
               items_of(mbed_attribute(mbed, "supported_form_factors")), "");
    append_text(mbed, definitions, "", "TARGET_LIKE_MBED", "");
    append_text(mbed, definitions, "", "__MBED__", "=1");
}

/* CE's CMake files look for whole items, so a bare macro stays bare. */
static void
append_row(const Mbed *mbed, Value *definitions, const Value *row)
{
    const char *name = value_get_text(row, "name");
    const MbedMacro *macro = map_get(&mbed->macros, name);
    if (macro && macro->is_bare)
        append_text(mbed, definitions, name, "", "");
    else
        append_text(mbed, definitions, name, "=", value_get_text(row, "value"));
}

/* CMake would join the item with those after it. */
static void
check_brackets(const Mbed *mbed, const char *definition)
{
    long depth = 0;
    for (const char *c = definition; *c; c++)
        depth += (*c == '[') - (*c == ']');
    if (depth || str_ends_with(definition, "\\"))
        add_note(mbed->context,
                 report_error(mbed->context, mbed->plan->project,
                              "Mbed CE's CMake lists cannot hold %s", definition),
                 NOWHERE, "pair its square brackets, or write one in a string as \\133 or \\135");
}

/* The rows of the header, so that the two cannot differ. */
static void
add_configuration(const Mbed *mbed, Value *definitions)
{
    const MemberList blocks = value_members(plan_find_file(mbed->plan, "mbed_config.h")->variables);
    for (size_t i = 0; i < blocks.count; i++) {
        const ValueList rows = items_of(blocks.items[i].value);
        for (size_t j = 0; j < rows.count; j++)
            append_row(mbed, definitions, rows.items[j]);
    }
    append_all(mbed, definitions, "", mbed_list(mbed, LIST_MACROS), "");
    for (size_t i = 0; i < definitions->list.count; i++)
        check_brackets(mbed, definitions->list.items[i]->text);
}

Value *
mbed_ce_configuration(const Mbed *mbed)
{
    Arena *arena = mbed->arena;
    Value *variables = value_new(arena, VALUE_MAP);
    Value *settings = value_new(arena, VALUE_MAP);
    Value *lists = value_new(arena, VALUE_MAP);
    value_set(arena, variables, "settings", settings);
    value_set(arena, variables, "lists", lists);
    add_settings(mbed, settings);
    append_all(mbed, value_add_list(arena, lists, "DEFAULT_LINK_LIBRARIES"), "",
               value_get_list(mbed->app.data, "link_libraries"), "");
    append_all(mbed, value_add_list(arena, lists, "TARGET_SUPPORTED_C_LIBS"), "",
               value_get_list(mbed_attribute(mbed, "supported_c_libs"), "gcc_arm"), "");
    Value *labels = value_add_list(arena, lists, "TARGET_LABELS");
    add_target(mbed, labels, value_add_list(arena, lists, "TARGET_DEFINITIONS"));
    add_configuration(mbed, value_add_list(arena, lists, "CONFIG_DEFINITIONS"));
    return variables;
}
