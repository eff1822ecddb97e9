#include "export/device_names.h"

#include <string.h>

#define DIGITS "0123456789"

/* STM32F429ZI: the line, the pin count and the flash size, but no package. */
#define STM32_NAME_LENGTH 11

/* A pattern for part numbers, and the name that they have. The first that fits counts. */
typedef const char *const Naming[2];

static bool
is_like(const char *part, const char *pattern)
{
    return str_glob(part, pattern, true);
}

static bool
is_like_one_of(Arena *arena, const char *part, const char *patterns)
{
    const StringList list = str_words(arena, patterns);
    for (size_t i = 0; i < list.count; i++)
        if (is_like(part, list.items[i]))
            return true;
    return false;
}

static const char *
look_up(const Naming *table, size_t count, const char *part)
{
    for (size_t i = 0; i < count; i++)
        if (is_like(part, table[i][0]))
            return table[i][1];
    return NULL;
}

/* Old Mbed targets have the name of a board in place of a part's, such as frdm-k64f. An SiWx91x
 * takes no plain image, but only one that Commander has packed. */
static bool
is_flashable_part(const char *name)
{
    return strcspn(name, DIGITS) < strcspn(name, "-") && !is_like(name, "SiW*");
}

/* Where the flash size starts, as F1536 does in EFR32MG24B210F1536IM48. NULL for other makers. */
static const char *
silabs_flash_size(const char *part)
{
    if (!is_like(part, "E[FZ][MR]32??*"))
        return NULL;
    for (const char *c = part + strlen("EFR32MG"); *c; c++)
        if (is_digit(c[-1]) && to_upper(*c) == 'F' && is_digit(c[1]))
            return c;
    return NULL;
}

static const char *
without_package(Arena *arena, const char *part)
{
    const char *size = silabs_flash_size(part);
    if (size)
        return str_slice(arena, part, (size_t)(size + 1 - part) + strspn(size + 1, DIGITS));
    if (is_like(part, "STM32[FGHLUW]?????*"))
        return str_upper(arena, str_slice(arena, part, STM32_NAME_LENGTH));
    return part;
}

/* Nordic's parts, from the shorter names that SDKs have for them. */
static const char *
nordic_part(const char *part)
{
    static const Naming parts[] = {
        {"nRF52", "nRF52832_xxAA"},
        {"nRF52832", "nRF52832_xxAA"},
        {"nRF52833", "nRF52833_xxAA"},
        {"nRF52840", "nRF52840_xxAA"},
    };
    const char *whole = look_up(parts, COUNT_OF(parts), part);
    return whole ? whole : part;
}

const char *
device_for_commander(Arena *arena, const char *part)
{
    return is_like_one_of(arena, part, "E[FZ][MR]32* [BFMZ]GM[0-9]*") ? str_upper(arena, part)
                                                                      : NULL;
}

const char *
device_for_jlink(Arena *arena, const char *part)
{
    if (!is_flashable_part(part))
        return NULL;
    const char *name = without_package(arena, nordic_part(part));
    const char *size = silabs_flash_size(name);
    /* One name covers the three digits for features: EFR32MG24BxxxF1536. */
    if (size && is_like_one_of(arena, name, "EFR32*[0-9][0-9][0-9]F* EFM32[JP]G*[0-9][0-9][0-9]F*"))
        return str_format(arena, "%.*sxxx%s", (int)(size - name - 3), name, size);
    return name;
}

