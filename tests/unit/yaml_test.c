#include "support.h"

#include "document/encoding.h"
#include "document/source.h"
#include "document/yaml_file.h"

static Value *
parse(Context *context, const char *text)
{
    return yaml_parse(context, source_new(context->arena, "t.yml", bytes_of(text)));
}

static void
scalars_take_yaml_1_1_types_and_keep_their_spelling(void **state)
{
    static const struct {
        const char *text;
        ValueKind kind;
        int64_t integer;
    } cases[] = {
        {"0x10", VALUE_INTEGER, 16},  {"010", VALUE_INTEGER, 8},
        {"-0b11", VALUE_INTEGER, -3}, {"1_000", VALUE_INTEGER, 1000},
        {"09", VALUE_STRING, 0},      {"10UL", VALUE_STRING, 0},
        {"0X10", VALUE_STRING, 0},    {"0xFFFFFFFFFFFFFFFF", VALUE_STRING, 0},
        {"1.10", VALUE_FLOAT, 0},     {"4.4.1", VALUE_STRING, 0},
        {"1e3", VALUE_STRING, 0},     {"Off", VALUE_BOOL, 0},
        {"y", VALUE_STRING, 0},       {"NULL", VALUE_NULL, 0},
    };
    Context context = {.arena = *state};
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        const Value *value = parse(&context, cases[i].text);
        assert_int_equal(value->kind, cases[i].kind);
        assert_string_equal(value->text, cases[i].text);
        if (value->kind == VALUE_INTEGER)
            assert_int_equal(value->integer, cases[i].integer);
    }
    assert_int_equal(parse(&context, "'0x10'")->kind, VALUE_STRING);
    assert_int_equal(parse(&context, "!!str 12")->kind, VALUE_STRING);
}

static void
ordered_maps_aliases_and_merges_are_plain_maps(void **state)
{
    Context context = {.arena = *state};
    const Value *wanted = parse(&context, "{a: {x: 1, y: 2}, b: {x: 1, y: 3}}");
    assert_true(
        value_equal(parse(&context, "!!omap\n- a: &a {x: 1, y: 2}\n- b: {<<: *a, y: 3}"), wanted));
}

static void
faults_are_located(void **state)
{
    static const struct {
        const char *text;
        uint32_t line;
    } cases[] = {
        {"a: 1\n\tb: 2\n", 2}, {"a: 1\nb: *gone\n", 2}, {"a: 1\n---\nb: 2\n", 3},
        {"a: &a [*a]\n", 1},   {"\na: \"x\\0y\"\n", 2}, {"\n\na: !FLAG\n", 3},
        {"a: {{x}}\n", 1},     {"a: 1\nb: \x01\n", 2},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Context context = {.arena = *state};
        assert_null(parse(&context, cases[i].text));
        assert_int_equal(context.error_count, 1);
        assert_int_equal(context.diagnostics.items[0]->location.line, cases[i].line);
    }
}

static void
depth_and_alias_growth_are_bounded(void **state)
{
    Context context = {.arena = *state};
    Buffer deep = {.arena = *state};
    Buffer bomb = {.arena = *state};
    buffer_add(&bomb, "k0: &k0 [x, x]\n");
    for (int i = 1; i < 200; i++) {
        buffer_add_char(&deep, '[');
        buffer_format(&bomb, "k%d: &k%d [*k%d, *k%d]\n", i, i, i - 1, i - 1);
    }
    assert_null(parse(&context, buffer_text(&deep)));
    assert_null(parse(&context, buffer_text(&bomb)));
    assert_string_equal(context.diagnostics.items[0]->message,
                        "values are nested more than 100 deep");
    assert_string_equal(context.diagnostics.items[1]->message,
                        "with this alias, this file has more than 1000000 values");
}

static void
any_text_survives_writing_and_reading(void **state)
{
    Context context = {.arena = *state};
    Random random = {1};
    for (int round = 0; round < 2000; round++) {
        Value *map = value_new(*state, VALUE_MAP);
        value_set_text(
            *state, map, "key",
            random_text(*state, &random, "1|0x|no|~| |\n|:|#|'|\"|\\|{|!|*|-|.|é|\t", 5));
        Bytes text;
        assert_true(yaml_format(*state, map, &text));
        assert_true(value_equal(parse(&context, text.data), map));
    }
}

static void
text_survives_each_encoding(void **state)
{
    Random random = {2};
    for (int round = 0; round < 500; round++) {
        for (Charset charset = 0; charset < CHARSET_BINARY; charset++) {
            const Encoding encoding = {charset, round % 2 && charset != CHARSET_WINDOWS_1252};
            const char *pieces = charset == CHARSET_WINDOWS_1252 ? "a|\r\n|é|€" : "a|\n|€|😀";
            const Bytes text =
                bytes_of(str_format(*state, "µ %s", random_text(*state, &random, pieces, 6)));
            const Bytes raw = encoding_encode(*state, text, encoding);
            if (charset != CHARSET_WINDOWS_1252 || utf8_valid_size(raw) < raw.size)
                assert_int_equal(encoding_detect(raw).charset, charset);
            assert_true(bytes_equal(encoding_decode(*state, raw, encoding), text));
        }
    }
    assert_memory_equal(
        encoding_encode(*state, bytes_of("😀"), (Encoding){.charset = CHARSET_UTF16_BE}).data,
        "\xFE\xFF\xD8\x3D\xDE\x00", 6);
    assert_string_equal(
        encoding_encode(*state, bytes_of("€"), (Encoding){.charset = CHARSET_WINDOWS_1252}).data,
        "\x80");
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(scalars_take_yaml_1_1_types_and_keep_their_spelling),
        ARENA_TEST(ordered_maps_aliases_and_merges_are_plain_maps),
        ARENA_TEST(faults_are_located),
        ARENA_TEST(depth_and_alias_growth_are_bounded),
        ARENA_TEST(any_text_survives_writing_and_reading),
        ARENA_TEST(text_survives_each_encoding),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
