#include "support.h"

#include "document/source.h"
#include "document/toml_file.h"

static Value *
parse(Context *context, const char *text)
{
    return toml_parse(context, source_new(context->arena, "t.slconf", bytes_of(text)));
}

static void
keys_belong_to_the_table_above(void **state)
{
    Context context = {.arena = *state};
    const Value *root = parse(
        &context, "top = 1 # a\r\n\r\n [ slc ]\n\t\"a b\" = true\nno-copy=false\n[x.y]\ntop = -2");
    assert_string_equal(value_get_text(root, "top"), "1");
    assert_true(value_get_bool(value_get(root, "slc"), "a b"));
    assert_int_equal(value_get(value_get(root, "slc"), "no-copy")->kind, VALUE_BOOL);
    assert_string_equal(value_get_text(value_get(root, "x.y"), "top"), "-2");
    assert_int_equal(value_members(parse(&context, "# nothing")).count, 0);
}

static void
only_double_quotes_have_escapes(void **state)
{
    static const char *const strings[][2] = {
        {"k = 'C:\\new\\u0041'", "C:\\new\\u0041"},
        {"k = \"\\\"\\\\\\t\\n\\r\"", "\"\\\t\n\r"},
        {"k = \"\\u00e9a\\U0001F600\"", "\303\251a\360\237\230\200"},
        {"k = \"# '\"", "# '"},
        {"k = 'true'", "true"},
        {"k = ''", ""},
    };
    Context context = {.arena = *state};
    for (size_t i = 0; i < COUNT_OF(strings); i++) {
        const Value *value = value_get(parse(&context, strings[i][0]), "k");
        assert_int_equal(value->kind, VALUE_STRING);
        assert_string_equal(value->text, strings[i][1]);
    }
}

static void
arrays_may_span_lines(void **state)
{
    Context context = {.arena = *state};
    const Value *root =
        parse(&context, "k = [ # first\n  'a',\n\n  \"b\" # second\n  ,\n]\nnone = []");
    const ValueList items = value_get_list(root, "k");
    assert_int_equal(items.count, 2);
    assert_int_equal(items.items[1]->location.line, 4);
    assert_int_equal(items.items[1]->location.column, 3);
    assert_int_equal(value_get(root, "none")->kind, VALUE_LIST);
}

static void
a_fault_is_one_error_at_its_place(void **state)
{
    static const struct {
        const char *text;
        uint32_t line;
        uint32_t column;
    } faults[] = {
        {"k", 1, 2},
        {"k =\n1", 1, 4},
        {"k = word", 1, 5},
        {"k = ..", 1, 5},
        {"k = 'open\r\n'", 1, 10},
        {"k = \"C:\\sdk\"", 1, 9},
        {"k = \"\\", 1, 7},
        {"k = \"\\u12\"", 1, 7},
        {"k = \"\\uD800\"", 1, 7},
        {"k = \"\\u0000\"", 1, 7},
        {"k = 1 2", 1, 7},
        {"k = [1 2]", 1, 8},
        {"k = [1,", 1, 8},
        {"k = [[1]]", 1, 6},
        {"k = {a = 1}", 1, 5},
        {"k = '''a'''", 1, 7},
        {"[t", 1, 3},
        {"[[t]]", 1, 2},
        {"k = 1\nk = 2", 2, 1},
        {"[t]\n[t]", 2, 2},
    };
    for (size_t i = 0; i < COUNT_OF(faults); i++) {
        Context context = {.arena = *state};
        assert_null(parse(&context, faults[i].text));
        assert_int_equal(context.error_count, 1);
        assert_int_equal(context.diagnostics.items[0]->location.line, faults[i].line);
        assert_int_equal(context.diagnostics.items[0]->location.column, faults[i].column);
    }
}

static void
any_text_gives_a_tree_or_an_error(void **state)
{
    Random random = {9};
    for (int i = 0; i < 5000; i++) {
        Context context = {.arena = *state};
        const char *text =
            random_text(*state, &random, "k|k = |[|]|,|'|\"|\\|\\u|00e9|#|\n|\r| |true|-", 10);
        const Value *root = parse(&context, text);
        assert_int_equal(context.error_count, root ? 0 : 1);
    }
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(keys_belong_to_the_table_above),
        ARENA_TEST(only_double_quotes_have_escapes),
        ARENA_TEST(arrays_may_span_lines),
        ARENA_TEST(a_fault_is_one_error_at_its_place),
        ARENA_TEST(any_text_gives_a_tree_or_an_error),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
