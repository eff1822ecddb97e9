/* The `toolchain_settings` section: the plan's target, options, flags and linker script. */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/source.h"
#include "plan/flags.h"
#include "slc/placement.h"
#include "slc/toolchain_mapping.h"

#include <string.h>

/* A tool setting, and the entry behind it. The SDK's defaults count as the project's. */
typedef struct {
    ToolSetting setting;
    Entry entry;
} Wish;

typedef VECTOR(Wish) WishList;

static Location
locate(const Wish *wish)
{
    return value_locate(wish->entry.value, "value");
}

static int
choose(const Builder *builder, const Wish *wish, const char *const *names, size_t count)
{
    StringList allowed = {0};
    for (size_t i = 0; i < count; i++) {
        if (str_equal(names[i], wish->setting.value))
            return (int)i;
        if (names[i])
            PUSH(builder->arena, &allowed, names[i]);
    }
    Diagnostic *error = report_error(builder->context, locate(wish), "'%s' is no known %s",
                                     wish->setting.value, wish->setting.name);
    add_note(builder->context, error, NOWHERE, "it takes: %s",
             strings_join(builder->arena, &allowed, ", "));
    return 0;
}

static void
set_core(const Builder *builder, const Wish *wish)
{
    const StringList names = core_names(builder->arena);
    builder->plan->target.core = core_find(wish->setting.value);
    if (!builder->plan->target.core)
        (void)choose(builder, wish, names.items, names.count);
}

static void
set_fpu(const Builder *builder, const Wish *wish)
{
    static const char *const names[] = {[FPU_NONE] = "none",
                                        [FPU_V4_SINGLE] = "fpv4-sp",
                                        [FPU_V5_SINGLE] = "fpv5-sp",
                                        [FPU_V5_DOUBLE] = "fpv5-dp"};
    builder->plan->target.fpu = (Fpu)choose(builder, wish, names, COUNT_OF(names));
}

static void
set_float_abi(const Builder *builder, const Wish *wish)
{
    static const char *const names[] = {
        [FLOAT_ABI_SOFTFP] = "softfp", [FLOAT_ABI_HARD] = "hard", [FLOAT_ABI_SOFT] = "soft"};
    builder->plan->target.float_abi = (FloatAbi)choose(builder, wish, names, COUNT_OF(names));
}

static void
set_optimization(const Builder *builder, const Wish *wish)
{
    static const char *const names[] = {[OPTIMIZE_NONE] = "none",
                                        [OPTIMIZE_DEBUG] = "debug",
                                        [OPTIMIZE_SIZE] = "size",
                                        [OPTIMIZE_SPEED] = "speed"};
    builder->plan->options.optimization =
        (Optimization)choose(builder, wish, names, COUNT_OF(names));
}

static void
set_device(const Builder *builder, const Wish *wish)
{
    const Package *sdk = builder->selection->catalog->packages.items[0];
    const bool is_silabs = str_equal(sdk->vendor, "silabs") || str_equal(sdk->id, "gecko_sdk") ||
                           str_equal(sdk->id, "simplicity_sdk");
    builder->plan->target.device = str_upper(builder->arena, wish->setting.value);
    builder->plan->target.vendor = is_silabs ? "Silicon Labs" : NULL;
}

static void
set_secure_library(const Builder *builder, const Wish *wish)
{
    builder->plan->options.secure_library = wish->setting.value;
    if (!plan_name_is_valid(wish->setting.value))
        add_note(builder->context,
                 report_error(builder->context, locate(wish),
                              "'%s' cannot name the TrustZone library", wish->setting.value),
                 NOWHERE, "use letters, digits, '_', '-', '+' and '.'");
}

/* The path of the file that this run puts there, in whatever letter case; or NULL. */
static const char *
find_planned(const Builder *builder, const char *path)
{
    const Plan *plan = builder->plan;
    const char *below = path_below(plan->output_folder, path);
    const PlanFile *file = below ? plan_find_file(plan, below) : NULL;
    for (size_t i = 0; below && !file && i < plan->files.count; i++)
        if (str_equal_nocase(plan->files.items[i]->path, below))
            file = plan->files.items[i];
    return file ? path_join(builder->arena, plan->output_folder, file->path) : NULL;
}

