#include "plan/target.h"

#include <string.h>

static const Core cores[] = {
    {"Cortex-M0", "cortex-m0", false, false},  {"Cortex-M0+", "cortex-m0plus", false, false},
    {"Cortex-M1", "cortex-m1", false, false},  {"Cortex-M3", "cortex-m3", false, false},
    {"Cortex-M4", "cortex-m4", false, false},  {"Cortex-M7", "cortex-m7", false, false},
    {"Cortex-M23", "cortex-m23", true, false}, {"Cortex-M33", "cortex-m33", true, false},
    {"Cortex-M55", "cortex-m55", true, false}, {"Cortex-M85", "cortex-m85", true, false},
    {"Cortex-A5", "cortex-a5", false, true},   {"Cortex-A9", "cortex-a9", false, true},
    {"ARM7TDMI-S", "arm7tdmi-s", false, true},
};

static const char *const toolchain_names[TOOLCHAIN_COUNT][2] = {
    [TOOLCHAIN_GCC] = {"gcc", "GCC_ARM"},         [TOOLCHAIN_IAR] = {"iar", "iccarm"},
    [TOOLCHAIN_ARMCLANG] = {"armclang", "ARMC6"}, [TOOLCHAIN_ARMCC] = {"armcc", "ARMC5"},
    [TOOLCHAIN_LLVM] = {"llvm", "llvm"},
};

const char *
toolchain_name(Toolchain toolchain)
{
    return toolchain_names[toolchain][0];
}

bool
toolchain_is_like_gcc(Toolchain toolchain)
{
    return toolchain == TOOLCHAIN_GCC || toolchain == TOOLCHAIN_LLVM;
}

bool
toolchain_from_name(const char *name, Toolchain *toolchain)
{
    if (str_starts_with(name, "toolchain_"))
        name += strlen("toolchain_");
    if (str_equal(name, "ARM"))
        name = "armclang";
    for (Toolchain candidate = 0; candidate < TOOLCHAIN_COUNT; candidate++) {
        if (str_equal_nocase(name, toolchain_names[candidate][0]) ||
            str_equal_nocase(name, toolchain_names[candidate][1])) {
            *toolchain = candidate;
            return true;
        }
    }
    return false;
}

const Core *
core_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(cores); i++)
        if (str_equal_nocase(name, cores[i].name) || str_equal_nocase(name, cores[i].gcc_name))
            return &cores[i];
    return NULL;
}

StringList
core_names(Arena *arena)
{
    StringList names = {0};
    for (size_t i = 0; i < COUNT_OF(cores); i++)
        PUSH(arena, &names, str_lower(arena, cores[i].name));
    return names;
}

const char *
fpu_name(Fpu fpu)
{
    static const char *const names[] = {
        [FPU_V4_SINGLE] = "fpv4-sp-d16",
        [FPU_V5_SINGLE] = "fpv5-sp-d16",
        [FPU_V5_DOUBLE] = "fpv5-d16",
    };
    return names[fpu];
}

const char *
float_abi_name(FloatAbi abi)
{
    static const char *const names[] = {
        [FLOAT_ABI_SOFTFP] = "softfp",
        [FLOAT_ABI_HARD] = "hard",
        [FLOAT_ABI_SOFT] = "soft",
    };
    return names[abi];
}

/* On Armv8-M it is optional, and in practice comes with the FPU. */
bool
target_has_dsp(const Target *target)
{
    if (target->architecture)
        return strstr(target->architecture, "+dsp") != NULL;
    return target->fpu != FPU_NONE || target->core == core_find("Cortex-M4") ||
           target->core == core_find("Cortex-M7");
}

const char *
target_tool_prefix(const Target *target)
{
    if (target->tool_prefix)
        return target->tool_prefix;
    return target->core ? "arm-none-eabi-" : "";
}
