#include "base/os.h"
#include "base/path.h"
#include "cli/command.h"

#include <string.h>

static void
add_detail(Buffer *out, const char *label, const char *text)
{
    if (text && *text)
        buffer_format(out, "    %-8s %s\n", label,
                      str_replace(out->arena, str_trim(out->arena, text), "\n", "\n             "));
}

static const char *
place_text(Arena *arena, Location at)
{
    if (!at.source)
        return "the command line";
    const char *nearby = path_below(os_real_path(arena, "."), at.source->path);
    const char *path = nearby ? nearby : at.source->path;
    return at.line ? str_format(arena, "%s:%u", path, (unsigned)at.line) : path;
}

static void
add_parameter(Buffer *out, const PlanParameter *parameter)
{
    Arena *arena = out->arena;
    const SettingList *settings = &parameter->settings;
    buffer_format(out, "%s = %s\n", parameter->name,
                  parameter->value ? parameter->value : "(not defined)");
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

static bool
matches(const PlanParameter *parameter, const char *pattern)
{
    return str_matches(parameter->name, pattern) || str_matches(parameter->macro, pattern);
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

static Status
show(Invocation *invocation)
{
    Run run = {invocation->context, invocation->request, .continues = true, .only_reads = true};
    if (!run_project(&run))
        return refused(invocation, &run);
    const Plan *plan = run.output.plan;
    for (size_t i = 0; i < invocation->operands.count; i++)
        if (!check_pattern(invocation->context, plan, invocation->operands.items[i]))
            return STATUS_REFUSED;
    for (size_t i = 0; i < plan->parameters.count; i++)
        if (is_wanted(&invocation->operands, &plan->parameters.items[i]))
            add_parameter(&invocation->out, &plan->parameters.items[i]);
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
run(Invocation *invocation)
{
    const char *verb = invocation->operands.count ? invocation->operands.items[0] : NULL;
    if (str_equal(verb, "set") || str_equal(verb, "reset"))
        return change(invocation, str_equal(verb, "reset"));
    return show(invocation);
}

const Command config_command = {
    .name = "config",
    .operands = "[PATTERN] | set NAME=VALUE... | reset NAME...",
    .summary = "show, set or reset the project's settings",
    .description =
        "Shows each setting with its value, default, help and limits. 'set' checks a value and\n"
        "stores it, and 'reset' returns to the default; both then generate.\n",
    .examples = "  sdkgen config baud\n"
                "  sdkgen config set SL_STACK_SIZE=4096 'PRODUCT_NAME=\"lamp\"'\n"
                "  sdkgen config reset SL_STACK_SIZE\n"
                "  # For Mbed, values are stored in mbed_app.json\n"
                "  sdkgen config set platform.stdio-baud-rate=115200\n",
    .run = run,
};