/* A file that is generated, or the entry's own, or one that lies in the output folder. */
static const char *
find_named_file(const Builder *builder, const Wish *wish)
{
    const char *name = wish->setting.value;
    const char *in_output = written_path_find(builder->arena, builder->plan->output_folder, name);
    const char *own = written_path_find(builder->arena, wish->entry.part->root, name);
    if (find_planned(builder, in_output))
        return find_planned(builder, in_output);
    if (os_file_kind(own) == FILE_KIND_REGULAR)
        return place_file(builder, &wish->entry, own);
    return os_file_kind(in_output) == FILE_KIND_REGULAR ? in_output : NULL;
}

static void
set_linker_script(const Builder *builder, const Wish *wish)
{
    Plan *plan = builder->plan;
    plan->linker_script = find_named_file(builder, wish);
    if (plan->linker_script)
        return;
    plan->linker_script = path_join(builder->arena, plan->output_folder, wish->setting.value);
    report_missing(builder->context, SEVERITY_WARNING, plan->linker_script, locate(wish));
}

static void
add_preinclude(const Builder *builder, const Wish *wish)
{
    Plan *plan = builder->plan;
    const char *path = find_named_file(builder, wish);
    for (size_t i = 0; !path && i < plan->includes.count; i++) {
        const char *candidate =
            written_path_find(builder->arena, plan->includes.items[i].path, wish->setting.value);
        path = os_file_kind(candidate) == FILE_KIND_REGULAR ? candidate
                                                            : find_planned(builder, candidate);
    }
    if (!path) {
        Diagnostic *warning =
            report_warning(builder->context, locate(wish),
                           "no include folder holds the preinclude '%s'", wish->setting.value);
        add_note(builder->context, warning, NOWHERE, "correct the name, or add its folder");
        path = path_join(builder->arena, plan->output_folder, wish->setting.value);
    }
    PUSH(builder->arena, &plan->forced_includes, (ForcedInclude){path, .macros_only = true});
}

/* Some flags name a file through the vendor IDE's variables for the SDK's folder. */
static Flag
read_flag(const Builder *builder, const Wish *wish, const char *text)
{
    static const char sdk_variables[] = "${StudioSdkPath}${SDK_PATH}";
    Arena *arena = builder->arena;
    const char *variable = strstr(text, sdk_variables);
    if (!variable)
        return (Flag){.text = text};
    const char *sdk = builder->selection->catalog->packages.items[0]->root;
    const char *path =
        path_normalize(arena, str_format(arena, "%s/%s", sdk, variable + strlen(sdk_variables)));
    if (wish->entry.part->component && os_file_kind(path) == FILE_KIND_REGULAR)
        path = place_file(builder, &wish->entry, path);
    return (Flag){str_slice(arena, text, (size_t)(variable - text)), path};
}

/* The plan has fields for some flags that SDKs pass as text. */
static bool
take_as_option(Plan *plan, const char *flag, unsigned audience)
{
    if (str_equal(flag, "-mcmse") || str_equal(flag, "--cmse")) {
        plan->target.trustzone = TRUSTZONE_SECURE;
        return true;
    }
    if (str_equal(flag, "--specs=nano.specs")) {
        plan->options.small_c_library = true;
        return true;
    }
    return str_equal(flag, "-g") && !(audience & FOR_ASSEMBLY);
}

static void
add_flags(const Builder *builder, const Wish *wish, unsigned audience)
{
    Plan *plan = builder->plan;
    StringList texts = {0};
    if (!split_arguments(builder->arena, wish->setting.value, &texts)) {
        Diagnostic *error = report_error(builder->context, locate(wish), "a quote is left open");
        add_note(builder->context, error, NOWHERE, "close it, or put a backslash before it");
    }
    for (size_t i = 0; i < texts.count; i++) {
        if (take_as_option(plan, texts.items[i], audience))
            continue;
        plan_add_flag(builder->arena, plan, read_flag(builder, wish, texts.items[i]), audience);
    }
}

