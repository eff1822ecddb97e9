#include "base/os.h"
#include "base/suggest.h"
#include "cli/command.h"
#include "explain.h"
#include "formats.h"

#include <string.h>

static void
explain_absence(Context *context, const Run *run, const char *name, ExplanationList *found)
{
    Arena *arena = context->arena;
    const Plan *plan = run->output.plan;
    Request request = run->recalled;
    request.project = request.project ? request.project : ".";
    const FrontEnd *front_end = format_of_project(arena, request.project);
    const OfferList offers =
        front_end ? front_end->list(&(Context){.arena = arena}, &request, LIST_OF_COMPONENTS)
                  : (OfferList){0};
    for (size_t i = 0; i < offers.count; i++) {
        const Offer *offer = &offers.items[i];
        if (!names_component(name, offer->name))
            continue;
        Explanation absence = {"component", offer->name, .verdict = "is not in the build"};
        PUSH(arena, &absence.steps,
             (Note){offer->location,
                    str_format(arena, "it is defined here%s%s", offer->summary ? ": " : "",
                               offer->summary ? str_trim(arena, offer->summary) : "")});
        for (size_t j = 0; j < plan->remarks.count; j++)
            PUSH(arena, &absence.steps, plan->remarks.items[j]);
        if (!plan->remarks.count)
            PUSH(arena, &absence.steps, (Note){NOWHERE, "nothing in the build asks for it"});
        PUSH(arena, found, absence);
    }
    if (!found->count && plan->remarks.count)
        PUSH(arena, found, (Explanation){"name", name, "is not in the build", plan->remarks});
    if (found->count)
        return;
    StringList names = explainable_names(arena, plan);
    const StringList offered = offer_names(arena, &offers);
    strings_extend(arena, &names, &offered);
    Diagnostic *error =
        report_error(context, plan->project, "no component, setting or file is named '%s'", name);
    if (!note_suggestion(context, error, name, &names))
        add_note(context, error, NOWHERE,
                 "'sdkgen list components' and 'sdkgen config' search by a part of a name");
}

static const char *
shortened(Arena *arena, const char *text)
{
    const char *here = os_real_path(arena, ".");
    if (strlen(here) > 1)
        text = str_replace(arena, text, str_format(arena, "%s/", here), "");
    return text;
}

static void
add_explanation(Buffer *out, const Explanation *explanation)
{
    Arena *arena = out->arena;
    buffer_format(out, "%s %s\n", shortened(arena, explanation->name),
                  shortened(arena, explanation->verdict));
    for (size_t i = 0; i < explanation->steps.count; i++) {
        const Note *step = &explanation->steps.items[i];
        buffer_format(out, "  %s\n", shortened(arena, step->message));
        if (step->location.source)
            buffer_format(out, "      at %s\n", place_text(arena, step->location));
    }
}

static void
add_explanations_json(Buffer *out, const ExplanationList *found)
{
    Arena *arena = out->arena;
    Value *list = value_new(arena, VALUE_LIST);
    for (size_t i = 0; i < found->count; i++) {
        Value *map = value_append_map(arena, list);
        value_set_text(arena, map, "kind", found->items[i].kind);
        value_set_text(arena, map, "name", found->items[i].name);
        value_set_text(arena, map, "verdict", found->items[i].verdict);
        json_add_notes(arena, value_add_list(arena, map, "steps"), &found->items[i].steps);
    }
    add_json(out, list);
}

static Status
run(Invocation *invocation)
{
    if (invocation->operands.count != 1 || !*invocation->operands.items[0])
        return misused(invocation, "why takes one name",
                       "name a component, a setting, a macro or a file");
    const char *name = invocation->operands.items[0];
    invocation->request.subject = name;
    Run query;
    if (!run_query(invocation, &query))
        return STATUS_REFUSED;
    ExplanationList found = explain(invocation->context->arena, query.output.plan, name);
    if (!found.count)
        explain_absence(invocation->context, &query, name, &found);
    if (!found.count)
        return STATUS_REFUSED;
    if (wants_json(invocation))
        add_explanations_json(&invocation->out, &found);
    for (size_t i = 0; !wants_json(invocation) && i < found.count; i++)
        add_explanation(&invocation->out, &found.items[i]);
    return STATUS_DONE;
}

const Command why_command = {
    .name = "why",
    .operands = "NAME",
    .summary = "explain a component, a setting, a macro or a file",
    .description =
        "For a component: the shortest chain from the project, or why it is absent. For a setting\n"
        "or macro: each place that sets it, and the winner. For a file: who brings it.\n",
    .examples = "  sdkgen why emlib_gpio\n"
                "  sdkgen why SL_BOARD_ENABLE_VCOM\n"
                "  sdkgen why config/sl_board_control_config.h\n",
    .options = OPTIONS_OF_PROJECT,
    .run = run,
};
