/* A line merge puts what one side adds between the same lines in the result, also where the other
 * side has put an #if around those. Such a define is a stray. */
#include "output/merge_macros.h"

#include <string.h>

/* The text up to `resume` is left out at this place, or `moved` is put in. */
typedef struct {
    size_t at;
    size_t resume;
    const char *moved;
} Splice;

typedef struct {
    const HeaderMerge *merge;
    Bytes text;
    Map comments[VERSION_COUNT]; /* filled when the first is needed */
    VECTOR(Splice) splices;
    size_t done; /* the end of the last stray */
} Mover;

static const Map *
comments_of(Mover *mover, Version version)
{
    Arena *arena = mover->merge->arena;
    const Bytes text = mover->merge->versions[version].text;
    Map *comments = &mover->comments[version];
    if (!map_add(arena, comments, ""))
        return comments;
    for (HeaderLine line = {0}; header_next_line(text, &line);)
        if (header_is_comment(text, line))
            (void)map_add(arena, comments,
                          str_slice(arena, text.data + line.start, line.end - line.start));
    return comments;
}

/* The comments above a stray go with it, but for those that the owner of the #if has elsewhere. */
static size_t
start_of_own_comments(Mover *mover, const char *name, Version owner, size_t start)
{
    Arena *arena = mover->merge->arena;
    const HeaderVersion *version = &mover->merge->versions[owner];
    const SpellingList *known = map_get(&version->macros, name);
    const OutlineItem *item = known ? known->items[0]->item : NULL;
    const char *own =
        item ? str_slice(arena, version->text.data + item->start, item->line.start - item->start)
             : "";
    for (HeaderLine line = {.end = start};
         header_next_line(mover->text, &line) && header_is_comment(mover->text, line);) {
        const char *comment =
            str_slice(arena, mover->text.data + line.start, line.end - line.start);
        if (!map_has(comments_of(mover, owner), comment) || strstr(own, comment))
            break;
        start = header_line_after(mover->text, line);
    }
    return start;
}

static size_t
with_empty_line_above(Bytes text, size_t start, size_t earliest)
{
    for (size_t size = 1; size <= strlen("\r\n") && start > earliest + size; size++)
        if (str_starts_with(text.data + start - size - 1, size == 1 ? "\n\n" : "\n\r\n"))
            return start - size;
    return start;
}

/* A define takes along the conditions that it should have, such as its own #ifndef. */
static void
move_if_stray(Mover *mover, const OutlineItem *item, const StringList *wanted)
{
    const HeaderBranch *outermost = NULL;
    const HeaderGroup *own = NULL;
    for (const HeaderBranch *branch = item->branch; branch; branch = branch->parent) {
        if (!branch->is_include_guard && !strings_contain(wanted, branch->key))
            outermost = branch;
        else if (!outermost)
            own = branch->group;
    }
    size_t start = own ? own->start : item->start;
    const size_t end = own ? own->end : header_line_after(mover->text, item->line);
    if (!outermost || !outermost->group->end || start < mover->done)
        return;
    const HeaderMerge *merge = mover->merge;
    const Version owner = map_has(&merge->versions[MINE].conditions, outermost->key) ? MINE : NEW;
    start = start_of_own_comments(mover, item->define->name, owner, start);
    start = with_empty_line_above(mover->text, start, mover->done);
    const size_t place = outermost->group->end;
    PUSH(merge->arena, &mover->splices, (Splice){start, end, ""});
    PUSH(merge->arena, &mover->splices,
         (Splice){place, place, str_slice(merge->arena, mover->text.data + start, end - start)});
    mover->done = end;
}

static int
compare_splices(const void *left, const void *right)
{
    const size_t first = ((const Splice *)left)->at;
    const size_t second = ((const Splice *)right)->at;
    return (first > second) - (first < second);
}

static Bytes
spliced_text(Mover *mover)
{
    Arena *arena = mover->merge->arena;
    SORT(arena, &mover->splices, compare_splices);
    Buffer out = {.arena = arena};
    size_t copied = 0;
    for (size_t i = 0; i < mover->splices.count; i++) {
        const Splice *splice = &mover->splices.items[i];
        if (splice->at > copied)
            buffer_add_slice(&out, mover->text.data + copied, splice->at - copied);
        if (*splice->moved && out.size && out.data[out.size - 1] != '\n')
            buffer_add(&out, str_ends_with(splice->moved, "\r\n") ? "\r\n" : "\n");
        buffer_add(&out, splice->moved);
        copied = splice->resume > copied ? splice->resume : copied;
    }
    buffer_add_slice(&out, mover->text.data + copied, mover->text.size - copied);
    return buffer_bytes(&out);
}

Bytes
free_stray_defines(const HeaderMerge *merge, const Map *expected, const HeaderVersion *result,
                   bool has_text_conflicts)
{
    Mover mover = {merge, .text = result->text};
    const OutlineItem *items = result->outline.items.items;
    const Spelling **wanted =
        (const Spelling **)arena_alloc(merge->arena, result->outline.items.count * sizeof *wanted);
    for (size_t i = 0; i < result->macros.entries.count; i++) {
        const SpellingList *found = result->macros.entries.items[i].value;
        const SpellingList *right = map_get(expected, result->macros.entries.items[i].key);
        const MergedMacro *macro = map_get(&merge->macros, result->macros.entries.items[i].key);
        if (!right || right->count != found->count ||
            (has_text_conflicts &&
             have_same_places(found, &macro->in[merge->input->new_wins ? NEW : MINE])))
            continue;
        for (size_t j = 0; j < found->count; j++)
            wanted[found->items[j]->item - items] = right->items[j];
    }
    for (size_t i = 0; i < result->outline.items.count; i++)
        if (wanted[i])
            move_if_stray(&mover, &items[i], &wanted[i]->conditions);
    return mover.splices.count ? spliced_text(&mover) : result->text;
}
