#include "yotta/version.h"

#include "support.h"

static void
expect(Arena *arena, const char *specification, const char *versions, VersionVerdict verdict)
{
    const StringList texts = str_split(arena, versions, ' ');
    for (size_t i = 0; i < texts.count; i++) {
        Version version;
        assert_true(version_parse(arena, texts.items[i], &version));
        if (version_judge(arena, &version, specification) != verdict)
            fail_msg("'%s' misjudges %s", specification, texts.items[i]);
    }
}

static void
expect_split(Arena *arena, const char *specification, const char *fitting, const char *others)
{
    expect(arena, specification, fitting, VERSION_FITS);
    expect(arena, specification, others, VERSION_DIFFERS);
}

static void
a_version_has_numbers_a_prerelease_and_a_build(void **state)
{
    Version version;
    assert_true(version_parse(*state, "1.20.3-rc.1+b7", &version));
    assert_int_equal(version.count, 3);
    assert_int_equal(version.numbers[1], 20);
    assert_string_equal(version.prerelease, "rc.1");
    assert_true(version_parse(*state, "1.2.3+b-7", &version));
    assert_null(version.prerelease);
}

static void
other_text_is_no_version(void **state)
{
    static const char *const texts[] = {"",        "v1.2.3",   "1..3",      "1.2.",
                                        "1.2.3.4", "1.2.3 rc", "1.2.3-\"a", "1.2.99999999999"};
    Version version;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        assert_false(version_parse(*state, texts[i], &version));
}

static void
relations_compare_numbers_and_not_text(void **state)
{
    expect_split(*state, "1.2.3", "1.2.3 1.2.3+b7", "1.2.4 1.2.30");
    expect_split(*state, "!=1.2.3", "1.2.4", "1.2.3");
    expect_split(*state, ">1.9.0", "1.10.0", "1.9.0");
    expect_split(*state, "<=1.9.0", "1.9.0 0.20.0", "1.10.0");
    expect_split(*state, ">=1.0.0, <3.0.0", "1.0.0 2.9.9", "0.9.9 3.0.0");
    expect(*state, "*", "0.0.0 9.0.0-rc1", VERSION_FITS);
    expect(*state, "", "1.0.0", VERSION_FITS);
}

static void
caret_and_tilde_take_compatible_successors(void **state)
{
    expect_split(*state, "^1.2.0", "1.2.0 1.9.0", "1.1.9 2.0.0");
    expect_split(*state, "^0.3.1", "0.3.1", "0.3.2 0.4.0");
    expect_split(*state, "~1.2.3", "1.2.3 1.2.9", "1.2.2 1.3.0 2.2.3");
}

static void
what_a_bound_leaves_out_does_not_count(void **state)
{
    expect_split(*state, "1.2", "1.2.0 1.2.9", "1.3.0");
    expect_split(*state, "~1", "1.0.0 1.5.0", "2.0.0");
    expect_split(*state, "1.2.3", "1.2.3-rc1", "1.2.4-rc1");
}

static void
prereleases_are_ordered_part_by_part(void **state)
{
    expect_split(*state, ">1.0.0-rc.2", "1.0.0 1.0.0-rc.10 1.0.0-rc.2.1 1.0.0-rc.a",
                 "1.0.0-rc.2 1.0.0-rc 1.0.0-beta.9");
}

static void
a_repository_binds_only_through_a_version(void **state)
{
    expect_split(*state, "owner/fan#2.5.0", "2.5.0", "2.5.1");
    expect_split(*state, "owner/fan@^2.5.0", "2.6.0", "3.0.0");
    expect(*state, "owner/fan#v2.5.0", "1.0.0", VERSION_FITS);
    expect(*state, "git+ssh://git@host.example/fan.git", "1.0.0", VERSION_FITS);
}

static void
a_bad_clause_spoils_the_specification(void **state)
{
    static const char *const texts[] = {"newest", "=>1.0.0", "^", ">=2.0.0,", "2.0.0,x"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        expect(*state, texts[i], "1.0.0", VERSION_BAD_SPECIFICATION);
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_version_has_numbers_a_prerelease_and_a_build),
        ARENA_TEST(other_text_is_no_version),
        ARENA_TEST(relations_compare_numbers_and_not_text),
        ARENA_TEST(caret_and_tilde_take_compatible_successors),
        ARENA_TEST(what_a_bound_leaves_out_does_not_count),
        ARENA_TEST(prereleases_are_ordered_part_by_part),
        ARENA_TEST(a_repository_binds_only_through_a_version),
        ARENA_TEST(a_bad_clause_spoils_the_specification),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
