/* One round's settings: injected, defined, overridden, and with their references replaced. */
#include "base/limits.h"
#include "base/path.h"
#include "base/suggest.h"
#include "mynewt/model.h"

#include <string.h>

#define REFERENCE "MYNEWT_VAL("
#define LONGEST_CHAIN 100

static NewtSetting *
add_setting(Arena *arena, Map *settings, const char *name, NewtOverride first)
{
    NewtSetting *setting = NEW(arena, NewtSetting);
    *setting = (NewtSetting){name, first.package, .value = first.value};
    PUSH(arena, &setting->history, first);
    map_put(arena, settings, name, setting);
    return setting;
}

static void
inject(const Newt *newt, Map *settings, const char *name, const char *value)
{
    add_setting(newt->arena, settings, name,
                (NewtOverride){NULL, value, newt->target_file->location})
        ->is_injected = true;
}

Map
newt_injected_settings(const Newt *newt)
{
    const char *const facts[][2] = {{"APP", path_name(newt->app->name)},
                                    {"ARCH", newt->arch},
                                    {"BSP", path_name(newt->bsp->name)},
                                    {"TARGET", path_name(newt->target->name)}};
    Map settings = {0};
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        inject(newt, &settings, str_format(newt->arena, "%s_NAME", facts[i][0]),
               str_format(newt->arena, "\"%s\"", facts[i][1]));
        inject(newt, &settings,
               str_format(newt->arena, "%s_%s", facts[i][0], newt_c_name(newt->arena, facts[i][1])),
               "1");
    }
    inject(newt, &settings, "NEWT_FEATURE_LOGCFG", "1");
    inject(newt, &settings, "NEWT_FEATURE_SYSDOWN", "1");
    return settings;
}

const char *
newt_value(const Newt *newt, const char *name)
{
    const NewtSetting *setting = map_get(&newt->settings, name);
    return setting ? setting->value : NULL;
}

const char *
newt_field(const Newt *newt, const NewtSetting *setting, const char *key)
{
    return newt_text(newt->arena, value_get(setting->definition, key));
}

bool
newt_has_state(const Newt *newt, const NewtSetting *setting, const char *state)
{
    const char *flag = newt_field(newt, setting, state);
    return (newt_is_true(flag) && !str_equal(flag, "false")) ||
           str_equal(newt_field(newt, setting, "state"), state);
}

Location
newt_set_at(const NewtSetting *setting)
{
    return setting->history.items[setting->history.count - 1].location;
}

void
newt_note_history(const Newt *newt, Diagnostic *diagnostic, const NewtSetting *setting)
{
    for (size_t i = 0; i < setting->history.count; i++) {
        const NewtOverride *step = &setting->history.items[i];
        const char *otherwise = i ? "--config" : "the build";
        add_note(newt->context, diagnostic, step->location, "%s %s %s %s '%s'",
                 step->package ? step->package->full_name : otherwise, i ? "sets" : "defines",
                 setting->name, i ? "to" : "as", step->value);
    }
}

static void
define(const Newt *newt, Map *settings, const NewtPackage *package, Member entry)
{
    const char *name = str_trim(newt->arena, entry.key->text);
    const bool is_constant = entry.value->kind != VALUE_MAP;
    const Value *value = is_constant ? entry.value : value_get(entry.value, "value");
    NewtSetting *setting = map_get(settings, name);
    if (setting && setting->definition) {
        /* Two suppliers of one API get one error between them. */
        if (setting->definer && newt_are_rivals(newt, package, setting->definer))
            return;
        Diagnostic *error = report_error(newt->context, entry.key->location, "%s defines %s again",
                                         package->full_name, name);
        newt_note_history(newt, error, setting);
        add_note(newt->context, error, NOWHERE,
                 "rename one, or give it a value under syscfg.vals instead");
        return;
    }
    if (!setting)
        setting = add_setting(
            newt->arena, settings, name,
            (NewtOverride){package, newt_text(newt->arena, value), entry.key->location});
    setting->definition = entry.value;
    if (!value && !newt_has_state(newt, setting, "defunct")) {
        Diagnostic *error = report_error(newt->context, entry.key->location,
                                         "the definition of %s has no value", name);
        add_note(newt->context, error, NOWHERE, "add  value:  under it; it may be empty");
    }
}

/* A BSP sets what many applications do not have, so only the user's overrides are worth a word. */
static void
warn_of_undefined(const Newt *newt, const Map *settings, const NewtPackage *package,
                  const Value *key)
{
    if (!newt->reports ||
        (package && (package->type < PACKAGE_APP || !newt_is_users(newt, key->location))))
        return;
    Diagnostic *warning =
        report_warning(newt->context, key->location,
                       "no package of the build defines %s, so this is ignored", key->text);
    const StringList names = map_keys(newt->arena, settings);
    if (!note_suggestion(newt->context, warning, key->text, &names))
        add_note(newt->context, warning, NOWHERE,
                 "add the package that defines it, or remove the line");
}

