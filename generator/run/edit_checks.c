#include "run/edit_checks.h"

#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "document/config_header.h"

#include <string.h>

#define COMMENT_PROBLEM "// starts a comment in C; put text in double quotes"

static Location
last_place_of(const PlanParameter *parameter)
{
    const SettingList *settings = &parameter->settings;
    return settings->count ? settings->items[settings->count - 1].origin.location : NOWHERE;
}

static const char *
default_of(const PlanParameter *parameter)
{
    const char *first = parameter->settings.count ? parameter->settings.items[0].value : NULL;
    return first ? first : parameter->info.example;
}

static const char *
problem_with(Arena *arena, const PlanParameter *parameter, const char *value)
{
    const char *first = default_of(parameter);
    if (!*value)
        return "the value is empty";
    if (first && !*first && !parameter->info.type)
        return "it is defined without a value, so code only tests whether it exists; edit the "
               "header";
    if (header_value_has_line_comment(value))
        return COMMENT_PROBLEM;
    const char *problem = header_value_problem(value);
    return problem ? problem : setting_check(arena, &parameter->info, value);
}

/* Only a warning, as the value may name a macro that gives a string. */
static void
warn_of_lost_quotes(const Output *output, const PlanParameter *parameter, const char *value)
{
    const char *first = default_of(parameter);
    if (!first || *first != '"' || strchr(value, '"'))
        return;
    Diagnostic *warning =
        report_warning(output->context, (Location){.source = last_place_of(parameter).source},
                       "%s is a string by default, but %s has no quotes", parameter->name, value);
    add_note(output->context, warning, NOWHERE,
             "a shell removes them, unless you write  '%s=\"%s\"'", parameter->name, value);
}

static bool
is_known_name(const Plan *plan, const PlanParameter *parameter, const char *name)
{
    bool is_known = false;
    for (size_t i = 0; i < parameter->info.choices.count; i++)
        is_known |= str_equal(parameter->info.choices.items[i].value, name);
    for (size_t i = 0; i < plan->parameters.count; i++)
        is_known |= str_equal(plan->parameters.items[i].macro, name);
    for (size_t i = 0; i < plan->defines.count; i++)
        is_known |= str_equal(plan->defines.items[i]->name, name);
    return is_known;
}

static bool
is_unknown_name(const Output *output, const PlanParameter *parameter, const char *value)
{
    return !is_digit(*value) && str_is_word(value) &&
           !is_known_name(output->plan, parameter, value);
}

static bool
is_truth(const char *value)
{
    return str_equal(value, "true") || str_equal(value, "false");
}

static bool
is_name_for_number(const Output *output, const PlanParameter *parameter, const char *value)
{
    const char *first = default_of(parameter);
    return first && is_digit(first[*first == '(']) && is_unknown_name(output, parameter, value);
}

/* Even `true` is refused: without <stdbool.h>, #if takes it for 0. */
static bool
refuse_word_for_flag(const Output *output, const PlanParameter *parameter, const char *value)
{
    const char *first = default_of(parameter);
    const bool is_word = is_truth(first)
                             ? is_unknown_name(output, parameter, value) && !is_truth(value)
                             : is_name_for_number(output, parameter, value);
    if (parameter->info.type != SETTING_FLAG || !is_word)
        return false;
    Diagnostic *error =
        report_error(output->context, (Location){.source = last_place_of(parameter).source},
                     "%s cannot be set to '%s'", parameter->name, value);
    add_note(output->context, error, NOWHERE, "it takes 0 or 1; #if takes an unknown name for 0");
    return true;
}

/* Only a warning, as a header that sdkgen does not read may define the name. */
static void
warn_of_name_for_number(const Output *output, const PlanParameter *parameter, const char *value)
{
    if (!is_name_for_number(output, parameter, value) || is_truth(value))
        return;
    Diagnostic *warning =
        report_warning(output->context, (Location){.source = last_place_of(parameter).source},
                       "%s is a number by default, but %s is a name", parameter->name, value);
    add_note(
        output->context, warning, NOWHERE,
        "give a number, or make sure that a header defines it: #if takes an unknown name for 0");
}

static void
check_kind(const Output *output, const PlanParameter *parameter, const char *value)
{
    if (refuse_word_for_flag(output, parameter, value))
        return;
    warn_of_lost_quotes(output, parameter, value);
    warn_of_name_for_number(output, parameter, value);
}

