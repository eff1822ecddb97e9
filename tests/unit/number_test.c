#include "document/number.h"

#include "support.h"

#include <inttypes.h>

static void
assert_integer(const char *text, int64_t expected)
{
    int64_t integer = 0;
    if (!number_parse_integer(text, &integer) || integer != expected)
        fail_msg("'%s' is not read as %" PRId64, text, expected);
}

static void
a_prefix_chooses_the_base(void **state)
{
    (void)state;
    assert_integer("0", 0);
    assert_integer("+010", 8);
    assert_integer("-0X1f", -31);
    assert_integer("0b101", 5);
    assert_integer("9223372036854775807", INT64_MAX);
}

static void
anything_but_a_whole_integer_that_fits_is_refused(void **state)
{
    (void)state;
    static const char *const texts[] = {"",
                                        "-",
                                        "0x",
                                        "08",
                                        "0b2",
                                        " 1",
                                        "1U",
                                        "1.0",
                                        "--1",
                                        "9223372036854775808",
                                        "0x10000000000000001"};
    int64_t integer = 0;
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (number_parse_integer(texts[i], &integer))
            fail_msg("'%s' is accepted", texts[i]);
}

static void
integers_come_back_from_printf(void **state)
{
    Random random = {8};
    for (int round = 0; round < 2000; round++) {
        const uint64_t magnitude = random_bits(&random) >> (1 + round % 63);
        assert_integer(str_format(*state, "-%" PRIu64, magnitude), -(int64_t)magnitude);
        assert_integer(str_format(*state, "%#" PRIx64, magnitude), (int64_t)magnitude);
        assert_integer(str_format(*state, "%#" PRIo64, magnitude), (int64_t)magnitude);
    }
}

static void
reals_are_decimal_and_fill_the_text(void **state)
{
    (void)state;
    double real = 0;
    assert_true(number_parse_real("-1.25e2", &real));
    assert_true(real == -125.0);
    static const char *const texts[] = {"", ".", "1e", "1.2.3", "1,5", "inf", "nan", "0x1p3"};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (number_parse_real(texts[i], &real))
            fail_msg("'%s' is accepted", texts[i]);
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(a_prefix_chooses_the_base),
        ARENA_TEST(anything_but_a_whole_integer_that_fits_is_refused),
        ARENA_TEST(integers_come_back_from_printf),
        ARENA_TEST(reals_are_decimal_and_fill_the_text),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
