/* The toolchain, the core and the C library, as the plan's options and flags. */
#include "mbed/model.h"
#include "plan/flags.h"

static const char *const toolchain_names[TOOLCHAIN_COUNT] = {"GCC_ARM", "IAR", "ARMC6", "ARMC5"};

static bool
is_arm_compiler(Toolchain toolchain)
{
    return toolchain == TOOLCHAIN_ARMCLANG || toolchain == TOOLCHAIN_ARMCC;
}

static bool
is_micro_arm(const Mbed *mbed)
{
    return is_arm_compiler(mbed->plan->toolchain) &&
           str_equal(mbed_attribute_text(mbed, "default_toolchain"), "uARM");
}

static bool
is_supported(const Mbed *mbed, Toolchain toolchain)
{
    const Value *supported = mbed_attribute(mbed, "supported_toolchains");
    if (!supported || supported->kind != VALUE_LIST)
        return true;
    /* Since 5.12, a target that names ARM or uARM takes either Arm Compiler. */
    return mbed_list_has(&supported->list, toolchain_names[toolchain]) ||
           (is_arm_compiler(toolchain) &&
            (mbed_list_has(&supported->list, "ARM") || mbed_list_has(&supported->list, "uARM")));
}

static void
refuse_toolchain(const Mbed *mbed)
{
    StringList others = {0};
    for (Toolchain toolchain = 0; toolchain < TOOLCHAIN_COUNT; toolchain++)
        if (toolchain_names[toolchain] && is_supported(mbed, toolchain))
            PUSH(mbed->arena, &others, toolchain_names[toolchain]);
    Diagnostic *error = report_error(
        mbed->context, mbed_attribute(mbed, "supported_toolchains")->location,
        "the target '%s' does not support %s", mbed->target_name, mbed->toolchain_name);
    add_note(mbed->context, error, NOWHERE, "%s%s",
             others.count ? "pass --toolchain with one of these: " : "choose another target",
             strings_join(mbed->arena, &others, ", "));
}

bool
mbed_choose_toolchain(Mbed *mbed)
{
    static const char *const labels[TOOLCHAIN_COUNT] = {"GCC_ARM GCC", "IAR", "ARM ARM_STD ARMC6",
                                                        "ARM ARM_STD ARMC5"};
    Plan *plan = mbed->plan;
    if (mbed->request->toolchain)
        (void)toolchain_from_name(mbed->request->toolchain, &plan->toolchain);
    mbed->toolchain_name = toolchain_names[plan->toolchain];
    mbed->toolchain_labels = str_split(mbed->arena,
                                       str_replace(mbed->arena, labels[plan->toolchain], "_STD",
                                                   is_micro_arm(mbed) ? "_MICRO" : "_STD"),
                                       ' ');
    if (is_supported(mbed, plan->toolchain))
        return true;
    refuse_toolchain(mbed);
    return false;
}

static void
add_text_flags(const Mbed *mbed, const char *words, FlagAudience audience)
{
    const StringList flags = str_split(mbed->arena, words, ' ');
    for (size_t i = 0; i < flags.count; i++)
        plan_take_flag(mbed->context, mbed->plan, flags.items[i], audience, (Origin){0});
}

static void
plan_core(const Mbed *mbed)
{
    Target *target = &mbed->plan->target;
    const Value *trustzone = mbed_attribute(mbed, "trustzone");
    target->core = core_find(mbed->core->core);
    target->fpu = mbed->core->fpu;
    /* The SDK's prebuilt libraries follow this, and the two ABIs do not link together. */
    target->float_abi = mbed->plan->toolchain == TOOLCHAIN_GCC ? FLOAT_ABI_SOFTFP : FLOAT_ABI_HARD;
    target->architecture = mbed->core->architecture;
    if (mbed->is_non_secure)
        target->trustzone = TRUSTZONE_NON_SECURE;
    else if (mbed->rules == RULES_OS5 &&
             (mbed_is_true(trustzone) || strings_contain(&mbed->target_labels, "TFM")))
        target->trustzone = TRUSTZONE_SECURE;
    if (target->trustzone == TRUSTZONE_SECURE)
        mbed->plan->options.secure_library = "cmse_lib.o";
    if (mbed->core->gcc_flags && mbed->plan->toolchain == TOOLCHAIN_GCC)
        add_text_flags(mbed, mbed->core->gcc_flags, FOR_COMPILERS | FOR_LINKER);
}

