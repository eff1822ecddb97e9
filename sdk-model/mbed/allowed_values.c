/* What a parameter's description demands of its value. */
#include "document/config_header.h"
#include "document/json_file.h"
#include "document/number.h"
#include "mbed/model.h"

static bool
as_number(const Value *value, long double *number)
{
    int64_t integer = 0;
    double real = 0;
    const char *text = mbed_c_text(value);
    const bool is_integer = text && number_parse_integer(text, &integer);
    if (!is_integer && (!text || !number_parse_real(text, &real)))
        return false;
    *number = is_integer ? (long double)integer : (long double)real;
    return true;
}

static const Value *
limit_of(const MbedParameter *parameter, const char *key)
{
    const Value *limit = value_get(parameter->description, key);
    return limit && limit->kind != VALUE_NULL ? limit : NULL;
}

static bool
is_accepted(const ValueList *accepted, const Value *value)
{
    for (size_t i = 0; i < accepted->count; i++) {
        const Value *item = accepted->items[i];
        /* Text equals no number, but true equals 1. */
        if ((item->kind == VALUE_STRING) == (value->kind == VALUE_STRING) &&
            str_equal(mbed_c_text(item), mbed_c_text(value)))
            return true;
    }
    return false;
}

static const char *
range_problem(const Mbed *mbed, const MbedParameter *parameter, const Value *value)
{
    const Value *minimum = limit_of(parameter, "value_min");
    const Value *maximum = limit_of(parameter, "value_max");
    long double number = 0;
    long double limit = 0;
    if (!minimum && !maximum)
        return NULL;
    if (limit_of(parameter, "accepted_values"))
        return "it has both a range and accepted_values; keep one of them";
    if (as_number(value, &number) &&
        (!minimum || (as_number(minimum, &limit) && number >= limit)) &&
        (!maximum || (as_number(maximum, &limit) && number <= limit)))
        return NULL;
    return str_format(mbed->arena, "it takes a number%s%s%s%s", minimum ? " from " : "",
                      minimum ? minimum->text : "", maximum ? " up to " : "",
                      maximum ? maximum->text : "");
}

void
mbed_check_value(const Mbed *mbed, const MbedParameter *parameter, const Value *value)
{
    if (!mbed_c_text(value))
        return;
    const char *problem = header_value_problem(mbed_c_text(value));
    problem = problem ? problem : range_problem(mbed, parameter, value);
    const Value *accepted = limit_of(parameter, "accepted_values");
    if (!problem && accepted && !is_accepted(&accepted->list, value))
        problem = str_format(mbed->arena, "it takes one of %s",
                             patch_flow_text(mbed->arena, &json_syntax, accepted));
    if (!problem)
        return;
    /* Mbed 6 checks no limits, and some of its own values break them. */
    const bool is_tolerated = mbed->rules >= RULES_OS6 && mbed_is_sdk_file(mbed, value->location) &&
                              !header_value_problem(mbed_c_text(value));
    Diagnostic *fault = (is_tolerated ? report_warning : report_error)(
        mbed->context, value->location, "%s cannot be %s", parameter->name,
        patch_flow_text(mbed->arena, &json_syntax, value));
    add_note(mbed->context, fault, parameter->key->location, "%s", problem);
}

static void
check_required(const Mbed *mbed, const MbedParameter *parameter)
{
    if (mbed_c_text(parameter->value) || !value_get_bool(parameter->description, "required"))
        return;
    Diagnostic *error =
        report_error(mbed->context, parameter->key->location,
                     "%s is required, and has no value for %s", parameter->name, mbed->target_name);
    add_note(mbed->context, error, NOWHERE,
             "set it under target_overrides in mbed_app.json, or with  sdkgen config set %s=VALUE",
             parameter->name);
}

/* An earlier library whose last word differs from that of the library that prevails. */
static const Setting *
find_rival(const MbedParameter *parameter)
{
    const SettingList *settings = &parameter->settings;
    if (!parameter->setter || !parameter->setter->component)
        return NULL;
    for (size_t i = settings->count - 1; i-- > 0;) {
        const Setting *setting = &settings->items[i];
        const PlanComponent *library = setting->origin.component;
        if (library && library != setting[1].origin.component &&
            !str_equal(setting->value, mbed_c_text(parameter->value)))
            return setting;
    }
    return NULL;
}

static void
check_rivals(const Mbed *mbed, const MbedParameter *parameter)
{
    const Setting *rival = find_rival(parameter);
    if (!rival)
        return;
    const Location at = parameter->settings.items[parameter->settings.count - 1].origin.location;
    const bool is_sdks_own =
        mbed_is_sdk_file(mbed, rival->origin.location) && mbed_is_sdk_file(mbed, at);
    Diagnostic *fault = (is_sdks_own ? report_warning : report_error)(
        mbed->context, at, "the libraries '%s' and '%s' give %s different values%s",
        rival->origin.component->id, parameter->setter->name, parameter->name,
        is_sdks_own ? "; this one is used" : "");
    add_note(mbed->context, fault, rival->origin.location,
             "this is the other; choose in mbed_app.json");
}

static bool
is_on(const Value *value)
{
    const char *text = value ? mbed_c_text(value) : NULL;
    return text && *text && (value->kind == VALUE_STRING || !str_equal(text, "0"));
}

static void
check_conflicts(const Mbed *mbed, const MbedParameter *parameter)
{
    const ValueList names = value_get_list(parameter->description, "conflicts");
    for (size_t i = 0; is_on(parameter->value) && i < names.count; i++) {
        const char *name = names.items[i]->text;
        const MbedParameter *other = mbed_find_parameter(mbed, name);
        const Value *value = other ? other->value : NULL;
        if (!other && str_starts_with(name, "target."))
            value = mbed_attribute(mbed, name + sizeof "target");
        if (!is_on(value) || str_equal(mbed_c_text(value), mbed_c_text(parameter->value)))
            continue;
        Diagnostic *error = report_error(mbed->context, parameter->value->location,
                                         "%s conflicts with %s", parameter->name, name);
        add_note(mbed->context, error, value->location,
                 "unset one of them, or give both one value");
    }
}

void
mbed_check_parameters(const Mbed *mbed)
{
    for (size_t i = 0; i < mbed->parameters.entries.count; i++) {
        const MbedParameter *parameter = mbed->parameters.entries.items[i].value;
        check_required(mbed, parameter);
        mbed_check_value(mbed, parameter, parameter->value);
        check_rivals(mbed, parameter);
        check_conflicts(mbed, parameter);
    }
}

SettingInfo
mbed_setting_info(Arena *arena, const MbedParameter *parameter)
{
    SettingInfo info = {.help = value_get_text(parameter->description, "help")};
    const ValueList accepted = value_get_list(parameter->description, "accepted_values");
    for (size_t i = 0; i < accepted.count; i++)
        if (mbed_c_text(accepted.items[i]))
            PUSH(arena, &info.choices, (Choice){mbed_c_text(accepted.items[i]), ""});
    const Value *minimum = limit_of(parameter, "value_min");
    const Value *maximum = limit_of(parameter, "value_max");
    info.minimum = INT64_MIN;
    info.maximum = INT64_MAX;
    info.has_range = (minimum || maximum) &&
                     (!minimum || number_parse_integer(minimum->text, &info.minimum)) &&
                     (!maximum || number_parse_integer(maximum->text, &info.maximum));
    if (info.choices.count || info.has_range)
        info.type = info.has_range ? SETTING_NUMBER : SETTING_CHOICE;
    else if (parameter->is_boolean)
        info.type = SETTING_FLAG;
    return info;
}
