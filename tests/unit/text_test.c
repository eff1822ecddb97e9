#include "base/text.h"

#include "support.h"

#include <string.h>

static void
replacing_does_not_look_at_its_own_output(void **state)
{
    assert_string_equal(str_replace(*state, "aaa", "aa", "a"), "aa");
    assert_string_equal(str_replace(*state, "a-a", "a", "aa"), "aa-aa");
    assert_string_equal(str_replace(*state, "aa", "a", ""), "");
    assert_string_equal(str_replace(*state, "abc", "", "x"), "abc");
}

static void
case_changes_in_ascii_only(void **state)
{
    assert_string_equal(str_upper(*state, "é_az{"), "é_AZ{");
    assert_true(str_equal_nocase("Uart0", "uART0"));
    assert_false(str_equal_nocase("uart", "uart0"));
    assert_false(str_equal_nocase("[", "{"));
}

static void
trimming_can_leave_nothing(void **state)
{
    assert_string_equal(str_trim(*state, "\t a b\r\n"), "a b");
    assert_string_equal(str_trim(*state, " \n"), "");
}

static void
joining_undoes_splitting(void **state)
{
    Random random = {3};
    for (int round = 0; round < 1000; round++) {
        const char *text = random_text(*state, &random, "a|bc|,", 8);
        const StringList pieces = str_split(*state, text, ',');
        for (size_t i = 0; i < pieces.count; i++)
            assert_null(strchr(pieces.items[i], ','));
        assert_string_equal(strings_join(*state, &pieces, ","), text);
    }
}

static void
a_growing_buffer_keeps_every_byte_and_its_terminator(void **state)
{
    Random random = {4};
    char expected[4096];
    for (size_t i = 0; i < sizeof expected; i++)
        expected[i] = (char)random_below(&random, 4);
    Buffer buffer = {.arena = *state};
    for (size_t size = 0; size + 40 < sizeof expected;) {
        const size_t more = random_below(&random, 40);
        buffer_add_slice(&buffer, expected + size, more);
        size += more;
        assert_true(bytes_equal(buffer_bytes(&buffer), (Bytes){expected, size}));
        assert_int_equal(buffer_text(&buffer)[size], '\0');
    }
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(replacing_does_not_look_at_its_own_output),
        ARENA_TEST(case_changes_in_ascii_only),
        ARENA_TEST(trimming_can_leave_nothing),
        ARENA_TEST(joining_undoes_splitting),
        ARENA_TEST(a_growing_buffer_keeps_every_byte_and_its_terminator),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
