/* The proof of a header's merge: under each condition, each macro has the value that it should. */
#include "document/header_condition.h"
#include "output/merge_macros.h"

#include <inttypes.h>

/* A condition stays if both sides keep it, and comes if either adds it. */
static StringList
merged_conditions(Arena *arena, const DefineLine *define)
{
    StringList merged = {0};
    for (Version side = MINE; side <= NEW; side++) {
        const StringList *own = &define->in[side]->conditions;
        const StringList *other = &define->in[side == MINE ? NEW : MINE]->conditions;
        for (size_t i = 0; i < own->count; i++)
            if (strings_contain(other, own->items[i]) ||
                !strings_contain(&define->in[OLD]->conditions, own->items[i]))
                strings_add_unique(arena, &merged, own->items[i]);
    }
    strings_sort(arena, &merged);
    return merged;
}

static bool
are_read_alike(const Spelling *left, const Spelling *right)
{
    return is_within(left, right) && is_within(right, left);
}

/* A new condition of the source's would cut into the user's value, or reach past their condition.
 * That holds across a name's definitions, as a later one can hide an earlier. */
static bool
is_place_disputed(const MergedMacro *macro)
{
    bool source_changed = false;
    bool source_widened = false;
    bool has_users_value = false;
    bool has_users_condition = false;
    for (size_t i = 0; i < macro->paired.count; i++) {
        const DefineLine *define = macro->paired.items[i];
        const Spelling *const *in = define->in;
        if (!in[OLD] || !in[MINE] || !in[NEW])
            continue;
        has_users_value |= is_users(define);
        if (are_read_alike(in[MINE], in[NEW]))
            continue;
        source_changed |= !are_read_alike(in[OLD], in[NEW]);
        source_widened |= !is_within(in[OLD], in[NEW]);
        has_users_condition |= !are_read_alike(in[OLD], in[MINE]);
    }
    return (source_changed && has_users_value) || (source_widened && has_users_condition);
}

static void
expect_line(const HeaderMerge *merge, const DefineLine *define, SpellingList *expected)
{
    const Spelling *winner = define->in[winner_of(merge, define)];
    if (!winner)
        return;
    Spelling *spelling = arena_copy(merge->arena, winner, sizeof *winner);
    if (define->in[OLD] && define->in[MINE] && define->in[NEW])
        spelling->conditions = merged_conditions(merge->arena, define);
    PUSH(merge->arena, expected, spelling);
}

static SpellingList *
expected_of(const HeaderMerge *merge, MergedMacro *macro)
{
    if (macro->handling == MACRO_AS_TEXT) {
        const bool is_untouched =
            have_same_meaning(&macro->in[MINE], &macro->in[OLD]) && !macro->is_chosen;
        return is_untouched || have_same_meaning(&macro->in[MINE], &macro->in[NEW])
                   ? &macro->in[NEW]
                   : NULL;
    }
    SpellingList *expected = NEW(merge->arena, SpellingList);
    for (size_t i = 0; i < macro->paired.count; i++)
        expect_line(merge, macro->paired.items[i], expected);
    for (size_t i = 0; i < macro->own.count; i++)
        expect_line(merge, macro->own.items[i], expected);
    return is_place_disputed(macro) ? NULL : expected;
}

Map
expected_macros(const HeaderMerge *merge)
{
    Map expected = {0};
    for (size_t i = 0; i < merge->macros.entries.count; i++) {
        MergedMacro *macro = merge->macros.entries.items[i].value;
        map_put(merge->arena, &expected, macro->name, expected_of(merge, macro));
    }
    return expected;
}

/* It has the conditions of the side that wins a conflict, and that side's or the right values. */
static bool
is_held_back(const SpellingList *found, const SpellingList *kept, const SpellingList *expected)
{
    bool is_held = have_same_places(found, kept);
    for (size_t i = 0; is_held && i < found->count; i++)
        is_held =
            str_equal(found->items[i]->value, kept->items[i]->value) ||
            (i < expected->count && str_equal(found->items[i]->value, expected->items[i]->value));
    return is_held;
}

static const char *
order_text(const SpellingList *definitions, const OutlineItem *test)
{
    if (definitions->items[0]->item > test)
        return "below";
    return definitions->items[definitions->count - 1]->item < test ? "above" : "around";
}

