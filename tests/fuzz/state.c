/* The input is a state.yaml, a files.yaml and a digests.yaml at once, which makes this the target
 * of the YAML reader too. */
#include "output/state.h"

#include "document/yaml_file.h"
#include "fuzz.h"

static bool
read_state(Arena *arena, Bytes choices, Bytes records, Bytes digests, State *state)
{
    Context context = {.arena = arena};
    pretend_file(&context, FUZZ_FOLDER "/" STATE_FILE, choices);
    pretend_file(&context, FUZZ_FOLDER "/" RECORDS_FILE, records);
    pretend_file(&context, FUZZ_FOLDER "/" DIGESTS_FILE, digests);
    const bool is_read = state_read(&context, FUZZ_FOLDER, state);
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
    const Bytes version = bytes_of("version: 2");
    if (!(read_state(arena, input, bytes_of(""), input, &state) && state.records.entries.count) &&
        !read_state(arena, version, input, input, &state))
        return;
    for (size_t i = 0; i < state.records.entries.count; i++)
        check_path(arena, state.records.entries.items[i].key);
    const Bytes first = records_format(arena, &state.records);
    State again;
    REQUIRE(
        read_state(arena, version, first, records_format_digests(arena, &state.records), &again));
    REQUIRE(again.records.entries.count == state.records.entries.count);
    REQUIRE(bytes_equal(first, records_format(arena, &again.records)));
}
