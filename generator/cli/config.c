#include "cli/command.h"
#include "cli/menu/menu.h"
#include "cli/parameters.h"

#include <string.h>

static void
add_detail(Buffer *out, const char *label, const char *text)
{
    if (text && *text)
        buffer_format(out, "    %-8s %s\n", label,
                      str_replace(out->arena, str_trim(out->arena, text), "\n", "\n             "));
}

static void
add_parameter(Buffer *out, const PlanParameter *parameter)
{
    Arena *arena = out->arena;
    const SettingList *settings = &parameter->settings;
    const char *value =
        parameter->value ? parameter->value : setting_absence_text(&parameter->info);
    buffer_format(out, "%s = %s\n", parameter->name,
                  parameter->sides.count ? parameter_sides_text(arena, parameter) : value);
    for (size_t i = 0; i < parameter->sides.count; i++)
        add_detail(out, "side", parameter_side_text(arena, &parameter->sides.items[i]));
    add_detail(out, "unread", parameter->unread);
    add_detail(out, "about", parameter->info.label);
    add_detail(out, "help", parameter->info.help);
    add_detail(out, "takes", setting_limits_text(arena, &parameter->info));
    if (settings->count)
        add_detail(out, "default", settings->items[0].value ? settings->items[0].value : "(none)");
    if (settings->count > 1)
        add_detail(out, "set at",
                   place_text(arena, settings->items[settings->count - 1].origin.location));
    add_detail(out, "file", parameter->file);
}

static void
describe_parameter(Arena *arena, Value *list, const PlanParameter *parameter)
{
    Value *map = value_append_map(arena, list);
    value_set_text(arena, map, "name", parameter->name);
    value_set_text(arena, map, "macro", parameter->macro);
    value_set_text(arena, map, "value", parameter->value);
    value_set_text(arena, map, "about", parameter->info.label);
    value_set_text(arena, map, "help", parameter->info.help);
    value_set_text(arena, map, "takes", setting_limits_text(arena, &parameter->info));
    value_set_text(arena, map, "header", parameter->file);
    Value *history = value_add_list(arena, map, "history");
    for (size_t i = 0; i < parameter->settings.count; i++) {
        Value *step = value_append_map(arena, history);
        value_set_text(arena, step, "value", parameter->settings.items[i].value);
        json_add_place(arena, step, parameter->settings.items[i].origin.location);
    }
    if (parameter->unread)
        value_set_text(arena, map, "unread", parameter->unread);
    Value *sides = parameter->sides.count ? value_add_list(arena, map, "sides") : NULL;
    for (size_t i = 0; i < parameter->sides.count; i++) {
        Value *side = value_append_map(arena, sides);
        value_set_text(arena, side, "value", parameter->sides.items[i].setting.value);
        value_set_text(arena, side, "condition", parameter->sides.items[i].condition);
        json_add_place(arena, side, parameter->sides.items[i].setting.origin.location);
    }
}

static bool
matches(const PlanParameter *parameter, const char *pattern)
{
    return str_matches(parameter->name, pattern) ||
           (parameter->macro && str_matches(parameter->macro, pattern));
}

static bool
check_pattern(Context *context, const Plan *plan, const char *pattern)
{
    for (size_t i = 0; i < plan->parameters.count; i++)
        if (matches(&plan->parameters.items[i], pattern))
            return true;
    Diagnostic *error = report_error(context, plan->project, "no setting matches '%s'", pattern);
    add_note(context, error, NOWHERE, "%s",
             strchr(pattern, '=')
                 ? "to change a value, use  sdkgen config set NAME=VALUE"
                 : "a pattern is a part of a name, or has * and ?; without one, all are shown");
    return false;
}

static bool
is_wanted(const StringList *patterns, const PlanParameter *parameter)
{
    for (size_t i = 0; i < patterns->count; i++)
        if (matches(parameter, patterns->items[i]))
            return true;
    return !patterns->count;
}

/* A copy of the plan in which the target's attributes follow the parameters. */
static const Plan *
with_attributes(Arena *arena, const Plan *plan)
{
    Plan *copy = arena_copy(arena, plan, sizeof *plan);
    for (size_t i = 0; i < plan->attributes.count; i++)
        PUSH(arena, &copy->parameters, plan->attributes.items[i]);
    return copy;
}

