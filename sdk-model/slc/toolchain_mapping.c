#include "slc/toolchain_mapping.h"

#include "base/suggest.h"
#include "base/written_path.h"
#include "document/expect.h"
#include "document/yaml_file.h"

#define GIVEN "{{value}}"
#define GCC_COMPILER "makefile.arm.gcc.compiler"
#define GCC_LINKER "makefile.arm.gcc.linker"
#define LLVM_COMPILER "makefile.arm.llvm.compiler"
#define LLVM_LINKER "makefile.arm.llvm.linker"

typedef struct {
    const char *tool;
    const char *name;
    const char *value;
} BuiltIn;

typedef struct {
    const char *option;
    const char *value; /* NULL for any */
    BuiltIn setting;   /* no tool: the value is allowed and has no effect */
} Meaning;

static const BuiltIn built_in_defaults[] = {
    {"compiler", "c_standard", "c99"},
    {"compiler", "cxx_standard", "c++11"},
    {"compiler", "optimization", "size"},
    {"compiler", "debug_level", "default"},
    {"compiler", "warnings.all", "true"},
    {"compiler", "warnings.extra", "true"},
    {"makefile.arm.gcc.assembler", "misc", "-x assembler-with-cpp"},
};

static const Meaning built_in_meanings[] = {
    {"architecture", NULL, {0}},
    {"board_id", NULL, {0}},
    {"device_restricted", NULL, {0}},
    {"device_opn", NULL, {"studio.ide.project", "device_opn", GIVEN}},
    {"qemu_machine", NULL, {"toolchain", "qemu_machine", GIVEN}},
    {"cpu", NULL, {"toolchain", "cpu", GIVEN}},
    {"fpu", "fpv4-sp", {"toolchain", "fpu", GIVEN}},
    {"fpu", "fpv4-sp", {"toolchain", "float_abi", "softfp"}},
    {"fpu", "fpv5-sp", {"toolchain", "fpu", GIVEN}},
    {"fpu", "fpv5-sp", {"toolchain", "float_abi", "hard"}},
    {"fpu", "fpv5-dp", {"toolchain", "fpu", GIVEN}},
    {"fpu", "fpv5-dp", {"toolchain", "float_abi", "hard"}},
    {"optimize", NULL, {"compiler", "optimization", GIVEN}},
    {"debug_level", "none", {"compiler", "debug_level", GIVEN}},
    {"debug_level", "minimal", {"compiler", "debug_level", GIVEN}},
    {"debug_level", "default", {"compiler", "debug_level", GIVEN}},
    {"debug_level", "maximal", {"compiler", "debug_level", "maximum"}},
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
    {"split_sections", "enabled", {LLVM_LINKER, "misc", "-Wl,--gc-sections"}},
    {"nano_c_libs", "enabled", {"linker", "nano_c_libs", "true"}},
    {"cmse", "enabled", {"compiler", "secure_code", "true"}},
    {"trustzone_library",
     "enabled",
     {"linker", "generate_trustzone_lib", "trustzone_secure_library.o"}},
    {"fp16", "enabled", {GCC_COMPILER, "misc", "-mfp16-format=ieee"}},
    {"link_time_optimization", "enabled", {GCC_COMPILER, "misc", "-flto=auto"}},
    {"link_time_optimization", "enabled", {LLVM_COMPILER, "misc", "-flto"}},
    {"link_time_optimization", "enabled", {LLVM_LINKER, "misc", "-flto"}},
    {"no_builtin_printf", "enabled", {GCC_COMPILER, "misc", "-fno-builtin-printf"}},
    {"no_builtin_printf", "enabled", {LLVM_COMPILER, "misc", "-fno-builtin-printf"}},
    {"no_builtin_sprintf", "enabled", {GCC_COMPILER, "misc", "-fno-builtin-sprintf"}},
    {"no_builtin_sprintf", "enabled", {LLVM_COMPILER, "misc", "-fno-builtin-sprintf"}},
    {"compiler_option", NULL, {"compiler", "misc", GIVEN}},
    {"c_compiler_option", NULL, {"compiler.c", "misc", GIVEN}},
    {"c++_compiler_option", NULL, {"compiler.cpp", "misc", GIVEN}},
    {"linker_option", NULL, {"linker", "misc", GIVEN}},
    {"gcc_compiler_option", NULL, {GCC_COMPILER, "misc", GIVEN}},
    {"gcc_c_compiler_option", NULL, {GCC_COMPILER ".c", "misc", GIVEN}},
    {"gcc_c++_compiler_option", NULL, {GCC_COMPILER ".cpp", "misc", GIVEN}},
    {"gcc_assembler_option", NULL, {"makefile.arm.gcc.assembler", "misc", GIVEN}},
    {"gcc_linker_option", NULL, {GCC_LINKER, "misc", GIVEN}},
    {"llvm_compiler_option", NULL, {LLVM_COMPILER, "misc", GIVEN}},
    {"llvm_c_compiler_option", NULL, {LLVM_COMPILER ".c", "misc", GIVEN}},
    {"llvm_c++_compiler_option", NULL, {LLVM_COMPILER ".cpp", "misc", GIVEN}},
    {"llvm_assembler_option", NULL, {"makefile.arm.llvm.assembler", "misc", GIVEN}},
    {"llvm_linker_option", NULL, {LLVM_LINKER, "misc", GIVEN}},
    {"iar_compiler_option", NULL, {"iar.ewp.arm.compiler", "IExtraOptions", GIVEN}},
    {"iar_linker_option", NULL, {"iar.ewp.arm.linker", "IlinkExtraOptions", GIVEN}},
    {"armclang_compiler_option", NULL, {"armclang.compiler", "misc", GIVEN}},
    {"armclang_linker_option", NULL, {"armclang.linker", "misc", GIVEN}},
};

