#include "plan/flags.h"

#include "base/os.h"
#include "base/path.h"

#include <string.h>

void
flags_add(Arena *arena, FlagList *flags, const char *text)
{
    if (text)
        PUSH(arena, flags, (Flag){.text = text});
}

void
flags_extend(Arena *arena, FlagList *flags, const FlagList *more)
{
    for (size_t i = 0; i < more->count; i++)
        PUSH(arena, flags, more->items[i]);
}

/* A path that is only text counts from the output folder, where Make runs the tools. */
static const char *
file_read_by(Arena *arena, const Plan *plan, const Flag *flag)
{
    static const char *const options[] = {"@", "-Wl,@", "-Wa,@", "-Wp,@", "--specs=", "-specs="};
    for (size_t i = 0; i < COUNT_OF(options); i++) {
        if (!str_starts_with(flag->text, options[i]))
            continue;
        return flag->path ? flag->path
                          : path_join(arena, plan->output_folder, flag->text + strlen(options[i]));
    }
    return NULL;
}

void
flags_add_files_read(Arena *arena, const Plan *plan, const FlagList *flags, StringList *paths)
{
    for (size_t i = 0; i < flags->count; i++) {
        const char *path = file_read_by(arena, plan, &flags->items[i]);
        const char *below = path ? path_below(plan->output_folder, path) : NULL;
        /* One that is not there may be the compiler's own, as nano.specs is. */
        if (path &&
            ((below && plan_find_file(plan, below)) || os_file_kind(path) == FILE_KIND_REGULAR))
            strings_add_unique(arena, paths, path);
    }
}

static const char *
optimization_flag(Toolchain toolchain, Optimization optimization)
{
    static const char *const flags[TOOLCHAIN_COUNT][OPTIMIZE_SPEED + 1] = {
        [TOOLCHAIN_GCC] = {NULL, "-O0", "-Og", "-Os", "-O3"},
        [TOOLCHAIN_IAR] = {NULL, "-On", "-Ol", "-Ohz", "-Ohs"},
        [TOOLCHAIN_ARMCLANG] = {NULL, "-O0", "-O1", "-Oz", "-O3"},
        [TOOLCHAIN_ARMCC] = {NULL, "-O0", "-O1", "-O2", "-O3"},
        [TOOLCHAIN_LLVM] = {NULL, "-O0", "-Og", "-Oz", "-O3"},
    };
    return flags[toolchain][optimization];
}

static const char *
debug_flag(Toolchain toolchain, DebugLevel level)
{
    static const char *const flags[] = {[DEBUG_NONE] = "-g0",
                                        [DEBUG_MINIMAL] = "-g1",
                                        [DEBUG_DEFAULT] = "-g",
                                        [DEBUG_MAXIMUM] = "-g3"};
    if (toolchain != TOOLCHAIN_IAR && toolchain != TOOLCHAIN_ARMCC)
        return flags[level];
    /* These have no levels. */
    if (level <= DEBUG_NONE)
        return NULL;
    return toolchain == TOOLCHAIN_IAR ? "--debug" : "-g";
}

static const char *
small_library_flag(const Plan *plan)
{
    static const char *const flags[TOOLCHAIN_COUNT] = {
        [TOOLCHAIN_GCC] = "--specs=nano.specs", [TOOLCHAIN_LLVM] = "--config=newlib-nano.cfg"};
    if (plan->toolchain == TOOLCHAIN_LLVM && !plan->target.core)
        return NULL;
    return plan->options.small_c_library ? flags[plan->toolchain] : NULL;
}

static void
add_gnu_target(Arena *arena, FlagList *flags, const Plan *plan)
{
    const Target *target = &plan->target;
    if (!target->core)
        return;
    if (plan->toolchain == TOOLCHAIN_ARMCLANG)
        flags_add(arena, flags, "--target=arm-arm-none-eabi");
    if (plan->toolchain == TOOLCHAIN_LLVM)
        flags_add(arena, flags, "--target=arm-none-eabi");
    if (target->architecture && plan->toolchain == TOOLCHAIN_GCC)
        flags_add(arena, flags, str_format(arena, "-march=%s", target->architecture));
    else
        flags_add(arena, flags,
                  str_format(arena, "-mcpu=%s%s", target->core->gcc_name,
                             target->architecture && !target_has_dsp(target) ? "+nodsp" : ""));
    if (target->core->is_classic)
        return;
    flags_add(arena, flags, "-mthumb");
    if (target->fpu == FPU_NONE) {
        /* Unlike GCC, clang assumes the best FPU that the core can have. */
        if (plan->toolchain == TOOLCHAIN_ARMCLANG || plan->toolchain == TOOLCHAIN_LLVM)
            flags_add(arena, flags, "-mfpu=none");
        if (plan->toolchain == TOOLCHAIN_LLVM)
            flags_add(arena, flags, "-mfloat-abi=soft");
        return;
    }
    flags_add(arena, flags, str_format(arena, "-mfpu=%s", fpu_name(target->fpu)));
    flags_add(arena, flags, str_format(arena, "-mfloat-abi=%s", float_abi_name(target->float_abi)));
}

