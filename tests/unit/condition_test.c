#include "mynewt/condition.h"

#include "support.h"

static const char *
look_up(const void *data, const char *name)
{
    static const char *const settings[][2] = {
        {"ON", "1"},     {"OFF", "0"},          {"EMPTY", ""},   {"TEN", "10"},     {"HEX", "0xA"},
        {"WORD", "red"}, {"QUOTED", "\"red\""}, {"NO", "false"}, {"SUFFIXED", "0U"}};
    (void)data;
    for (size_t i = 0; i < COUNT_OF(settings); i++)
        if (str_equal(settings[i][0], name))
            return settings[i][1];
    return NULL;
}

static const char *
verdict_on(Arena *arena, const char *expression)
{
    const char *problem = NULL;
    const bool holds = newt_evaluate(arena, expression, (NewtScope){look_up, NULL}, &problem);
    assert_false(holds && problem);
    if (problem)
        return "faulty";
    return holds ? "true" : "false";
}

/* The expressions are given as "one;two;three". */
static void
assert_all(Arena *arena, const char *expected, const char *expressions)
{
    const StringList each = str_split(arena, expressions, ';');
    for (size_t i = 0; i < each.count; i++)
        if (!str_equal(verdict_on(arena, each.items[i]), expected))
            fail_msg("%s is %s, not %s", each.items[i], verdict_on(arena, each.items[i]), expected);
}

static void
only_nothing_and_zero_are_false(void **state)
{
    assert_all(*state, "false", "OFF;EMPTY;UNDEFINED;0;0x0;-0;00;!ON");
    assert_all(*state, "true", "ON;WORD;NO;SUFFIXED;-1;!UNDEFINED;!!TEN");
}

static void
and_binds_loosest_then_xor_then_or(void **state)
{
    assert_all(*state, "false", "1 || 0 && 0;1 ^^ 0 || 1;1 ^^ 1 || 1;0 && 1 ^^ 1;!ON && OFF");
    assert_all(*state, "true",
               "1 || (0 && 0);(1 ^^ 1) || 1;OFF || TEN == 10;!(ON && OFF);!TEN == 0");
}

static void
equality_depends_on_the_kind_of_operand(void **state)
{
    assert_all(
        *state, "true",
        "HEX == 10;TEN == 010;WORD == \"red\";EMPTY == UNDEFINED;UNDEFINED != 0;(ON && ON) == TEN");
    assert_all(*state, "false",
               "HEX == TEN;WORD == \"RED\";QUOTED == \"red\";UNDEFINED == 0;WORD == 0");
}

static void
order_needs_two_integers(void **state)
{
    assert_all(*state, "true", "TEN > 9;TEN >= HEX;TEN <= 10;-1 < OFF");
    assert_all(*state, "false", "TEN > 10;TEN < HEX;9 >= TEN");
    assert_all(*state, "faulty", "WORD > 1;1 < UNDEFINED;SUFFIXED < 1;ON || EMPTY > 0");
}

static void
a_single_quote_is_a_blank_and_a_name_may_hold_an_angle(void **state)
{
    assert_all(*state, "true", "'ON';'(TEN > 5 && !OFF);ON&&TEN==10;\"a && b\" == \"a && b\"");
    assert_all(*state, "false", "TEN>5");
}

static void
broken_syntax_is_a_fault(void **state)
{
    assert_all(*state, "faulty",
               "';();!;ON &&;|| ON;(ON;ON);ON ON;ON & ON;ON = 1;\"open;TEN + 1;(ON)(ON)");
    Buffer deep = {.arena = *state};
    for (size_t i = 0; i < 100000; i++)
        buffer_add_char(&deep, '!');
    assert_all(*state, "faulty", buffer_text(&deep));
}

static void
names_and_outer_operators_are_found(void **state)
{
    const StringList names = newt_names_in(*state, "!A && (B > 5 || A == \"C\")");
    assert_string_equal(strings_join(*state, &names, " "), "A B");
    assert_true(newt_has_operator(*state, "(A) && (B)"));
    assert_false(newt_has_operator(*state, "!(A && B)"));
}

static void
parentheses_and_negation_keep_the_meaning_of_random_text(void **state)
{
    Random random = {7};
    for (size_t i = 0; i < 20000; i++) {
        const char *text =
            random_text(*state, &random, "ON |OFF |WORD |3 |!|(|)|&& |^^ |== |< |'", 7);
        const char *verdict = verdict_on(*state, text);
        if (!str_equal(verdict, "faulty"))
            assert_string_equal(verdict_on(*state, str_format(*state, "!(!(%s))", text)), verdict);
    }
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(only_nothing_and_zero_are_false),
        ARENA_TEST(and_binds_loosest_then_xor_then_or),
        ARENA_TEST(equality_depends_on_the_kind_of_operand),
        ARENA_TEST(order_needs_two_integers),
        ARENA_TEST(a_single_quote_is_a_blank_and_a_name_may_hold_an_angle),
        ARENA_TEST(broken_syntax_is_a_fault),
        ARENA_TEST(names_and_outer_operators_are_found),
        ARENA_TEST(parentheses_and_negation_keep_the_meaning_of_random_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
