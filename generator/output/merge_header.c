/* Merging a C header. Each define's line is replaced by a token for its name, so that the line
 * merge sees only structure; the defines are then merged one by one and put back. */
#include "base/map.h"
#include "document/pins.h"
#include "output/define_line.h"
#include "output/merge.h"

#include <string.h>

/* Stands for the value of an unset pin, so that a change to its example is no change of value. */
#define UNSET "(unset)"

typedef struct {
    Arena *arena;
    const MergeInput *input;
    HeaderDefineList defines[VERSION_COUNT];
    Map values[VERSION_COUNT]; /* a name to the StringList of its values */
    Map tokens;                /* to DefineLine */
    Map chosen;                /* the names in the input's list */
    Map guards;                /* the conditions that are only an include guard */
    Map conditions[VERSION_COUNT];
} HeaderMerge;

static const char *
plain_slice(Arena *arena, Bytes text, size_t start, size_t end)
{
    return str_replace(arena, str_slice(arena, text.data + start, end - start), "\r\n", "\n");
}

static const char *
plain_value(Arena *arena, const HeaderDefine *define)
{
    return define->pin == PIN_UNSET ? UNSET : str_replace(arena, define->value, "\r\n", "\n");
}

static Spelling
spelling_of(Arena *arena, Bytes text, const HeaderDefine *define)
{
    const bool is_comment = define_is_commented_out(define);
    return (Spelling){
        .head =
            plain_slice(arena, text, define->start, is_comment ? define->end : define->value_start),
        .value = plain_value(arena, define),
        .tail = is_comment ? "" : plain_slice(arena, text, define->value_end, define->end),
        .line = define->line,
        .is_comment = is_comment,
    };
}

static Map
values_by_name(Arena *arena, const HeaderDefineList *defines)
{
    Map values = {0};
    for (size_t i = 0; i < defines->count; i++) {
        const HeaderDefine *define = &defines->items[i];
        if (!map_has(&values, define->name))
            map_put(arena, &values, define->name, NEW(arena, StringList));
        StringList *list = map_get(&values, define->name);
        PUSH(arena, list, plain_value(arena, define));
    }
    return values;
}

static size_t
count_in(const HeaderMerge *merge, Version version, const char *name)
{
    const StringList *values = map_get(&merge->values[version], name);
    return values ? values->count : 0;
}

/* The definitions of a name, as on the sides of an #if, pair up only while their number stays. */
static bool
pairs_up(const HeaderMerge *merge, const char *name)
{
    size_t common = 0;
    for (Version version = 0; version < VERSION_COUNT; version++) {
        const size_t count = count_in(merge, version, name);
        if (count && common && count != common)
            return false;
        common = count ? count : common;
    }
    return true;
}

static Line
token_for(HeaderMerge *merge, Version version, Bytes text, const HeaderDefine *define)
{
    Arena *arena = merge->arena;
    const char *token = NULL;
    DefineLine *line = NULL;
    for (size_t number = 0; !token || (line && line->in[version]); number++) {
        token = str_format(arena, "#define %s\n%zu", define->name, number);
        line = map_get(&merge->tokens, token);
    }
    if (!line) {
        line = NEW(arena, DefineLine);
        line->name = define->name;
        line->is_chosen = map_has(&merge->chosen, define->name);
        map_put(arena, &merge->tokens, token, line);
    }
    Spelling *spelling = NEW(arena, Spelling);
    *spelling = spelling_of(arena, text, define);
    line->in[version] = spelling;
    const char *end = text.data + define->end;
    const char *ending = str_starts_with(end, "\r\n") ? "\r\n" : "\n";
    return (Line){token, *end ? ending : "", line};
}

static LineList
tokenize(HeaderMerge *merge, Version version, Bytes text)
{
    LineList lines = {0};
    size_t done = 0;
    for (size_t i = 0; i < merge->defines[version].count; i++) {
        const HeaderDefine *define = &merge->defines[version].items[i];
        if (!pairs_up(merge, define->name))
            continue;
        lines_add_text(merge->arena, &lines, text.data + done, define->start - done);
        const Line token = token_for(merge, version, text, define);
        PUSH(merge->arena, &lines, token);
        done = define->end + strlen(token.ending);
    }
    lines_add_text(merge->arena, &lines, text.data + done, text.size - done);
    return lines;
}