static void
add_iar_target(Arena *arena, FlagList *flags, const Target *target)
{
    static const char *const fpus[] = {
        [FPU_NONE] = "none",
        [FPU_V4_SINGLE] = "VFPv4_sp",
        [FPU_V5_SINGLE] = "VFPv5_sp",
        [FPU_V5_DOUBLE] = "VFPv5_d16",
    };
    if (!target->core)
        return;
    flags_add(arena, flags, str_format(arena, "--cpu=%s", target->core->name));
    flags_add(arena, flags, str_format(arena, "--fpu=%s", fpus[target->fpu]));
}

static void
add_options(Arena *arena, FlagList *flags, const Plan *plan, Language language)
{
    const BuildOptions *options = &plan->options;
    const bool is_cxx = language == LANGUAGE_CXX;
    const bool is_iar = plan->toolchain == TOOLCHAIN_IAR;
    const char *standard = is_cxx ? options->cxx_standard : options->c_standard;
    const char *debug = debug_flag(plan->toolchain, options->debug_level);
    const struct {
        bool wanted;
        const char *gnu;
        const char *iar;
    } switches[] = {
        {is_cxx, NULL, "--c++"},
        {is_cxx && options->no_rtti, "-fno-rtti", "--no_rtti"},
        {is_cxx && options->no_exceptions, "-fno-exceptions", "--no_exceptions"},
        {options->all_warnings, "-Wall", NULL},
        {options->extra_warnings, "-Wextra", NULL},
        {options->pedantic_warnings, "-Wpedantic", NULL},
        {options->warnings_are_errors, "-Werror", "--warnings_are_errors"},
        {options->data_sections, "-fdata-sections", NULL},
        {options->function_sections, "-ffunction-sections", NULL},
        {options->omit_frame_pointer, "-fomit-frame-pointer", NULL},
        {true, debug, debug},
        {plan->target.trustzone == TRUSTZONE_SECURE, "-mcmse", "--cmse"},
        {true, small_library_flag(plan), NULL},
    };
    if (standard && !is_iar)
        flags_add(arena, flags, str_format(arena, "-std=%s", standard));
    flags_add(arena, flags, optimization_flag(plan->toolchain, options->optimization));
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        if (switches[i].wanted)
            flags_add(arena, flags, is_iar ? switches[i].iar : switches[i].gnu);
}

static void
add_forced_includes(Arena *arena, FlagList *flags, const Plan *plan)
{
    for (size_t i = 0; i < plan->forced_includes.count; i++) {
        const ForcedInclude *header = &plan->forced_includes.items[i];
        if (plan->toolchain == TOOLCHAIN_IAR || plan->toolchain == TOOLCHAIN_ARMCC)
            flags_add(arena, flags, "--preinclude");
        else
            flags_add(arena, flags, header->macros_only ? "-imacros" : "-include");
        PUSH(arena, flags, (Flag){"", header->path});
    }
}

FlagList
plan_compile_flags(Arena *arena, const Plan *plan, Language language)
{
    FlagList flags = {0};
    if (plan->toolchain == TOOLCHAIN_IAR)
        add_iar_target(arena, &flags, &plan->target);
    else if (plan->toolchain == TOOLCHAIN_ARMCC && plan->target.core)
        flags_add(arena, &flags, str_format(arena, "--cpu=%s", plan->target.core->name));
    else
        add_gnu_target(arena, &flags, plan);
    if (language != LANGUAGE_ASSEMBLY)
        add_options(arena, &flags, plan, language);
    /* SDKs put directives in .s files too, which GCC would not preprocess. */
    if (language == LANGUAGE_ASSEMBLY && toolchain_is_like_gcc(plan->toolchain))
        flags_add(arena, &flags, "-xassembler-with-cpp");
    /* Without it clang takes the headers of another C library. */
    if (language == LANGUAGE_ASSEMBLY && plan->toolchain == TOOLCHAIN_LLVM)
        flags_add(arena, &flags, small_library_flag(plan));
    add_forced_includes(arena, &flags, plan);
    flags_extend(arena, &flags, &plan->extra_flags[language]);
    return flags;
}

static void
add_llvm_link_flags(Arena *arena, FlagList *flags, const Plan *plan)
{
    /* These choose among clang's libraries, and the level of link-time optimization. */
    flags_add(arena, flags, plan->options.no_rtti ? "-fno-rtti" : NULL);
    flags_add(arena, flags, plan->options.no_exceptions ? "-fno-exceptions" : NULL);
    flags_add(arena, flags, optimization_flag(plan->toolchain, plan->options.optimization));
    const FlagList *extra = &plan->extra_link_flags;
    for (size_t i = 0; i < extra->count; i++) {
        /* Without an operating system, clang 14 does not hand -u to the linker. */
        const bool is_passed_on = i && str_equal(extra->items[i - 1].text, "-Xlinker");
        if (str_equal(extra->items[i].text, "-u") && i + 1 < extra->count && !is_passed_on)
            flags_add(arena, flags, str_format(arena, "-Wl,-u,%s", extra->items[++i].text));
        else
            PUSH(arena, flags, extra->items[i]);
    }
}