const char *
device_for_pyocd(Arena *arena, const char *part)
{
    /* These are built in under names of their own. Others have the name in their CMSIS pack. */
    static const Naming built_in[] = {
        {"nRF51*", "nrf51"},
        {"nRF52", "nrf52832"},
        {"nRF52832*", "nrf52832"},
        {"nRF52833*", "nrf52833"},
        {"nRF52840*", "nrf52840"},
        {"nRF91*", "nrf91"},
        {"nRF5340*", "nrf5340_xxaa"},
        {"MK22FN512*", "k22f"},
        {"MK64FN1M0*", "k64f"},
        {"MK66FN2M0*", "k66f18"},
        {"MK82FN256*", "k82f25615"},
        {"MKL25Z128*", "kl25z"},
        {"MKL43Z256*", "kl43z4"},
        {"MKL46Z256*", "kl46z"},
        {"MKW41Z512*", "kw41z4"},
        {"LPC1114FN28*", "lpc11xx_32"},
        {"LPC54114*", "lpc54114"},
        {"CY8C6??5*", "cy8c6xx5"},
        {"CY8C6??7*", "cy8c6xx7"},
        {"CY8C6??A*", "cy8c6xxa"},
        {"STM32F412?E*", "stm32f412xe"},
        {"STM32F412?G*", "stm32f412xg"},
        {"STM32F429?G*", "stm32f429xg"},
        {"STM32F429?I*", "stm32f429xi"},
        {"STM32F439?G*", "stm32f439xg"},
        {"STM32F439?I*", "stm32f439xi"},
        {"STM32F767ZI*", "stm32f767zi"},
        {"STM32H723?G*", "stm32h723xx"},
        {"STM32H743?I*", "stm32h743xx"},
        {"STM32L432KC*", "stm32l432kc"},
        {"STM32L475?G*", "stm32l475xg"},
    };
    const char *name = look_up(built_in, COUNT_OF(built_in), part);
    if (name || !is_flashable_part(part))
        return name;
    char *lowered = str_lower(arena, part);
    for (char *c = lowered; *c; c++)
        if (!is_word_char(*c))
            *c = '_';
    return lowered;
}

/* It knows only the parts that are built into it, and some of them only with their package. */
const char *
device_for_probe_rs(Arena *arena, const char *part)
{
    if (is_like(part, "nRF5340*"))
        return "nRF5340_xxAA";
    if (is_like_one_of(arena, part,
                       "STM32* EFR32[BFM]G1P* EFR32[BFM]G1[234]P* EFR32[BM]G21* EFR32[BF]G22C* "
                       "EFR32FG23* EFM32HG* EFM32PG12B*"))
        return without_package(arena, part);
    const char *name = nordic_part(part);
    return is_like_one_of(arena, name,
                          "nRF5[12]???_* nRF91* EFR32MG2[246]* EFM32[GT]G11B* EFM32PG1B* "
                          "EFM32PG2[26]* LPC546??J* LPC55*J* CY8C62* GD32F[134]* ADuCM302?")
               ? name
               : NULL;
}

const char *
device_for_openocd(Arena *arena, const char *part)
{
    static const Naming scripts[] = {
        {"STM32F0*", "stm32f0x"},
        {"STM32F1*", "stm32f1x"},
        {"STM32F2*", "stm32f2x"},
        {"STM32F3*", "stm32f3x"},
        {"STM32F4*", "stm32f4x"},
        {"STM32F7*", "stm32f7x"},
        {"STM32G0*", "stm32g0x"},
        {"STM32G4*", "stm32g4x"},
        /* The plain scripts leave out the second bank of flash. */
        {"STM32H7[45AB]??[GI]*", "stm32h7x_dual_bank"},
        {"STM32H7[2-5AB]*", "stm32h7x"},
        {"STM32L0[78]??Z*", "stm32l0_dual_bank"},
        {"STM32L0*", "stm32l0"},
        {"STM32L1???[DE]*", "stm32l1x_dual_bank"},
        {"STM32L1*", "stm32l1"},
        {"STM32L4*", "stm32l4x"},
        {"STM32L5*", "stm32l5x"},
        {"STM32U5*", "stm32u5x"},
        {"STM32WB[135]*", "stm32wbx"},
        {"STM32WL[5E]*", "stm32wlx"},
        {"nRF51*", "nrf51"},
        {"nRF52*", "nrf52"},
        /* Its driver knows only some of series 2, which has Commander. */
        {"EF[MR]32?G2[1-9][A-E]*", NULL},
        {"E[FZ][MR]32*", "efm32"},
        {"MKL*", "klx"},
        {"MK[0-9]*", "kx"},
        {"LPC11*", "lpc11xx"},
        {"LPC17*", "lpc17xx"},
        {"MAX32620*", "max32620"},
        {"MAX32625*", "max32625"},
        {"MAX3263*", "max3263x"},
    };
    (void)arena;
    return look_up(scripts, COUNT_OF(scripts), part);
}
