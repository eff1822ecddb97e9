/* Who may override a setting, and what its type demands. */
#include "base/suggest.h"
#include "mynewt/model.h"

#include <inttypes.h>
#include <string.h>

#define LOWEST_TASK_PRIORITY 239

typedef VECTOR(NewtSetting *) SettingRefs;

static void
refuse(const Newt *newt, const NewtSetting *setting, Location at, const char *cause,
       const char *remedy)
{
    Diagnostic *error = report_error(newt->context, at, "%s %s", setting->name, cause);
    newt_note_history(newt, error, setting);
    add_note(newt->context, error, NOWHERE, "%s", remedy);
}

static void
check_priorities(const Newt *newt, const NewtSetting *setting)
{
    const NewtOverride *first = &setting->history.items[0];
    for (size_t i = 1; first->package && *first->value && i < setting->history.count; i++) {
        const NewtOverride *step = &setting->history.items[i];
        if (!step->package || step->package == first->package ||
            step->package->priority > first->package->priority)
            continue;
        refuse(newt, setting, step->location,
               str_format(
                   newt->arena,
                   "is overridden by %s, whose priority is %s that of the package that defines it",
                   step->package->full_name,
                   step->package->priority == first->package->priority ? "the same as" : "below"),
               "move the override to the app or the target; the order is lib, bsp, app, config, "
               "target");
    }
}

static void
check_ambiguity(const Newt *newt, const NewtSetting *setting)
{
    const NewtOverride *last = &setting->history.items[setting->history.count - 1];
    for (const NewtOverride *step = last; last->package && step > setting->history.items + 1;) {
        if (!(--step)->package || step->package->priority != last->package->priority)
            return;
        if (!str_equal(step->value, last->value)) {
            refuse(newt, setting, last->location,
                   "gets different values from packages of equal priority",
                   "decide in a package of higher priority, such as the target");
            return;
        }
    }
}

static void
check_state(const Newt *newt, const NewtSetting *setting)
{
    if (setting->history.count < 2 || !setting->definition)
        return;
    const char *description = newt_field(newt, setting, "description");
    if (setting->definition->kind != VALUE_MAP)
        refuse(newt, setting, newt_set_at(setting), "is a constant, and cannot be overridden",
               "remove the override");
    else if (newt_has_state(newt, setting, "defunct"))
        refuse(newt, setting, newt_set_at(setting), "is defunct, and cannot be overridden",
               str_format(newt->arena, "remove the override%s%s",
                          *description ? "; its description says: " : "", description));
    const bool is_deprecated = newt_has_state(newt, setting, "deprecated");
    if ((is_deprecated || newt_has_state(newt, setting, "experimental")) &&
        newt_is_users(newt, newt_set_at(setting))) {
        Diagnostic *warning =
            report_warning(newt->context, newt_set_at(setting), "%s is %s", setting->name,
                           is_deprecated ? "deprecated" : "experimental");
        add_note(newt->context, warning, setting->history.items[0].location, "%s",
                 *description ? description : "it is defined here");
    }
}

static void
check_truth(const Newt *newt, const NewtSetting *setting)
{
    if (setting->referent || !str_equal(setting->value, "false") ||
        !newt_is_users(newt, newt_set_at(setting)))
        return;
    Diagnostic *warning = report_warning(newt->context, newt_set_at(setting),
                                         "'false' counts as true in a condition");
    add_note(newt->context, warning, NOWHERE, "write 0 to switch %s off", setting->name);
}

static void
claim(const Newt *newt, Map *owners, NewtSetting *setting, const char *claimed, const char *what)
{
    const NewtSetting *owner = map_get(owners, claimed);
    map_put(newt->arena, owners, claimed, setting);
    if (!owner)
        return;
    Diagnostic *error =
        report_error(newt->context, newt_set_at(setting), "%s and %s both have the %s %s",
                     owner->name, setting->name, what, claimed);
    newt_note_history(newt, error, owner);
    newt_note_history(newt, error, setting);
    add_note(newt->context, error, NOWHERE, "give one of them another %s in the target", what);
}

