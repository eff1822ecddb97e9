#include "document/pattern.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#define MOST_STEPS 100000
#define MOST_KILOBYTES 4096

struct Pattern {
    Location at;
    pcre2_code *code;
    pcre2_match_data *match;
    pcre2_match_context *limits;
};

static void *
allocate(PCRE2_SIZE size, void *arena)
{
    return arena_alloc(arena, size);
}

static void
release(void *block, void *arena)
{
    (void)block;
    (void)arena;
}

const Pattern *
pattern_compile(Context *context, const char *text, Location at)
{
    pcre2_general_context *memory = pcre2_general_context_create(allocate, release, context->arena);
    int code = 0;
    size_t offset = 0;
    Pattern *pattern = NEW(context->arena, Pattern);
    pattern->at = at;
    pattern->code = pcre2_compile((PCRE2_SPTR)text, PCRE2_ZERO_TERMINATED, 0, &code, &offset,
                                  pcre2_compile_context_create(memory));
    if (!pattern->code) {
        PCRE2_UCHAR message[128] = {0};
        (void)pcre2_get_error_message(code, message, sizeof message);
        Diagnostic *error = report_error(context, at, "'%s' is no regular expression: %s", text,
                                         (const char *)message);
        add_note(context, error, NOWHERE, "any text is written .* and a dot \\.");
        return NULL;
    }
    pattern->match = pcre2_match_data_create(1, memory);
    pattern->limits = pcre2_match_context_create(memory);
    (void)pcre2_set_match_limit(pattern->limits, MOST_STEPS);
    (void)pcre2_set_heap_limit(pattern->limits, MOST_KILOBYTES);
    return pattern;
}

bool
pattern_search(Context *context, const Pattern *pattern, const char *text)
{
    const int result = pcre2_match(pattern->code, (PCRE2_SPTR)text, PCRE2_ZERO_TERMINATED, 0, 0,
                                   pattern->match, pattern->limits);
    if (result < 0 && result != PCRE2_ERROR_NOMATCH)
        report_limit(context, pattern->at,
                     str_format(context->arena,
                                "this regular expression takes too many steps on '%s'", text));
    return result >= 0;
}