static void
warn_of_other_keys(Context *context, const Value *map, const char *known_keys)
{
    const StringList known = str_split(context->arena, known_keys, ' ');
    const MemberList members = value_members(map);
    for (size_t i = 0; i < members.count; i++) {
        const Value *key = members.items[i].key;
        if (strings_contain(&known, key->text))
            continue;
        Diagnostic *warning =
            report_warning(context, key->location, "unknown key '%s' is ignored", key->text);
        add_note(context, warning, NOWHERE, "the keys here are: %s",
                 strings_join(context->arena, &known, ", "));
    }
}

static void
choose_exporter(Context *context, ValueList exporters, ToolchainMapping *mapping)
{
    for (size_t i = 0; i < exporters.count; i++) {
        const Value *exporter = exporters.items[i];
        if (str_equal(value_get_text(exporter, "exporter_id"), "simplicity_studio") &&
            !mapping->exporter) {
            mapping->exporter = exporter;
            continue;
        }
        Diagnostic *warning = report_warning(context, value_locate(exporter, "exporter_id"),
                                             "the settings of this exporter are ignored");
        add_note(context, warning, NOWHERE,
                 "sdkgen follows the first one whose exporter_id is simplicity_studio");
    }
}

bool
mapping_read(Context *context, const Package *sdk, ToolchainMapping *mapping)
{
    *mapping = (ToolchainMapping){0};
    const Value *path = value_get(sdk->manifest, "toolchain_mapping");
    if (!path)
        return true;
    const size_t errors_before = context->error_count;
    const Value *file = yaml_read_file(
        context, written_path_find(context->arena, sdk->root, path->text), path->location);
    if (file && file->kind != VALUE_MAP && file->kind != VALUE_NULL)
        add_note(context, report_error(context, file->location, "this is no toolchain mapping"),
                 NOWHERE, "it needs the keys 'schema' and 'exporter'");
    warn_of_other_keys(context, file, "schema exporter");
    mapping->schema = expect_member(context, file, "schema", VALUE_MAP);
    if (expect_member(context, file, "exporter", VALUE_LIST))
        choose_exporter(context, value_get_list(file, "exporter"), mapping);
    warn_of_other_keys(context, mapping->exporter, "exporter_id setting mapping");
    (void)expect_member(context, mapping->exporter, "mapping", VALUE_MAP);
    return file && context->error_count == errors_before;
}

static void
add_built_in(Arena *arena, ToolSettingList *settings, BuiltIn setting, const char *given)
{
    if (setting.tool)
        PUSH(arena, settings,
             (ToolSetting){.tool = setting.tool,
                           .name = setting.name,
                           .value = str_replace(arena, setting.value, GIVEN, given)});
}

static void
add_setting(Context *context, ToolSettingList *settings, const Value *item, const char *given)
{
    ToolSetting setting = {value_get_text(item, "tool"), value_get_text(item, "option"),
                           value_get_text(item, "value"), value_locate(item, "option")};
    if (!setting.tool || !setting.name || !setting.value) {
        Diagnostic *error = report_error(context, item->location, "this setting is incomplete");
        add_note(context, error, NOWHERE, "give it a 'tool', an 'option' and a 'value', as text");
        return;
    }
    warn_of_other_keys(context, item, "tool option action value");
    const Value *action = value_get(item, "action");
    if (action && !str_equal(action->text, "append")) {
        Diagnostic *warning =
            report_warning(context, action->location, "this action is unknown, and is ignored");
        add_note(context, warning, NOWHERE, "the only one is 'append'");
    }
    if (value_get(item, "value")->kind == VALUE_BOOL)
        setting.value = value_get_bool(item, "value") ? "true" : "false";
    setting.value = str_replace(context->arena, setting.value, GIVEN, given);
    PUSH(context->arena, settings, setting);
}

static void
add_settings(Context *context, ToolSettingList *settings, const Value *map, const char *key,
             const char *given)
{
    const Value *listed = expect_member(context, map, key, VALUE_LIST);
    for (size_t i = 0; listed && i < listed->list.count; i++)
        add_setting(context, settings, listed->list.items[i], given);
}

ToolSettingList
mapping_defaults(Context *context, const ToolchainMapping *mapping)
{
    ToolSettingList settings = {0};
    for (size_t i = 0; i < COUNT_OF(built_in_defaults); i++)
        add_built_in(context->arena, &settings, built_in_defaults[i], "");
    add_settings(context, &settings, mapping->exporter, "setting", "");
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
    const bool is_declared = strings_contain(&options, option->text);
    Diagnostic *warning =
        report_warning(context, option->location,
                       is_declared ? "the SDK maps the toolchain option '%s' to nothing"
                                   : "unknown toolchain option '%s' is ignored",
                       option->text);
    if (is_declared || !note_suggestion(context, warning, option->text, &options))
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
            add_built_in(arena, settings, meaning->setting, given);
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
    if (by_value && by_value->kind == VALUE_MAP)
        add_settings(context, &settings, by_value, given, given);
    else
        add_settings(context, &settings, options, option, given);
    StringList allowed = {0};
    if (settings.count || value_get(by_value, given) ||
        translate_built_in(arena, option, given, &settings, &allowed))
        return settings;

    add_keys(arena, &allowed, by_value);
    if (allowed.count) {
        Diagnostic *error = report_error(context, value_locate(entry, "value"),
                                         "'%s' is no value of the option '%s'", given, option);
        add_note(context, error, NOWHERE, "it takes: %s", strings_join(arena, &allowed, ", "));
    } else if (!by_value) {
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
