#include "support.h"

#include "document/config_header.h"

static HeaderDefineList
scan(Arena *arena, const char *text)
{
    return header_scan(arena, wizard_reader_create(arena), bytes_of(text));
}

static void
only_real_object_like_defines_are_found(void **state)
{
    const HeaderDefineList defines = scan(*state, "/* #define NO 1\n#define NO 2 */\n"
                                                  "// #define NO 3\n"
                                                  "#define NO(x) x\n"
                                                  "#warning don't\n"
                                                  " #  define A  (1) // one\r\n"
                                                  "#define B \"//\" /* two\n lines */\n"
                                                  "#define C {1, \\\n 2}\n"
                                                  "#define D");
    static const struct {
        const char *name;
        const char *value;
        uint32_t line;
    } wanted[] = {{"A", "(1)", 6}, {"B", "\"//\"", 7}, {"C", "{1, 2}", 9}, {"D", "", 11}};
    assert_int_equal(defines.count, COUNT_OF(wanted));
    for (size_t i = 0; i < COUNT_OF(wanted); i++) {
        assert_string_equal(defines.items[i].name, wanted[i].name);
        assert_string_equal(defines.items[i].value, wanted[i].value);
        assert_int_equal(defines.items[i].line, wanted[i].line);
    }
}

static void
annotations_reach_the_define_that_they_name(void **state)
{
    const HeaderDefineList defines = scan(*state, "// <h> Group\n// <i> About the group\n"
                                                  "// <e ON> Switch\n"
                                                  "// <o RPM> Speed <-100..0x100:4> <f.h>\n"
                                                  "// <i> Keep it < 3 or <1-2>\n// <i> Really\n"
                                                  "#define ON 1\n#define PLAIN 2\n#define RPM 8\n"
                                                  "// <o> Mode\n// <SLOW=> Slow <3=> Fast\n"
                                                  "#define MODE SLOW\n");
    assert_int_equal(defines.items[0].info->type, SETTING_FLAG);
    assert_null(defines.items[0].info->help);
    assert_null(defines.items[1].info);
    assert_string_equal(defines.items[2].info->label, "Speed");
    assert_string_equal(defines.items[2].info->help, "Keep it < 3 or <1-2>\nReally");
    assert_string_equal(setting_limits_text(*state, defines.items[2].info),
                        "-100 to 256 in steps of 4");
    assert_string_equal(setting_limits_text(*state, defines.items[3].info), "SLOW, 3");
}

static void
values_are_judged_by_their_annotation(void **state)
{
    static const struct {
        const char *annotation;
        const char *good;
        const char *bad;
    } cases[] = {
        {"<q X>", "true", "2"},
        {"<o X> <0-255>", "(0xFFUL)", "256"},
        {"<o X> <0-255>", "OTHER + 1", "\"1\""},
        {"<o X> <10..20:5>", "15", "16"},
        {"<o X> <A=> a <0x10=> b", "16", "B"},
        {"<s.3 X>", "\"a\\\"c\"", "\"abcd\""},
        {"<s X>", "\"\"", "12"},
        {"<a.2 X>", "{1, 2}", "{1, 2, 3}"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const char *header = str_format(*state, "// %s\n#define X 0\n", cases[i].annotation);
        const SettingInfo *info = scan(*state, header).items[0].info;
        assert_null(setting_check(*state, info, cases[i].good));
        assert_non_null(setting_check(*state, info, cases[i].bad));
    }
}

static void
an_accepted_value_never_disturbs_the_next_line(void **state)
{
    Random random = {3};
    size_t accepted = 0;
    for (int round = 0; round < 3000; round++) {
        const char *value = random_text(*state, &random, "a| |/|*|\"|'|\\|\n|\r|#", 6);
        if (header_value_problem(value))
            continue;
        accepted++;
        const HeaderDefineList defines = header_scan(
            *state, NULL, bytes_of(str_format(*state, "#define A %s\n#define B 2 /**/\n", value)));
        assert_int_equal(defines.count, 2);
        assert_string_equal(defines.items[1].value, "2");
    }
    assert_true(accepted > 500);
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(only_real_object_like_defines_are_found),
        ARENA_TEST(annotations_reach_the_define_that_they_name),
        ARENA_TEST(values_are_judged_by_their_annotation),
        ARENA_TEST(an_accepted_value_never_disturbs_the_next_line),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