static void
grant_flags(const Builder *builder, const Wish *wish)
{
    static const struct {
        const char *tool;
        const char *name;
        Toolchain toolchain;
        unsigned audience;
    } tools[] = {
        {"makefile.arm.gcc.compiler", "misc", TOOLCHAIN_GCC, FOR_C | FOR_CXX},
        {"makefile.arm.gcc.compiler.c", "misc", TOOLCHAIN_GCC, FOR_C},
        {"makefile.arm.gcc.compiler.cpp", "misc", TOOLCHAIN_GCC, FOR_CXX},
        {"makefile.arm.gcc.assembler", "misc", TOOLCHAIN_GCC, FOR_ASSEMBLY},
        {"makefile.arm.gcc.linker", "misc", TOOLCHAIN_GCC, FOR_LINKER},
        {"iar.ewp.arm.compiler", "IExtraOptions", TOOLCHAIN_IAR, FOR_C | FOR_CXX},
        {"iar.ewp.arm.linker", "IlinkExtraOptions", TOOLCHAIN_IAR, FOR_LINKER},
        {"armclang.compiler", "misc", TOOLCHAIN_ARMCLANG, FOR_C | FOR_CXX},
        {"armclang.linker", "misc", TOOLCHAIN_ARMCLANG, FOR_LINKER},
    };
    const Plan *plan = builder->plan;
    const char *tool = wish->setting.tool;
    /* A mapping states flags once for firmware and once for programs of the build machine. */
    if (!plan->target.core && str_starts_with(tool, "makefile.host."))
        tool = str_replace(builder->arena, tool, ".host.", ".arm.");
    else if (!plan->target.core && !wish->entry.value && str_ends_with(tool, ".linker"))
        return;
    if (str_equal(wish->setting.value, "-mcmse"))
        builder->plan->target.trustzone = TRUSTZONE_SECURE;
    for (size_t i = 0; i < COUNT_OF(tools); i++)
        if (tools[i].toolchain == plan->toolchain && str_equal(tools[i].tool, tool) &&
            str_equal(tools[i].name, wish->setting.name))
            add_flags(builder, wish, tools[i].audience);
}

static void
grant_option(const Builder *builder, const Wish *wish)
{
    BuildOptions *options = &builder->plan->options;
    const struct {
        const char *name;
        bool *flag;
        const char **text;
        void (*apply)(const Builder *, const Wish *);
    } meanings[] = {
        {"cpu", .apply = set_core},
        {"fpu", .apply = set_fpu},
        {"float_abi", .apply = set_float_abi},
        {"device_opn", .apply = set_device},
        {"optimization", .apply = set_optimization},
        {"linkerScript", .apply = set_linker_script},
        {"preinclude", .apply = add_preinclude},
        {"c_standard", .text = &options->c_standard},
        {"cxx_standard", .text = &options->cxx_standard},
        {"generate_trustzone_lib", .apply = set_secure_library},
        {"warnings.all", .flag = &options->all_warnings},
        {"warnings.extra", .flag = &options->extra_warnings},
        {"warnings.pedantic", .flag = &options->pedantic_warnings},
        {"warnings.are_errors", .flag = &options->warnings_are_errors},
        {"function_sections", .flag = &options->function_sections},
        {"data_sections", .flag = &options->data_sections},
        {"omit_frame_pointer", .flag = &options->omit_frame_pointer},
        {"no_exceptions", .flag = &options->no_exceptions},
        {"no_rtti", .flag = &options->no_rtti},
        {"nano_c_libs", .flag = &options->small_c_library},
    };
    for (size_t i = 0; i < COUNT_OF(meanings); i++) {
        if (!str_equal(meanings[i].name, wish->setting.name))
            continue;
        if (meanings[i].flag)
            *meanings[i].flag = str_equal_nocase(wish->setting.value, "true");
        else if (meanings[i].text)
            *meanings[i].text = wish->setting.value;
        else
            meanings[i].apply(builder, wish);
    }
}

static bool
is_for_any_toolchain(const Wish *wish)
{
    const char *tool = wish->setting.tool;
    return str_equal(tool, "compiler") || str_equal(tool, "linker") ||
           str_equal(tool, "toolchain") || str_equal(tool, "studio.ide.project");
}