static void
override(const Newt *newt, Map *settings, const NewtPackage *package, Member entry)
{
    NewtSetting *setting = map_get(settings, entry.key->text);
    if (entry.value->kind == VALUE_LIST || entry.value->kind == VALUE_MAP) {
        Diagnostic *error =
            report_error(newt->context, entry.value->location, "the value of %s cannot be %s",
                         entry.key->text, value_kind_name(entry.value));
        add_note(newt->context, error, NOWHERE,
                 "write  %s: VALUE; a description belongs under syscfg.defs", entry.key->text);
    } else if (!setting) {
        warn_of_undefined(newt, settings, package, entry.key);
    } else {
        setting->value = newt_text(newt->arena, entry.value);
        if (!package && entry.value->kind == VALUE_BOOL)
            setting->value = entry.value->boolean ? "1" : "0";
        PUSH(newt->arena, &setting->history,
             (NewtOverride){package, setting->value, entry.key->location});
    }
}

static const char *
name_referred_to(Arena *arena, const char *value)
{
    const char *start = strstr(value, REFERENCE);
    start = start ? start + strlen(REFERENCE) : NULL;
    return start && strchr(start, ')')
               ? str_trim(arena, str_slice(arena, start, strcspn(start, ")")))
               : NULL;
}

/* As in newt, the reference stands for the whole value. */
static void
replace_reference(const Newt *newt, const Map *settings, NewtSetting *setting)
{
    const char *name = name_referred_to(newt->arena, setting->value);
    if (name && newt_is_users(newt, newt_set_at(setting)) &&
        strlen(setting->value) > strlen(REFERENCE) + strlen(name) + 1) {
        Diagnostic *warning = report_warning(
            newt->context, newt_set_at(setting),
            "%s gets the value of %s, and the text around that is dropped", setting->name, name);
        add_note(newt->context, warning, NOWHERE, "to compute with it in C, write MYNEWT_VAL_%s",
                 name);
    }
    const NewtSetting *source = setting;
    for (size_t steps = 0; name; steps++) {
        source = map_get(settings, name);
        if (!source || steps > LONGEST_CHAIN) {
            Diagnostic *error =
                report_error(newt->context, newt_set_at(setting), "%s refers to %s, which %s",
                             setting->name, name,
                             source ? "leads back in a circle, or through more than " DIGITS_OF(
                                          LONGEST_CHAIN) " settings"
                                    : "no package of the build defines");
            const StringList names = map_keys(newt->arena, settings);
            if (source || !note_suggestion(newt->context, error, name, &names))
                add_note(newt->context, error, NOWHERE, "give it a plain value");
            setting->value = "0";
            return;
        }
        source = source->referent ? source->referent : source;
        name = name_referred_to(newt->arena, source->value);
    }
    setting->value = source->value;
    setting->referent = source == setting ? NULL : source;
}

Map
newt_build_settings(const Newt *newt, const NewtPackageList *packages)
{
    Map settings = newt_injected_settings(newt);
    for (size_t pass = 0; pass < 2; pass++) {
        for (size_t i = 0; i < packages->count; i++) {
            const NewtPackage *package = packages->items[i];
            const MemberList entries =
                newt_map(newt, package->syscfg, pass ? "syscfg.vals" : "syscfg.defs");
            for (size_t j = 0; j < entries.count; j++)
                (pass ? override : define)(newt, &settings, package, entries.items[j]);
        }
    }
    for (size_t i = 0; i < newt->given_values->members.count; i++)
        override(newt, &settings, NULL, newt->given_values->members.items[i]);
    for (size_t i = 0; i < settings.entries.count; i++)
        replace_reference(newt, &settings, settings.entries.items[i].value);
    return settings;
}

bool
newt_read_number(const Newt *newt, const Value *value, Location at, const char *what,
                 int64_t *number)
{
    const char *text = newt_text(newt->arena, value);
    const char *name = name_referred_to(newt->arena, text);
    const NewtSetting *setting = name ? map_get(&newt->settings, name) : NULL;
    if (newt_integer(setting ? setting->value : text, number))
        return true;
    Diagnostic *error = report_error(newt->context, at, "%s is no integer: '%s'", what,
                                     setting ? setting->value : text);
    if (setting)
        newt_note_history(newt, error, setting);
    add_note(newt->context, error, NOWHERE,
             "give a number, or MYNEWT_VAL() of a setting that holds one");
    return false;
}
