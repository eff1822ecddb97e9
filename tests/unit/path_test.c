#include "base/path.h"

#include "support.h"

#include <string.h>

static void
normalizing_keeps_only_the_needed_dots(void **state)
{
    static const char *const examples[][2] = {
        {"", "."},
        {"./", "."},
        {"a//b/./c/", "a/b/c"},
        {"a/..", "."},
        {"a/../../b", "../b"},
        {"../a/../..", "../.."},
        {"/../a", "/a"},
        {"/a/..", "/"},
        {"C:/a/../..", "C:/"},
        {"..a/...", "..a/..."},
    };
    for (size_t i = 0; i < COUNT_OF(examples); i++)
        assert_string_equal(path_normalize(*state, examples[i][0]), examples[i][1]);
}

static void
an_absolute_path_ignores_the_base(void **state)
{
    assert_string_equal(path_join(*state, "sdk", "/etc/a"), "/etc/a");
    assert_string_equal(path_join(*state, "sdk", "D:/a"), "D:/a");
    assert_string_equal(path_join(*state, "", "a"), "a");
}

static void
only_the_last_dot_of_the_name_starts_a_suffix(void **state)
{
    assert_string_equal(path_suffix("v1.2/link.ld.jinja"), ".jinja");
    assert_string_equal(path_suffix("v1.2/Makefile"), "");
    assert_string_equal(path_suffix("a/.hidden"), "");
    assert_string_equal(path_stem(*state, "v1.2/link.ld.jinja"), "link.ld");
}

static void
containment_goes_by_whole_names(void **state)
{
    (void)state;
    assert_string_equal(path_below("/sdk", "/sdk/a/b"), "a/b");
    assert_string_equal(path_below("/sdk", "/sdk"), ".");
    assert_string_equal(path_below("/", "/sdk"), "sdk");
    assert_null(path_below("/sdk", "/sdk2/a"));
    assert_true(path_escapes(".."));
    assert_true(path_escapes("../a"));
    assert_true(path_escapes("/a"));
    assert_false(path_escapes("..a"));
}

static void
a_portable_path_is_relative_within_a_top_folder(void **state)
{
    assert_string_equal(path_portable(*state, "/home/app", "/home/sdk/a.c"), "../sdk/a.c");
    assert_string_equal(path_portable(*state, "/home/app", "/opt/sdk/a.c"), "/opt/sdk/a.c");
    assert_string_equal(path_portable(*state, "/home/app", "/home2/a.c"), "/home2/a.c");
    assert_string_equal(path_relative(*state, "C:/app", "D:/sdk"), "D:/sdk");
}

static const char *
random_path(Arena *arena, Random *random)
{
    return random_text(arena, random, "a/|ab/|b|../|./|/", 8);
}

static void
normalizing_in_parts_gives_the_same_path(void **state)
{
    Arena *arena = *state;
    Random random = {1};
    for (int round = 0; round < 2000; round++) {
        const char *path = random_path(arena, &random);
        const char *normal = path_normalize(arena, path);
        assert_null(strstr(normal, "//"));
        assert_string_equal(path_normalize(arena, normal), normal);
        assert_string_equal(path_join(arena, "/x/y", normal), path_join(arena, "/x/y", path));
    }
}

static void
a_relative_path_leads_back_to_its_target(void **state)
{
    Arena *arena = *state;
    Random random = {2};
    for (int round = 0; round < 2000; round++) {
        const char *from = path_join(arena, "/", random_path(arena, &random));
        const char *to = path_join(arena, "/", random_path(arena, &random));
        const char *way = path_relative(arena, from, to);
        assert_false(path_is_absolute(way));
        assert_string_equal(path_join(arena, from, way), to);
        assert_int_equal(path_escapes(way), path_below(from, to) == NULL);
    }
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(normalizing_keeps_only_the_needed_dots),
        ARENA_TEST(an_absolute_path_ignores_the_base),
        ARENA_TEST(only_the_last_dot_of_the_name_starts_a_suffix),
        ARENA_TEST(containment_goes_by_whole_names),
        ARENA_TEST(a_portable_path_is_relative_within_a_top_folder),
        ARENA_TEST(normalizing_in_parts_gives_the_same_path),
        ARENA_TEST(a_relative_path_leads_back_to_its_target),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
