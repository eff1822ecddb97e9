/* What a definition demands of its own value and of others: restrictions, choices and range. */
#include "mynewt/model.h"

#include <string.h>

static void
report_unmet(const Newt *newt, Location at, const char *cause, const char *expression)
{
    Diagnostic *error = report_error(newt->context, at, "%s", cause);
    const StringList names = newt_names_in(newt->arena, expression);
    for (size_t i = 0; i < names.count; i++) {
        const NewtSetting *setting = map_get(&newt->settings, names.items[i]);
        if (setting)
            newt_note_history(newt, error, setting);
        else
            add_note(newt->context, error, NOWHERE, "no package of the build defines %s",
                     names.items[i]);
    }
    add_note(newt->context, error, NOWHERE,
             "change one of these with  sdkgen config set NAME=VALUE");
}

static void
demand(const Newt *newt, const char *expression, Location at, const char *cause)
{
    const char *problem = NULL;
    if (newt_evaluate(newt->arena, expression, newt_scope(newt), &problem))
        return;
    if (!problem) {
        report_unmet(newt, at, cause, expression);
    } else if (newt_is_users(newt, at)) {
        Diagnostic *warning =
            report_warning(newt->context, at, "this cannot be checked: %s", problem);
        add_note(newt->context, warning, NOWHERE, "it is read as  %s", expression);
    }
}

/* A simple restriction binds only while its setting is true, or has the value after `if`. */
static const char *
expand(Arena *arena, const char *text, const char *name)
{
    const char *word_if = strstr(text, " if ");
    if (!word_if)
        return name && !newt_has_operator(arena, text)
                   ? str_format(arena, "!%s || (%s)", name, text)
                   : text;
    const char *demanded = str_slice(arena, text, (size_t)(word_if - text));
    const char *condition = word_if + strlen(" if ");
    if (!name || newt_has_operator(arena, condition))
        return str_format(arena, "!(%s) || (%s)", condition, demanded);
    return str_format(arena, "(%s != %s) || (%s)", name, condition, demanded);
}

/* A scalar is one restriction if it reads as one, and otherwise several. */
static ValueList
restrictions_in(const Newt *newt, Value *list)
{
    ValueList one = {0};
    if (!list || !list->text ||
        (!strstr(list->text, " if ") && !newt_has_operator(newt->arena, list->text) &&
         !strchr(list->text, '(')))
        return newt_items(newt->arena, list);
    PUSH(newt->arena, &one, list);
    return one;
}

static StringList
comma_list(const Newt *newt, const Value *value)
{
    Arena *arena = newt->arena;
    StringList items = {0};
    if (value && value->kind == VALUE_LIST)
        for (size_t i = 0; i < value->list.count; i++)
            PUSH(arena, &items, newt_text(arena, value->list.items[i]));
    else if (value && value->text && *value->text)
        items = str_split(arena, value->text, ',');
    for (size_t i = 0; i < items.count; i++)
        items.items[i] = str_trim(arena, items.items[i]);
    return items;
}

StringList
newt_choices(const Newt *newt, const NewtSetting *setting)
{
    return comma_list(newt, value_get(setting->definition, "choices"));
}

void
newt_check_choices(const Newt *newt, const NewtSetting *setting)
{
    const StringList choices = newt_choices(newt, setting);
    bool is_listed = !choices.count || !*setting->value;
    for (size_t i = 0; i < choices.count; i++)
        is_listed |= str_equal_nocase(choices.items[i], setting->value);
    if (!is_listed)
        report_unmet(newt, newt_set_at(setting),
                     str_format(newt->arena, "%s cannot be '%s': it takes %s", setting->name,
                                setting->value, strings_join(newt->arena, &choices, ", ")),
                     setting->name);
}

static void
check_range(const Newt *newt, const NewtSetting *setting)
{
    Arena *arena = newt->arena;
    const StringList parts = comma_list(newt, value_get(setting->definition, "range"));
    StringList tests = {0};
    for (size_t i = 0; i < parts.count; i++) {
        const char *dots = strstr(parts.items[i], "..");
        const char *name = setting->name;
        PUSH(arena, &tests,
             dots ? str_format(arena, "(%s >= %.*s && %s <= %s)", name,
                               (int)(dots - parts.items[i]), parts.items[i], name, dots + 2)
                  : str_format(arena, "(%s == %s)", name, parts.items[i]));
    }
    if (parts.count && newt_choices(newt, setting).count) {
        Diagnostic *error = report_error(newt->context, value_locate(setting->definition, "range"),
                                         "%s has both a range and choices", setting->name);
        add_note(newt->context, error, NOWHERE, "keep one of them");
    } else if (parts.count) {
        demand(newt, strings_join(arena, &tests, " || "), newt_set_at(setting),
               str_format(arena, "%s cannot be '%s': its range is %s", setting->name,
                          setting->value, strings_join(arena, &parts, ", ")));
    }
}

void
newt_check_restrictions(const Newt *newt, const NewtSetting *setting)
{
    Arena *arena = newt->arena;
    const ValueList restrictions =
        restrictions_in(newt, value_get(setting->definition, "restrictions"));
    for (size_t i = 0; i < restrictions.count; i++) {
        const Value *restriction = restrictions.items[i];
        if (!str_equal(restriction->text, "$notnull"))
            demand(newt, expand(arena, restriction->text, setting->name), restriction->location,
                   str_format(arena, "%s has the restriction '%s', which is not met", setting->name,
                              restriction->text));
        else if (!*setting->value)
            report_unmet(newt, restriction->location,
                         str_format(arena, "%s must have a value", setting->name), setting->name);
    }
    newt_check_choices(newt, setting);
    check_range(newt, setting);
}

void
newt_check_package_restrictions(const Newt *newt, const NewtPackage *package)
{
    const MemberList blocks =
        newt_select(newt, package->syscfg, "syscfg.restrictions", newt_scope(newt));
    for (size_t i = 0; i < blocks.count; i++) {
        const ValueList restrictions = restrictions_in(newt, blocks.items[i].value);
        for (size_t j = 0; j < restrictions.count; j++)
            demand(newt, expand(newt->arena, restrictions.items[j]->text, NULL),
                   restrictions.items[j]->location,
                   str_format(newt->arena, "%s has the restriction '%s', which is not met",
                              package->full_name, restrictions.items[j]->text));
    }
}
