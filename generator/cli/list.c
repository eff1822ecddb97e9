#include "base/suggest.h"
#include "cli/shelf.h"
#include "cli/terminal.h"

#include <string.h>

#define WIDEST_NAME 44

static const char *const kind_names[LIST_KIND_COUNT] = {"components", "examples", "boards",
                                                        "targets"};

static const char *
summary_with_chip(Arena *arena, const Offer *offer)
{
    if (!offer->chip || (offer->summary && strstr(offer->summary, offer->chip)))
        return offer->summary;
    return offer->summary ? str_format(arena, "%s: %s", offer->chip, offer->summary) : offer->chip;
}

static void
add_table(Buffer *out, const OfferList *offers, const Map *in_use)
{
    int width = 0;
    for (size_t i = 0; i < offers->count; i++) {
        const size_t size = strlen(offers->items[i].name);
        width = size > (size_t)width && size <= WIDEST_NAME ? (int)size : width;
    }
    for (size_t i = 0; i < offers->count; i++) {
        const Offer *offer = &offers->items[i];
        const char *summary = short_line(out->arena, summary_with_chip(out->arena, offer));
        if (in_use->entries.count)
            buffer_add(out, map_has(in_use, offer->name) ? "* " : "  ");
        buffer_format(out, "%-*s%s%s\n", *summary ? width : 0, offer->name, *summary ? "  " : "",
                      summary);
    }
}

static void
add_offers_json(Buffer *out, const OfferList *offers, const Map *in_use)
{
    Arena *arena = out->arena;
    Value *list = value_new(arena, VALUE_LIST);
    for (size_t i = 0; i < offers->count; i++) {
        Value *map = value_append_map(arena, list);
        value_set_text(arena, map, "name", offers->items[i].name);
        value_set_text(arena, map, "summary", offers->items[i].summary);
        value_set_text(arena, map, "chip", offers->items[i].chip);
        value_set(arena, map, "in_use", value_bool(arena, map_has(in_use, offers->items[i].name)));
        json_add_place(arena, map, offers->items[i].location);
    }
    add_json(out, list);
}

static bool
has_word(Arena *arena, const char *name, const char *word)
{
    char *spaced = str_copy(arena, name);
    for (char *c = spaced; (c = strpbrk(c, "_-/.")); c++)
        *c = ' ';
    const StringList words = str_words(arena, spaced);
    for (size_t i = 0; i < words.count; i++)
        if (str_equal_nocase(words.items[i], word))
            return true;
    return false;
}

/* Whoever asks for "cli" wants cli_baremetal before bt_client. */
static OfferList
whole_words_first(Arena *arena, const OfferList *offers, const char *pattern)
{
    OfferList ranked = {0};
    for (int pass = 0; pass < 2; pass++)
        for (size_t i = 0; i < offers->count; i++)
            if (has_word(arena, offers->items[i].name, pattern) == !pass)
                PUSH(arena, &ranked, offers->items[i]);
    return ranked;
}

/* Summaries are searched only if no name or chip fits, as they would bury the names that do. */
static OfferList
matching(Arena *arena, const OfferList *offers, const char *pattern)
{
    OfferList found = {0};
    for (int pass = 0; pass < 2 && !found.count; pass++) {
        Map seen = {0};
        for (size_t i = 0; i < offers->count; i++) {
            const Offer *offer = &offers->items[i];
            const char *text = pass ? offer->summary : offer->name;
            if ((!pattern || (text && str_matches(text, pattern)) ||
                 (offer->chip && str_matches(offer->chip, pattern))) &&
                map_add(
                    arena, &seen,
                    str_format(arena, "%s %s", offer->name, offer->summary ? offer->summary : "")))
                PUSH(arena, &found, *offer);
        }
    }
    offers_sort(arena, &found);
    return pattern ? whole_words_first(arena, &found, pattern) : found;
}

static void
warn_of_none(Context *context, ListKind kind, const OfferList *all, const char *pattern)
{
    Diagnostic *warning =
        report_warning(context, NOWHERE, "there are no %s%s", kind_names[kind],
                       pattern ? str_format(context->arena, " that match '%s'", pattern) : "");
    const StringList names = offer_names(context->arena, all);
    if (pattern)
        (void)note_suggestion(context, warning, pattern, &names);
    else if (kind == LIST_OF_EXAMPLES)
        add_note(context, warning, NOWHERE,
                 "'sdkgen new' needs none, and its --from takes the path of any project");
}

static Status
run(Invocation *invocation)
{
    Context *context = invocation->context;
    const StringList *operands = &invocation->operands;
    ListKind kind = 0;
    while (operands->count && kind < LIST_KIND_COUNT &&
           !str_equal(kind_names[kind], operands->items[0]))
        kind++;
    if (!operands->count || kind == LIST_KIND_COUNT || operands->count > 2)
        return misused(invocation, "list takes a kind, and at most one pattern",
                       "the kinds are components, examples, boards and targets");
    terminal_announce("Reading the SDK");
    Shelf shelf;
    if (!shelf_open(invocation, &shelf))
        return STATUS_REFUSED;
    terminal_announce("Reading the SDK");
    const OfferList all = shelf.front_end->list(context, &shelf.request, kind);
    if (context->error_count)
        return STATUS_REFUSED;
    const char *pattern = operands->count > 1 ? operands->items[1] : NULL;
    const OfferList offers = matching(context->arena, &all, pattern);
    if (!offers.count)
        warn_of_none(context, kind, &all, pattern);
    (wants_json(invocation) ? add_offers_json : add_table)(&invocation->out, &offers,
                                                           &shelf.in_use);
    return STATUS_DONE;
}

const Command list_command = {
    .name = "list",
    .operands = "components|examples|boards|targets [PATTERN]",
    .words = "components examples boards targets",
    .summary = "show what an SDK offers",
    .description =
        "Lists what the SDK of --sdk or of the project here offers; * marks what the project "
        "uses.\n"
        "PATTERN is a part of a name or of a board's chip, or has * and ?. --with BOARD keeps the\n"
        "examples that fit.\n",
    .examples = "  sdkgen list examples cli -s ~/gecko_sdk\n"
                "  sdkgen list examples --with brd4187c -s ~/gecko_sdk\n"
                "  sdkgen list components 'iostream*'\n",
    .options = OPTIONS_OF_PROJECT,
    .run = run,
};