/* Any other name would give the standard library. Mbed 6's tools refuse it. */
static void
check_library_name(const Mbed *mbed, const char *attribute, const char *choices, bool is_strict)
{
    const char *name = mbed_attribute_text(mbed, attribute);
    const StringList names = str_split(mbed->arena, choices, ' ');
    const bool heeds_case = str_equal(attribute, "printf_lib");
    if (!name || strings_contain(&names, heeds_case ? name : str_lower(mbed->arena, name)))
        return;
    const Location at = mbed_attribute(mbed, attribute)->location;
    const bool is_error = is_strict && !mbed_is_sdk_file(mbed, at);
    Diagnostic *fault = (is_error ? report_error : report_warning)(
        mbed->context, at, "target.%s names no library: '%s'", attribute, name);
    add_note(mbed->context, fault, NOWHERE, "choose one of: %s",
             strings_join(mbed->arena, &names, ", "));
}

/* The attribute's name changed from version to version. */
static const char *
c_library_attribute(const Mbed *mbed)
{
    if (mbed_attribute_text(mbed, "default_lib"))
        return "default_lib";
    return mbed_attribute_text(mbed, "c_lib") ? "c_lib" : "default_build";
}

static bool
wants_small_library(const Mbed *mbed, const char *compiler)
{
    const char *attribute = c_library_attribute(mbed);
    const char *name = mbed_attribute_text(mbed, attribute);
    const Value *supported = value_get(mbed_attribute(mbed, "supported_c_libs"), compiler);
    if (!name || !str_equal_nocase(name, "small"))
        return false;
    if (!supported || supported->kind != VALUE_LIST || mbed_list_has(&supported->list, "small"))
        return true;
    const Location at = mbed_attribute(mbed, attribute)->location;
    if (!mbed_is_sdk_file(mbed, at))
        add_note(mbed->context,
                 report_warning(mbed->context, at,
                                "%s has no small C library for %s, so the standard one is used",
                                mbed->target_name, mbed->toolchain_name),
                 supported->location, "choose one of these, or another toolchain");
    return false;
}

static void
warn_of_other_name(const Mbed *mbed, const char *attribute, const char *other)
{
    const char *name = mbed_attribute_text(mbed, other);
    if (!name || str_equal_nocase(name, mbed_attribute_text(mbed, attribute)) ||
        mbed_is_sdk_file(mbed, mbed_attribute(mbed, other)->location))
        return;
    Diagnostic *warning = report_warning(
        mbed->context, mbed_attribute(mbed, other)->location,
        "target.%s has no effect, as target.%s chooses the C library", other, attribute);
    add_note(mbed->context, warning, mbed_attribute(mbed, attribute)->location,
             "set target.%s instead", attribute);
}

static void
check_library_names(const Mbed *mbed)
{
    const char *attribute = c_library_attribute(mbed);
    check_library_name(mbed, attribute,
                       str_equal(attribute, "default_build") ? "standard small" : "std small",
                       mbed->rules == RULES_OS6);
    warn_of_other_name(mbed, attribute, "c_lib");
    warn_of_other_name(mbed, attribute, "default_build");
    check_library_name(mbed, "printf_lib", "std minimal-printf", false);
}

static void
plan_c_library(const Mbed *mbed)
{
    const bool is_gcc = mbed->plan->toolchain == TOOLCHAIN_GCC;
    if (is_gcc && wants_small_library(mbed, "gcc_arm")) {
        add_text_flags(mbed, "-DMBED_RTOS_SINGLE_THREAD", FOR_COMPILERS);
        add_text_flags(mbed, "--specs=nano.specs", FOR_LINKER);
        if (mbed->rules == RULES_OS6)
            add_text_flags(mbed, "-D__NEWLIB_NANO", FOR_COMPILERS);
    }
    if (is_micro_arm(mbed) || (mbed->rules == RULES_OS6 && is_arm_compiler(mbed->plan->toolchain) &&
                               wants_small_library(mbed, "arm"))) {
        add_text_flags(mbed, "-DMBED_RTOS_SINGLE_THREAD -D__MICROLIB", FOR_C | FOR_CXX);
        add_text_flags(mbed, "--library_type=microlib", FOR_LINKER);
    }
    if (str_equal(mbed_attribute_text(mbed, "printf_lib"), "minimal-printf")) {
        add_text_flags(mbed, "-DMBED_MINIMAL_PRINTF", FOR_C | FOR_CXX);
        if (is_gcc)
            add_text_flags(mbed,
                           "-Wl,--wrap,printf,--wrap,sprintf,--wrap,snprintf,--wrap,fprintf "
                           "-Wl,--wrap,vprintf,--wrap,vsprintf,--wrap,vsnprintf,--wrap,vfprintf",
                           FOR_LINKER);
    }
    if (is_gcc)
        plan_mend_newlib(mbed->arena, mbed->plan);
}

void
mbed_plan_build(Mbed *mbed)
{
    plan_core(mbed);
    mbed_plan_profiles(mbed);
    check_library_names(mbed);
    plan_c_library(mbed);
    if (mbed->plan->toolchain == TOOLCHAIN_IAR)
        mbed->plan->options.no_rtti = mbed->plan->options.no_exceptions = true;
}