static Status
show(Invocation *invocation)
{
    Run run;
    if (!run_query(invocation, &run))
        return STATUS_REFUSED;
    const Plan *plan = with_attributes(invocation->context->arena, run.output.plan);
    for (size_t i = 0; i < invocation->operands.count; i++)
        if (!check_pattern(invocation->context, plan, invocation->operands.items[i]))
            return STATUS_REFUSED;
    Value *list = value_new(invocation->context->arena, VALUE_LIST);
    for (size_t i = 0; i < plan->parameters.count; i++) {
        const PlanParameter *parameter = &plan->parameters.items[i];
        if (!is_wanted(&invocation->operands, parameter) ||
            (invocation->values[OPTION_CHANGED] &&
             !parameter_is_changed(invocation->context->arena, plan, parameter)))
            continue;
        if (wants_json(invocation))
            describe_parameter(invocation->context->arena, list, parameter);
        else
            add_parameter(&invocation->out, parameter);
    }
    if (wants_json(invocation))
        add_json(&invocation->out, list);
    return STATUS_DONE;
}

static Status
change(Invocation *invocation, bool resets)
{
    Arena *arena = invocation->context->arena;
    Run run = {.continues = true};
    for (size_t i = 1; i < invocation->operands.count; i++) {
        const char *operand = invocation->operands.items[i];
        const size_t size = strcspn(operand, "=");
        if (!size || resets == (operand[size] == '='))
            return misused(invocation, str_format(arena, "'%s' has the wrong form", operand),
                           resets ? "give a NAME" : "give NAME=VALUE");
        if (resets)
            PUSH(arena, &run.edit.reset, operand);
        else
            PUSH(arena, &run.edit.set,
                 (Assignment){str_trim(arena, str_slice(arena, operand, size)),
                              str_trim(arena, operand + size + 1)});
    }
    if (invocation->operands.count < 2)
        return misused(invocation, "no setting is named", "'sdkgen config' lists the settings");
    return run_and_report(invocation, &run);
}

static Status
open_menu(Invocation *invocation, bool changes)
{
    const StringList *operands = &invocation->operands;
    if (changes || operands->count > 1)
        return misused(invocation, "--menu takes at most a pattern to search for",
                       "leave out --menu to set or reset from the command line");
    if (invocation->request.mode == MODE_CHECK)
        return misused(invocation, "--menu cannot be combined with --check",
                       "with --dry-run, saving only prints the diff");
    return menu_run(invocation, operands->count ? operands->items[0] : "");
}

static Status
run(Invocation *invocation)
{
    const char *verb = invocation->operands.count ? invocation->operands.items[0] : NULL;
    const bool changes = str_equal(verb, "set") || str_equal(verb, "reset");
    if (invocation->values[OPTION_CHANGED] && (changes || invocation->values[OPTION_MENU]))
        return misused(invocation, "--changed only lists settings",
                       "use it without set, reset or --menu");
    if (invocation->values[OPTION_MENU])
        return open_menu(invocation, changes);
    if (changes)
        return change(invocation, str_equal(verb, "reset"));
    return show(invocation);
}

const Command config_command = {
    .name = "config",
    .operands = "[PATTERN] | set NAME=VALUE... | reset NAME...",
    .words = "set reset",
    .summary = "show, set or reset the project's settings",
    .description =
        "Shows each setting with its value, default, help and limits. 'set' checks a value and\n"
        "stores it, and 'reset' returns to the default; both then generate.\n",
    .examples = "  sdkgen config baud\n"
                "  sdkgen config --changed\n"
                "  sdkgen config --menu\n"
                "  sdkgen config set SL_STACK_SIZE=4096 'PRODUCT_NAME=\"lamp\"'\n"
                "  sdkgen config reset SL_STACK_SIZE\n"
                "  # Other formats store it in mbed_app.json, syscfg.yml or config.json\n"
                "  sdkgen config set platform.stdio-baud-rate=115200\n",
    .options = OPTIONS_OF_GENERATING | OPTIONS_OF_CONFIG,
    .run = run,
};
