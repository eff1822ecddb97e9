/* One version of a header as the merge sees it: each macro's values, and their conditions. */
#include "document/pins.h"
#include "output/merge_macros.h"

#include <string.h>

/* Stands for the value of an unset pin, so that a change to its example is no change of value. */
#define UNSET "(unset)"
#define UNDEFINED "#undef"

static const char *
plain_slice(Arena *arena, Bytes text, size_t start, size_t end)
{
    return str_replace(arena, str_slice(arena, text.data + start, end - start), "\r\n", "\n");
}

static const char *
value_of(const HeaderDefine *define)
{
    if (define->is_undef)
        return UNDEFINED;
    return define->pin == PIN_UNSET ? UNSET : define->value;
}

static const Spelling *
spelling_of(Arena *arena, Bytes text, const OutlineItem *item)
{
    const HeaderDefine *define = item->define;
    const bool is_whole = define->is_undef || define_is_commented_out(define);
    const size_t value_start = is_whole ? define->end : define->value_start;
    const size_t value_end = is_whole ? define->end : define->value_end;
    Spelling *spelling = NEW(arena, Spelling);
    *spelling = (Spelling){.head = plain_slice(arena, text, define->start, value_start),
                           .body = plain_slice(arena, text, value_start, value_end),
                           .tail = plain_slice(arena, text, value_end, define->end),
                           .value = value_of(define),
                           .is_whole = is_whole,
                           .item = item};
    for (const HeaderBranch *branch = item->branch; branch; branch = branch->parent)
        if (!branch->is_include_guard)
            strings_add_unique(arena, &spelling->conditions, branch->key);
    strings_sort(arena, &spelling->conditions);
    return spelling;
}

HeaderVersion
header_version(Arena *arena, Bytes text)
{
    const HeaderDefineList defines = pins_scan(arena, NULL, text).defines;
    HeaderVersion version = {text, .outline = header_outline(arena, text, &defines)};
    for (size_t i = 0; i < version.outline.items.count; i++) {
        const OutlineItem *item = &version.outline.items.items[i];
        if (item->kind == OUTLINE_BRANCH)
            (void)map_add(arena, &version.conditions, item->branch->key);
        if (item->kind != OUTLINE_MACRO)
            continue;
        if (!map_has(&version.macros, item->define->name))
            map_put(arena, &version.macros, item->define->name, NEW(arena, SpellingList));
        SpellingList *spellings = map_get(&version.macros, item->define->name);
        PUSH(arena, spellings, spelling_of(arena, text, item));
    }
    return version;
}

bool
have_same_conditions(const StringList *left, const StringList *right)
{
    bool are_same = left->count == right->count;
    for (size_t i = 0; are_same && i < left->count; i++)
        are_same = str_equal(left->items[i], right->items[i]);
    return are_same;
}

bool
have_same_places(const SpellingList *left, const SpellingList *right)
{
    bool are_same = left->count == right->count;
    for (size_t i = 0; are_same && i < left->count; i++)
        are_same = have_same_conditions(&left->items[i]->conditions, &right->items[i]->conditions);
    return are_same;
}

bool
have_same_meaning(const SpellingList *left, const SpellingList *right)
{
    bool are_same = have_same_places(left, right);
    for (size_t i = 0; are_same && i < left->count; i++)
        are_same = str_equal(left->items[i]->value, right->items[i]->value);
    return are_same;
}

static bool
is_own_default(const Spelling *spelling, const char *condition)
{
    static const char start[] = "!defined(";
    const char *name = spelling->item->define->name;
    return str_starts_with(condition, start) && str_starts_with(condition + strlen(start), name) &&
           str_equal(condition + strlen(start) + strlen(name), ")");
}

bool
is_within(const Spelling *wide, const Spelling *narrow)
{
    for (size_t i = 0; i < wide->conditions.count; i++)
        if (!is_own_default(wide, wide->conditions.items[i]) &&
            !strings_contain(&narrow->conditions, wide->conditions.items[i]))
            return false;
    return true;
}

static const char *
place_text_of(Arena *arena, const Spelling *spelling)
{
    const HeaderBranch *branch = spelling->item->branch;
    while (branch && (branch->is_include_guard || is_own_default(spelling, branch->key)))
        branch = branch->parent;
    if (!branch)
        return "";
    return branch->test ? str_format(arena, " if %s", branch->test) : " otherwise";
}

const char *
spellings_text(Arena *arena, const SpellingList *spellings)
{
    Buffer out = {.arena = arena};
    for (size_t i = 0; i < spellings->count; i++)
        buffer_format(&out, "%s%s%s", i ? " / " : "", spellings->items[i]->value,
                      place_text_of(arena, spellings->items[i]));
    return spellings->count ? buffer_text(&out) : NULL;
}
