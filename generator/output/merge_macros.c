#include "output/merge_macros.h"

const char *
value_in(const DefineLine *define, Version version)
{
    return define->in[version] ? define->in[version]->value : NULL;
}

bool
is_users(const DefineLine *define)
{
    return !str_equal(value_in(define, OLD), value_in(define, MINE)) ||
           (define->is_chosen && define->in[MINE]);
}

bool
is_disputed(const DefineLine *define)
{
    return is_users(define) && !str_equal(value_in(define, OLD), value_in(define, NEW)) &&
           !str_equal(value_in(define, MINE), value_in(define, NEW));
}

bool
is_in_conflict(const DefineLine *define)
{
    return define->is_orphan || is_disputed(define);
}

Version
winner_of(const HeaderMerge *merge, const DefineLine *define)
{
    if (is_in_conflict(define))
        return merge->input->new_wins ? NEW : MINE;
    return is_users(define) ? MINE : NEW;
}

Conflict
conflict_of_macro(Arena *arena, const MergedMacro *macro)
{
    const SpellingList *mine = &macro->in[MINE];
    return (Conflict){macro->name, spellings_text(arena, &macro->in[OLD]),
                      spellings_text(arena, mine), spellings_text(arena, &macro->in[NEW]),
                      mine->count ? mine->items[0]->item->define->line : 0};
}

static bool
only_narrows(const SpellingList *before, const SpellingList *after)
{
    bool narrows = before->count == after->count;
    for (size_t i = 0; narrows && i < before->count; i++)
        narrows = is_within(before->items[i], after->items[i]);
    return narrows;
}

static MacroHandling
handling_of(const MergedMacro *macro)
{
    const SpellingList *old = &macro->in[OLD];
    const SpellingList *mine = &macro->in[MINE];
    const SpellingList *new_one = &macro->in[NEW];
    if (old->count && new_one->count && old->count != new_one->count)
        return MACRO_AS_TEXT;
    if (!mine->count)
        return !old->count || !new_one->count || only_narrows(old, new_one) ? MACRO_PAIRED
                                                                            : MACRO_REBUILT;
    if (have_same_places(mine, old) || have_same_places(mine, new_one) ||
        (!old->count && !new_one->count))
        return MACRO_PAIRED;
    return only_narrows(old, mine) ? MACRO_WRAPPED : MACRO_REBUILT;
}

static DefineLine *
new_line(HeaderMerge *merge, const MergedMacro *macro)
{
    DefineLine *line = NEW(merge->arena, DefineLine);
    *line = (DefineLine){.name = macro->name,
                         .token = str_format(merge->arena, "#define %s\n%zu", macro->name,
                                             macro->paired.count + macro->own.count),
                         .is_chosen = macro->is_chosen};
    map_put(merge->arena, &merge->tokens, line->token, line);
    return line;
}

static void
add_lines(HeaderMerge *merge, MergedMacro *macro, Version version)
{
    const bool is_apart = version == MINE && macro->handling == MACRO_REBUILT;
    for (size_t i = 0; i < macro->in[version].count; i++) {
        const bool is_new = is_apart || i == macro->paired.count;
        DefineLine *line = is_new ? new_line(merge, macro) : macro->paired.items[i];
        if (is_apart)
            PUSH(merge->arena, &macro->own, line);
        else if (is_new)
            PUSH(merge->arena, &macro->paired, line);
        line->in[version] = macro->in[version].items[i];
        line->is_pinned = macro->handling == MACRO_WRAPPED;
    }
}

/* The definitions of a name stay or go together, or one side of an #if would lack it. */
static bool
is_in_conflict_as_a_whole(const MergedMacro *macro)
{
    if (macro->handling == MACRO_REBUILT)
        return !have_same_meaning(&macro->in[OLD], &macro->in[NEW]);
    for (size_t i = 0; i < macro->paired.count; i++) {
        const DefineLine *define = macro->paired.items[i];
        if (define->in[OLD] && !define->in[MINE] != !define->in[NEW] && is_disputed(define))
            return true;
    }
    return false;
}

static void
mark_orphan(const HeaderMerge *merge, const MergedMacro *macro, DefineLine *define)
{
    const Spelling *spelling = define->in[define->in[MINE] ? MINE : NEW];
    const Map *remaining = &merge->versions[define->in[MINE] ? NEW : MINE].conditions;
    define->is_orphan = true;
    define->leaves_base = !macro->in[MINE].count || !macro->in[NEW].count;
    for (size_t i = 0; spelling && i < spelling->conditions.count; i++)
        define->needs_its_if |= !map_has(remaining, spelling->conditions.items[i]);
}

static void
pair_macro(HeaderMerge *merge, MergedMacro *macro)
{
    macro->handling = handling_of(macro);
    if (macro->handling == MACRO_AS_TEXT)
        return;
    add_lines(merge, macro, OLD);
    add_lines(merge, macro, NEW);
    add_lines(merge, macro, MINE);
    if (!is_in_conflict_as_a_whole(macro))
        return;
    for (size_t i = 0; i < macro->paired.count; i++)
        mark_orphan(merge, macro, macro->paired.items[i]);
    for (size_t i = 0; i < macro->own.count; i++)
        mark_orphan(merge, macro, macro->own.items[i]);
}

void
pair_macros(HeaderMerge *merge)
{
    Arena *arena = merge->arena;
    const Map chosen = map_of_keys(arena, &merge->input->chosen);
    for (Version version = 0; version < VERSION_COUNT; version++) {
        const Map *macros = &merge->versions[version].macros;
        for (size_t i = 0; i < macros->entries.count; i++) {
            const char *name = macros->entries.items[i].key;
            MergedMacro *macro = map_get(&merge->macros, name);
            if (!macro) {
                macro = NEW(arena, MergedMacro);
                *macro = (MergedMacro){name, .is_chosen = map_has(&chosen, name)};
                map_put(arena, &merge->macros, name, macro);
            }
            macro->in[version] = *(const SpellingList *)macros->entries.items[i].value;
        }
    }
    for (size_t i = 0; i < merge->macros.entries.count; i++)
        pair_macro(merge, merge->macros.entries.items[i].value);
}
