#include "base/diagnostics.h"

#include "support.h"

static void
the_caret_allows_for_tabs_and_wide_characters(void **state)
{
    Context context = {.arena = *state};
    const Source source = {"/app/a.slcp", bytes_of("one\r\n\té: bad\r\n")};
    const Diagnostic *error = report_error(&context, location_at_offset(&source, 10), "no %d", 1);
    assert_string_equal(diagnostic_format(*state, error, "/app"), "a.slcp:2:5: error: no 1\n"
                                                                  "    2 | \té: bad\n"
                                                                  "      | \t   ^\n");
}

static void
notes_follow_with_their_own_places(void **state)
{
    Context context = {.arena = *state};
    const Source source = {"/sdk/b.slcc", bytes_of("id: b\n")};
    Diagnostic *warning = report_warning(&context, NOWHERE, "odd");
    add_note(&context, warning, (Location){&source, 1, 0}, "cause");
    add_note(&context, warning, NOWHERE, "remedy");
    assert_string_equal(diagnostic_format(*state, warning, "/app"), "sdkgen: warning: odd\n"
                                                                    "  /sdk/b.slcc:1: note: cause\n"
                                                                    "  note: remedy\n");
    assert_int_equal(context.error_count, 0);
}

static void
control_characters_do_not_reach_the_terminal(void **state)
{
    Context context = {.arena = *state};
    const Source source = {"a\033", bytes_of("\033[2J")};
    const Diagnostic *error = report_error(&context, (Location){&source, 1, 0}, "x\ny\177");
    assert_string_equal(diagnostic_format(*state, error, NULL), "a?:1: error: x\\ny?\n"
                                                                "    1 | ?[2J\n");
}

static void
a_line_past_the_end_has_no_excerpt(void **state)
{
    Context context = {.arena = *state};
    const Source source = {"a", bytes_of("one\n")};
    const Diagnostic *error = report_error(&context, (Location){&source, 9, 1}, "cut short");
    assert_string_equal(diagnostic_format(*state, error, NULL), "a:9:1: error: cut short\n");
    assert_int_equal(context.error_count, 1);
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(the_caret_allows_for_tabs_and_wide_characters),
        ARENA_TEST(notes_follow_with_their_own_places),
        ARENA_TEST(control_characters_do_not_reach_the_terminal),
        ARENA_TEST(a_line_past_the_end_has_no_excerpt),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
