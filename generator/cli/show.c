/* The command `show`: all about one component. */
#include "base/suggest.h"
#include "cli/parameters.h"
#include "cli/shelf.h"
#include "cli/terminal.h"
#include "explain.h"

#include <string.h>

#define LINE_WIDTH 80

typedef struct {
    const Offer *offer;
    Sheet sheet;
    const PlanComponent *planned; /* NULL if it is not in the build */
    StringList instances;
} Shown;

/* In the build, the settings have their instances' names and the project's values. */
static void
take_settings_of_plan(Arena *arena, const Plan *plan, Shown *shown)
{
    shown->sheet.settings.count = 0;
    for (size_t i = 0; i < plan->parameters.count; i++) {
        const PlanParameter *parameter = &plan->parameters.items[i];
        const PlanComponent *owner = parameter_owner(plan, parameter);
        if (owner && str_equal(owner->id, shown->offer->name))
            PUSH(arena, &shown->sheet.settings,
                 (SheetSetting){parameter->name,
                                parameter->sides.count ? parameter_sides_text(arena, parameter)
                                                       : parameter->value,
                                parameter->info.label ? parameter->info.label
                                                      : parameter->info.help});
    }
}

static Shown
gather(Context *context, const Shelf *shelf, const Offer *offer)
{
    const Plan *plan = shelf->plan;
    Shown shown = {offer,
                   .sheet = shelf->front_end->describe(context, &shelf->request, plan, offer)};
    for (size_t i = 0; plan && i < plan->components.count; i++)
        if (str_equal(plan->components.items[i]->id, offer->name))
            shown.planned = plan->components.items[i];
    if (shown.planned) {
        shown.instances = shown.planned->instances;
        take_settings_of_plan(context->arena, plan, &shown);
    }
    return shown;
}

static void
add_instances(Buffer *out, const Shown *shown)
{
    const StringList *wired = &shown->sheet.board_instances;
    buffer_add(out, "Instances:\n");
    if (shown->instances.count)
        buffer_format(out, "  in the build: %s\n",
                      strings_join(out->arena, &shown->instances, ", "));
    if (wired->count)
        buffer_format(out, "  the board has pins or settings for: %s\n",
                      strings_join(out->arena, wired, ", "));
    size_t next = 0;
    while (next < wired->count && strings_contain(&shown->instances, wired->items[next]))
        next++;
    buffer_format(out, "  add one with: sdkgen add %s:%s\n", shown->offer->name,
                  next < wired->count ? wired->items[next] : "NAME");
}

static void
add_paragraph(Buffer *out, const char *text)
{
    const StringList words = str_words(out->arena, text);
    for (size_t i = 0; i < words.count;) {
        const size_t start = out->size;
        buffer_add_char(out, ' ');
        do
            buffer_format(out, " %s", words.items[i++]);
        while (i < words.count && out->size - start + strlen(words.items[i]) < LINE_WIDTH);
        buffer_add_char(out, '\n');
    }
}

static void
add_text(Buffer *out, const Shelf *shelf, const Shown *shown)
{
    Arena *arena = out->arena;
    const Sheet *sheet = &shown->sheet;
    const char *absence = shelf->is_resolved ? " is not in the build" : "";
    buffer_format(out, "%s%s\n  at %s\n", shown->offer->name,
                  shown->planned ? " is in the build" : absence,
                  place_text(arena, shown->offer->location));
    const StringList lines = str_split(arena, sheet->description ? sheet->description : "", '\n');
    for (size_t i = 0; i < lines.count; i++)
        add_paragraph(out, lines.items[i]);
    if (sheet->takes_instances)
        add_instances(out, shown);
    buffer_add(out, sheet->needs.count ? "Needs:\n" : "Needs: nothing\n");
    for (size_t i = 0; i < sheet->needs.count; i++) {
        const SheetNeed *need = &sheet->needs.items[i];
        buffer_format(out, "  %s%s\n", need->name,
                      need->condition ? str_format(arena, " (with %s)", need->condition) : "");
    }
    buffer_add(out, sheet->settings.count ? "Settings:\n" : "Settings: none\n");
    for (size_t i = 0; i < sheet->settings.count; i++) {
        const SheetSetting *setting = &sheet->settings.items[i];
        buffer_format(out, "  %s = %s\n", setting->name,
                      setting->value ? setting->value : "(none)");
        if (*short_line(arena, setting->about))
            buffer_format(out, "      %s\n", short_line(arena, setting->about));
    }
}

