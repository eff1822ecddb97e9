#include "export/device_names.h"

#include <string.h>

/* STM32F429ZI: the line, the pin count and the flash size, but no package. */
#define STM32_NAME_LENGTH 11

/* A pattern for part numbers, and the name that they have. The first that fits counts. */
typedef const char *const Naming[2];

static bool
is_like(const char *part, const char *pattern)
{
    return str_glob(part, pattern, true);
}

static const char *
look_up(const Naming *table, size_t count, const char *part)
{
    for (size_t i = 0; i < count; i++)
        if (is_like(part, table[i][0]))
            return table[i][1];
    return NULL;
}

static const char *
without_package(Arena *arena, const char *part)
{
    return is_like(part, "STM32??????*") ? str_slice(arena, part, STM32_NAME_LENGTH) : part;
}

const char *
device_for_commander(Arena *arena, const char *part)
{
    return is_like(part, "E[FZ][MR]32*") || is_like(part, "[BFMZ]GM[0-9]*") ? str_upper(arena, part)
                                                                            : NULL;
}

const char *
device_for_jlink(Arena *arena, const char *part)
{
    return without_package(arena, part);
}

const char *
device_for_pyocd(Arena *arena, const char *part)
{
    return str_lower(arena, part);
}

const char *
device_for_probe_rs(Arena *arena, const char *part)
{
    return without_package(arena, part);
}

const char *
device_for_openocd(Arena *arena, const char *part)
{
    static const Naming scripts[] = {
        {"STM32F0*", "stm32f0x"}, {"STM32F1*", "stm32f1x"}, {"STM32F2*", "stm32f2x"},
        {"STM32F3*", "stm32f3x"}, {"STM32F4*", "stm32f4x"}, {"STM32F7*", "stm32f7x"},
        {"STM32L4*", "stm32l4x"}, {"nRF51*", "nrf51"},      {"nRF52*", "nrf52"},
    };
    (void)arena;
    return look_up(scripts, COUNT_OF(scripts), part);
}
