/* The string methods that find, replace and split. */
#include "jinja/builtins.h"
#include "jinja/operators.h"
#include "jinja/unicode.h"

#include <string.h>

/* Variants. */
enum {
    FROM_RIGHT = 1,
    MUST_FIND = 2
};

/* A part of a string. */
typedef struct {
    const char *start;
    const char *end;
} Span;

static Span
whole(const Value *string)
{
    return (Span){string->text, string->text + text_size(string)};
}

/* NULL if the span does not hold the wanted text. */
static const char *
search(Engine *engine, Span span, const char *wanted, bool from_right)
{
    const size_t size = strlen(wanted);
    const size_t room = (size_t)(span.end - span.start);
    for (size_t i = 0; i + size <= room; i++) {
        const char *at = from_right ? span.end - size - i : span.start + i;
        if (size && *at != *wanted)
            continue;
        jinja_spend_steps(engine, size / TEXT_BYTES_PER_STEP);
        if (memcmp(at, wanted, size) == 0)
            return at;
    }
    return NULL;
}

/* The part that the arguments `start` and `end` choose. False if they leave not even "". */
static bool
choose_span(Engine *engine, const Call *call, Span *span)
{
    const size_t length = jinja_length(engine, call->self);
    const int64_t from =
        is_given(call->arguments[1]) ? jinja_as_integer(engine, call->arguments[1]) : 0;
    const int64_t to =
        is_given(call->arguments[2]) ? jinja_as_integer(engine, call->arguments[2]) : INT64_MAX;
    span->start = jinja_skip_characters(call->self->text, jinja_clamp_index(from, length));
    span->end = jinja_skip_characters(call->self->text, jinja_clamp_index(to, length));
    return from <= (int64_t)length && span->start <= span->end;
}

static Value *
find(Engine *engine, const Call *call)
{
    const char *wanted = jinja_as_text(engine, call->arguments[0]);
    Span span;
    const char *found = choose_span(engine, call, &span)
                            ? search(engine, span, wanted, call->variant & FROM_RIGHT)
                            : NULL;
    if (!found && call->variant & MUST_FIND)
        jinja_fail(engine, "the string does not contain '%s'", wanted);
    return jinja_integer(engine,
                         found ? (int64_t)jinja_count_characters(call->self->text, found) : -1);
}

static Value *
count(Engine *engine, const Call *call)
{
    const char *wanted = jinja_as_text(engine, call->arguments[0]);
    Span span;
    if (!choose_span(engine, call, &span))
        return jinja_integer(engine, 0);
    if (!*wanted)
        return jinja_integer(engine, (int64_t)jinja_count_characters(span.start, span.end) + 1);
    int64_t total = 0;
    for (const char *found; (found = search(engine, span, wanted, false)); total++)
        span.start = found + strlen(wanted);
    return jinja_integer(engine, total);
}

Value *
jinja_replace(Engine *engine, const char *text, const char *old, const char *replacement,
              int64_t limit)
{
    Buffer out = {0};
    Span rest = {text, text + strlen(text)};
    for (int64_t done = 0; done != limit; done++) {
        /* The empty string is found once before each character, and once at the end. */
        const bool must_advance = !*old && done;
        if (must_advance && rest.start == rest.end)
            break;
        const char *found =
            must_advance ? jinja_skip_characters(rest.start, 1) : search(engine, rest, old, false);
        if (!found)
            break;
        jinja_write_slice(engine, &out, rest.start, (size_t)(found - rest.start));
        jinja_write(engine, &out, replacement);
        rest.start = found + strlen(old);
    }
    jinja_write(engine, &out, rest.start);
    return jinja_string_of_buffer(engine, &out);
}

static Value *
replace(Engine *engine, const Call *call)
{
    return jinja_replace(engine, call->self->text, jinja_as_text(engine, call->arguments[0]),
                         jinja_as_text(engine, call->arguments[1]),
                         jinja_integer_argument(engine, call, 2, -1));
}

static const char *
as_separator(Engine *engine, const Value *value)
{
    if (!*jinja_as_text(engine, value))
        jinja_fail(engine, "the separator cannot be empty");
    return value->text;
}

/* Cuts `rest` at a separator, and returns the piece on the side that the search came from. */
static Value *
cut(Engine *engine, Span *rest, Span separator, bool from_right)
{
    const Span piece =
        from_right ? (Span){separator.end, rest->end} : (Span){rest->start, separator.start};
    *rest = from_right ? (Span){rest->start, separator.start} : (Span){separator.end, rest->end};
    return jinja_substring(engine, piece.start, piece.end);
}