FlagList
plan_link_flags(Arena *arena, const Plan *plan)
{
    FlagList flags = {0};
    if (plan->toolchain == TOOLCHAIN_IAR) {
        add_iar_target(arena, &flags, &plan->target);
    } else if (toolchain_is_like_gcc(plan->toolchain)) {
        add_gnu_target(arena, &flags, plan);
        flags_add(arena, &flags, small_library_flag(plan));
    }
    if (plan->toolchain == TOOLCHAIN_LLVM)
        add_llvm_link_flags(arena, &flags, plan);
    else
        flags_extend(arena, &flags, &plan->extra_link_flags);
    return flags;
}

FlagList
plan_profile_flags(Arena *arena, const Plan *plan, const PlanProfile *profile)
{
    FlagList flags = {0};
    if (profile->optimization != plan->options.optimization)
        flags_add(arena, &flags, optimization_flag(plan->toolchain, profile->optimization));
    for (size_t i = 0; i < profile->defines.count; i++)
        flags_add(arena, &flags, str_format(arena, "-D%s", profile->defines.items[i]));
    return flags;
}

static bool
has_level(const FlagList *flags)
{
    for (size_t i = 0; i < flags->count; i++)
        if (str_starts_with(flags->items[i].text, "-O"))
            return true;
    return false;
}

static bool
take_option(Plan *plan, const char *text, FlagAudience audience)
{
    BuildOptions *options = &plan->options;
    const bool is_for_both = (audience & FOR_C) && (audience & FOR_CXX);
    for (Optimization level = OPTIMIZE_NONE; is_for_both && level <= OPTIMIZE_SPEED; level++) {
        /* A later level must be able to follow an earlier one that has no field. */
        if (str_equal(text, optimization_flag(plan->toolchain, level))) {
            options->optimization = level;
            return !has_level(&plan->extra_flags[LANGUAGE_C]);
        }
    }
    if (str_starts_with(text, "-std=") && (audience == FOR_C || audience == FOR_CXX)) {
        *(audience == FOR_C ? &options->c_standard : &options->cxx_standard) =
            text + strlen("-std=");
        return true;
    }
    const bool is_debug = is_for_both && (str_equal(text, "-g") || str_equal(text, "-r"));
    if (is_debug || str_equal(text, "-g3") || str_equal(text, "-ggdb"))
        options->debug_level = DEBUG_DEFAULT;
    options->no_rtti |= str_equal(text, "-fno-rtti");
    return is_debug || str_equal(text, "-fno-rtti");
}

void
plan_add_flag(Arena *arena, Plan *plan, Flag flag, FlagAudience audience)
{
    for (Language language = 0; language < LANGUAGE_COUNT; language++)
        if (audience & 1U << language)
            PUSH(arena, &plan->extra_flags[language], flag);
    if (audience & FOR_LINKER)
        PUSH(arena, &plan->extra_link_flags, flag);
}

void
plan_take_flag(Context *context, Plan *plan, const char *text, FlagAudience audience, Origin origin)
{
    if (str_starts_with(text, "-D") && text[2] && !strchr(text, '(') && (audience & FOR_C) &&
        (audience & FOR_CXX))
        plan_set_define_text(context, plan, text + 2, origin);
    else if (!take_option(plan, text, audience))
        plan_add_flag(context->arena, plan, (Flag){.text = text}, audience);
}

void
plan_mend_newlib(Arena *arena, Plan *plan)
{
    plan_add_flag(arena, plan, (Flag){.text = "-D__int64_t_defined=1"}, FOR_C);
}

/* Returns the end of the argument, or NULL if it leaves a quote open. */
static const char *
read_argument(const char *at, Buffer *argument)
{
    char quote = '\0';
    for (; *at && (quote || !is_space(*at)); at++) {
        if (*at == '\\' && quote != '\'' && at[1] && strchr(quote ? "\"" : " \"'", at[1]))
            buffer_add_char(argument, *++at);
        else if (*at == quote)
            quote = '\0';
        else if (!quote && (*at == '"' || *at == '\''))
            quote = *at;
        else
            buffer_add_char(argument, *at);
    }
    return quote ? NULL : at;
}

bool
split_arguments(Arena *arena, const char *text, StringList *arguments)
{
    while (*text) {
        if (is_space(*text)) {
            text++;
            continue;
        }
        Buffer argument = {.arena = arena};
        text = read_argument(text, &argument);
        if (!text)
            return false;
        PUSH(arena, arguments, buffer_text(&argument));
    }
    return true;
}
