/* The banks that the target and its device have, and what memory_bank_config makes of them. */
#include "mbed/banks.h"

#include "base/path.h"
#include "document/expect.h"

#include <inttypes.h>

#define DEVICES_FILE "targets/cmsis_mcu_descriptions.json5"

const char *const bank_bound_keys[BANK_BOUND_COUNT] = {"start", "size"};

/* A bank keeps the place of its first mention, which gives it its number. */
static void
add_banks(Arena *arena, Map *banks, const Value *described, bool replaces)
{
    const MemberList members = value_members(described);
    for (size_t i = 0; i < members.count; i++)
        if (replaces || !map_get(banks, members.items[i].key->text))
            map_put(arena, banks, members.items[i].key->text, &members.items[i]);
}

static const Value *
memories_of_device(Mbed *mbed)
{
    const Value *name = mbed_inherited_attribute(mbed, "device_name");
    if (!name || name->kind != VALUE_STRING)
        return NULL;
    const Value *devices = mbed_read_json(mbed, path_join(mbed->arena, mbed->sdk, DEVICES_FILE));
    const Value *device = value_get(devices, name->text);
    if (devices && !device) {
        Diagnostic *error = report_error(mbed->context, name->location,
                                         DEVICES_FILE " has no device '%s'", name->text);
        add_note(mbed->context, error, NOWHERE,
                 "name one that it has, or drop \"device_name\" and give \"memory_banks\"");
    }
    return expect_member(mbed->context, device, "memories", VALUE_MAP);
}

/* Each name to its Member. The application's list stands for all the others. */
static Map
described_banks(Mbed *mbed)
{
    Map banks = {0};
    const Value *own = expect_member(mbed->context, mbed->attributes, "memory_banks", VALUE_MAP);
    for (size_t i = mbed->chain.count; !own && i-- > 0;)
        add_banks(mbed->arena, &banks,
                  expect_member(mbed->context, mbed->chain.items[i].definition, "memory_banks",
                                VALUE_MAP),
                  true);
    add_banks(mbed->arena, &banks, own ? own : memories_of_device(mbed), false);
    return banks;
}

static bool
check_bound(const Mbed *mbed, const Value *bank, const char *key, const Value *value)
{
    if (value && value->kind == VALUE_INTEGER && value->integer >= 0 &&
        value->integer <= UINT32_MAX)
        return true;
    Diagnostic *error =
        report_error(mbed->context, (value ? value : bank)->location,
                     "the bank '%s' needs a %s from 0 to 0xffffffff", bank->text, key);
    add_note(mbed->context, error, NOWHERE,
             "give a whole number without quotes; a .json5 file takes hex, such as 0x8000");
    return false;
}

static void
take_bank(Mbed *mbed, const Member *described)
{
    MbedBank *bank = NEW(mbed->arena, MbedBank);
    bank->key = described->key;
    bool is_whole = true;
    for (BankBound bound = 0; bound < BANK_BOUND_COUNT; bound++) {
        const Value *value = value_get(described->value, bank_bound_keys[bound]);
        is_whole &= check_bound(mbed, bank->key, bank_bound_keys[bound], value);
        bank->physical[bound] = bank->configured[bound] = value;
    }
    const Value *access = value_get(described->value, "access");
    bank->is_ram = mbed_is_true(value_get(access, "write"));
    if (!mbed_is_true(value_get(access, "read")) ||
        (!bank->is_ram && !mbed_is_true(value_get(access, "execute")))) {
        if (!mbed_is_sdk_file(mbed, bank->key->location))
            add_note(mbed->context,
                     (value_members(access).count ? report_warning : report_error)(
                         mbed->context, bank->key->location, "the bank '%s' is neither RAM nor ROM",
                         bank->key->text),
                     NOWHERE, "under \"access\", RAM has read and write, and ROM read and execute");
        return;
    }
    for (size_t i = 0; i < mbed->banks.count; i++)
        bank->number += mbed->banks.items[i]->is_ram == bank->is_ram;
    if (is_whole)
        PUSH(mbed->arena, &mbed->banks, bank);
}

static MbedBank *
find_bank(const Mbed *mbed, const Value *key)
{
    StringList names = {0};
    for (size_t i = 0; i < mbed->banks.count; i++) {
        if (str_equal(mbed->banks.items[i]->key->text, key->text))
            return mbed->banks.items[i];
        PUSH(mbed->arena, &names, mbed->banks.items[i]->key->text);
    }
    Diagnostic *error = report_error(mbed->context, key->location, "%s has no memory bank '%s'",
                                     mbed->target_name, key->text);
    if (names.count)
        add_note(mbed->context, error, NOWHERE, "it has: %s",
                 strings_join(mbed->arena, &names, ", "));
    else
        add_note(mbed->context, error, NOWHERE,
                 "give the target a \"device_name\" or \"memory_banks\"");
    return NULL;
}

static int64_t
end_of(const Value *const bounds[])
{
    return bounds[BANK_START]->integer + bounds[BANK_SIZE]->integer;
}

/* A start that is moved keeps the whole size, which is easily overlooked. */
static void
warn_of_overhang(const Mbed *mbed, const MbedBank *bank, Location at)
{
    if (mbed_is_sdk_file(mbed, at) ||
        (bank->configured[BANK_START]->integer >= bank->physical[BANK_START]->integer &&
         end_of(bank->configured) <= end_of(bank->physical)))
        return;
    Diagnostic *warning =
        report_warning(mbed->context, at, "this reaches outside the bank '%s'", bank->key->text);
    add_note(mbed->context, warning, bank->key->location,
             "it has 0x%" PRIx64 " bytes from 0x%" PRIx64 "; give a start and a size within them",
             (uint64_t)bank->physical[BANK_SIZE]->integer,
             (uint64_t)bank->physical[BANK_START]->integer);
}

static void
configure_bank(const Mbed *mbed, const Value *config, const Value *key)
{
    MbedBank *bank = find_bank(mbed, key);
    const MemberList changes =
        value_members(expect_member(mbed->context, config, key->text, VALUE_MAP));
    for (size_t i = 0; bank && i < changes.count; i++) {
        const Member change = changes.items[i];
        BankBound bound = 0;
        while (bound < BANK_BOUND_COUNT && !str_equal(bank_bound_keys[bound], change.key->text))
            bound++;
        if (bound == BANK_BOUND_COUNT)
            add_note(mbed->context,
                     report_error(mbed->context, change.key->location,
                                  BANK_CONFIG " cannot change '%s'", change.key->text),
                     NOWHERE, "it takes \"start\" and \"size\"");
        else if (check_bound(mbed, key, change.key->text, change.value))
            bank->configured[bound] = change.value;
    }
    if (bank)
        warn_of_overhang(mbed, bank, key->location);
}

void
mbed_find_banks(Mbed *mbed)
{
    const size_t errors_before = mbed->context->error_count;
    const Map described = described_banks(mbed);
    for (size_t i = 0; i < described.entries.count; i++)
        take_bank(mbed, described.entries.items[i].value);
    /* A bank with a fault would be reported again as missing. */
    if (mbed->context->error_count > errors_before)
        return;
    const Value *config = mbed_attribute(mbed, BANK_CONFIG);
    const MemberList changed = value_members(config);
    for (size_t i = 0; i < changed.count; i++)
        configure_bank(mbed, config, changed.items[i].key);
}
