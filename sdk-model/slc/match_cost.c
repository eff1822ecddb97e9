#include "slc/match_cost.h"

#include <ctype.h>
#include <string.h>

#define MOST_STEPS ((size_t)50000000)
#define MOST_DEPTH 1000
#define MOST_CAPTURES 32 /* as Lua's */
#define NO_MATCH SIZE_MAX

typedef struct {
    size_t start;
    size_t end; /* NO_MATCH while it is open, and for a capture of a position */
    bool is_open;
} Capture;

typedef struct {
    Bytes text;
    size_t steps;
    size_t depth;
    bool is_malformed;
    Capture captures[MOST_CAPTURES];
    size_t capture_count;
} Rehearsal;

static size_t match_from(Rehearsal *rehearsal, size_t at, const char *pattern);

static bool
goes_on(const Rehearsal *rehearsal)
{
    return rehearsal->steps <= MOST_STEPS && !rehearsal->is_malformed;
}

static size_t
malformed(Rehearsal *rehearsal)
{
    rehearsal->is_malformed = true;
    return NO_MATCH;
}

static int
is_nul(int byte)
{
    return !byte;
}

/* With <ctype.h>, as Lua has it: the two must agree on every byte. */
static bool
is_in_class(int byte, unsigned char letter)
{
    static const char letters[] = "acdlpsuwxz";
    static int (*const tests[])(int) = {isalpha, iscntrl, isdigit, islower,  ispunct,
                                        isspace, isupper, isalnum, isxdigit, is_nul};
    const char *known = letter ? strchr(letters, tolower(letter)) : NULL;
    return known ? !tests[known - letters](byte) != !!islower(letter) : byte == letter;
}

static bool
is_in_set(int byte, const unsigned char *set, const unsigned char *bracket)
{
    const bool is_inverted = *set == '^';
    for (set += is_inverted; set < bracket; set++) {
        bool is_member = *set == byte;
        if (*set == '%') {
            is_member = is_in_class(byte, *++set);
        } else if (set[1] == '-' && set + 2 < bracket) {
            is_member = set[0] <= byte && byte <= set[2];
            set += 2;
        }
        if (is_member)
            return !is_inverted;
    }
    return is_inverted;
}

/* Past the character, class or set; NULL if the pattern ends within it. */
static const char *
end_of_item(const char *item)
{
    if (*item == '%')
        return item[1] ? item + 2 : NULL;
    if (*item != '[')
        return item + 1;
    const char *first = item + 1 + (item[1] == '^');
    for (const char *at = first; *at; at += *at == '%' && at[1] ? 2 : 1)
        if (*at == ']' && at != first)
            return at + 1;
    return NULL;
}

static bool
item_takes(Rehearsal *rehearsal, int byte, const char *item, const char *end)
{
    rehearsal->steps += (size_t)(end - item);
    if (*item == '[')
        return is_in_set(byte, (const unsigned char *)item + 1, (const unsigned char *)end - 1);
    if (*item == '%')
        return is_in_class(byte, (unsigned char)item[1]);
    return *item == '.' || (unsigned char)*item == byte;
}

static int
byte_at(const Rehearsal *rehearsal, size_t at)
{
    return at < rehearsal->text.size ? (unsigned char)rehearsal->text.data[at] : 0;
}

static bool
item_is_at(Rehearsal *rehearsal, size_t at, const char *item, const char *end)
{
    return item_takes(rehearsal, byte_at(rehearsal, at), item, end) && at < rehearsal->text.size;
}

/* `end` points at one of ? * + and -. */
static size_t
match_repeated(Rehearsal *rehearsal, size_t at, const char *item, const char *end)
{
    if (*end == '-') {
        size_t found = match_from(rehearsal, at, end + 1);
        while (found == NO_MATCH && goes_on(rehearsal) && item_is_at(rehearsal, at, item, end))
            found = match_from(rehearsal, ++at, end + 1);
        return found;
    }
    const size_t most = *end == '?' ? 1 : SIZE_MAX;
    const size_t least = *end == '+';
    size_t count = 0;
    while (count < most && goes_on(rehearsal) && item_is_at(rehearsal, at + count, item, end))
        count++;
    size_t found = NO_MATCH;
    for (count++; found == NO_MATCH && goes_on(rehearsal) && count-- > least;)
        found = match_from(rehearsal, at + count, end + 1);
    return found;
}

static size_t
open_capture(Rehearsal *rehearsal, size_t at, const char *pattern)
{
    if (rehearsal->capture_count == MOST_CAPTURES)
        return malformed(rehearsal);
    const bool is_position = pattern[1] == ')';
    rehearsal->captures[rehearsal->capture_count++] = (Capture){at, NO_MATCH, !is_position};
    const size_t found = match_from(rehearsal, at, pattern + 1 + is_position);
    rehearsal->capture_count--;
    return found;
}

