/* Merging a C header. Each define's line is replaced by a token for its name, so that the line
 * merge sees only structure; the defines are then merged one by one and put back. What follows a
 * line break in a token is there only to be compared. */
#include "document/pins.h"
#include "output/merge_macros.h"

#include <string.h>

/* The token of a pinned define's own line, as against the one that marks its place in the source.
 */
#define PINNED " pinned"

typedef struct {
    Arena *arena;
    Version version;
    LineList lines;
    Map counts; /* a name to the number of its definitions so far */
} Tokenizer;

static void
add_token(Tokenizer *tokenizer, const DefineLine *define, const char *suffix, const char *ending)
{
    const char *text =
        *suffix ? str_format(tokenizer->arena, "%s%s", define->token, suffix) : define->token;
    PUSH(tokenizer->arena, &tokenizer->lines, (Line){text, ending, define});
}

/* Where the user has changed a macro's conditions, their lines count as additions, which no move of
 * the source's can take along. The source's tokens follow them, for its own additions to hold on
 * to. */
static void
add_macro_tokens(Tokenizer *tokenizer, const MergedMacro *macro, const char *ending)
{
    if (!map_has(&tokenizer->counts, macro->name))
        map_put(tokenizer->arena, &tokenizer->counts, macro->name, NEW(tokenizer->arena, size_t));
    const size_t index = (*(size_t *)map_get(&tokenizer->counts, macro->name))++;
    size_t end = index + 1;
    if (tokenizer->version == MINE && macro->handling == MACRO_WRAPPED)
        add_token(tokenizer, macro->paired.items[index], PINNED, ending);
    if (tokenizer->version == MINE && macro->handling == MACRO_REBUILT) {
        add_token(tokenizer, macro->own.items[index], "", ending);
        if (end == macro->own.count || end > macro->in[OLD].count)
            end = macro->in[OLD].count;
    }
    for (size_t i = index; i < end; i++)
        add_token(tokenizer, macro->paired.items[i], "", ending);
}

/* One #else or #endif looks like any other, which would lead the line merge astray. */
static void
name_last_line(Tokenizer *tokenizer, const HeaderBranch *branch)
{
    while (branch->previous)
        branch = branch->previous;
    Line *line = &tokenizer->lines.items[tokenizer->lines.count - 1];
    if (!branch->is_include_guard)
        line->text = str_format(tokenizer->arena, "%s\n%s", line->text, branch->key);
}

static LineList
tokenize(const HeaderMerge *merge, Version version)
{
    const HeaderVersion *header = &merge->versions[version];
    const Bytes text = header->text;
    Tokenizer tokenizer = {merge->arena, .version = version};
    size_t done = 0;
    for (size_t i = 0; i < header->outline.items.count; i++) {
        const OutlineItem *item = &header->outline.items.items[i];
        const MergedMacro *macro =
            item->kind == OUTLINE_MACRO ? map_get(&merge->macros, item->define->name) : NULL;
        const bool is_token = macro && macro->handling != MACRO_AS_TEXT;
        const size_t next = header_line_after(text, item->line);
        lines_add_text(merge->arena, &tokenizer.lines, text.data + done,
                       (is_token ? item->line.start : next) - done);
        done = next;
        if (is_token)
            add_macro_tokens(&tokenizer, macro,
                             next - item->line.end > 1 ? "\r\n"
                             : next > item->line.end   ? "\n"
                                                       : "");
        else if (item->kind == OUTLINE_END || (item->kind == OUTLINE_BRANCH && !item->branch->test))
            name_last_line(&tokenizer, item->branch);
    }
    lines_add_text(merge->arena, &tokenizer.lines, text.data + done, text.size - done);
    return tokenizer.lines;
}

static const char *
first_line(Arena *arena, const char *token)
{
    return token && strchr(token, '\n') ? str_slice(arena, token, strcspn(token, "\n")) : token;
}

static void
add_plain_line(Arena *arena, LineList *lines, const Line *token)
{
    PUSH(arena, lines, (Line){first_line(arena, token->text), token->ending, NULL});
}

static LineList
without_orphans(Arena *arena, const LineList *base)
{
    LineList rest = {0};
    for (size_t i = 0; i < base->count; i++) {
        const DefineLine *define = base->items[i].tag;
        if (!define || !define->leaves_base)
            PUSH(arena, &rest, base->items[i]);
    }
    return rest;
}

static void
add_define(Arena *arena, LineList *lines, Spelling spelling, const char *ending)
{
    const bool needs_gap = *spelling.body && !is_space(spelling.head[strlen(spelling.head) - 1]);
    const char *text = str_format(arena, "%s%s%s%s", spelling.head, needs_gap ? " " : "",
                                  spelling.body, spelling.tail);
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
    const bool has_my_value = str_equal(mine->value, define->in[winner]->value);
    if (old->is_whole || mine->is_whole || new_one->is_whole)
        return has_my_value && !str_equal(old->head, mine->head) ? *mine : *define->in[winner];
    const bool has_my_layout = has_my_value && !str_equal(old->body, mine->body);
    return (Spelling){.head = str_equal(old->head, mine->head) ? new_one->head : mine->head,
                      .body = has_my_layout ? mine->body : define->in[winner]->body,
                      .tail = str_equal(old->tail, mine->tail) ? new_one->tail : mine->tail};
}

