#include "document/header_meaning.h"

#include "document/header_condition.h"

#include <string.h>

#define LONGEST_CONDITION 200

/* What a macro may be at some place: one side, or either of two such sets. */
typedef struct Possible {
    MacroState state;
    HeaderSide side;
    struct Possible *either[2];
    bool is_listed;
} Possible;

typedef struct {
    Possible *possible;
    size_t branch_count;
} Change;

/* An open group, at its current branch. */
typedef struct {
    Map macros;             /* what the branch has changed: a name to its Possible */
    Map changes;            /* what the finished branches have changed: a name to its Change */
    size_t branch_count;    /* of those that may be taken */
    bool is_exhausted;      /* one of them is certainly taken */
    const char *missed;     /* the condition that none of them is; NULL for always */
    const char *condition;  /* the undecided part of what leads here; NULL for none */
    const char *dead_cause; /* NULL if the branch may be taken */
} Scope;

typedef struct {
    Arena *arena;
    GivenMacros given;
    const void *data;
    Map defaults;            /* the names that the header defines where they are not defined yet */
    bool takes_all_as_known; /* a name that is not given is not defined */
    bool has_undecided;
    VECTOR(Scope) scopes;
    Map macros; /* to HeaderMacro */
} Reader;

static Scope *
innermost(const Reader *reader)
{
    return &reader->scopes.items[reader->scopes.count - 1];
}

static Possible *
possible_of(Arena *arena, MacroState state, HeaderSide side)
{
    return arena_copy(arena, &(Possible){state, .side = side}, sizeof(Possible));
}

static Possible *
either_of(Arena *arena, Possible *left, Possible *right)
{
    const MacroState state = {
        left->state.is_defined == right->state.is_defined ? left->state.is_defined
                                                          : TRUTH_UNDECIDED,
        str_equal(left->state.value, right->state.value) ? left->state.value : NULL};
    return arena_copy(arena, &(Possible){state, .either = {left, right}}, sizeof(Possible));
}

static const char *
given_value(const Reader *reader, const char *name)
{
    return reader->given ? reader->given(reader->data, name) : NULL;
}

static Possible *
possible_for(Reader *reader, const char *name)
{
    for (size_t i = reader->scopes.count; i-- > 0;)
        if (map_has(&reader->scopes.items[i].macros, name))
            return map_get(&reader->scopes.items[i].macros, name);
    MacroState state = {TRUTH_YES, given_value(reader, name)};
    if (!state.value)
        state.is_defined = reader->takes_all_as_known || map_has(&reader->defaults, name)
                               ? TRUTH_NO
                               : TRUTH_UNDECIDED;
    Possible *initial = possible_of(reader->arena, state, (HeaderSide){0});
    map_put(reader->arena, &reader->scopes.items[0].macros, name, initial);
    return initial;
}

static MacroState
look_up(void *reader, const char *name)
{
    return possible_for(reader, name)->state;
}

static const char *
both(Arena *arena, const char *left, const char *right)
{
    return left && right ? str_format(arena, "%s && %s", left, right) : left ? left : right;
}

static void
finish_branch(Reader *reader)
{
    Arena *arena = reader->arena;
    Scope *scope = innermost(reader);
    for (size_t i = 0; i < scope->macros.entries.count; i++) {
        const MapEntry *entry = &scope->macros.entries.items[i];
        if (!map_has(&scope->changes, entry->key))
            map_put(arena, &scope->changes, entry->key, NEW(arena, Change));
        Change *change = map_get(&scope->changes, entry->key);
        change->possible =
            change->possible ? either_of(arena, change->possible, entry->value) : entry->value;
        change->branch_count++;
    }
    scope->macros = (Map){0};
}

static void
enter_branch(Reader *reader, const HeaderBranch *branch)
{
    Arena *arena = reader->arena;
    if (!branch->previous)
        PUSH(arena, &reader->scopes, (Scope){0});
    finish_branch(reader);
    Scope *scope = innermost(reader);
    const Scope *outer = scope - 1;
    Truth truth = outer->dead_cause || scope->is_exhausted ? TRUTH_NO : TRUTH_YES;
    if (truth == TRUTH_YES && branch->test)
        truth = condition_decide(arena, branch->test, look_up, reader);
    scope->dead_cause = outer->dead_cause;
    if (truth == TRUTH_NO && !outer->dead_cause)
        scope->dead_cause = str_format(arena, "the branch at line %u is not taken", branch->line);
    scope->branch_count += truth != TRUTH_NO;
    scope->is_exhausted |= truth == TRUTH_YES;
    scope->condition = both(arena, outer->condition, scope->missed);
    if (truth != TRUTH_UNDECIDED)
        return;
    reader->has_undecided = true;
    const bool needs_brackets = scope->condition && strpbrk(branch->test, "|?");
    scope->condition =
        both(arena, scope->condition,
             needs_brackets ? str_format(arena, "(%s)", branch->test) : branch->test);
    scope->missed = both(arena, scope->missed, header_negated(arena, branch->test));
    if (strlen(scope->missed) > LONGEST_CONDITION)
        scope->missed = "(no earlier branch)";
}