/* A NULL value stands for the default. */
static void
verify_parameter(const Output *output, const PlanParameter *parameter, const char *value)
{
    const char *problem = value ? problem_with(output->arena, parameter, value) : NULL;
    if (!parameter->value && !parameter->unread && parameter->info.pin == PIN_NONE)
        problem = str_format(output->arena, "its #define was removed from %s; put it back first",
                             parameter->file);
    if (!problem && value && parameter->info.pin != PIN_UNUSED)
        check_kind(output, parameter, value);
    if (!problem)
        return;
    Diagnostic *error =
        report_error(output->context, (Location){.source = last_place_of(parameter).source},
                     "%s cannot be set to %s", parameter->name,
                     value ? str_format(output->arena, "'%s'", value) : "its default");
    add_note(output->context, error, NOWHERE, "%s", problem);
}

static void
verify_setting(const Output *output, const char *name, const char *value)
{
    const Plan *plan = output->plan;
    StringList names = {0};
    for (size_t i = 0; i < plan->parameters.count; i++) {
        const PlanParameter *parameter = &plan->parameters.items[i];
        PUSH(output->arena, &names, parameter->name);
        if (str_equal(parameter->name, name))
            verify_parameter(output, parameter, value);
    }
    if (strings_contain(&names, name))
        return;
    Diagnostic *error =
        report_error(output->context, plan->project, "the project has no setting named '%s'", name);
    if (!note_suggestion(output->context, error, name, &names))
        add_note(output->context, error, NOWHERE, "'sdkgen config' lists the settings");
}

/* Only a warning, as such a value is stored whole, and need not be meant for C. */
static void
warn_of_comment(const Output *output, Assignment set)
{
    if (!header_value_has_line_comment(set.value))
        return;
    Diagnostic *warning = report_warning(output->context, output->plan->project,
                                         "the compiler will see only a part of '%s'", set.value);
    add_note(output->context, warning, NOWHERE, COMMENT_PROBLEM);
}

/* A front end that edits settings itself has checked them, and takes several names for each. */
static void
verify_own_settings(const Output *output)
{
    for (size_t i = 0; i < output->edit->set.count; i++)
        warn_of_comment(output, output->edit->set.items[i]);
    for (size_t i = 0; i < output->plan->parameters.count; i++) {
        const PlanParameter *parameter = &output->plan->parameters.items[i];
        for (size_t j = 0; j < output->edit->set.count; j++) {
            const Assignment set = output->edit->set.items[j];
            if (str_equal(parameter->value, set.value) &&
                (str_ends_with(parameter->name, set.name) || str_equal(parameter->macro, set.name)))
                check_kind(output, parameter, set.value);
        }
    }
}

void
verify_edit(const Output *output)
{
    const Edit *edit = output->edit;
    const bool is_in_headers = !output->plan->edits_own_settings;
    if (!is_in_headers)
        verify_own_settings(output);
    for (size_t i = 0; is_in_headers && i < edit->set.count; i++)
        verify_setting(output, edit->set.items[i].name, edit->set.items[i].value);
    for (size_t i = 0; is_in_headers && i < edit->reset.count; i++)
        verify_setting(output, edit->reset.items[i], NULL);
}

static bool
can_be_settled(const Output *output, const char *path)
{
    const PlanFile *file = path ? plan_find_file(output->plan, path) : NULL;
    const Record *record = path ? map_get(&output->before.records, path) : NULL;
    return file ? file->role == ROLE_CONFIG || file->role == ROLE_COPY
                : record && (record->is_stranded || record->role == ROLE_SHARED);
}

bool
find_files_to_settle(Output *output, const StringList *names)
{
    Arena *arena = output->arena;
    for (size_t i = 0; i < names->count; i++) {
        const char *name = names->items[i];
        const char *paths[] = {path_below(output->plan->output_folder, os_real_path(arena, name)),
                               path_normalize(arena, name), path_join(arena, "config", name)};
        size_t found = 0;
        while (found < COUNT_OF(paths) && !can_be_settled(output, paths[found]))
            found++;
        if (found == COUNT_OF(paths)) {
            Diagnostic *error = report_error(output->context, NOWHERE,
                                             "'%s' is no config file of this project", name);
            add_note(output->context, error, NOWHERE, "name it as the conflict's message does");
            return false;
        }
        PUSH(arena, &output->files_to_settle, paths[found]);
    }
    return true;
}
