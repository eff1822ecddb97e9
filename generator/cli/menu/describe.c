#include "cli/menu/describe.h"

#include "base/os.h"
#include "cli/menu/columns.h"

#define MOST_CHOICES_BEFORE_HELP 6

static const char *
value_text(const char *value)
{
    if (!value)
        return "(not defined)";
    return *value ? value : "(empty)";
}

const char *
describe_value(Arena *arena, const PlanParameter *parameter)
{
    if (parameter->sides.count)
        return parameter_sides_text(arena, parameter);
    return parameter->value ? value_text(parameter->value) : setting_absence_text(&parameter->info);
}

const char *
describe_count(Arena *arena, size_t count, const char *noun)
{
    return str_format(arena, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static void
add_detail(Buffer *out, const char *label, const char *text)
{
    if (text && *text)
        buffer_format(
            out, "%-8s " COLUMNS_HANG "%s\n", label,
            str_replace(out->arena, str_trim(out->arena, text), "\n", "\n         " COLUMNS_HANG));
}

static void
add_history(Buffer *out, const SettingList *settings)
{
    Arena *arena = out->arena;
    for (size_t i = 0; i < settings->count; i++) {
        const Setting *setting = &settings->items[i];
        const char *value = value_text(setting->value);
        const Location at = setting->origin.location;
        add_detail(out, i ? "set to" : "default",
                   at.source ? str_format(arena, "%s at %s", value, place_text(arena, at)) : value);
    }
}

static void
add_parameter(Buffer *out, const Session *session, const PlanParameter *parameter)
{
    const PlanParameter *saved = snapshot_parameter(&session->saved, parameter->name);
    buffer_format(out, "%s = %s", parameter->name, describe_value(out->arena, parameter));
    if (saved &&
        !str_equal(describe_value(out->arena, saved), describe_value(out->arena, parameter)))
        buffer_format(out, "  (was %s)", describe_value(out->arena, saved));
    buffer_add_char(out, '\n');
    for (size_t i = 0; i < parameter->sides.count; i++)
        add_detail(out, "side", parameter_side_text(out->arena, &parameter->sides.items[i]));
    add_detail(out, "unread", parameter->unread);
    add_detail(out, "about", parameter->info.label);
    const char *limits = setting_limits_text(out->arena, &parameter->info);
    const bool has_many_choices = parameter->info.choices.count > MOST_CHOICES_BEFORE_HELP;
    add_detail(out, "takes", has_many_choices ? NULL : limits);
    add_detail(out, "help", parameter->info.help);
    add_history(out, &parameter->settings);
    if (!str_equal(parameter->macro, parameter->name))
        add_detail(out, "macro", parameter->macro);
    add_detail(out, "file", parameter->file);
    add_detail(out, "takes", has_many_choices ? limits : NULL);
}

static void
add_group(Buffer *out, const Plan *plan, const Row *group)
{
    buffer_format(out, "%s\n", group->name);
    for (size_t i = 0; i < plan->components.count; i++)
        if (str_equal(plan->components.items[i]->id, group->name))
            add_detail(out, "why", reason_text(out->arena, plan->components.items[i]));
    add_detail(out, "settings", strings_join(out->arena, &group->members, ", "));
}

const char *
describe_row(Arena *arena, const Session *session, const Row *row)
{
    Buffer out = {.arena = arena};
    if (row->parameter)
        add_parameter(&out, session, row->parameter);
    else
        add_group(&out, session->shown.plan, row);
    return buffer_text(&out);
}

static const char *
value_in(Arena *arena, const Snapshot *snapshot, const char *name)
{
    const PlanParameter *parameter = snapshot_parameter(snapshot, name);
    return parameter ? describe_value(arena, parameter) : value_text(NULL);
}

const char *
describe_changes(Arena *arena, const Session *session)
{
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < session->changes.count; i++) {
        const Assignment change = session->changes.items[i];
        buffer_format(
            &out, "%s: %s -> %s%s\n", change.name, value_in(arena, &session->saved, change.name),
            value_in(arena, &session->shown, change.name), change.value ? "" : " (reset)");
    }
    if (!session->shown.is_resolved)
        buffer_add(&out, "The project still has faults, so nothing will be generated.\n");
    buffer_add_char(&out, '\n');
    for (size_t i = 0; i < session->shown.writes.count; i++) {
        const Write *write = &session->shown.writes.items[i];
        if (write_is_visible(write))
            add_unified_diff(&out, write->path, write->before, write->after);
    }
    return buffer_text(&out);
}

const char *
describe_warnings(Arena *arena, const Session *session)
{
    const Context *context = &session->shown.context;
    const char *working_folder = os_real_path(arena, ".");
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < context->diagnostics.count; i++)
        buffer_add(&out, diagnostic_format(arena, context->diagnostics.items[i], working_folder));
    return out.size ? buffer_text(&out) : "There are none.";
}