/* Where the header defines each macro that the branch or an earlier one of its group tests, as a
 * digest; "" if it defines none of them. */
static const char *
order_of(Arena *arena, const HeaderVersion *version, const OutlineItem *item, const char *earlier)
{
    const HeaderBranch *branch = item->branch;
    const StringList tokens =
        condition_tokens(arena, branch->test && !branch->is_include_guard ? branch->test : "");
    Buffer order = {.arena = arena};
    for (size_t i = 0; i < tokens.count; i++) {
        const char *name = condition_token_name(arena, tokens.items[i]);
        const SpellingList *definitions = name ? map_get(&version->macros, name) : NULL;
        if (definitions)
            buffer_format(&order, "%s %s ", name, order_text(definitions, item));
    }
    if (!order.size)
        return earlier;
    buffer_add(&order, earlier);
    return str_format(arena, "%" PRIx64, bytes_hash(buffer_bytes(&order)));
}

/* The same test means something else once the macro that it reads has moved past it. */
static void
add_order_facts(Arena *arena, const HeaderVersion *version, Map *facts)
{
    StringList open = {0};
    PUSH(arena, &open, "");
    for (size_t i = 0; i < version->outline.items.count; i++) {
        const OutlineItem *item = &version->outline.items.items[i];
        if (item->kind == OUTLINE_BRANCH) {
            const char *earlier = item->branch->previous ? open.items[--open.count] : "";
            const char *order = order_of(arena, version, item, earlier);
            PUSH(arena, &open, order);
            if (*order)
                (void)map_add(arena, facts, order);
        }
        open.count -= item->kind == OUTLINE_END;
        for (size_t j = 0; item->define && j < open.count; j++)
            if (*open.items[j])
                (void)map_add(arena, facts,
                              str_format(arena, "%s %s", item->define->name, open.items[j]));
    }
}

static bool
keeps_order(const HeaderMerge *merge, const HeaderVersion *result)
{
    Map facts = {0};
    add_order_facts(merge->arena, &merge->versions[MINE], &facts);
    add_order_facts(merge->arena, &merge->versions[NEW], &facts);
    const size_t known_count = facts.entries.count;
    add_order_facts(merge->arena, result, &facts);
    return facts.entries.count == known_count;
}

static bool
has_branch_after_else(const HeaderVersion *version)
{
    for (size_t i = 0; i < version->outline.items.count; i++) {
        const OutlineItem *item = &version->outline.items.items[i];
        if (item->kind == OUTLINE_BRANCH && item->branch->previous && !item->branch->previous->test)
            return true;
    }
    return false;
}

bool
check_macros(const HeaderMerge *merge, const Map *expected, const HeaderVersion *result,
             bool has_text_conflicts, Merged *merged)
{
    ConflictList *conflicts = &merged->conflicts;
    const SpellingList none = {0};
    Map reported = {0};
    for (size_t i = 0; i < conflicts->count; i++)
        if (conflicts->items[i].name)
            (void)map_add(merge->arena, &reported, conflicts->items[i].name);
    bool is_sound = true;
    for (size_t i = 0; i < merge->macros.entries.count; i++) {
        const MergedMacro *macro = merge->macros.entries.items[i].value;
        const SpellingList *wanted = map_get(expected, macro->name);
        const SpellingList *found =
            map_has(&result->macros, macro->name) ? map_get(&result->macros, macro->name) : &none;
        const SpellingList *kept = &macro->in[merge->input->new_wins ? NEW : MINE];
        if (wanted && have_same_meaning(found, wanted))
            continue;
        if (wanted && has_text_conflicts && is_held_back(found, kept, wanted)) {
            merged->holds_back_macro = true;
            continue;
        }
        is_sound = false;
        /* A macro that only the lines around it have displaced is nothing to choose about. */
        if (!wanted && !map_has(&reported, macro->name))
            PUSH(merge->arena, conflicts, conflict_of_macro(merge->arena, macro));
    }
    for (size_t i = 0; i < result->macros.entries.count; i++)
        is_sound &= map_has(expected, result->macros.entries.items[i].key);
    return is_sound && !result->outline.too_deep_at && !has_branch_after_else(result) &&
           keeps_order(merge, result);
}
