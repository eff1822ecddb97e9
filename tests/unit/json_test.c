#include "support.h"

#include "document/json_file.h"
#include "document/source.h"

#include <string.h>

static Value *
parse(Context *context, const char *name, const char *text)
{
    return json_parse(context, source_new(context->arena, name, bytes_of(text)));
}

static void
assert_at(Location at, uint32_t line, uint32_t column)
{
    assert_int_equal(at.line, line);
    assert_int_equal(at.column, column);
}

static void
positions_count_characters(void **state)
{
    Context context = {.arena = *state};
    const Value *root =
        parse(&context, "t.json", "{\"\xC3\xA9\": 1, \"b\":\r\n  [true, {\"c\": null}]}");
    assert_at(root->members.items[1].key->location, 1, 10);
    const ValueList items = value_get_list(root, "b");
    assert_at(items.items[0]->location, 2, 4);
    assert_at(value_locate(items.items[1], "c"), 2, 16);
}

static void
numbers_keep_their_spelling_and_width(void **state)
{
    static const char *const spellings[] = {"-0", "1.10", "1E+3", "18446744073709551616"};
    Context context = {.arena = *state};
    for (size_t i = 0; i < COUNT_OF(spellings); i++)
        assert_string_equal(parse(&context, "t.json", spellings[i])->text, spellings[i]);
    assert_int_equal(parse(&context, "t.json", "9007199254740993")->integer, 9007199254740993);
    assert_int_equal(parse(&context, "t.json", "1e3")->kind, VALUE_FLOAT);
}

static void
escapes_are_decoded_and_repeated_keys_kept(void **state)
{
    Context context = {.arena = *state};
    const Value *root = parse(&context, "t.json", "{\"a\": 1, \"a\": \"\\u00e9\\\\u\\\"\"}");
    assert_int_equal(root->members.count, 2);
    assert_string_equal(value_get_text(root, "a"), "\xC3\xA9\\u\"");
}

static void
json5_is_taken_only_from_its_own_files(void **state)
{
    static const char *const pairs[][2] = {
        {"{$a_1: 1}", "{\"$a_1\": 1}"},
        {"'\"it\\'s\"'", "\"\\\"it's\\\"\""},
        {"[0x1F, -0x2, +3]", "[31, -2, 3]"},
        {"{a /* b */ // c\n : 1, null\n: 2, NaN: 3}", "{\"a\": 1, \"null\": 2, \"NaN\": 3}"},
        {"{\xC3\xA9t\\u00E9: 1}", "{\"\xC3\xA9t\xC3\xA9\": 1}"},
        {"\"\\x41\\xe9\\v\\q\\/\\\xC3\xA9\"", "\"A\xC3\xA9\\u000Bq/\xC3\xA9\""},
        {"\"a\\\xE2\x80\xA8z\\\r\nz\\\rz\"", "\"azzz\""},
        {"[\xC2\xA0 1,\xEF\xBB\xBF\xE2\x80\x83\v\f 2 // c\xE2\x80\xA9]", "[1, 2]"},
        {"[0XFFFFFFFFFFFFFFFF, +0xa, +.5e1, 5.e-1]", "[18446744073709551615, 10, 5.0, 0.5]"},
        {"[.5, 2.]", "[0.5, 2.0]"},
        {"\"a\\\nb\"", "\"ab\""},
    };
    Context context = {.arena = *state};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const Value *relaxed = parse(&context, "t.json5", pairs[i][0]);
        assert_non_null(relaxed);
        assert_true(value_equal(relaxed, parse(&context, "t.json", pairs[i][1])));
        assert_null(parse(&context, "t.json", pairs[i][0]));
    }
}

static void
comments_and_final_commas_get_one_warning(void **state)
{
    static const char *const texts[] = {"[1, /* a */ 2] // b", "[1, 2,]", "[1, // a\r2,\n]"};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        Context context = {.arena = *state};
        const Value *expected = parse(&context, "t.json", "[1, 2]");
        assert_true(value_equal(parse(&context, "t.json5", texts[i]), expected));
        assert_int_equal(context.diagnostics.count, 0);
        assert_true(value_equal(parse(&context, "t.json", texts[i]), expected));
        assert_int_equal(context.diagnostics.count, 1);
    }
}

