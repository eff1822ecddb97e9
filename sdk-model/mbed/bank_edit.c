/* Changes to one bound of a bank. The application's memory_bank_config replaces the target's as a
 * whole, so it has to carry the target's other bounds along. */
#include "document/number.h"
#include "mbed/banks.h"

#include <inttypes.h>

static Value *
config_in_force(const Mbed *mbed, const Value *app)
{
    const MemberList blocks = mbed_matching_blocks(mbed, app);
    Value *config = NULL;
    for (size_t i = blocks.count; !config && i-- > 0;)
        config = value_get(blocks.items[i].value, BANK_CONFIG_KEY);
    return config;
}

static void
put_bound(const Mbed *mbed, Value *config, const char *bank, BankBound bound, int64_t number)
{
    Arena *arena = mbed->arena;
    Value *value = value_integer(arena, number);
    /* Plain JSON has no hex numbers. */
    if (str_ends_with(mbed->app_path, ".json5"))
        value->text = str_format(arena, "0x%" PRIx64, (uint64_t)number);
    if (config->kind != VALUE_MAP)
        *config = *value_new(arena, VALUE_MAP);
    value_set(arena, value_map_under(arena, config, bank), bank_bound_keys[bound], value);
}

static Value *
copy_of_inherited(const Mbed *mbed)
{
    Value *copy = value_new(mbed->arena, VALUE_MAP);
    const MemberList banks = value_members(mbed_inherited_attribute(mbed, BANK_CONFIG));
    for (size_t i = 0; i < banks.count; i++) {
        for (BankBound bound = 0; bound < BANK_BOUND_COUNT; bound++) {
            const Value *value = value_get(banks.items[i].value, bank_bound_keys[bound]);
            if (value && value->kind == VALUE_INTEGER)
                put_bound(mbed, copy, banks.items[i].key->text, bound, value->integer);
        }
    }
    return copy;
}

/* Other targets have other banks, so a new object goes under this target's name. */
void
mbed_set_bank(const Mbed *mbed, Value *app, BankSetting setting, const char *text)
{
    Arena *arena = mbed->arena;
    int64_t number = 0;
    if (!number_parse_integer(text, &number) || number < 0 || number > UINT32_MAX) {
        Diagnostic *error = report_error(
            mbed->context, mbed->plan->project, "the %s of the bank '%s' cannot be '%s'",
            bank_bound_keys[setting.bound], setting.bank->key->text, text);
        add_note(mbed->context, error, NOWHERE, "give a whole number from 0 to 0xffffffff");
        return;
    }
    Value *config = config_in_force(mbed, app);
    if (!config) {
        config = copy_of_inherited(mbed);
        Value *blocks = value_map_under(arena, app, "target_overrides");
        value_set(arena, value_map_under(arena, blocks, mbed->target_name), BANK_CONFIG_KEY,
                  config);
    }
    put_bound(mbed, config, setting.bank->key->text, setting.bound, number);
}

static size_t
count_configs(const Mbed *mbed, const Value *app)
{
    const MemberList blocks = mbed_matching_blocks(mbed, app);
    size_t count = 0;
    for (size_t i = 0; i < blocks.count; i++)
        count += value_get(blocks.items[i].value, BANK_CONFIG_KEY) != NULL;
    return count;
}

bool
mbed_reset_bank(const Mbed *mbed, Value *app, BankSetting setting)
{
    Value *config = config_in_force(mbed, app);
    if (!config)
        return false;
    const char *name = setting.bank->key->text;
    const Value *inherited = copy_of_inherited(mbed);
    const Value *first = value_get(value_get(inherited, name), bank_bound_keys[setting.bound]);
    Value *bank = value_get(config, name);
    if (first) {
        put_bound(mbed, config, name, setting.bound, first->integer);
    } else if (bank && bank->kind == VALUE_MAP) {
        value_remove(bank, bank_bound_keys[setting.bound]);
        if (!bank->members.count)
            value_remove(config, name);
    }
    /* One that hides another block's object still has an effect. */
    return value_equal(config, inherited) && count_configs(mbed, app) == 1;
}
