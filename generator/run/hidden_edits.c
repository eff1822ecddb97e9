#include "run/hidden_edits.h"

#include "export/quote.h"
#include "plan/hidden_edit.h"

#include <string.h>

/* Of id[;package][:instance]... */
static const char *
id_in(Arena *arena, const char *entry)
{
    return str_slice(arena, entry, strcspn(entry, ";:"));
}

static bool
has_id(const Plan *plan, const char *id)
{
    for (size_t i = 0; i < plan->components.count; i++)
        if (str_equal(plan->components.items[i]->id, id))
            return true;
    return false;
}

/* An id that is a path may be named by its end. */
static bool
outlasts(const Output *output, const PlanComponent *component, const char *removal)
{
    Arena *arena = output->arena;
    const char *id = id_in(arena, removal);
    /* A target is often named after its board, and no edit removes it. */
    if (str_equal(component->id, output->plan->target_name) && strchr(component->id, '/'))
        return false;
    if (!str_equal(component->id, id) &&
        (has_id(output->plan, id) || !str_ends_with(component->id, str_format(arena, "/%s", id))))
        return false;
    const StringList parts = str_split(arena, removal, ':');
    for (size_t i = 1; i < parts.count; i++)
        if (strings_contain(&component->instances, parts.items[i]))
            return true;
    return parts.count == 1;
}

static void
warn_of_staying(const Output *output, const Request *choices, const PlanComponent *component,
                const char *removal)
{
    Diagnostic *warning =
        report_warning(output->context, output->plan->project,
                       "'%s' is no longer listed, but stays in the build", removal);
    note_reason_chain(output->context, warning, component);
    while (component->reason.needed_by)
        component = component->reason.needed_by;
    if (is_in_config_option(output->arena, choices, component->reason.location))
        note_how_to_clear(output->context, warning, "config");
    if (component->reason.kind != REASON_COMMAND_LINE)
        return;
    for (size_t i = 0; i < choices->with.count; i++) {
        const char *problem = NULL;
        const char *option = str_format(output->arena, "with=%s", choices->with.items[i]);
        if (str_equal(id_in(output->arena, choices->with.items[i]), component->id))
            note_how_to_clear(output->context, warning,
                              quote_shell(output->arena, option, &problem));
    }
}

/* This run obeys the edit, but the next one reads the file of defaults again. */
static void
warn_of_defaults(const Output *output, const Request *choices, const StringList *edited,
                 const char *option)
{
    Arena *arena = output->arena;
    for (size_t i = 0; i < choices->defaults.count; i++) {
        const char *argument = choices->defaults.items[i];
        if (!str_starts_with(argument, option) || argument[strlen(option)] != '=')
            continue;
        const StringList entries = str_split(arena, argument + strlen(option) + 1, ',');
        for (size_t j = 0; j < entries.count; j++) {
            const char *id = id_in(arena, entries.items[j]);
            bool is_edited = false;
            for (size_t k = 0; k < edited->count; k++)
                is_edited |= str_equal(id_in(arena, edited->items[k]), id);
            if (!is_edited)
                continue;
            Diagnostic *warning = report_warning(
                output->context,
                choices->defaults_file ? location_of_file(arena, choices->defaults_file) : NOWHERE,
                "the default %s %s will undo this change in the next run", option,
                entries.items[j]);
            add_note(output->context, warning, NOWHERE, "remove it from the .slconf file");
        }
    }
}

static bool
flags_define(const FlagList *flags, const char *macro)
{
    for (size_t i = 0; i < flags->count; i++) {
        const char *text = flags->items[i].text;
        if (str_starts_with(text, "-D") && strcspn(text + 2, "=") == strlen(macro) &&
            str_starts_with(text + 2, macro))
            return true;
    }
    return false;
}

/* A generated header may give way to the command line. */
static void
warn_of_define(const Output *output, const Request *choices, const PlanParameter *parameter)
{
    const Plan *plan = output->plan;
    const PlanDefine *define = map_get(&plan->index.defines, parameter->macro);
    bool is_defined = define || flags_define(&plan->extra_flags[LANGUAGE_C], parameter->macro);
    for (size_t i = 0; i < plan->sources.count; i++)
        is_defined |= flags_define(&plan->sources.items[i].flags, parameter->macro);
    if (!is_defined)
        return;
    const bool has_place = define && define->settings.count;
    Diagnostic *warning = report_warning(
        output->context,
        has_place ? define->settings.items[define->settings.count - 1].origin.location
                  : plan->project,
        "a -D flag also defines %s, and may hide the change", parameter->macro);
    add_note(output->context, warning, NOWHERE, "remove that flag%s",
             choices->profiles.count ? "; it may come with --profile" : "");
    if (choices->profiles.count)
        note_how_to_clear(output->context, warning, "profile");
}

void
warn_of_hidden_edits(const Output *output, const Request *choices)
{
    const Plan *plan = output->plan;
    const Edit *edit = output->edit;
    for (size_t i = 0; i < edit->remove.count; i++)
        for (size_t j = 0; j < plan->components.count; j++)
            if (outlasts(output, plan->components.items[j], edit->remove.items[i]))
                warn_of_staying(output, choices, plan->components.items[j], edit->remove.items[i]);
    if (!choices->with.count)
        warn_of_defaults(output, choices, &edit->remove, "--with");
    warn_of_defaults(output, choices, &edit->add, "--without");
    for (size_t i = 0; plan->edits_own_settings && i < plan->parameters.count; i++) {
        const PlanParameter *parameter = &plan->parameters.items[i];
        if (edit_names_setting(edit, parameter->name) || edit_names_setting(edit, parameter->macro))
            warn_of_define(output, choices, parameter);
    }
}