static void
leave_group(Reader *reader)
{
    finish_branch(reader);
    const Scope scope = reader->scopes.items[--reader->scopes.count];
    for (size_t i = 0; i < scope.changes.entries.count; i++) {
        const char *name = scope.changes.entries.items[i].key;
        const Change *change = scope.changes.entries.items[i].value;
        Possible *possible = change->possible;
        if (!scope.is_exhausted || change->branch_count < scope.branch_count)
            possible = either_of(reader->arena, possible, possible_for(reader, name));
        map_put(reader->arena, &innermost(reader)->macros, name, possible);
    }
}

static void
note_macro(Reader *reader, const HeaderDefine *define)
{
    Arena *arena = reader->arena;
    const char *dead_cause = innermost(reader)->dead_cause;
    HeaderMacro *macro = map_get(&reader->macros, define->name);
    if (define->is_undef) {
        if (macro && !dead_cause)
            macro->unread = str_format(arena, "line %u undefines it", define->line);
        return;
    }
    if (!macro) {
        macro = NEW(arena, HeaderMacro);
        *macro = (HeaderMacro){define->name, .given = given_value(reader, define->name)};
        map_put(arena, &reader->macros, define->name, macro);
    }
    PUSH(arena, &macro->defines, define);
    if (dead_cause)
        macro->unread = dead_cause;
}

static void
assign(Reader *reader, const OutlineItem *item)
{
    const HeaderDefine *define = item->define;
    Scope *scope = innermost(reader);
    MacroState state = {TRUTH_YES, NULL};
    HeaderSide side = {.condition = scope->condition};
    if (item->kind == OUTLINE_MACRO) {
        note_macro(reader, define);
        side.define = define;
        state = define->is_undef || define_is_commented_out(define)
                    ? (MacroState){TRUTH_NO, NULL}
                    : (MacroState){TRUTH_YES, define->value};
    }
    if (!scope->dead_cause)
        map_put(reader->arena, &scope->macros, define->name,
                possible_of(reader->arena, state, side));
}

static void
read_outline(Reader *reader, const HeaderOutline *outline)
{
    PUSH(reader->arena, &reader->scopes, (Scope){0});
    for (size_t i = 0; i < outline->items.count; i++) {
        const OutlineItem *item = &outline->items.items[i];
        if (item->kind == OUTLINE_BRANCH)
            enter_branch(reader, item->branch);
        else if (item->kind == OUTLINE_END)
            leave_group(reader);
        else
            assign(reader, item);
    }
    while (reader->scopes.count > 1)
        leave_group(reader);
}

static Map
names_with_defaults(Arena *arena, const HeaderOutline *outline)
{
    Map names = {0};
    for (size_t i = 0; i < outline->items.count; i++) {
        const OutlineItem *item = &outline->items.items[i];
        for (const HeaderBranch *branch = item->branch; item->define && branch;
             branch = branch->parent)
            if (!item->define->is_undef && strstr(branch->key, item->define->name) &&
                strstr(branch->key, str_format(arena, "!defined(%s)", item->define->name)))
                (void)map_add(arena, &names, item->define->name);
    }
    return names;
}

const char *
header_macro_value(const HeaderMacro *macro, const HeaderDefine *side)
{
    if (!side)
        return macro->given;
    return side->is_undef ? NULL : define_setting(side);
}

static void
list_sides(Arena *arena, HeaderMacro *macro, Possible *all)
{
    VECTOR(Possible *) waiting = {0};
    for (Possible *next = all; next; next = waiting.count ? waiting.items[--waiting.count] : NULL) {
        if (next->is_listed)
            continue;
        next->is_listed = true;
        if (next->either[0]) {
            PUSH(arena, &waiting, next->either[1]);
            PUSH(arena, &waiting, next->either[0]);
        } else {
            PUSH(arena, &macro->sides, next->side);
        }
    }
    macro->likely = macro->sides.items[0].define;
    for (size_t i = 1; i < macro->sides.count; i++) {
        const char *likely = header_macro_value(macro, macro->likely);
        macro->is_undecided |=
            !str_equal(likely, header_macro_value(macro, macro->sides.items[i].define));
        if (!likely && header_macro_value(macro, macro->sides.items[i].define))
            macro->likely = macro->sides.items[i].define;
    }
}

Map
header_macros(Arena *arena, const HeaderOutline *outline, GivenMacros given, const void *data)
{
    Reader reader = {arena, given, data, .defaults = names_with_defaults(arena, outline)};
    Reader alone = {arena, given, data, .takes_all_as_known = true};
    read_outline(&reader, outline);
    if (reader.has_undecided)
        read_outline(&alone, outline);
    for (size_t i = 0; i < reader.macros.entries.count; i++) {
        HeaderMacro *macro = reader.macros.entries.items[i].value;
        list_sides(arena, macro, possible_for(&reader, macro->name));
        const Possible *likely = macro->is_undecided ? possible_for(&alone, macro->name) : NULL;
        if (likely && !likely->either[0] && header_macro_value(macro, likely->side.define))
            macro->likely = likely->side.define;
    }
    return reader.macros;
}
