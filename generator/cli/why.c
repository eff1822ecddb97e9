#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "explain.h"
#include "run/formats.h"

#include <string.h>

#define MOST_NAMES_OFFERED ((size_t)8)
#define NOT_IN_BUILD "is not in the build"

static OfferList
components_on_offer(Arena *arena, const Run *query)
{
    Request request = query->effective;
    request.project = request.project ? request.project : ".";
    const FrontEnd *front_end = format_of_project(arena, request.project);
    return front_end ? front_end->list(&(Context){.arena = arena}, &request, LIST_OF_COMPONENTS)
                     : (OfferList){0};
}

/* A short name can mean several components, and each is absent for reasons of its own. */
static NoteList
remarks_on(Arena *arena, const Run *query, const char *id)
{
    if (str_equal(id, query->request.subject))
        return query->output.plan->answer.remarks;
    Run again = {&(Context){.arena = arena}, query->request, .continues = true, .only_reads = true};
    again.request.subject = id;
    return run_project(&again) ? again.output.plan->answer.remarks : (NoteList){0};
}

static Explanation
absent_component(Arena *arena, const Run *query, const Offer *offer)
{
    Explanation absence = {"component", offer->name, .verdict = NOT_IN_BUILD};
    const StringList words = str_words(arena, offer->summary ? offer->summary : "");
    const char *summary =
        words.count ? str_format(arena, " (%s)", strings_join(arena, &words, " ")) : "";
    PUSH(arena, &absence.steps,
         (Note){offer->location, str_format(arena, "it is defined here%s", summary)});
    const NoteList remarks = remarks_on(arena, query, offer->name);
    for (size_t i = 0; i < remarks.count; i++)
        PUSH(arena, &absence.steps, remarks.items[i]);
    if (!remarks.count)
        PUSH(arena, &absence.steps, (Note){NOWHERE, "nothing in the build asks for it"});
    return absence;
}

/* A query runs no exporter, so their files are known only from the last run. */
static void
explain_exports(Arena *arena, const State *state, const char *name, ExplanationList *found)
{
    for (size_t i = 0; i < state->records.entries.count; i++) {
        const Record *record = state->records.entries.items[i].value;
        if (record->exporter && str_equal(path_name(name), path_name(record->path)))
            PUSH(arena, found,
                 (Explanation){"file", record->path,
                               .verdict = str_format(arena, "is written by the %s export",
                                                     record->exporter)});
    }
}

static void
explain_unused_files(Arena *arena, const Plan *plan, const char *name, ExplanationList *found)
{
    StringList paths = {0};
    if (os_file_kind(name) == FILE_KIND_REGULAR)
        PUSH(arena, &paths, name);
    else if (plan->sdk && strchr(name, '.') && !strpbrk(name, "*?["))
        paths = find_files(&(Context){.arena = arena}, plan->sdk,
                           (FileSearch){.pattern = path_name(name), .depth = ANY_DEPTH});
    for (size_t i = 0; i < paths.count; i++)
        if (names_component(name, paths.items[i]))
            PUSH(arena, found,
                 (Explanation){"file", paths.items[i],
                               .verdict = "exists, but no component of the build lists it"});
}

static void
report_unknown_name(Context *context, const Plan *plan, const char *name, const OfferList *offers)
{
    Arena *arena = context->arena;
    StringList names = explainable_names(arena, plan);
    StringList similar = {0};
    for (size_t i = 0; i < names.count && similar.count < MOST_NAMES_OFFERED; i++)
        if (str_matches(names.items[i], name))
            strings_add_unique(arena, &similar, names.items[i]);
    const StringList offered = offer_names(arena, offers);
    strings_extend(arena, &names, &offered);
    Diagnostic *error =
        report_error(context, plan->project, "no component, setting or file is named '%s'", name);
    if (note_suggestion(context, error, name, &names))
        return;
    if (similar.count)
        add_note(context, error, NOWHERE, "among the build's names are: %s",
                 strings_join(arena, &similar, ", "));
    add_note(context, error, NOWHERE,
             "'sdkgen list components' and 'sdkgen config' search by a part of a name");
}

static ExplanationList
explain_absence(Context *context, const Run *query, const char *name)
{
    Arena *arena = context->arena;
    const Plan *plan = query->output.plan;
    terminal_announce("Searching the SDK");
    const OfferList offers = components_on_offer(arena, query);
    ExplanationList found = {0};
    if (plan->answer.value)
        PUSH(arena, &found,
             (Explanation){"attribute", name, str_format(arena, "is %s", plan->answer.value),
                           plan->answer.remarks});
    for (size_t i = 0; i < offers.count; i++)
        if (names_component(name, offers.items[i].name))
            PUSH(arena, &found, absent_component(arena, query, &offers.items[i]));
    if (!found.count && plan->answer.remarks.count)
        PUSH(arena, &found, (Explanation){"name", name, NOT_IN_BUILD, plan->answer.remarks});
    if (!found.count)
        explain_exports(arena, &query->output.before, name, &found);
    if (!found.count)
        explain_unused_files(arena, plan, name, &found);
    if (!found.count)
        report_unknown_name(context, plan, name, &offers);
    return found;
}

/* Only where a word starts: /app is no part of /sdk/app/main.c. */
static const char *
shortened(Arena *arena, const char *text)
{
    const char *here = str_format(arena, " %s/", os_real_path(arena, "."));
    return str_replace(arena, str_format(arena, " %s", text), here, " ") + 1;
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
    const bool is_file = strchr(name, '.') && os_file_kind(name) == FILE_KIND_REGULAR;
    invocation->request.subject = is_file ? os_real_path(invocation->context->arena, name) : name;
    Run query;
    if (!run_query(invocation, &query))
        return STATUS_REFUSED;
    ExplanationList found = explain(invocation->context->arena, query.output.plan, name);
    if (!found.count)
        found = explain_absence(invocation->context, &query, name);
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
