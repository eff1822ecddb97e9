/* The template engine: the cases in tests/jinja/, then what only a caller can see.
 *
 * Each line of a case file starts with a word:
 *   case TITLE   starts a case
 *   with WORDS   trim_blocks, lstrip_blocks, strict_undefined; own_rule where Jinja2 does otherwise
 *   | TEXT       a line of the template
 *   file NAME    the `|` lines that follow belong to a template that can be included
 *   = TEXT       a line of the output
 *   ! TEXT       a part of the diagnostic, and so the template must fail
 * The last line of a template or an output has no line end. */
#include "support.h"

#include "base/map.h"
#include "base/os.h"
#include "base/path.h"
#include "jinja/jinja.h"

#include <string.h>

typedef struct {
    const char *title;
    StringList options;
    Map files; /* StringList by name */
    StringList output;
    StringList diagnostic;
} Case;

typedef VECTOR(Case *) CaseList;

static const Source *
new_source(Arena *arena, const char *path, const char *text)
{
    const Source source = {path, bytes_of(text)};
    return arena_copy(arena, &source, sizeof source);
}

/* The output, or the diagnostic. */
static const char *
render(Arena *arena, const JinjaOptions *options, const Value *variables, const char *template)
{
    Context context = {.arena = arena};
    Bytes output = {0};
    const bool rendered =
        jinja_render(&context, options, new_source(arena, "main", template), variables, &output);
    assert_int_equal(context.diagnostics.count, !rendered);
    return rendered ? output.data : diagnostic_format(arena, context.diagnostics.items[0], NULL);
}

static void
read_case_line(Arena *arena, Case *test, const char *line)
{
    const char *rest = line + strcspn(line, " ");
    rest += *rest == ' ';
    if (str_starts_with(line, "case ")) {
        test->title = rest;
        map_put(arena, &test->files, "main", NEW(arena, StringList));
    } else if (str_starts_with(line, "file ")) {
        map_put(arena, &test->files, rest, NEW(arena, StringList));
    } else if (str_starts_with(line, "with ")) {
        test->options = str_split(arena, rest, ' ');
    } else if (*line == '|') {
        StringList *lines = test->files.entries.items[test->files.entries.count - 1].value;
        PUSH(arena, lines, rest);
    } else if (*line == '=' || *line == '!') {
        StringList *lines = *line == '=' ? &test->output : &test->diagnostic;
        PUSH(arena, lines, rest);
    } else if (*line && *line != '#') {
        fail_msg("unknown line: %s", line);
    }
}

static void
read_cases(Arena *arena, const char *path, CaseList *cases)
{
    Bytes content;
    assert_int_equal(os_read_file(arena, path, &content), 0);
    const StringList lines = str_split(arena, content.data, '\n');
    for (size_t i = 0; i < lines.count; i++) {
        if (str_starts_with(lines.items[i], "case "))
            PUSH(arena, cases, NEW(arena, Case));
        if (cases->count)
            read_case_line(arena, cases->items[cases->count - 1], lines.items[i]);
    }
}

static const Source *
load_from_case(Context *context, const void *test, const Source *includer, const char *name)
{
    (void)includer;
    const StringList *lines = map_get(&((const Case *)test)->files, name);
    if (!lines)
        return NULL;
    return new_source(context->arena, str_copy(context->arena, name),
                      strings_join(context->arena, lines, "\n"));
}

static bool
passes(Arena *arena, const Case *test)
{
    const JinjaOptions options = {
        .trim_blocks = strings_contain(&test->options, "trim_blocks"),
        .lstrip_blocks = strings_contain(&test->options, "lstrip_blocks"),
        .strict_undefined = strings_contain(&test->options, "strict_undefined"),
        .load = load_from_case,
        .loader_data = test,
    };
    const char *template = strings_join(arena, map_get(&test->files, "main"), "\n");
    const char *result = render(arena, &options, NULL, template);
    bool matches =
        test->diagnostic.count || str_equal(result, strings_join(arena, &test->output, "\n"));
    for (size_t i = 0; i < test->diagnostic.count; i++)
        matches = matches && strstr(result, test->diagnostic.items[i]);
    if (!matches)
        print_error("case '%s' gives:\n%s\n", test->title, result);
    return matches;
}

static void
every_case_passes(void **state)
{
    StringList names = {0};
    assert_int_equal(os_list_folder(*state, CASE_FOLDER, &names), 0);
    CaseList cases = {0};
    for (size_t i = 0; i < names.count; i++)
        if (str_ends_with(names.items[i], ".templates"))
            read_cases(*state, path_join(*state, CASE_FOLDER, names.items[i]), &cases);
    assert_true(cases.count > 0);
    size_t failures = 0;
    for (size_t i = 0; i < cases.count; i++)
        failures += !passes(*state, cases.items[i]);
    assert_int_equal(failures, 0);
}

static const char *
render_with_x(Arena *arena, Value *x, const char *template)
{
    Value *variables = value_new(arena, VALUE_MAP);
    value_set(arena, variables, "x", x);
    return render(arena, &(JinjaOptions){0}, variables, template);
}

