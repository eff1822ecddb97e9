#include "document/header_outline.h"

#include "base/limits.h"
#include "document/header_condition.h"

#include <inttypes.h>
#include <string.h>

typedef struct {
    Arena *arena;
    Bytes text;
    HeaderOutline outline;
    HeaderBranch *open[DEEPEST_NESTING + 1]; /* the first stands for the top, and is NULL */
    size_t depth;
    size_t comments_start;
    bool has_guard;
} Outliner;

size_t
header_line_after(Bytes text, HeaderLine line)
{
    return line.end + (str_starts_with(text.data + line.end, "\r\n") ? 2 : line.end < text.size);
}

static bool
is_one_defined(const char *test)
{
    return str_starts_with(test, "defined(") && strchr(test, ')') == test + strlen(test) - 1;
}

const char *
header_negated(Arena *arena, const char *test)
{
    if (*test == '!' && is_one_defined(test + 1))
        return test + 1;
    return str_format(arena, is_one_defined(test) || str_is_word(test) ? "!%s" : "!(%s)", test);
}

static const char *
key_of(Arena *arena, const char *test, const HeaderBranch *previous)
{
    const StringList tokens = condition_tokens(arena, test ? test : "");
    const char *own = strings_join(arena, &tokens, "");
    if (!previous)
        return own;
    if (!test && !previous->previous)
        return header_negated(arena, previous->key);
    /* A digest keeps the keys of a long chain short. */
    return str_format(arena, "%s after %" PRIx64, own, bytes_hash(bytes_of(previous->key)));
}

/* `form` is what follows `if` or `elif` in the keyword. */
static const char *
test_of(Arena *arena, const char *form, const char *argument)
{
    return *form ? str_format(arena, "%sdefined(%s)", *form == 'n' ? "!" : "", argument) : argument;
}

static void
add_item(Outliner *outliner, OutlineKind kind, const HeaderDefine *define, HeaderLine line)
{
    PUSH(outliner->arena, &outliner->outline.items,
         (OutlineItem){kind, define, outliner->open[outliner->depth], line,
                       outliner->comments_start});
}

static void
open_branch(Outliner *outliner, HeaderLine line, const char *test, const HeaderBranch *previous)
{
    Arena *arena = outliner->arena;
    if (!previous && outliner->depth == DEEPEST_NESTING) {
        outliner->outline.too_deep_at = line.number;
        return;
    }
    outliner->depth += !previous;
    HeaderBranch *branch = NEW(arena, HeaderBranch);
    *branch = (HeaderBranch){.parent = outliner->open[outliner->depth - 1],
                             .previous = previous,
                             .group = previous ? previous->group : NEW(arena, HeaderGroup),
                             .test = test,
                             .key = key_of(arena, test, previous),
                             .line = line.number};
    if (!previous)
        branch->group->start = outliner->comments_start;
    outliner->open[outliner->depth] = branch;
    add_item(outliner, OUTLINE_BRANCH, NULL, line);
}

static void
add_define(Outliner *outliner, HeaderLine line, const HeaderDefine *define)
{
    HeaderBranch *branch = outliner->open[outliner->depth];
    if (branch && !outliner->has_guard && !*define->value &&
        str_equal(branch->key, str_format(outliner->arena, "!defined(%s)", define->name)))
        outliner->has_guard = branch->is_include_guard = true;
    add_item(outliner, OUTLINE_MACRO, define, line);
}

static void
add_name(Outliner *outliner, OutlineKind kind, HeaderLine line, const char *argument)
{
    HeaderDefine *define = NEW(outliner->arena, HeaderDefine);
    *define =
        (HeaderDefine){.name = str_slice(outliner->arena, argument, strcspn(argument, "( \t")),
                       .value = "",
                       .line = line.number,
                       .start = line.start,
                       .value_start = line.end,
                       .value_end = line.end,
                       .end = line.end,
                       .is_undef = kind == OUTLINE_MACRO};
    add_item(outliner, kind, define, line);
}

static void
read_directive(Outliner *outliner, HeaderLine line)
{
    Arena *arena = outliner->arena;
    const HeaderDirective directive = header_read_directive(arena, outliner->text, line);
    const char *keyword = directive.keyword;
    const HeaderBranch *current = outliner->open[outliner->depth];
    if (str_starts_with(keyword, "if")) {
        open_branch(outliner, line, test_of(arena, keyword + strlen("if"), directive.argument),
                    NULL);
    } else if (current && str_starts_with(keyword, "elif")) {
        open_branch(outliner, line, test_of(arena, keyword + strlen("elif"), directive.argument),
                    current);
    } else if (current && str_equal(keyword, "else")) {
        open_branch(outliner, line, NULL, current);
    } else if (current && str_equal(keyword, "endif")) {
        current->group->end = header_line_after(outliner->text, line);
        add_item(outliner, OUTLINE_END, NULL, line);
        outliner->depth--;
    } else if (str_equal(keyword, "undef")) {
        add_name(outliner, OUTLINE_MACRO, line, directive.argument);
    } else if (str_equal(keyword, "define")) {
        add_name(outliner, OUTLINE_FUNCTION, line, directive.argument);
    }
}

HeaderOutline
header_outline(Arena *arena, Bytes text, const HeaderDefineList *defines)
{
    Outliner outliner = {.arena = arena, .text = text};
    size_t next = 0;
    for (HeaderLine line = {0}; !outliner.outline.too_deep_at && header_next_line(text, &line);) {
        if (next < defines->count && defines->items[next].start == line.start)
            add_define(&outliner, line, &defines->items[next++]);
        else if (header_is_comment(text, line))
            continue;
        else
            read_directive(&outliner, line);
        outliner.comments_start = header_line_after(text, line);
    }
    return outliner.outline;
}
