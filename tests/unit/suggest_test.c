#include "base/suggest.h"

#include "support.h"

#include <string.h>

static const char *
nearest(Arena *arena, const char *word, const char *names)
{
    const StringList known = str_split(arena, names, ' ');
    const char *name = suggest_nearest(word, &known);
    return name ? name : "(none)";
}

static void
each_slip_of_the_hand_is_one_edit(void **state)
{
    static const char *const slips[] = {"uat", "uarrt", "uert", "urat", "UART"};
    for (size_t i = 0; i < COUNT_OF(slips); i++)
        assert_string_equal(nearest(*state, slips[i], "spi uart timer"), "uart");
}

static void
the_nearest_wins_and_then_the_first(void **state)
{
    assert_string_equal(nearest(*state, "log_uard", "log_card2 log_uart"), "log_uart");
    assert_string_equal(nearest(*state, "uart3", "uart2 uart1"), "uart2");
}

static void
a_distant_or_identical_name_is_no_suggestion(void **state)
{
    assert_string_equal(nearest(*state, "radio", "spi uart timer"), "(none)");
    assert_string_equal(nearest(*state, "a", "b"), "(none)");
    assert_string_equal(nearest(*state, "uart", "uart"), "(none)");
}

static void
words_too_long_to_compare_are_passed_over(void **state)
{
    char word[129] = {0};
    memset(word, 'a', sizeof word - 1);
    assert_string_equal(nearest(*state, word + 1, word + 2), word + 2);
    assert_string_equal(nearest(*state, word, word + 1), "(none)");
    assert_string_equal(nearest(*state, word + 1, word), "(none)");
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(each_slip_of_the_hand_is_one_edit),
        ARENA_TEST(the_nearest_wins_and_then_the_first),
        ARENA_TEST(a_distant_or_identical_name_is_no_suggestion),
        ARENA_TEST(words_too_long_to_compare_are_passed_over),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