static void
bad_input_is_one_error_at_its_place(void **state)
{
    static const struct {
        const char *text;
        uint32_t column;
    } cases[] = {
        {"", 1},          {"[1", 3},          {"[1 2]", 4},         {"[1,,2]", 4},
        {"[,]", 2},       {"{\"a\" 1}", 6},   {"[1}", 3},           {"{} {}", 4},
        {"[\"a]", 2},     {"[\"\\1\"]", 2},   {"[\"\\u0000\"]", 2}, {"[\"C:\\users\"]", 2},
        {"[True]", 2},    {"[010]", 2},       {"[1] /* a", 5},      {"1,", 2},
        {"[\"\\0\"]", 2}, {"[\"\\x00\"]", 2}, {"[\"\\x4\"]", 2},    {"[-Infinity]", 2},
        {"[+-1]", 2},     {"[0x]", 2},        {"{a\\u0000: 1}", 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases) * 2; i++) {
        Context context = {.arena = *state};
        assert_null(parse(&context, i % 2 ? "t.json5" : "t.json", cases[i / 2].text));
        assert_int_equal(context.error_count, 1);
        assert_at(context.diagnostics.items[0]->location, 1, cases[i / 2].column);
    }
    char deep[5000] = {0};
    memset(deep, '[', sizeof deep - 1);
    assert_null(parse(&(Context){.arena = *state}, "t.json", deep));
}

static Value *
random_value(Arena *arena, Random *random, size_t depth)
{
    static const char *const pieces = "a|\"|\\|'|/*|//|,|]|\n|\t|u|7|-|true|\xC3\xA9";
    const size_t choice = random_below(random, depth ? 3 : 1);
    if (!choice)
        return json_scalar(arena, random_text(arena, random, pieces, 3));
    Value *collection = value_new(arena, choice == 1 ? VALUE_LIST : VALUE_MAP);
    for (size_t count = random_below(random, 4); count; count--) {
        Value *value = random_value(arena, random, depth - 1);
        if (collection->kind == VALUE_LIST)
            value_append(arena, collection, value);
        else
            value_set(arena, collection, random_text(arena, random, pieces, 3), value);
    }
    return collection;
}

static void
what_is_written_reads_back(void **state)
{
    Context context = {.arena = *state};
    Random random = {5};
    for (size_t round = 0; round < 2000; round++) {
        const Value *value = random_value(*state, &random, 4);
        const char *text = round % 2 ? patch_json_lines(*state, value, "", "\t")
                                     : patch_flow_text(*state, &json_syntax, value);
        const Value *reread = parse(&context, round % 3 ? "t.json" : "t.json5", text);
        assert_non_null(reread);
        assert_true(value_equal(value, reread));
    }
}

static void
any_text_gives_a_value_or_an_error(void **state)
{
    Random random = {7};
    for (size_t round = 0; round < 20000; round++) {
        Context context = {.arena = *state};
        const char *text = random_text(
            *state, &random, "{|}|[|]|,|:|\"a\"|\"|'|\\|1|-|.|0x|e|null|/*|*/|//|\n| ", 8);
        const Value *value = parse(&context, round % 2 ? "t.json" : "t.json5", text);
        assert_int_equal(context.error_count, value ? 0 : 1);
    }
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(positions_count_characters),
        ARENA_TEST(numbers_keep_their_spelling_and_width),
        ARENA_TEST(escapes_are_decoded_and_repeated_keys_kept),
        ARENA_TEST(json5_is_taken_only_from_its_own_files),
        ARENA_TEST(comments_and_final_commas_get_one_warning),
        ARENA_TEST(bad_input_is_one_error_at_its_place),
        ARENA_TEST(what_is_written_reads_back),
        ARENA_TEST(any_text_gives_a_value_or_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
