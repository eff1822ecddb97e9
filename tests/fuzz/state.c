/* The input is a state.yaml, which makes this the target of the YAML reader too. */
#include "output/state.h"

#include "document/yaml_file.h"
#include "fuzz.h"

static bool
read_state(Arena *arena, Bytes content, State *state)
{
    /* The state is read only if something is at its path. */
    const char *path = FUZZ_FOLDER;
    Context context = {.arena = arena};
    pretend_file(&context, path, content);
    const bool is_read = state_read_file(&context, path, state);
    check_outcome(&context, is_read);
    return is_read;
}

static void
check_path(Arena *arena, const char *path)
{
    const StringList names = str_split(arena, path, '/');
    REQUIRE(!strings_contain(&names, "..") && !strings_contain(&names, ""));
}

void
fuzz_state(Arena *arena, Bytes input)
{
    Context context = {.arena = arena};
    const Source *source = source_of(arena, "pkg.yml", input);
    if (source)
        check_outcome(&context, yaml_parse_loosely(&context, source) != NULL);
    State state;
    if (!read_state(arena, input, &state))
        return;
    for (size_t i = 0; i < state.records.entries.count; i++)
        check_path(arena, state.records.entries.items[i].key);
    Bytes first;
    Bytes second;
    State again;
    REQUIRE(state_format(&context, &state, &first) && read_state(arena, first, &again));
    REQUIRE(again.records.entries.count == state.records.entries.count);
    REQUIRE(state_format(&context, &again, &second) && bytes_equal(first, second));
}