static DefineLine *
define_of(const HeaderMerge *merge, const Line *token)
{
    const DefineLine *define = token->tag;
    return define ? map_get(&merge->tokens, define->token) : NULL;
}

static LineList
restore_defines(const HeaderMerge *merge, const LineList *tokens)
{
    LineList lines = {0};
    for (size_t i = 0; i < tokens->count; i++) {
        const Line *token = &tokens->items[i];
        DefineLine *define = define_of(merge, token);
        if (!define) {
            add_plain_line(merge->arena, &lines, token);
        } else if (!define->is_written && define->in[winner_of(merge, define)] &&
                   define->is_pinned == str_ends_with(token->text, PINNED)) {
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
            add_to_base(merge->arena, &lines, define_of(merge, &tokens->items[i]));
        else
            add_plain_line(merge->arena, &lines, &tokens->items[i]);
    }
    for (size_t i = 0; i < merge->tokens.entries.count; i++) {
        DefineLine *define = merge->tokens.entries.items[i].value;
        if (define->in[OLD] && is_in_conflict(define))
            add_to_base(merge->arena, &lines, define);
    }
    return lines;
}

static void
list_macro_conflicts(Arena *arena, const MergedMacro *macro, ConflictList *conflicts)
{
    if (macro->handling == MACRO_REBUILT) {
        if (macro->paired.items[0]->is_orphan)
            PUSH(arena, conflicts, conflict_of_macro(arena, macro));
        return;
    }
    for (size_t i = 0; i < macro->paired.count; i++) {
        const DefineLine *define = macro->paired.items[i];
        if (is_disputed(define))
            PUSH(arena, conflicts,
                 (Conflict){define->name, value_in(define, OLD), value_in(define, MINE),
                            value_in(define, NEW),
                            define->in[MINE] ? define->in[MINE]->item->define->line : 0});
    }
}

static ConflictList
list_conflicts(const HeaderMerge *merge, const MergedLines *result)
{
    Arena *arena = merge->arena;
    ConflictList conflicts = {0};
    for (size_t i = 0; i < merge->macros.entries.count; i++)
        list_macro_conflicts(arena, merge->macros.entries.items[i].value, &conflicts);
    for (size_t i = 0; i < result->conflicts.count; i++) {
        Conflict conflict = conflict_of_lines(arena, &result->conflicts.items[i]);
        conflict.mine = first_line(arena, conflict.mine);
        PUSH(arena, &conflicts, conflict);
    }
    return conflicts;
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

/* No macro may be other than expected, and no #if or comment be left open. */
static bool
mend_and_check(const HeaderMerge *merge, bool has_text_conflicts, Merged *merged)
{
    const Map expected = expected_macros(merge);
    HeaderVersion result = header_version(merge->arena, merged->text);
    merged->text = free_stray_defines(merge, &expected, &result, has_text_conflicts);
    if (merged->text.data != result.text.data)
        result = header_version(merge->arena, merged->text);
    return check_macros(merge, &expected, &result, has_text_conflicts, merged) &&
           (header_is_balanced(merged->text) || !header_is_balanced(merge->input->mine));
}

static HeaderMerge
begin_merge(Arena *arena, const MergeInput *input, StringList *retired)
{
    HeaderMerge merge = {.arena = arena, .input = input};
    /* A retired #warning follows from the pins, and is no edit that could be in conflict. */
    const Bytes texts[VERSION_COUNT] = {pins_restore_warnings(arena, input->base, &(StringList){0}),
                                        pins_restore_warnings(arena, input->mine, retired),
                                        pins_restore_warnings(arena, input->new_text, retired)};
    for (Version version = 0; version < VERSION_COUNT; version++)
        merge.versions[version] = header_version(arena, texts[version]);
    pair_macros(&merge);
    return merge;
}

bool
header_has_all_changes(Arena *arena, const MergeInput *input, Bytes text)
{
    const HeaderMerge merge = begin_merge(arena, input, &(StringList){0});
    const Map expected = expected_macros(&merge);
    const HeaderVersion result = header_version(arena, text);
    return check_macros(&merge, &expected, &result, false, &(Merged){0});
}

bool
merge_header(Arena *arena, const MergeInput *input, Merged *merged)
{
    StringList retired = {0};
    const HeaderMerge merge = begin_merge(arena, input, &retired);
    LineVersions versions = {tokenize(&merge, OLD), tokenize(&merge, MINE), tokenize(&merge, NEW)};
    versions.base = without_orphans(arena, &versions.base);
    adopt_line_endings(&versions);

    const MergedLines result = merge_lines(arena, &versions, input->new_wins, reconcile_c_lines);
    const LineList lines = restore_defines(&merge, &result.lines);
    const LineList next_base = restore_base(&merge, &result.next_base);
    merged->text = join_merged(arena, &lines, &versions);
    merged->next_base = join_merged(arena, &next_base, &versions);
    merged->conflicts = list_conflicts(&merge, &result);
    const bool is_sound = mend_and_check(&merge, result.conflicts.count > 0, merged);
    merged->text = retire_warnings(&merge, merged->text, &retired);
    return is_sound;
}
