/* Rewrites slc's command lines as ours, so that its scripts run unchanged. */
#include "cli/command.h"

#include <string.h>

typedef enum {
    VALUE_NEVER,
    VALUE_ALWAYS,
    VALUE_IF_LEVEL
} ValueRule;

static const struct {
    const char *spellings;
    ValueRule rule;
} ignored[] = {
    {"-daemon --daemon --no-daemon --clear-cache --development-trust -e --editor", VALUE_NEVER},
    {"-data --cache-home --generator-timeout --toolchain-locations", VALUE_ALWAYS},
    {"-v --verbose", VALUE_IF_LEVEL},
};

static const char *const aliases[][2] = {
    {"validate", "check"},     {"validate-project", "check"},
    {"validate-sdk", "check"}, {"examples", "list examples"},
    {"examine", "why"},        {"where", "list components"},
};

const char *
slc_ignored_options(Arena *arena)
{
    Buffer lines = {.arena = arena};
    for (size_t i = 0; i < COUNT_OF(ignored); i++)
        buffer_format(&lines, "  %s\n", ignored[i].spellings);
    return buffer_text(&lines);
}

static bool
is_level(Arena *arena, const char *word)
{
    const StringList levels = str_words(arena, "off error warn warning info debug trace all");
    return word && ((*word && !word[strspn(word, "0123456789")]) ||
                    strings_contain(&levels, str_lower(arena, word)));
}

/* How many arguments an ignored option takes up; 0 for anything else. */
static size_t
ignored_size(Arena *arena, const char *argument, const char *next)
{
    const size_t size = strcspn(argument, "=");
    for (size_t i = 0; i < COUNT_OF(ignored); i++) {
        const StringList spellings = str_words(arena, ignored[i].spellings);
        if (!strings_contain(&spellings, str_slice(arena, argument, size)))
            continue;
        const bool takes_next =
            !argument[size] && (ignored[i].rule == VALUE_ALWAYS ||
                                (ignored[i].rule == VALUE_IF_LEVEL && is_level(arena, next)));
        return takes_next ? 2 : 1;
    }
    return 0;
}

bool
slc_ignores(Arena *arena, const char *option)
{
    return ignored_size(arena, option, NULL) > 0;
}

const char *
slc_substitute(const char *command)
{
    static const char *const substitutes[][2] = {
        {"summarise", "graph"},
        {"filter", "list components"},
        {"show-available", "list"},
        {"clone", "new"},
    };
    for (size_t i = 0; i < COUNT_OF(substitutes); i++)
        if (str_equal(substitutes[i][0], command))
            return substitutes[i][1];
    return NULL;
}

StringList
slc_respell(Arena *arena, size_t count, char *const *arguments)
{
    StringList ours = {0};
    for (size_t i = 0; i < count; i++) {
        const size_t skipped =
            strings_contain(&ours, "--")
                ? 0
                : ignored_size(arena, arguments[i], i + 1 < count ? arguments[i + 1] : NULL);
        size_t alias = 0;
        while (alias < COUNT_OF(aliases) &&
               (ours.count || !str_equal(aliases[alias][0], arguments[i])))
            alias++;
        if (skipped)
            i += skipped - 1;
        else if (alias < COUNT_OF(aliases))
            ours = str_words(arena, aliases[alias][1]);
        else
            PUSH(arena, &ours, arguments[i]);
    }
    return ours;
}
