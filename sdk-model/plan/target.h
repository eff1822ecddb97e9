/* The processor and device that a plan builds for, and the compiler that builds it. */
#ifndef SDKGEN_PLAN_TARGET_H
#define SDKGEN_PLAN_TARGET_H

#include "base/text.h"

#include <stdint.h>

typedef enum {
    TOOLCHAIN_GCC,
    TOOLCHAIN_IAR,
    TOOLCHAIN_ARMCLANG,
    TOOLCHAIN_ARMCC, /* Arm Compiler 5: it can be resolved for, but only the JSON export takes it */
    TOOLCHAIN_LLVM,
    TOOLCHAIN_COUNT
} Toolchain;

typedef struct {
    const char *name;     /* as Arm writes it: Cortex-M0+ */
    const char *gcc_name; /* cortex-m0plus */
    bool has_trustzone;
    bool is_classic; /* no Cortex-M: it does not start in Thumb state */
} Core;

typedef enum {
    FPU_NONE,
    FPU_V4_SINGLE,
    FPU_V5_SINGLE,
    FPU_V5_DOUBLE
} Fpu;

typedef enum {
    FLOAT_ABI_SOFTFP,
    FLOAT_ABI_HARD,
    FLOAT_ABI_SOFT
} FloatAbi;

typedef enum {
    TRUSTZONE_OFF,
    TRUSTZONE_SECURE,
    TRUSTZONE_NON_SECURE
} TrustZone;

typedef struct {
    uint64_t start;
    uint64_t size; /* 0 if unknown */
} Memory;

/* What connects a board to the computer that flashes and debugs it. */
typedef enum {
    PROBE_UNKNOWN,
    PROBE_CMSIS_DAP,
    PROBE_JLINK,
    PROBE_STLINK,
    PROBE_NULINK
} Probe;

typedef struct {
    const Core *core;         /* NULL: the machine that runs the build */
    const char *architecture; /* GCC's -march, where the core's name does not say enough */
    const char *tool_prefix;  /* of GCC's programs; NULL for the usual one */
    const char *gcc_folder;   /* where GCC is, unless the build is told; may be NULL */
    const char *llvm_folder;  /* the same for LLVM */
    Fpu fpu;
    FloatAbi float_abi;
    TrustZone trustzone;
    const char *device;                    /* the part number; NULL if unknown */
    const char *vendor;                    /* as CMSIS packs name it; NULL if unknown */
    bool device_is_given;                  /* by the user or a table, and so spelled for the IDE */
    Probe probe;                           /* the one on the board */
    const char *qemu_machine;              /* for a board that is emulated; NULL for a real one */
    const struct DevicePack *indexed_pack; /* as the SDK's index has it; may be NULL */
    StringList pack_roots;                 /* that the user named */
    const char *debugger_options;          /* for the toolchain's own debugger; may be NULL */
    Memory flash;
    Memory ram;
} Target;

const char *toolchain_name(Toolchain toolchain);

/* Whether it takes GCC's assembly, linker scripts and most of its flags. */
bool toolchain_is_like_gcc(Toolchain toolchain);

/* Takes our names and the SDKs' own, such as GCC_ARM and toolchain_iar. */
bool toolchain_from_name(const char *name, Toolchain *toolchain);

/* By either name, ignoring case. */
const Core *core_find(const char *name);
StringList core_names(Arena *arena);

/* "" for the machine that runs the build. */
const char *target_tool_prefix(const Target *target);
bool target_has_dsp(const Target *target);

/* GCC's names; NULL for FPU_NONE. */
const char *fpu_name(Fpu fpu);
const char *float_abi_name(FloatAbi abi);

#endif
