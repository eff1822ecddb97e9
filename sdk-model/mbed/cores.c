/* What each value of a target's `core` stands for. */
#include "base/suggest.h"
#include "mbed/model.h"

#include <string.h>

#define M(label, like) label " CORTEX_M LIKE_CORTEX_" like " CORTEX"
#define RTOS " __CMSIS_RTOS __MBED_CMSIS_RTOS_CM"
#define M4_LABELS M("M4", "M4") " RTOS_M4_M7"
#define M7_LABELS M("M7", "M7") " RTOS_M4_M7"
#define M4_SYMBOLS "__CORTEX_M4 ARM_MATH_CM4" RTOS
#define M7_SYMBOLS "__CORTEX_M7 ARM_MATH_CM7" RTOS
#define M33_SYMBOLS "__CORTEX_M33 ARM_MATH_ARMV8MML" RTOS
#define A_FLAGS                                                                                    \
    "-mthumb-interwork -marm -march=armv7-a -mfpu=vfpv3 -mfloat-abi=hard -mno-unaligned-access"

static const MbedCore cores[] = {
    {"Cortex-M0", "Cortex-M0", M("M0", "M0"), "__CORTEX_M0 ARM_MATH_CM0" RTOS, .fpu = FPU_NONE},
    {"Cortex-M0+", "Cortex-M0+", M("M0P", "M0"), "__CORTEX_M0PLUS ARM_MATH_CM0PLUS" RTOS,
     .fpu = FPU_NONE},
    {"Cortex-M1", "Cortex-M1", M("M1", "M1"), "__CORTEX_M3 ARM_MATH_CM1" RTOS, .fpu = FPU_NONE},
    {"Cortex-M3", "Cortex-M3", M("M3", "M3"), "__CORTEX_M3 ARM_MATH_CM3" RTOS, .fpu = FPU_NONE},
    {"Cortex-M4", "Cortex-M4", M4_LABELS, M4_SYMBOLS, .fpu = FPU_NONE},
    {"Cortex-M4F", "Cortex-M4", M4_LABELS, M4_SYMBOLS " __FPU_PRESENT=1", .fpu = FPU_V4_SINGLE},
    {"Cortex-M7", "Cortex-M7", M7_LABELS, M7_SYMBOLS, .fpu = FPU_NONE},
    {"Cortex-M7F", "Cortex-M7", M7_LABELS, M7_SYMBOLS " __FPU_PRESENT=1", .fpu = FPU_V5_SINGLE},
    {"Cortex-M7FD", "Cortex-M7", M7_LABELS, M7_SYMBOLS " __FPU_PRESENT=1", .fpu = FPU_V5_DOUBLE},
    {"Cortex-M23", "Cortex-M23", M("M23", "M23"), "__CORTEX_M23 ARM_MATH_ARMV8MBL" RTOS,
     .fpu = FPU_NONE},
    {"Cortex-M33", "Cortex-M33", M("M33", "M33"), M33_SYMBOLS, .architecture = "armv8-m.main"},
    {"Cortex-M33E", "Cortex-M33", M("M33", "M33"), M33_SYMBOLS " __DSP_PRESENT=1U",
     .architecture = "armv8-m.main+dsp"},
    {"Cortex-M33F", "Cortex-M33", M("M33", "M33"), M33_SYMBOLS " __FPU_PRESENT=1U",
     .fpu = FPU_V5_SINGLE, .architecture = "armv8-m.main"},
    {"Cortex-M33FE", "Cortex-M33", M("M33", "M33"),
     M33_SYMBOLS " __FPU_PRESENT=1U __DSP_PRESENT=1U", .fpu = FPU_V5_SINGLE,
     .architecture = "armv8-m.main+dsp"},
    {"Cortex-M55", "Cortex-M55", M("M55", "M55"),
     "__CORTEX_M55 ARM_MATH_ARMV8MML __FPU_PRESENT=1U" RTOS, .fpu = FPU_V5_DOUBLE},
    {"Cortex-A5", "Cortex-A5", "A5 CORTEX_A LIKE_CORTEX_A5 CORTEX",
     "__CORTEX_A5 ARM_MATH_CA5 __FPU_PRESENT __CMSIS_RTOS __EVAL", .gcc_flags = A_FLAGS},
    {"Cortex-A9", "Cortex-A9", "A9 CORTEX_A LIKE_CORTEX_A9 CORTEX",
     "__CORTEX_A9 ARM_MATH_CA9 __FPU_PRESENT __CMSIS_RTOS __EVAL __MBED_CMSIS_RTOS_CA9",
     .gcc_flags = A_FLAGS},
    {"ARM7TDMI-S", "ARM7TDMI-S", "ARM7 LIKE_CORTEX_ARM7", "", .fpu = FPU_NONE},
};

const MbedCore *
mbed_find_core(const Mbed *mbed, bool *is_non_secure)
{
    const char *text = mbed_attribute_text(mbed, "core");
    *is_non_secure = text && str_ends_with(text, "-NS");
    const char *name =
        *is_non_secure ? str_slice(mbed->arena, text, strlen(text) - strlen("-NS")) : text;
    StringList names = {0};
    for (size_t i = 0; i < COUNT_OF(cores); i++) {
        if (str_equal(cores[i].name, name) &&
            (!*is_non_secure || core_find(cores[i].core)->has_trustzone))
            return &cores[i];
        PUSH(mbed->arena, &names, cores[i].name);
    }
    *is_non_secure = false;
    const Value *core = mbed_attribute(mbed, "core");
    Diagnostic *error =
        report_error(mbed->context, (core ? core : mbed->chain.items[0].key)->location,
                     "the target '%s' has %s", mbed->target_name,
                     text ? str_format(mbed->arena, "the unknown core '%s'", text) : "no core");
    if (!text || !note_suggestion(mbed->context, error, text, &names))
        add_note(mbed->context, error, NOWHERE,
                 "give it a \"core\", such as \"Cortex-M4F\"; of several parents the first counts");
    return NULL;
}

void
mbed_add_labels_of_cores(Arena *arena, StringList *labels)
{
    for (size_t i = 0; i < COUNT_OF(cores); i++) {
        const StringList own = str_words(arena, cores[i].labels);
        strings_extend(arena, labels, &own);
        PUSH(arena, labels, str_format(arena, "%s_NS", own.items[0]));
    }
}