static void
add_to_list(Arena *arena, Value *list, const Shown *shown)
{
    const Sheet *sheet = &shown->sheet;
    Value *map = value_append_map(arena, list);
    value_set_text(arena, map, "name", shown->offer->name);
    value_set_text(arena, map, "description", sheet->description);
    value_set(arena, map, "in_use", value_bool(arena, shown->planned != NULL));
    value_set(arena, map, "takes_instances", value_bool(arena, sheet->takes_instances));
    value_set(arena, map, "instances", value_strings(arena, &shown->instances));
    value_set(arena, map, "board_instances", value_strings(arena, &sheet->board_instances));
    Value *needs = value_add_list(arena, map, "needs");
    for (size_t i = 0; i < sheet->needs.count; i++) {
        Value *need = value_append_map(arena, needs);
        value_set_text(arena, need, "name", sheet->needs.items[i].name);
        value_set_text(arena, need, "condition", sheet->needs.items[i].condition);
    }
    Value *settings = value_add_list(arena, map, "settings");
    for (size_t i = 0; i < sheet->settings.count; i++) {
        Value *setting = value_append_map(arena, settings);
        value_set_text(arena, setting, "name", sheet->settings.items[i].name);
        value_set_text(arena, setting, "value", sheet->settings.items[i].value);
        value_set_text(arena, setting, "about", sheet->settings.items[i].about);
    }
    json_add_place(arena, map, shown->offer->location);
}

static Status
report_unknown(Context *context, const char *name, const OfferList *offers)
{
    Diagnostic *error = report_error(context, NOWHERE, "no component is named '%s'", name);
    const StringList names = offer_names(context->arena, offers);
    if (!note_suggestion(context, error, name, &names))
        add_note(context, error, NOWHERE, "'sdkgen list components %s' searches for it", name);
    return STATUS_REFUSED;
}

static Status
run(Invocation *invocation)
{
    Context *context = invocation->context;
    Arena *arena = context->arena;
    if (invocation->operands.count != 1 || !*invocation->operands.items[0])
        return misused(invocation, "show takes one component",
                       "'sdkgen list components' has their names");
    const char *name = str_split(arena, invocation->operands.items[0], ':').items[0];
    terminal_announce("Reading the SDK");
    Shelf shelf;
    if (!shelf_open(invocation, &shelf))
        return STATUS_REFUSED;
    const OfferList offers = shelf.front_end->list(context, &shelf.request, LIST_OF_COMPONENTS);
    Value *list = value_new(arena, VALUE_LIST);
    Buffer text = {.arena = arena};
    for (size_t i = 0; i < offers.count && !context->error_count; i++) {
        if (!names_component(name, offers.items[i].name))
            continue;
        const Shown shown = gather(context, &shelf, &offers.items[i]);
        buffer_add(&text, text.size ? "\n" : "");
        add_text(&text, &shelf, &shown);
        add_to_list(arena, list, &shown);
    }
    if (context->error_count)
        return STATUS_REFUSED;
    if (!list->list.count)
        return report_unknown(context, name, &offers);
    if (wants_json(invocation))
        add_json(&invocation->out, list);
    else
        buffer_add(&invocation->out, buffer_text(&text));
    return STATUS_DONE;
}

const Command show_command = {
    .name = "show",
    .operands = "COMPONENT",
    .summary = "describe a component: its instances, needs and settings",
    .description =
        "Describes a component of the SDK of --sdk or of the project here. One that is in the\n"
        "build has the project's values, and any other its defaults.\n",
    .examples = "  sdkgen show simple_button\n"
                "  sdkgen show events -s ~/mbed-os --json\n",
    .options = OPTIONS_OF_PROJECT,
    .run = run,
};