static int
compare_names(const void *left, const void *right)
{
    return strcmp((*(NewtSetting *const *)left)->name, (*(NewtSetting *const *)right)->name);
}

/* Each `any`, by name, takes the next number after the greatest fixed one. */
static void
number_tasks(const Newt *newt, SettingRefs tasks)
{
    SORT(newt->arena, &tasks, compare_names);
    Map owners = {0};
    int64_t greatest = 0;
    for (size_t i = 0; i < tasks.count; i++) {
        NewtSetting *task = tasks.items[i];
        int64_t number = 0;
        if (str_equal(task->value, "any"))
            continue;
        if (!newt_integer(task->value, &number) || number < 0 || number > LOWEST_TASK_PRIORITY) {
            refuse(newt, task, newt_set_at(task),
                   str_format(newt->arena, "is a task priority, and cannot be '%s'", task->value),
                   "give it 0 to 239, or any");
            continue;
        }
        claim(newt, &owners, task, str_format(newt->arena, "%" PRId64, number), "task priority");
        greatest = number > greatest ? number : greatest;
    }
    for (size_t i = 0; i < tasks.count; i++) {
        NewtSetting *task = tasks.items[i];
        if (!str_equal(task->value, "any"))
            continue;
        if (++greatest > LOWEST_TASK_PRIORITY)
            refuse(newt, task, newt_set_at(task),
                   "is 'any', but no task priority is left after the greatest fixed one",
                   "give it a number, or lower that one");
        task->value = str_format(newt->arena, "%" PRId64, greatest);
    }
}

/* A reference to a task's `any` must reach C as the number. */
static void
pass_numbers_on(const Newt *newt)
{
    for (size_t i = 0; i < newt->settings.entries.count; i++) {
        NewtSetting *setting = newt->settings.entries.items[i].value;
        if (setting->referent && str_equal(setting->value, "any"))
            setting->value = setting->referent->value;
    }
}

static void
check_flash_owner(const Newt *newt, NewtSetting *setting, Map *owners)
{
    StringList areas = {0};
    for (size_t i = 0; i < newt->flash_areas.count; i++)
        PUSH(newt->arena, &areas, newt->flash_areas.items[i].name);
    if (strings_contain(&areas, setting->value))
        claim(newt, owners, setting, setting->value, "flash area");
    else if (*setting->value)
        refuse(newt, setting, newt_set_at(setting),
               str_format(newt->arena, "names '%s', which is not in the flash map", setting->value),
               str_format(newt->arena, "the BSP has: %s", strings_join(newt->arena, &areas, ", ")));
}

void
newt_check_settings(Newt *newt)
{
    SettingRefs tasks = {0};
    Map flash_owners = {0};
    for (size_t i = 0; i < newt->settings.entries.count; i++) {
        NewtSetting *setting = newt->settings.entries.items[i].value;
        const char *type = newt_field(newt, setting, "type");
        newt_check_definition(newt, setting);
        check_priorities(newt, setting);
        check_ambiguity(newt, setting);
        check_state(newt, setting);
        check_truth(newt, setting);
        if (str_equal(type, "task_priority"))
            PUSH(newt->arena, &tasks, setting);
        else if (str_equal(type, "flash_owner"))
            check_flash_owner(newt, setting, &flash_owners);
        else if (*type && !str_equal(type, "raw"))
            refuse(newt, setting, value_locate(setting->definition, "type"),
                   str_format(newt->arena, "has the unknown type '%s'", type),
                   "the types are raw, task_priority and flash_owner");
    }
    number_tasks(newt, tasks);
    pass_numbers_on(newt);
    for (size_t i = 0; i < newt->settings.entries.count; i++)
        newt_check_restrictions(newt, newt->settings.entries.items[i].value);
    for (size_t i = 0; i < newt->packages.count; i++) {
        newt_check_package(newt, newt->packages.items[i]);
        newt_check_package_restrictions(newt, newt->packages.items[i]);
    }
}
