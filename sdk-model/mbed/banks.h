/* The memory banks of Mbed CE, which its linker scripts know through macros. */
#ifndef SDKGEN_MBED_BANKS_H
#define SDKGEN_MBED_BANKS_H

#include "mbed/model.h"

#define BANK_CONFIG "memory_bank_config"
#define BANK_CONFIG_KEY "target." BANK_CONFIG

typedef enum {
    BANK_START,
    BANK_SIZE,
    BANK_BOUND_COUNT
} BankBound;

struct MbedBank {
    const Value *key;
    bool is_ram;
    size_t number; /* among those of its kind, from 0 */
    const Value *physical[BANK_BOUND_COUNT];
    const Value *configured[BANK_BOUND_COUNT]; /* the physical ones, unless they are changed */
};

/* banks.c */
extern const char *const bank_bound_keys[BANK_BOUND_COUNT];
void mbed_find_banks(Mbed *mbed);

/* bank_macros.c. The macros join `mbed->macros`; each configured bound is a setting of the plan. */
void mbed_define_bank_macros(Mbed *mbed);
void mbed_plan_banks(const Mbed *mbed);

/* One bound of one bank, as `config` names it. */
typedef struct {
    const MbedBank *bank; /* NULL if the name is none of them */
    BankBound bound;
} BankSetting;

BankSetting mbed_find_bank_setting(const Mbed *mbed, const char *name);

/* bank_edit.c. `app` is the document of the application's file. */
void mbed_set_bank(const Mbed *mbed, Value *app, BankSetting setting, const char *text);

/* Returns whether the application's memory_bank_config now says nothing, and so can go. */
bool mbed_reset_bank(const Mbed *mbed, Value *app, BankSetting setting);

#endif
