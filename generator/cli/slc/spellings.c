/* Rewrites slc's command lines as ours, so that its scripts run unchanged. */
#include "cli/command.h"

#include <string.h>

typedef enum {
    VALUE_NEVER,
    VALUE_ALWAYS,
    VALUE_IF_LEVEL
} ValueRule;

/* Every option of slc that is accepted and has no effect. */
static const struct {
    const char *spellings;
    ValueRule rule;
    const char *reason;
} ignored[] = {
    {"-daemon --daemon --no-daemon", VALUE_NEVER, "there is no daemon"},
    {"--daemon-timeout", VALUE_ALWAYS, "there is no daemon"},
    {"-data", VALUE_ALWAYS, "there is no Eclipse workspace"},
    {"--cache-home", VALUE_ALWAYS, "the cache is in XDG_CACHE_HOME"},
    {"--clear-cache", VALUE_NEVER, "the cache notices changes by itself"},
    {"--generator-timeout", VALUE_ALWAYS, "a generator always has five minutes"},
    {"--development-trust", VALUE_NEVER, "no signature is checked"},
    {"--ignore-slt", VALUE_NEVER, "the installer is never asked"},
    {"-e --examine --editor", VALUE_NEVER, "'configuration' always prints the settings"},
    {"-v --verbose", VALUE_IF_LEVEL, "all messages are always shown"},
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
        buffer_format(&lines, "  %-*s %s\n", OPTION_COLUMN, ignored[i].spellings,
                      ignored[i].reason);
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

/* slc takes options before the command too. Returns the place of the first word that is none. */
static size_t
command_place(Arena *arena, const StringList *words)
{
    size_t place = 0;
    OptionId id = OPTION_COUNT;
    while (place < words->count) {
        const char *word = words->items[place];
        const size_t size = strcspn(word, "=");
        if (!option_find(str_slice(arena, word, size), &id))
            return place;
        place += option_specs[id].value_name && !word[size] ? 2 : 1;
    }
    return words->count;
}

static StringList
with_command_first(Arena *arena, const StringList *words)
{
    const size_t place = command_place(arena, words);
    if (!words->count || place == words->count)
        return *words;
    StringList ours = {0};
    for (size_t i = 0; i < COUNT_OF(aliases); i++)
        if (str_equal(aliases[i][0], words->items[place]))
            ours = str_words(arena, aliases[i][1]);
    if (!ours.count)
        PUSH(arena, &ours, words->items[place]);
    for (size_t i = 0; i < words->count; i++)
        if (i != place)
            PUSH(arena, &ours, words->items[i]);
    return ours;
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
        if (skipped)
            i += skipped - 1;
        else
            PUSH(arena, &ours, arguments[i]);
    }
    return with_command_first(arena, &ours);
}