static const char *
value_in(const DefineLine *define, Version version)
{
    return define->in[version] ? define->in[version]->value : NULL;
}

static bool
is_users(const DefineLine *define)
{
    return !str_equal(value_in(define, OLD), value_in(define, MINE)) ||
           (define->is_chosen && define->in[MINE]);
}

static bool
is_disputed(const DefineLine *define)
{
    return is_users(define) && !str_equal(value_in(define, OLD), value_in(define, NEW)) &&
           !str_equal(value_in(define, MINE), value_in(define, NEW));
}

static bool
is_in_conflict(const DefineLine *define)
{
    return define->is_orphan || is_disputed(define);
}

/* The version whose value counts; the define is gone if that lacks it. */
static Version
winner_of(const HeaderMerge *merge, const DefineLine *define)
{
    if (is_in_conflict(define))
        return merge->input->new_wins ? NEW : MINE;
    return is_users(define) ? MINE : NEW;
}

static void
note_conditions(HeaderMerge *merge, Version version, const LineList *tokens)
{
    const HeaderDefineList *defines = &merge->defines[version];
    const bool has_guard = defines->count && header_is_include_guard(defines, 0);
    const StringList conditions = conditions_of_lines(merge->arena, tokens);
    for (size_t i = 0; i < tokens->count; i++) {
        (void)map_add(merge->arena, &merge->conditions[version], conditions.items[i]);
        if (!tokens->items[i].tag)
            continue;
        DefineLine *define = map_get(&merge->tokens, tokens->items[i].text);
        define->condition[version] = conditions.items[i];
        if (has_guard && str_equal(define->name, defines->items[0].name))
            (void)map_add(merge->arena, &merge->guards, define->condition[version]);
    }
}

static bool
is_unconditional(const HeaderMerge *merge, const char *condition)
{
    return condition && (!*condition || map_has(&merge->guards, condition));
}

/* The definitions of a name stay or go together, or one side of an #if would lack it. */
static void
mark_orphans(const HeaderMerge *merge)
{
    Map names = {0};
    for (size_t i = 0; i < merge->tokens.entries.count; i++) {
        const DefineLine *define = merge->tokens.entries.items[i].value;
        if (define->in[OLD] && !define->in[MINE] != !define->in[NEW] && is_in_conflict(define))
            (void)map_add(merge->arena, &names, define->name);
    }
    for (size_t i = 0; i < merge->tokens.entries.count; i++) {
        DefineLine *define = merge->tokens.entries.items[i].value;
        const char *condition = define->condition[define->in[MINE] ? MINE : NEW];
        const Map *remaining = &merge->conditions[define->in[MINE] ? NEW : MINE];
        define->is_orphan = map_has(&names, define->name);
        define->needs_its_if = define->is_orphan && !is_unconditional(merge, condition) &&
                               !(condition && map_has(remaining, condition));
    }
}

/* Without an orphan in the base, the line merge takes it for an addition and keeps it. */
static LineList
without_orphans(Arena *arena, const LineList *base)
{
    LineList rest = {0};
    for (size_t i = 0; i < base->count; i++) {
        const DefineLine *define = base->items[i].tag;
        if (!define || !define->is_orphan)
            PUSH(arena, &rest, base->items[i]);
    }
    return rest;
}

static void
add_define(Arena *arena, LineList *lines, Spelling spelling, const char *ending)
{
    if (spelling.is_comment)
        spelling.value = "";
    const size_t head_size = strlen(spelling.head);
    const bool needs_gap = *spelling.value && !is_blank(spelling.head[head_size - 1]);
    const char *text = str_format(arena, "%s%s%s%s", spelling.head, needs_gap ? " " : "",
                                  spelling.value, spelling.tail);
    PUSH(arena, lines,
         (Line){str_replace(arena, text, "\n", *ending ? ending : "\n"), ending, NULL});
}

