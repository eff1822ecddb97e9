#include "slc/toolchain_mapping.h"

#include "base/suggest.h"
#include "base/written_path.h"
#include "document/yaml_file.h"

#define GIVEN "{{value}}"
#define GCC_COMPILER "makefile.arm.gcc.compiler"
#define GCC_LINKER "makefile.arm.gcc.linker"

typedef struct {
    const char *option;
    const char *value;   /* NULL for any */
    ToolSetting setting; /* no tool: the value is allowed and has no effect */
} Meaning;

static const ToolSetting built_in_defaults[] = {
    {"compiler", "c_standard", "c99"},
    {"compiler", "cxx_standard", "c++11"},
    {"compiler", "optimization", "size"},
    {"compiler", "warnings.all", "true"},
    {"compiler", "warnings.extra", "true"},
    {"makefile.arm.gcc.assembler", "misc", "-x assembler-with-cpp"},
};

static const Meaning built_in_meanings[] = {
    {"architecture", NULL, {0}},
    {"board_id", NULL, {0}},
    {"device_restricted", NULL, {0}},
    {"device_opn", NULL, {"studio.ide.project", "device_opn", GIVEN}},
    {"cpu", NULL, {"toolchain", "cpu", GIVEN}},
    {"fpu", "fpv4-sp", {"toolchain", "fpu", GIVEN}},
    {"fpu", "fpv4-sp", {"toolchain", "float_abi", "softfp"}},
    {"fpu", "fpv5-sp", {"toolchain", "fpu", GIVEN}},
    {"fpu", "fpv5-sp", {"toolchain", "float_abi", "hard"}},
    {"fpu", "fpv5-dp", {"toolchain", "fpu", GIVEN}},
    {"fpu", "fpv5-dp", {"toolchain", "float_abi", "hard"}},
    {"optimize", NULL, {"compiler", "optimization", GIVEN}},
    {"c_standard", NULL, {"compiler", "c_standard", GIVEN}},
    {"cxx_standard", NULL, {"compiler", "cxx_standard", GIVEN}},
    {"preinclude", NULL, {"compiler", "preinclude", GIVEN}},
    {"linkerfile", NULL, {"linker", "linkerScript", GIVEN}},
    {"device_type", "embedded", {"compiler", "omit_frame_pointer", "true"}},
    {"device_type", "embedded", {"compiler", "no_exceptions", "true"}},
    {"device_type", "embedded", {"compiler", "no_rtti", "true"}},
    {"device_type", "host", {0}},
    {"split_sections", "enabled", {"compiler", "function_sections", "true"}},
    {"split_sections", "enabled", {"compiler", "data_sections", "true"}},
    {"split_sections", "enabled", {GCC_LINKER, "misc", "-Wl,--gc-sections"}},
    {"nano_c_libs", "enabled", {"linker", "nano_c_libs", "true"}},
    {"cmse", "enabled", {GCC_COMPILER, "misc", "-mcmse"}},
    {"cmse", "enabled", {"iar.ewp.arm.compiler", "IExtraOptions", "--cmse"}},
    {"trustzone_library",
     "enabled",
     {"linker", "generate_trustzone_lib", "trustzone_secure_library.o"}},
    {"fp16", "enabled", {GCC_COMPILER, "misc", "-mfp16-format=ieee"}},
    {"link_time_optimization", "enabled", {GCC_COMPILER, "misc", "-flto=auto"}},
    {"no_builtin_printf", "enabled", {GCC_COMPILER, "misc", "-fno-builtin-printf"}},
    {"no_builtin_sprintf", "enabled", {GCC_COMPILER, "misc", "-fno-builtin-sprintf"}},
    {"gcc_compiler_option", NULL, {GCC_COMPILER, "misc", GIVEN}},
    {"gcc_c_compiler_option", NULL, {GCC_COMPILER ".c", "misc", GIVEN}},
    {"gcc_c++_compiler_option", NULL, {GCC_COMPILER ".cpp", "misc", GIVEN}},
    {"gcc_linker_option", NULL, {GCC_LINKER, "misc", GIVEN}},
    {"iar_compiler_option", NULL, {"iar.ewp.arm.compiler", "IExtraOptions", GIVEN}},
    {"iar_linker_option", NULL, {"iar.ewp.arm.linker", "IlinkExtraOptions", GIVEN}},
    {"armclang_compiler_option", NULL, {"armclang.compiler", "misc", GIVEN}},
    {"armclang_linker_option", NULL, {"armclang.linker", "misc", GIVEN}},
};

