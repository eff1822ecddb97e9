/* syscfg.h, and the settings as the plan's parameters. */
#include "base/path.h"
#include "mynewt/model.h"

#include <string.h>

#define HEADER_PATH "generated/include/syscfg/syscfg.h"

const char *
newt_c_name(Arena *arena, const char *text)
{
    char *name = str_copy(arena, text);
    for (char *c = name; *c; c++)
        if (!is_word_char(*c))
            *c = '_';
    return name;
}

void
newt_add_source(Newt *newt, const char *suffix, const char *template_name, Value *variables)
{
    const char *name =
        str_format(newt->arena, "generated/src/%s-%s", path_name(newt->target->name), suffix);
    PUSH(newt->arena, &newt->generated_sources,
         plan_add_template(newt->context, newt->plan, name, template_name, variables));
}

static const char *
macro_of(Arena *arena, const char *name)
{
    return str_format(arena, "MYNEWT_VAL_%s", newt_c_name(arena, name));
}

static const char *
group_of(const NewtSetting *setting)
{
    return setting->definer ? setting->definer->full_name : "the build";
}

static int
compare_settings(const void *left, const void *right)
{
    const NewtSetting *first = ((const MapEntry *)left)->value;
    const NewtSetting *second = ((const MapEntry *)right)->value;
    const int order = strcmp(group_of(first), group_of(second));
    return order ? order : strcmp(first->name, second->name);
}

static void
add_macro(const Newt *newt, Value *macros, const char *name, const char *value, Location at)
{
    Arena *arena = newt->arena;
    if (!plan_check_macro(newt->context, name, value, at))
        return;
    const bool is_string = value[0] == '"' && str_ends_with(value, "\"");
    Value *row = value_append_map(arena, macros);
    value_set_text(arena, row, "name", name);
    value_set_text(arena, row, "body",
                   !*value || is_string ? value : str_format(arena, "(%s)", value));
}

static void
add_macros(const Newt *newt, Value *macros, const NewtSetting *setting, const char *macro)
{
    const StringList choices = newt_choices(newt, setting);
    for (size_t i = 0; i < choices.count; i++)
        add_macro(
            newt, macros,
            str_format(newt->arena, "%s__%s", macro, newt_c_name(newt->arena, choices.items[i])),
            str_equal_nocase(choices.items[i], setting->value) ? "1" : "0", newt_set_at(setting));
    add_macro(newt, macros, macro, choices.count && *setting->value ? "1" : setting->value,
              newt_set_at(setting));
}

static void
add_setting(const Newt *newt, Value *rows, const NewtSetting *setting, Map *taken)
{
    Arena *arena = newt->arena;
    const NewtOverride *last = &setting->history.items[setting->history.count - 1];
    const char *overrider = last->package ? last->package->full_name : "--config";
    Value *row = value_append_map(arena, rows);
    value_set_text(arena, row, "group", group_of(setting));
    value_set_text(arena, row, "overrider", setting->history.count > 1 ? overrider : NULL);
    Value *macros = value_add_list(arena, row, "macros");
    const char *macro = macro_of(arena, setting->name);
    add_macros(newt, macros, setting, macro);
    /* The specification has upper case, and real code the name as it is spelled. */
    if (!setting->is_injected && map_add(arena, taken, str_upper(arena, macro)))
        add_macros(newt, macros, setting, str_upper(arena, macro));
}

static SettingInfo
info_of(const Newt *newt, const NewtSetting *setting)
{
    SettingInfo info = {.help = newt_field(newt, setting, "description")};
    StringList choices = newt_choices(newt, setting);
    const char *range = newt_field(newt, setting, "range");
    const char *dots = strstr(range, "..");
    info.has_range =
        dots &&
        newt_integer(str_slice(newt->arena, range, (size_t)(dots - range)), &info.minimum) &&
        newt_integer(dots + 2, &info.maximum);
    if (*range && !info.has_range)
        PUSH(newt->arena, &choices, range);
    if (str_equal(newt_field(newt, setting, "type"), "task_priority") && !*range) {
        PUSH(newt->arena, &choices, "any");
        info = (SettingInfo){.help = info.help, .has_range = true, .maximum = 239};
    }
    for (size_t i = 0; i < choices.count; i++)
        PUSH(newt->arena, &info.choices, (Choice){choices.items[i], ""});
    if (info.has_range || choices.count)
        info.type = info.has_range || *range ? SETTING_NUMBER : SETTING_CHOICE;
    return info;
}

static void
add_parameter(const Newt *newt, const NewtSetting *setting)
{
    PlanParameter parameter = {setting->name, macro_of(newt->arena, setting->name),
                               *setting->value ? setting->value : NULL, HEADER_PATH,
                               .info = info_of(newt, setting)};
    for (size_t i = 0; i < setting->history.count; i++) {
        const NewtOverride *step = &setting->history.items[i];
        PUSH(newt->arena, &parameter.settings,
             (Setting){*step->value ? step->value : NULL,
                       {step->package ? &step->package->component : NULL, step->location}});
    }
    PUSH(newt->arena, &newt->plan->parameters, parameter);
}

static void
add_packages(const Newt *newt, Value *variables)
{
    Arena *arena = newt->arena;
    StringList packages = {0};
    StringList apis = {0};
    for (size_t i = 0; i < newt->packages.count; i++) {
        const NewtPackage *package = newt->packages.items[i];
        PUSH(arena, &packages,
             newt_c_name(arena,
                         str_format(arena, "%s__%s", package->component.package, package->name)));
        const ValueList supplied = newt_list(newt, package->manifest, "pkg.apis");
        for (size_t j = 0; j < supplied.count; j++)
            strings_add_unique(arena, &apis, newt_c_name(arena, supplied.items[j]->text));
    }
    strings_sort(arena, &packages);
    strings_sort(arena, &apis);
    value_set(arena, variables, "packages", value_strings(arena, &packages));
    value_set(arena, variables, "apis", value_strings(arena, &apis));
}

static Map
claim_macros(const Newt *newt)
{
    Map taken = {0};
    for (size_t i = 0; i < newt->settings.entries.count; i++) {
        NewtSetting *setting = newt->settings.entries.items[i].value;
        const char *macro = macro_of(newt->arena, setting->name);
        const NewtSetting *other = map_get(&taken, macro);
        map_put(newt->arena, &taken, macro, setting);
        if (!other)
            continue;
        Diagnostic *error =
            report_error(newt->context, setting->history.items[0].location,
                         "%s and %s would both be the macro %s", other->name, setting->name, macro);
        add_note(newt->context, error, other->history.items[0].location, "rename one of them");
    }
    return taken;
}

void
newt_plan_header(Newt *newt)
{
    Arena *arena = newt->arena;
    Map taken = claim_macros(newt);
    const size_t count = newt->settings.entries.count;
    MapEntry *sorted = arena_copy(arena, newt->settings.entries.items, count * sizeof *sorted);
    vector_sort(arena, sorted, count, sizeof *sorted, compare_settings);
    Value *variables = value_new(arena, VALUE_MAP);
    Value *rows = value_add_list(arena, variables, "settings");
    for (size_t i = 0; i < count; i++) {
        add_setting(newt, rows, sorted[i].value, &taken);
        add_parameter(newt, sorted[i].value);
    }
    add_packages(newt, variables);
    plan_add_header(arena, newt->plan,
                    plan_add_template(newt->context, newt->plan, HEADER_PATH,
                                      "mynewt/syscfg.h.jinja", variables),
                    (Origin){0});
}