static Spelling
merged_spelling(const DefineLine *define, Version winner)
{
    const Spelling *old = define->in[OLD];
    const Spelling *mine = define->in[MINE];
    const Spelling *new_one = define->in[NEW];
    if (!old || !mine || !new_one)
        return *define->in[winner];
    if (old->is_comment || mine->is_comment || new_one->is_comment) {
        const bool has_my_remark =
            !str_equal(old->head, mine->head) && str_equal(mine->value, define->in[winner]->value);
        return has_my_remark ? *mine : *define->in[winner];
    }
    return (Spelling){.head = str_equal(old->head, mine->head) ? new_one->head : mine->head,
                      .value = define->in[winner]->value,
                      .tail = str_equal(old->tail, mine->tail) ? new_one->tail : mine->tail};
}

static LineList
restore_defines(const HeaderMerge *merge, const LineList *tokens)
{
    LineList lines = {0};
    for (size_t i = 0; i < tokens->count; i++) {
        const Line *token = &tokens->items[i];
        DefineLine *define = token->tag ? map_get(&merge->tokens, token->text) : NULL;
        if (!define) {
            PUSH(merge->arena, &lines, *token);
        } else if (!define->is_written && define->in[winner_of(merge, define)]) {
            add_define(merge->arena, &lines, merged_spelling(define, winner_of(merge, define)),
                       token->ending);
            define->is_written = true;
        }
    }
    return lines;
}

static void
add_to_base(Arena *arena, LineList *lines, DefineLine *define)
{
    const Spelling *spelling = define->in[is_in_conflict(define) ? OLD : NEW];
    if (spelling && !define->is_in_base)
        add_define(arena, lines, *spelling, "\n");
    define->is_in_base = true;
}

static LineList
restore_base(const HeaderMerge *merge, const LineList *tokens)
{
    LineList lines = {0};
    for (size_t i = 0; i < tokens->count; i++) {
        if (tokens->items[i].tag)
            add_to_base(merge->arena, &lines, map_get(&merge->tokens, tokens->items[i].text));
        else
            PUSH(merge->arena, &lines, tokens->items[i]);
    }
    for (size_t i = 0; i < merge->tokens.entries.count; i++) {
        DefineLine *define = merge->tokens.entries.items[i].value;
        if (define->in[OLD] && is_in_conflict(define))
            add_to_base(merge->arena, &lines, define);
    }
    return lines;
}

static const char *
joined_values(const HeaderMerge *merge, const Map *values, const char *name)
{
    const StringList *list = map_get(values, name);
    return list ? strings_join(merge->arena, list, " / ") : NULL;
}

static Conflict
conflict_of_name(const HeaderMerge *merge, const char *name)
{
    return (Conflict){name, joined_values(merge, &merge->values[OLD], name),
                      joined_values(merge, &merge->values[MINE], name),
                      joined_values(merge, &merge->values[NEW], name), 0};
}

/* Where definitions do not pair up, a line merge could put the user's value on one side of an #if
 * only. So the result must have all the values of whichever side changed them. */
static bool
check_unpaired(const HeaderMerge *merge, const Map *result, Merged *merged)
{
    bool is_sound = true;
    for (size_t i = 0; i < merge->values[MINE].entries.count; i++) {
        const char *name = merge->values[MINE].entries.items[i].key;
        if (pairs_up(merge, name))
            continue;
        const Conflict versions = conflict_of_name(merge, name);
        const char *values = joined_values(merge, result, name);
        const bool is_mine = str_equal(versions.old, versions.new_value) ||
                             str_equal(versions.mine, versions.new_value);
        if (is_mine
                ? str_equal(values, versions.mine)
                : str_equal(versions.old, versions.mine) && str_equal(values, versions.new_value))
            continue;
        PUSH(merge->arena, &merged->conflicts, versions);
        is_sound = false;
    }
    return is_sound;
}

static bool
had_condition(const HeaderMerge *merge, const DefineLine *define, Version version,
              const char *condition)
{
    return str_equal(condition, define->condition[version]) ||
           (is_unconditional(merge, condition) &&
            is_unconditional(merge, define->condition[version]));
}

/* Added defines follow the lines around them. Any other must be under an #if that a side gave it.
 */
