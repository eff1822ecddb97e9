/* The custom commands of a build, from CMake's trace of the scripts. */
#include "base/os.h"
#include "base/path.h"
#include "document/json_file.h"
#include "document/source.h"
#include "run/cmake_answer.h"

#include <string.h>

static StringList
arguments_of(Arena *arena, const Value *call)
{
    const ValueList lists = value_get_list(call, "args");
    StringList arguments = {0};
    for (size_t i = 0; i < lists.count; i++) {
        const StringList items = str_split(arena, lists.items[i]->text, ';');
        for (size_t j = 0; j < items.count; j++)
            if (*items.items[j])
                PUSH(arena, &arguments, items.items[j]);
    }
    return arguments;
}

/* Every export prints the sizes, and makes a map and the usual forms of the image. */
static bool
is_done_anyway(const char *command)
{
    static const char *const patterns[] = {
        "cmake -E echo*", "cmake -E true*",       "*objcopy -O ihex *",     "*objcopy -O binary *",
        "*-size *",       "cmake -E touch *.map", "cmake -E rename *.map *"};
    for (size_t i = 0; i < COUNT_OF(patterns); i++)
        if (str_glob(command, patterns[i], false))
            return true;
    return false;
}

static void
add_command(const CmakeQuery *query, const Value *call, StringList words)
{
    Arena *arena = query->arena;
    words.items[0] = path_name(words.items[0]);
    const char *text = strings_join(arena, &words, " ");
    if (is_done_anyway(text))
        return;
    const char *output = query->plan->output_folder;
    Value *command = value_append_map(arena, value_get(query->answer, "commands"));
    value_set_text(arena, command, "file",
                   str_replace(arena, value_get_text(call, "file"), query->output, output));
    value_set(arena, command, "line", value_get(call, "line"));
    value_set_text(arena, command, "text", str_replace(arena, text, query->output, output));
}

static void
add_commands(const CmakeQuery *query, const Value *call, const StringList *arguments)
{
    const StringList keywords =
        str_words(query->arena, "COMMAND COMMENT VERBATIM WORKING_DIRECTORY BYPRODUCTS DEPENDS "
                                "USES_TERMINAL COMMAND_EXPAND_LISTS");
    for (size_t i = 0; i < arguments->count; i++) {
        if (!str_equal(arguments->items[i], "COMMAND"))
            continue;
        StringList words = {0};
        while (i + 1 < arguments->count && !strings_contain(&keywords, arguments->items[i + 1]))
            PUSH(query->arena, &words, arguments->items[++i]);
        if (words.count)
            add_command(query, call, words);
    }
}

/* What a file is made from, such as a linker script before it is preprocessed. */
static void
add_inputs(const CmakeQuery *query, const StringList *arguments)
{
    bool are_inputs = false;
    for (size_t i = 0; i < arguments->count; i++) {
        const char *path = arguments->items[i];
        are_inputs |= str_equal(path, "DEPENDS") || str_equal(path, "MAIN_DEPENDENCY");
        if (are_inputs && path_is_absolute(path) && !path_below(query->scratch, path) &&
            os_file_kind(path) == FILE_KIND_REGULAR)
            value_append(query->arena, value_get(query->answer, "inputs"),
                         value_string(query->arena, path));
    }
}

/* A script may write options and libraries into the rule itself. Its last value counts. */
static void
add_link_rule(const CmakeQuery *query, const StringList *lines)
{
    Arena *arena = query->arena;
    const char *start = str_format(arena, "{\"args\":[\"CMAKE_%s_LINK_EXECUTABLE\",\"",
                                   query->link_language ? query->link_language : "C");
    StringList words = {0};
    for (size_t i = 0; i < lines->count; i++)
        if (str_starts_with(lines->items[i], start) && strstr(lines->items[i], "\"cmd\":\"set\"")) {
            const Value *call = json_read_argument(query->context, lines->items[i]);
            const StringList arguments = arguments_of(arena, call);
            words = str_words(arena, arguments.count > 1 ? arguments.items[1] : "");
        }
    for (size_t i = 0; i < words.count; i++) {
        const char *word = words.items[i];
        const bool is_operand = i && words.items[i - 1][0] == '-' && word[0] != '-';
        const bool has_placeholder = strchr(word, '<') || str_equal(word, "-o");
        if ((word[0] == '-' || is_operand) && !has_placeholder && !str_ends_with(word, "-group"))
            value_append(arena, value_get(query->answer, "link"), value_string(arena, word));
    }
}

void
cmake_read_trace(const CmakeQuery *query)
{
    Arena *arena = query->arena;
    (void)value_add_list(arena, query->answer, "commands");
    Bytes trace;
    if (!source_read_bytes(query->context, query->trace, NOWHERE, &trace))
        return;
    const StringList lines = str_split(arena, trace.data, '\n');
    add_link_rule(query, &lines);
    for (size_t i = 0; i < lines.count; i++) {
        if (!strstr(lines.items[i], "\"cmd\":\"add_custom_command\"") &&
            !strstr(lines.items[i], "\"cmd\":\"ADD_CUSTOM_COMMAND\""))
            continue;
        const Value *call = json_read_argument(query->context, lines.items[i]);
        const StringList arguments = arguments_of(arena, call);
        if (arguments.count < 2 || !str_equal(arguments.items[0], "TARGET"))
            add_inputs(query, &arguments);
        else if (strings_contain(&query->targets, arguments.items[1]) &&
                 !strings_contain(&query->utilities, arguments.items[1]))
            add_commands(query, call, &arguments);
    }
}