static bool
find_separator(Engine *engine, Span span, const char *separator, bool from_right, Span *found)
{
    found->start = search(engine, span, separator, from_right);
    found->end = found->start ? found->start + strlen(separator) : NULL;
    return found->start != NULL;
}

static bool
find_whitespace(Span span, bool from_right, Span *found)
{
    while (span.start < span.end) {
        const char *at = from_right ? jinja_previous_character(span.start, span.end) : span.start;
        const char *next = at;
        if (jinja_is_whitespace(jinja_take_character(&next))) {
            *found = from_right ? (Span){jinja_trim_whitespace(span.start, next), next}
                                : (Span){at, jinja_skip_whitespace(at)};
            return true;
        }
        span = from_right ? (Span){span.start, at} : (Span){next, span.end};
    }
    return false;
}

/* Without a separator, any run of whitespace is one, and no piece is empty. */
static Value *
split(Engine *engine, const Call *call)
{
    const bool from_right = call->variant & FROM_RIGHT;
    const char *separator =
        is_given(call->arguments[0]) ? as_separator(engine, call->arguments[0]) : NULL;
    const int64_t limit = jinja_integer_argument(engine, call, 1, -1);
    Span rest = whole(call->self);
    if (!separator && from_right)
        rest.end = jinja_trim_whitespace(rest.start, rest.end);
    else if (!separator)
        rest.start = jinja_skip_whitespace(rest.start);
    Value *pieces = jinja_new(engine, TYPE_LIST);
    Span gap;
    while ((int64_t)pieces->list.count != limit &&
           (separator ? find_separator(engine, rest, separator, from_right, &gap)
                      : find_whitespace(rest, from_right, &gap)))
        jinja_append(engine, pieces, cut(engine, &rest, gap, from_right));
    if (separator || rest.start < rest.end)
        jinja_append(engine, pieces, jinja_substring(engine, rest.start, rest.end));
    if (from_right)
        jinja_reverse(&pieces->list);
    return pieces;
}

static Value *
partition(Engine *engine, const Call *call)
{
    const bool from_right = call->variant & FROM_RIGHT;
    Span rest = whole(call->self);
    Span gap;
    if (!find_separator(engine, rest, as_separator(engine, call->arguments[0]), from_right, &gap))
        gap = from_right ? (Span){rest.start, rest.start} : (Span){rest.end, rest.end};
    Value *middle = gap.start < gap.end ? call->arguments[0] : jinja_string(engine, "");
    Value *parts =
        jinja_pair(engine, TYPE_TUPLE, jinja_substring(engine, rest.start, gap.start), middle);
    jinja_append(engine, parts, jinja_substring(engine, gap.end, rest.end));
    return parts;
}

Value *
jinja_split_lines(Engine *engine, const char *text, bool keep_ends)
{
    Value *lines = jinja_new(engine, TYPE_LIST);
    while (*text) {
        const char *end = text;
        const char *next = text;
        while (*next && !jinja_is_line_break(jinja_take_character(&next)))
            end = next;
        next += str_starts_with(end, "\r\n");
        jinja_append(engine, lines, jinja_substring(engine, text, keep_ends ? next : end));
        text = next;
    }
    return lines;
}

static Value *
split_lines(Engine *engine, const Call *call)
{
    return jinja_split_lines(engine, call->self->text,
                             jinja_integer_argument(engine, call, 0, 0) != 0);
}

const Builtin jinja_search_methods[] = {
    {"count", count, {"sub", "start", "end"}, .required = 1},
    {"find", find, {"sub", "start", "end"}, .required = 1},
    {"rfind", find, {"sub", "start", "end"}, .required = 1, .variant = FROM_RIGHT},
    {"index", find, {"sub", "start", "end"}, .required = 1, .variant = MUST_FIND},
    {"rindex", find, {"sub", "start", "end"}, .required = 1, .variant = MUST_FIND | FROM_RIGHT},
    {"replace", replace, {"old", "new", "count"}, .required = 2},
    {"split", split, .parameters = {"sep", "maxsplit"}},
    {"rsplit", split, {"sep", "maxsplit"}, .variant = FROM_RIGHT},
    {"partition", partition, {"sep"}, .required = 1},
    {"rpartition", partition, {"sep"}, .required = 1, .variant = FROM_RIGHT},
    {"splitlines", split_lines, .parameters = {"keepends"}},
    {0},
};