static bool
keeps_conditions(const HeaderMerge *merge, const LineList *tokens)
{
    const StringList conditions = conditions_of_lines(merge->arena, tokens);
    Map seen = {0};
    for (size_t i = 0; i < tokens->count; i++) {
        const DefineLine *define = tokens->items[i].tag;
        if (!define || !define->in[OLD] || !define->in[winner_of(merge, define)] ||
            !map_add(merge->arena, &seen, tokens->items[i].text))
            continue;
        if (!had_condition(merge, define, MINE, conditions.items[i]) &&
            !had_condition(merge, define, NEW, conditions.items[i]))
            return false;
    }
    return true;
}

/* No value of the user's may be missing, and no #if or comment be left open. */
static bool
is_sound(const HeaderMerge *merge, Merged *merged, bool has_text_conflicts)
{
    const HeaderDefineList defines = pins_scan(merge->arena, NULL, merged->text).defines;
    const Map result = values_by_name(merge->arena, &defines);
    bool sound = check_unpaired(merge, &result, merged);
    for (size_t i = 0; sound && i < merge->tokens.entries.count; i++) {
        const DefineLine *define = merge->tokens.entries.items[i].value;
        const char *value = value_in(define, winner_of(merge, define));
        const StringList *found = map_get(&result, define->name);
        const Version loser = merge->input->new_wins ? NEW : MINE;
        if (value && !(has_text_conflicts && !define->in[loser]))
            sound = found && strings_contain(found, value);
    }
    return sound && (header_is_balanced(merged->text) || !header_is_balanced(merge->input->mine));
}

static void
list_conflicts(const HeaderMerge *merge, const MergedLines *result, Merged *merged)
{
    Arena *arena = merge->arena;
    for (size_t i = 0; i < merge->tokens.entries.count; i++) {
        const DefineLine *define = merge->tokens.entries.items[i].value;
        if (is_disputed(define))
            PUSH(arena, &merged->conflicts,
                 (Conflict){define->name, value_in(define, OLD), value_in(define, MINE),
                            value_in(define, NEW), define->in[MINE] ? define->in[MINE]->line : 0});
    }
    for (size_t i = 0; i < result->conflicts.count; i++)
        PUSH(arena, &merged->conflicts, conflict_of_lines(arena, &result->conflicts.items[i]));
}

static Bytes
retire_warnings(const HeaderMerge *merge, Bytes text, const StringList *requests)
{
    if (!requests->count)
        return text;
    const PinSheet sheet = pins_scan(merge->arena, NULL, text);
    const PinNeeds needs = {.needs_locations = merge->input->needs_pin_locations};
    return pins_update_warnings(merge->arena, &sheet, &needs, requests);
}

bool
merge_header(Arena *arena, const MergeInput *input, Merged *merged)
{
    HeaderMerge merge = {
        .arena = arena, .input = input, .chosen = map_of_keys(arena, &input->chosen)};
    /* A retired #warning follows from the pins, and is no edit that could be in conflict. */
    StringList retired = {0};
    const Bytes texts[VERSION_COUNT] = {pins_restore_warnings(arena, input->base, &(StringList){0}),
                                        pins_restore_warnings(arena, input->mine, &retired),
                                        pins_restore_warnings(arena, input->new_text, &retired)};
    for (Version version = 0; version < VERSION_COUNT; version++) {
        merge.defines[version] = pins_scan(arena, NULL, texts[version]).defines;
        merge.values[version] = values_by_name(arena, &merge.defines[version]);
    }
    LineVersions versions = {0};
    versions.base = tokenize(&merge, OLD, texts[OLD]);
    versions.mine = tokenize(&merge, MINE, texts[MINE]);
    versions.new_lines = tokenize(&merge, NEW, texts[NEW]);
    note_conditions(&merge, MINE, &versions.mine);
    note_conditions(&merge, NEW, &versions.new_lines);
    mark_orphans(&merge);
    versions.base = without_orphans(arena, &versions.base);
    adopt_line_endings(&versions);

    const MergedLines result = merge_lines(arena, &versions, input->new_wins, reconcile_c_lines);
    const LineList lines = restore_defines(&merge, &result.lines);
    const LineList next_base = restore_base(&merge, &result.next_base);
    merged->text = retire_warnings(&merge, join_merged(arena, &lines, &versions), &retired);
    merged->next_base = join_merged(arena, &next_base, &versions);
    list_conflicts(&merge, &result, merged);
    return is_sound(&merge, merged, result.conflicts.count > 0) &&
           keeps_conditions(&merge, &result.lines);
}