bool
mapping_read(Context *context, const Package *sdk, ToolchainMapping *mapping)
{
    *mapping = (ToolchainMapping){0};
    const Value *path = value_get(sdk->manifest, "toolchain_mapping");
    if (!path)
        return true;
    const Value *file = yaml_read_file(
        context, written_path_find(context->arena, sdk->root, path->text), path->location);
    mapping->schema = value_get(file, "schema");
    const ValueList exporters = value_get_list(file, "exporter");
    for (size_t i = 0; i < exporters.count; i++)
        if (str_equal(value_get_text(exporters.items[i], "exporter_id"), "simplicity_studio"))
            mapping->exporter = exporters.items[i];
    return file != NULL;
}

static void
add_setting(Arena *arena, ToolSettingList *settings, ToolSetting setting, const char *given)
{
    if (!setting.tool || !setting.name || !setting.value)
        return;
    setting.value = str_replace(arena, setting.value, GIVEN, given);
    PUSH(arena, settings, setting);
}

static void
add_settings(Arena *arena, ToolSettingList *settings, ValueList listed, const char *given)
{
    for (size_t i = 0; i < listed.count; i++) {
        const Value *item = listed.items[i];
        const ToolSetting setting = {value_get_text(item, "tool"), value_get_text(item, "option"),
                                     value_get_text(item, "value")};
        add_setting(arena, settings, setting, given);
    }
}

ToolSettingList
mapping_defaults(Arena *arena, const ToolchainMapping *mapping)
{
    ToolSettingList settings = {0};
    for (size_t i = 0; i < COUNT_OF(built_in_defaults); i++)
        PUSH(arena, &settings, built_in_defaults[i]);
    add_settings(arena, &settings, value_get_list(mapping->exporter, "setting"), "");
    return settings;
}

static void
add_keys(Arena *arena, StringList *keys, const Value *map)
{
    for (size_t i = 0; map && map->kind == VALUE_MAP && i < map->members.count; i++)
        strings_add_unique(arena, keys, map->members.items[i].key->text);
}

static void
warn_of_unknown_option(Context *context, const ToolchainMapping *mapping, const Value *option)
{
    StringList options = {0};
    add_keys(context->arena, &options, mapping->schema);
    add_keys(context->arena, &options, value_get(mapping->exporter, "mapping"));
    for (size_t i = 0; i < COUNT_OF(built_in_meanings); i++)
        strings_add_unique(context->arena, &options, built_in_meanings[i].option);
    if (strings_contain(&options, option->text))
        return;
    Diagnostic *warning = report_warning(context, option->location,
                                         "unknown toolchain option '%s' is ignored", option->text);
    if (!note_suggestion(context, warning, option->text, &options))
        add_note(context, warning, NOWHERE, "pass a flag with 'gcc_compiler_option' or its kin");
}

/* Returns whether the table knows the value; `allowed` receives the values that it knows. */
static bool
translate_built_in(Arena *arena, const char *option, const char *given, ToolSettingList *settings,
                   StringList *allowed)
{
    bool is_known = false;
    for (size_t i = 0; i < COUNT_OF(built_in_meanings); i++) {
        const Meaning *meaning = &built_in_meanings[i];
        if (!str_equal(meaning->option, option))
            continue;
        if (meaning->value)
            strings_add_unique(arena, allowed, meaning->value);
        if (str_equal(meaning->value, "enabled"))
            strings_add_unique(arena, allowed, "disabled");
        if (!meaning->value || str_equal(meaning->value, given)) {
            add_setting(arena, settings, meaning->setting, given);
            is_known = true;
        }
    }
    return is_known || strings_contain(allowed, given);
}

ToolSettingList
mapping_translate(Context *context, const ToolchainMapping *mapping, const Value *entry)
{
    Arena *arena = context->arena;
    const char *option = value_get_text(entry, "option");
    const char *given = value_get_text(entry, "value");
    const Value *options = value_get(mapping->exporter, "mapping");
    const Value *by_value = value_get(options, option);
    ToolSettingList settings = {0};
    add_settings(arena, &settings, value_get_list(options, option), given);
    add_settings(arena, &settings, value_get_list(by_value, given), given);
    StringList allowed = {0};
    if (settings.count || value_get(by_value, given) ||
        translate_built_in(arena, option, given, &settings, &allowed))
        return settings;

    add_keys(arena, &allowed, by_value);
    if (allowed.count) {
        Diagnostic *error = report_error(context, value_locate(entry, "value"),
                                         "'%s' is no value of the option '%s'", given, option);
        add_note(context, error, NOWHERE, "it takes: %s", strings_join(arena, &allowed, ", "));
    } else {
        warn_of_unknown_option(context, mapping, value_get(entry, "option"));
    }
    return settings;
}

bool
mapping_accumulates(const ToolchainMapping *mapping, const char *option)
{
    const ValueList listed = value_get_list(value_get(mapping->exporter, "mapping"), option);
    for (size_t i = 0; i < listed.count; i++)
        if (str_equal(value_get_text(listed.items[i], "action"), "append"))
            return true;
    return str_ends_with(option, "_option") || str_equal(option, "preinclude") ||
           str_equal(option, "board_id");
}
