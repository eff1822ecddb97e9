/* The tool settings for which the plan has a field. */
#include "slc/toolchain_wish.h"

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
    Diagnostic *error = report_error(builder->context, wish_locate(wish), "'%s' is no known %s",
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
    builder->plan->options.optimization_is_default = !wish->entry.value;
}

static void
set_device(const Builder *builder, const Wish *wish)
{
    const Package *sdk = builder->selection->catalog->packages.items[0];
    const bool is_silabs = str_equal(sdk->vendor, "silabs") || str_equal(sdk->id, "gecko_sdk") ||
                           str_equal(sdk->id, "simplicity_sdk");
    builder->plan->target.device = str_upper(builder->arena, wish->setting.value);
    builder->plan->target.vendor = is_silabs ? "Silicon Labs" : NULL;
    builder->plan->target.probe = is_silabs ? PROBE_JLINK : PROBE_UNKNOWN;
}

static void
set_secure_library(const Builder *builder, const Wish *wish)
{
    builder->plan->options.secure_library = wish->setting.value;
    if (!plan_name_is_valid(wish->setting.value))
        add_note(builder->context,
                 report_error(builder->context, wish_locate(wish),
                              "'%s' cannot name the TrustZone library", wish->setting.value),
                 NOWHERE, "use letters, digits, '_', '-', '+' and '.'");
}

static void
set_debug_level(const Builder *builder, const Wish *wish)
{
    static const char *const names[] = {[DEBUG_NONE] = "none",
                                        [DEBUG_MINIMAL] = "minimal",
                                        [DEBUG_DEFAULT] = "default",
                                        [DEBUG_MAXIMUM] = "maximum"};
    builder->plan->options.debug_level = (DebugLevel)choose(builder, wish, names, COUNT_OF(names));
}

static bool
is_on(const Builder *builder, const Wish *wish)
{
    static const char *const names[] = {"false", "true"};
    Wish lowered = *wish;
    lowered.setting.value = str_lower(builder->arena, wish->setting.value);
    return choose(builder, &lowered, names, COUNT_OF(names)) == 1;
}

static void
set_secure_code(const Builder *builder, const Wish *wish)
{
    builder->plan->target.trustzone = is_on(builder, wish) ? TRUSTZONE_SECURE : TRUSTZONE_OFF;
}

/* The mapping gives GCC's flags for it beside this setting, and no other toolchain's. */
static void
check_semihosting(const Builder *builder, const Wish *wish)
{
    if (!is_on(builder, wish) || builder->plan->toolchain == TOOLCHAIN_GCC)
        return;
    Diagnostic *warning = report_warning(builder->context, wish_locate(wish),
                                         "the semihosting library is linked only with gcc");
    add_note(builder->context, warning, NOWHERE, "name that of %s with 'linker_option'",
             toolchain_name(builder->plan->toolchain));
}

bool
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
        {"qemu_machine", .text = &builder->plan->target.qemu_machine},
        {"optimization", .apply = set_optimization},
        {"debug_level", .apply = set_debug_level},
        {"secure_code", .apply = set_secure_code},
        {"rdimon_c_libs", .apply = check_semihosting},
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
            *meanings[i].flag = is_on(builder, wish);
        else if (meanings[i].text)
            *meanings[i].text = wish->setting.value;
        else
            meanings[i].apply(builder, wish);
        return true;
    }
    return false;
}