static size_t
close_capture(Rehearsal *rehearsal, size_t at, const char *pattern)
{
    for (size_t i = rehearsal->capture_count; i-- > 0;) {
        const Capture open = rehearsal->captures[i];
        if (!open.is_open)
            continue;
        rehearsal->captures[i] = (Capture){.start = open.start, .end = at};
        const size_t found = match_from(rehearsal, at, pattern + 1);
        rehearsal->captures[i] = open;
        return found;
    }
    return malformed(rehearsal);
}

static size_t
skip_same(Rehearsal *rehearsal, size_t at, const char *wanted, size_t size)
{
    size_t same = 0;
    while (same < size && at + same < rehearsal->text.size &&
           rehearsal->text.data[at + same] == wanted[same])
        same++;
    rehearsal->steps += same + 1;
    return same == size ? at + size : NO_MATCH;
}

static size_t
skip_captured(Rehearsal *rehearsal, size_t at, char digit)
{
    const size_t index = (size_t)(digit - '1');
    if (index >= rehearsal->capture_count || rehearsal->captures[index].is_open)
        return malformed(rehearsal);
    const Capture capture = rehearsal->captures[index];
    return capture.end == NO_MATCH ? NO_MATCH
                                   : skip_same(rehearsal, at, rehearsal->text.data + capture.start,
                                               capture.end - capture.start);
}

static size_t
skip_balanced(Rehearsal *rehearsal, size_t at, const char *pair)
{
    if (byte_at(rehearsal, at) != (unsigned char)pair[0])
        return NO_MATCH;
    for (size_t open = 1; ++at < rehearsal->text.size; rehearsal->steps++) {
        const char byte = rehearsal->text.data[at];
        if (byte == pair[1] && --open == 0)
            return at + 1;
        open += byte == pair[0] && byte != pair[1];
    }
    return NO_MATCH;
}

/* %b, %f and %1 to %9, which take no repetition. Moves the pattern past the one at its start. */
static size_t
skip_special(Rehearsal *rehearsal, size_t at, const char **pattern)
{
    const char letter = (*pattern)[1];
    const char *rest = *pattern + 2;
    *pattern = rest;
    if (is_digit(letter))
        return skip_captured(rehearsal, at, letter);
    if (letter == 'b' && rest[0] && rest[1]) {
        *pattern += 2;
        return skip_balanced(rehearsal, at, rest);
    }
    const char *end = letter == 'f' && *rest == '[' ? end_of_item(rest) : NULL;
    if (!end)
        return malformed(rehearsal);
    *pattern = end;
    const bool was_in = item_takes(rehearsal, at ? byte_at(rehearsal, at - 1) : 0, rest, end);
    return !was_in && item_takes(rehearsal, byte_at(rehearsal, at), rest, end) ? at : NO_MATCH;
}

static size_t
match_items(Rehearsal *rehearsal, size_t at, const char *pattern)
{
    while (*pattern && at != NO_MATCH && goes_on(rehearsal)) {
        if (*pattern == '(' || *pattern == ')')
            return (*pattern == '(' ? open_capture : close_capture)(rehearsal, at, pattern);
        if (*pattern == '$' && !pattern[1])
            return at == rehearsal->text.size ? at : NO_MATCH;
        if (*pattern == '%' && (pattern[1] == 'b' || pattern[1] == 'f' || is_digit(pattern[1]))) {
            at = skip_special(rehearsal, at, &pattern);
            continue;
        }
        const char *end = end_of_item(pattern);
        if (!end)
            return malformed(rehearsal);
        if (*end && strchr("?*+-", *end)) {
            rehearsal->steps += (size_t)(end - pattern);
            return match_repeated(rehearsal, at, pattern, end);
        }
        at = item_is_at(rehearsal, at, pattern, end) ? at + 1 : NO_MATCH;
        pattern = end;
    }
    return at;
}

/* Where the match ends, or NO_MATCH. */
static size_t
match_from(Rehearsal *rehearsal, size_t at, const char *pattern)
{
    rehearsal->steps += ++rehearsal->depth > MOST_DEPTH ? MOST_STEPS + 1 : 1;
    const size_t found = match_items(rehearsal, at, pattern);
    rehearsal->depth--;
    return found;
}

bool
match_is_affordable(SearchKind kind, Bytes text, size_t from, Bytes pattern)
{
    Rehearsal rehearsal = {.text = text};
    const bool wants_all = kind == SEARCH_ALL || kind == SEARCH_ITERATED;
    const bool is_anchored = (kind == SEARCH_FIRST || kind == SEARCH_ALL) && *pattern.data == '^';
    for (size_t at = from; at <= text.size && goes_on(&rehearsal);) {
        const size_t end = kind == SEARCH_PLAIN
                               ? skip_same(&rehearsal, at, pattern.data, pattern.size)
                               : match_from(&rehearsal, at, pattern.data + is_anchored);
        if (is_anchored || (end != NO_MATCH && !wants_all))
            break;
        at = end != NO_MATCH && end > at ? end : at + 1;
    }
    return rehearsal.steps <= MOST_STEPS;
}
