/* Gives each target the files in inputs/TARGET: its seeds, and what fuzzing has found. */
#include "base/os.h"
#include "base/path.h"
#include "fuzz.h"

#include <stdio.h>

static const struct {
    const char *name;
    FuzzTarget *run;
} targets[] = {
    {"cache", fuzz_cache}, {"condition", fuzz_condition}, {"header", fuzz_header},
    {"jinja", fuzz_jinja}, {"json", fuzz_json},           {"merge", fuzz_merge},
    {"state", fuzz_state},
};

int
main(void)
{
    Arena *arena = arena_create();
    for (size_t i = 0; i < COUNT_OF(targets); i++) {
        const char *folder = path_join(arena, FUZZ_FOLDER "/inputs", targets[i].name);
        StringList names = {0};
        REQUIRE(!os_list_folder(arena, folder, &names) && names.count);
        for (size_t j = 0; j < names.count; j++) {
            (void)fprintf(stderr, "%s/%s\n", targets[i].name, names.items[j]);
            Bytes input;
            REQUIRE(!os_read_file(arena, path_join(arena, folder, names.items[j]), &input));
            targets[i].run(arena, input);
        }
    }
    arena_destroy(arena);
    return 0;
}
