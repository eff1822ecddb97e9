/* mbed_config.h, the plan's parameters, and the symbols of the command line. */
#include "base/path.h"
#include "mbed/model.h"

#include <string.h>

typedef VECTOR(MbedMacro) MacroList;

static int
compare_macros(const void *left, const void *right)
{
    const MbedMacro *first = left;
    const MbedMacro *second = right;
    const int order = strcmp(first->name, second->name);
    return order ? order : strcmp(first->value, second->value);
}

static MacroList
plan_parameters(const Mbed *mbed)
{
    MacroList macros = {0};
    for (size_t i = 0; i < mbed->parameters.entries.count; i++) {
        const MbedParameter *parameter = mbed->parameters.entries.items[i].value;
        const char *value = mbed_c_text(parameter->value);
        PUSH(mbed->arena, &mbed->plan->parameters,
             (PlanParameter){parameter->name, parameter->macro, value, MBED_HEADER_NAME,
                             mbed_setting_info(mbed->arena, parameter),
                             .settings = parameter->settings});
        if (value)
            PUSH(mbed->arena, &macros,
                 (MbedMacro){parameter->macro, value, parameter->set_by,
                             .location = parameter->value->location});
    }
    return macros;
}

/* Of two definitions the compiler would take the later, with a warning that few read. */
static bool
is_superseded(const Mbed *mbed, const MbedMacro *macro, const Map *last)
{
    const MbedMacro *winner = map_get(last, macro->name);
    if (winner != macro && !str_equal(winner->value, macro->value)) {
        Diagnostic *warning =
            report_warning(mbed->context, winner->location,
                           "%s is defined twice, and this value is used", macro->name);
        add_note(mbed->context, warning, macro->location,
                 "%s gives it '%s'; rename one of the macros", macro->origin, macro->value);
    }
    return winner != macro;
}

static Value *
rows_of(const Mbed *mbed, const MacroList *macros, const Map *last)
{
    Arena *arena = mbed->arena;
    Value *rows = value_new(arena, VALUE_LIST);
    for (size_t i = 0; i < macros->count; i++) {
        const MbedMacro *macro = &macros->items[i];
        if (is_superseded(mbed, macro, last) ||
            !plan_check_macro(mbed->context, macro->name, macro->value, macro->location))
            continue;
        Value *row = value_new(arena, VALUE_MAP);
        value_set_text(arena, row, "name", macro->name);
        value_set_text(arena, row, "value", macro->value);
        value_set_text(arena, row, "origin", macro->origin);
        value_append(arena, rows, row);
    }
    return rows;
}

static void
add_symbol(const Mbed *mbed, const char *text, Location at)
{
    plan_set_define_text(mbed->context, mbed->plan, text, (Origin){.location = at});
}

static void
add_symbols(const Mbed *mbed, const char *prefix, ValueList items, const char *suffix)
{
    for (size_t i = 0; i < items.count; i++)
        if (items.items[i]->text)
            add_symbol(mbed,
                       str_format(mbed->arena, "%s%s%s", prefix, items.items[i]->text, suffix),
                       items.items[i]->location);
}

static void
add_words(const Mbed *mbed, const char *prefix, const StringList *words)
{
    for (size_t i = 0; i < words->count; i++)
        if (*words->items[i])
            add_symbol(mbed, str_format(mbed->arena, "%s%s", prefix, words->items[i]),
                       mbed->chain.items[0].key->location);
}

static void
plan_symbols(const Mbed *mbed)
{
    Arena *arena = mbed->arena;
    const Value *form_factors = mbed_attribute(mbed, "supported_form_factors");
    const StringList fixed = str_split(
        arena,
        str_format(arena, "%s%s TARGET_LIKE_MBED __MBED__=1 TARGET_NAME=%s", mbed->core->symbols,
                   mbed->is_non_secure ? " DOMAIN_NS=1" : "", mbed->target_name),
        ' ');
    add_words(mbed, "TARGET_", &mbed->target_labels);
    add_words(mbed, "TOOLCHAIN_", &mbed->toolchain_labels);
    add_words(mbed, "", &fixed);
    add_symbols(mbed, "", mbed_list(mbed, LIST_MACROS), "");
    add_symbols(mbed, "DEVICE_", mbed_list(mbed, LIST_DEVICE_HAS), "=1");
    add_symbols(mbed, "FEATURE_", mbed_list(mbed, LIST_FEATURES), "=1");
    add_symbols(mbed, "COMPONENT_", mbed_list(mbed, LIST_COMPONENTS), "=1");
    if (form_factors && form_factors->kind == VALUE_LIST)
        add_symbols(mbed, "TARGET_FF_", form_factors->list, "");
}

void
mbed_plan_header(Mbed *mbed)
{
    static const char *const keys[] = {"parameters", "macros"};
    Arena *arena = mbed->arena;
    MacroList blocks[] = {plan_parameters(mbed), {0}};
    for (size_t i = 0; i < mbed->macros.entries.count; i++)
        PUSH(arena, &blocks[1], *(MbedMacro *)mbed->macros.entries.items[i].value);
    Map last = {0};
    for (size_t block = 0; block < COUNT_OF(blocks); block++) {
        SORT(arena, &blocks[block], compare_macros);
        for (size_t i = 0; i < blocks[block].count; i++)
            map_put(arena, &last, blocks[block].items[i].name, &blocks[block].items[i]);
    }
    Value *variables = value_new(arena, VALUE_MAP);
    for (size_t block = 0; block < COUNT_OF(blocks); block++)
        value_set(arena, variables, keys[block], rows_of(mbed, &blocks[block], &last));
    const char *path = plan_add_template(mbed->context, mbed->plan, MBED_HEADER_NAME,
                                         "mbed/mbed_config.h.jinja", variables);
    PUSH(arena, &mbed->plan->forced_includes, (ForcedInclude){.path = path});
    plan_add_header(arena, mbed->plan, path, (Origin){0});
    plan_add_include(arena, mbed->plan, mbed->plan->output_folder, (Origin){0});
    plan_symbols(mbed);
}