static void
the_callers_variables_never_change(void **state)
{
    Value *x = value_new(*state, VALUE_MAP);
    value_set(*state, x, "list", value_new(*state, VALUE_LIST));
    const Value *before = value_clone(*state, x);
    assert_string_equal(
        render_with_x(*state, x, "{% set _ = x.list.append(1), x.update(k=2) %}{{ x }}"),
        "{'list': [1], 'k': 2}");
    assert_true(value_equal(x, before));
}

static void
a_scalar_prints_by_value_not_by_spelling(void **state)
{
    Value *x = value_integer(*state, 16);
    x->text = "0x10";
    assert_string_equal(render_with_x(*state, x, "{{ x, x ~ '', x is string }}"),
                        "(16, '16', False)");
}

static void
a_bare_collection_prints_as_in_java(void **state)
{
    Value *x = value_new(*state, VALUE_MAP);
    x->notation = NOTATION_BARE;
    value_set(*state, x, "k", value_new(*state, VALUE_LIST));
    assert_string_equal(
        render_with_x(*state, x,
                      "{% set _ = x.k.extend(['a', true, none, 0.5, 1e7, {1: 'b'}]) %}"
                      "{{ x }} {{ x.k[:2] }} {{ x.k[1] }}"),
        "{k=[a, true, null, 0.5, 1.0E7, {1=b}]} ['a', True] True");
}

static void
a_later_set_hides_the_callers_variable_from_a_loop(void **state)
{
    Value *x = value_string(*state, "given");
    assert_string_equal(
        render_with_x(*state, x, "{% for i in [1] %}[{{ x }}]{% endfor %}{% set x = 1 %}"), "[]");
    assert_string_equal(
        render_with_x(*state, x, "{% for i in [1] %}[{{ x }}]{% endfor %}{% set x = x %}"),
        "[given]");
}

static void
line_ends_become_lf(void **state)
{
    const JinjaOptions options = {0};
    assert_string_equal(render(*state, &options, NULL, "a\r\nb\r{{ 'c\r\n' }}\r\n"), "a\nb\nc\n\n");
    assert_non_null(strstr(render(*state, &options, NULL, "a\r\n\r{{ 1 // 0 }}"), "main:3:6:"));
}

static const char *
quote_word(Arena *arena, const char *input, const char **problem)
{
    *problem = "not a word";
    return str_is_word(input) ? str_format(arena, "<%s>", input) : NULL;
}

static void
the_caller_can_add_filters(void **state)
{
    const JinjaFilter filter = {"quote", quote_word};
    const JinjaOptions options = {.filters = &filter, .filter_count = 1};
    assert_string_equal(render(*state, &options, NULL, "{{ 1|quote }}{{ 'ab'|map('quote')|join }}"),
                        "<1><a><b>");
    assert_non_null(
        strstr(render(*state, &options, NULL, "{{ '?'|quote }}"), "main:1:8: error: not a word"));
    assert_non_null(strstr(render(*state, &options, NULL, "{{ 1|quote(2) }}"), "no arguments"));
    assert_non_null(
        strstr(render(*state, &options, NULL, "{{ 1|qoute }}"), "did you mean 'quote'?"));
}

static void
deep_syntax_is_refused(void **state)
{
    static const char *const pieces[][2] = {
        {"{{ ", "("},  {"{{ ", "-"},   {"{{ ", "not "},  {"{{ ", "1 if 1 else "},  {"{{ ", "1 + "},
        {"{{ ", "x."}, {"{{ ", "f(*"}, {"{% set ", "("}, {"{% if 1", " %}{% if 1"}};
    for (size_t i = 0; i < COUNT_OF(pieces); i++) {
        Buffer template = {.arena = *state};
        buffer_add(&template, pieces[i][0]);
        for (size_t count = 0; count < 5000; count++)
            buffer_add(&template, pieces[i][1]);
        buffer_add(&template, pieces[i][0][1] == '{' ? "x }}" : " %}");
        assert_non_null(
            strstr(render(*state, &(JinjaOptions){0}, NULL, buffer_text(&template)), " deep"));
    }
}

/* `render` checks that each gives either text or one diagnostic. */
static void
scrambled_templates_do_no_harm(void **state)
{
    Random random = {1};
    for (size_t i = 0; i < 3000; i++) {
        const char *code =
            random_text(*state, &random,
                        "{{|}}|{%|%}|{#|#}|-|+| "
                        "|\n|(|)|[|]|{|}|,|:|.|=|*|'|\\|%|1|0x|e|\xC3|x|x|raw|endraw|if |for |"
                        " in | is |set |macro |from |with | else |endif|endfor|.format(|'{:'|'%(a'",
                        10);
        const char *template = str_format(*state, i % 2 ? "{{ %s }}" : "{%% %s", code);
        assert_non_null(render(*state, &(JinjaOptions){0}, NULL, template));
    }
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        ARENA_TEST(every_case_passes),
        ARENA_TEST(the_callers_variables_never_change),
        ARENA_TEST(a_scalar_prints_by_value_not_by_spelling),
        ARENA_TEST(a_bare_collection_prints_as_in_java),
        ARENA_TEST(a_later_set_hides_the_callers_variable_from_a_loop),
        ARENA_TEST(line_ends_become_lf),
        ARENA_TEST(the_caller_can_add_filters),
        ARENA_TEST(deep_syntax_is_refused),
        ARENA_TEST(scrambled_templates_do_no_harm),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