/* The project's value beats a component's, and a later component's an earlier one's. */
static bool
is_superseded(const Builder *builder, const EntryList *entries, size_t index)
{
    const Entry *entry = &entries->items[index];
    const char *option = value_get_text(entry->value, "option");
    for (size_t i = entries->count - 1; i > index; i--) {
        const Entry *winner = &entries->items[i];
        if (!str_equal(value_get_text(winner->value, "option"), option))
            continue;
        const char *value = value_get_text(entry->value, "value");
        const char *winning_value = value_get_text(winner->value, "value");
        if (winner->part->component && winner->part != entry->part &&
            !str_equal(value, winning_value)) {
            Diagnostic *warning =
                report_warning(builder->context, value_locate(winner->value, "value"),
                               "'%s' sets the option '%s' to '%s', and that is used",
                               winner->part->planned->id, option, winning_value);
            add_note(builder->context, warning, value_locate(entry->value, "value"),
                     "'%s' wants '%s'; to choose, set the option in the project",
                     entry->part->planned->id, value);
        }
        return true;
    }
    return false;
}

static void
add_wishes(const Builder *builder, WishList *wishes, ToolSettingList settings, Entry entry)
{
    for (size_t i = 0; i < settings.count; i++)
        PUSH(builder->arena, wishes, (Wish){settings.items[i], entry});
}

static WishList
gather_wishes(const Builder *builder, const ToolchainMapping *mapping)
{
    WishList wishes = {0};
    add_wishes(builder, &wishes, mapping_defaults(builder->arena, mapping),
               (Entry){.part = builder->selection->project});
    const EntryList entries =
        selection_entries(builder->arena, builder->selection, "toolchain_settings");
    for (size_t i = 0; i < entries.count; i++) {
        const Value *value = entries.items[i].value;
        if (mapping_accumulates(mapping, value_get_text(value, "option")) ||
            !is_superseded(builder, &entries, i))
            add_wishes(builder, &wishes, mapping_translate(builder->context, mapping, value),
                       entries.items[i]);
    }
    return wishes;
}

/* Several components often ask for one flag or header. */
static bool
is_repeat(Arena *arena, Map *granted, const ToolSetting *setting)
{
    const char *tool = str_replace(arena, setting->tool, ".host.", ".arm.");
    return !map_add(arena, granted,
                    str_format(arena, "%s %s %s", tool, setting->name, setting->value));
}

static void
add_profiles(const Builder *builder)
{
    Plan *plan = builder->plan;
    const Optimization chosen = plan->options.optimization;
    PlanProfile release = {.name = "release",
                           .optimization = chosen == OPTIMIZE_SPEED ? chosen : OPTIMIZE_SIZE};
    PUSH(builder->arena, &release.defines, "NDEBUG");
    PUSH(builder->arena, &plan->profiles, (PlanProfile){.name = "debug", .optimization = chosen});
    PUSH(builder->arena, &plan->profiles, release);
}

void
plan_toolchain(const Builder *builder)
{
    Plan *plan = builder->plan;
    ToolchainMapping mapping;
    if (!mapping_read(builder->context, builder->selection->catalog->packages.items[0], &mapping))
        return;
    const WishList wishes = gather_wishes(builder, &mapping);
    Map granted = {0};
    for (size_t i = 0; i < wishes.count; i++) {
        const Wish *wish = &wishes.items[i];
        if (is_for_any_toolchain(wish) && (!str_equal(wish->setting.name, "preinclude") ||
                                           !is_repeat(builder->arena, &granted, &wish->setting)))
            grant_option(builder, wish);
    }
    for (size_t i = 0; i < wishes.count; i++) {
        const Wish *wish = &wishes.items[i];
        const bool is_for_host = str_starts_with(wish->setting.tool, "makefile.host.");
        if (!is_for_any_toolchain(wish) && !(is_for_host && plan->target.core) &&
            !is_repeat(builder->arena, &granted, &wish->setting))
            grant_flags(builder, wish);
    }
    plan->options.debug_information = true;
    if (plan->target.core && plan->target.core->has_trustzone && !plan->target.trustzone &&
        map_has(&builder->selection->features, "trustzone_nonsecure"))
        plan->target.trustzone = TRUSTZONE_NON_SECURE;
    add_profiles(builder);
}
