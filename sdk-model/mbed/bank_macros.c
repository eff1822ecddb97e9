/* The memory banks as macros, and as settings for `config`, `why` and the menu. */
#include "mbed/banks.h"

#include <inttypes.h>

static const char *
hex(Arena *arena, int64_t number)
{
    return str_format(arena, "0x%" PRIx64, (uint64_t)number);
}

static const char *
kind_of(const MbedBank *bank)
{
    return bank->is_ram ? "RAM" : "ROM";
}

typedef enum {
    BY_NUMBER,
    BY_NAME
} Naming;

static const char *
macro_of(Arena *arena, BankSetting setting, bool is_configured, Naming naming)
{
    const MbedBank *bank = setting.bank;
    const char *number = bank->number ? str_format(arena, "%zu", bank->number) : "";
    return str_format(arena, "MBED_%s%s%s_%s", is_configured ? "CONFIGURED_" : "", kind_of(bank),
                      naming == BY_NAME ? str_format(arena, "_BANK_%s", bank->key->text) : number,
                      str_upper(arena, bank_bound_keys[setting.bound]));
}

static const char *
name_of(Arena *arena, BankSetting setting)
{
    return str_format(arena, BANK_CONFIG_KEY ".%s.%s", setting.bank->key->text,
                      bank_bound_keys[setting.bound]);
}

static void
define(Mbed *mbed, const char *name, int64_t number, const char *origin, Location at)
{
    const char *value = hex(mbed->arena, number);
    mbed_add_macro(mbed, (MbedMacro){name, value, origin, .location = at});
    if (!str_equal(name, mbed->request->subject))
        return;
    mbed->plan->answer.value = value;
    plan_remark(mbed->arena, mbed->plan, at, "defined by %s", origin);
}

static void
define_bound(Mbed *mbed, BankSetting setting)
{
    Arena *arena = mbed->arena;
    const Value *physical = setting.bank->physical[setting.bound];
    const Value *configured = setting.bank->configured[setting.bound];
    const char *origin = str_format(arena, "bank:%s", setting.bank->key->text);
    for (Naming naming = BY_NUMBER; naming <= BY_NAME; naming++) {
        define(mbed, macro_of(arena, setting, false, naming), physical->integer, origin,
               physical->location);
        define(mbed, macro_of(arena, setting, true, naming), configured->integer,
               configured == physical ? origin : name_of(arena, setting), configured->location);
    }
}

void
mbed_define_bank_macros(Mbed *mbed)
{
    int64_t first = UINT32_MAX;
    int64_t last = 0;
    for (size_t i = 0; i < mbed->banks.count; i++) {
        const MbedBank *bank = mbed->banks.items[i];
        for (BankBound bound = 0; bound < BANK_BOUND_COUNT; bound++)
            define_bound(mbed, (BankSetting){bank, bound});
        const int64_t start = bank->physical[BANK_START]->integer;
        const int64_t end = start + bank->physical[BANK_SIZE]->integer - 1;
        first = bank->is_ram && start < first ? start : first;
        last = bank->is_ram && end > last ? end : last;
    }
    const Location at = mbed->chain.items[0].key->location;
    define(mbed, "MBED_RAM_RANGE_START", first, "the banks of RAM", at);
    define(mbed, "MBED_RAM_RANGE_END", last, "the banks of RAM", at);
}

static void
add_step(Arena *arena, PlanParameter *parameter, const Value *value)
{
    parameter->value = hex(arena, value->integer);
    PUSH(arena, &parameter->settings, (Setting){parameter->value, {.location = value->location}});
}

static void
plan_bound(const Mbed *mbed, BankSetting setting)
{
    Arena *arena = mbed->arena;
    const MbedBank *bank = setting.bank;
    const char *key = bank_bound_keys[setting.bound];
    PlanParameter parameter = {
        name_of(arena, setting), macro_of(arena, setting, true, BY_NAME), .file = MBED_HEADER_NAME,
        .info = {.help = str_format(arena, "The %s of the part of the %s bank %s that is used", key,
                                    kind_of(bank), bank->key->text)}};
    add_step(arena, &parameter, bank->physical[setting.bound]);
    /* The application's object hides the target's, also where it leaves this bound out. */
    const Value *inherited = mbed_inherited_attribute(mbed, BANK_CONFIG);
    const Value *hidden = value_get(value_get(inherited, bank->key->text), key);
    const Value *own = value_get(mbed->attributes, BANK_CONFIG);
    Value configured = *bank->configured[setting.bound];
    const bool is_changed = bank->configured[setting.bound] != bank->physical[setting.bound];
    const bool hides = own && hidden && hidden->kind == VALUE_INTEGER;
    if (hides)
        add_step(arena, &parameter, hidden);
    if (hides && !is_changed)
        configured.location = own->location;
    if (hides || is_changed)
        add_step(arena, &parameter, &configured);
    PUSH(arena, &mbed->plan->parameters, parameter);
}

void
mbed_plan_banks(const Mbed *mbed)
{
    for (size_t i = 0; i < mbed->banks.count; i++)
        for (BankBound bound = 0; bound < BANK_BOUND_COUNT; bound++)
            plan_bound(mbed, (BankSetting){mbed->banks.items[i], bound});
}

BankSetting
mbed_find_bank_setting(const Mbed *mbed, const char *name)
{
    for (size_t i = 0; i < mbed->banks.count; i++) {
        for (BankBound bound = 0; bound < BANK_BOUND_COUNT; bound++) {
            const BankSetting setting = {mbed->banks.items[i], bound};
            if (str_equal(name, name_of(mbed->arena, setting)) ||
                str_equal(name, macro_of(mbed->arena, setting, true, BY_NAME)) ||
                str_equal(name, macro_of(mbed->arena, setting, true, BY_NUMBER)))
                return setting;
        }
    }
    return (BankSetting){0};
}
