/* Tags and the blocks between them. */
#include "jinja/parser.h"

static void parse_block(Parser *parser, Block *block);

static void
close_tag(Parser *parser)
{
    if (parser->token->kind != TOKEN_TAG_CLOSE)
        jinja_fail_expected(parser, "'%}'");
    parser->token++;
}

/* Reads to the name in the tag that ends or divides the block. */
static void
parse_body(Parser *parser, Block *body)
{
    jinja_accept(parser, ":");
    close_tag(parser);
    jinja_nest(parser);
    parse_block(parser, body);
    jinja_unnest(parser);
}

static void
expect_end(Parser *parser, const Statement *statement, const char *tag)
{
    Engine *engine = parser->engine;
    const char *end = str_format(engine->arena, "end%s", tag);
    if (jinja_accept(parser, end))
        return;
    if (parser->token->kind == TOKEN_END) {
        engine->at = statement->at;
        jinja_fail_with_remedy(engine, str_format(engine->arena, "close it with '{%% %s %%}'", end),
                               "'%s' is never closed", tag);
    }
    const Location opening = location_at_offset(parser->source, statement->at.offset);
    jinja_fail_expected(parser, str_format(engine->arena, "'%s' for the '%s' on line %u", end, tag,
                                           (unsigned)opening.line));
}

static Statement *
new_statement(Parser *parser, StatementKind kind)
{
    Statement *statement = jinja_allocate(parser->engine, sizeof *statement);
    statement->kind = kind;
    statement->at = jinja_mark(parser);
    return statement;
}

static Expression *
parse_new_name(Parser *parser)
{
    static const char *const constants[] = {"true", "false", "none", "True", "False", "None"};
    Expression *target = jinja_new_expression(parser, EXPRESSION_NAME, jinja_mark(parser), NULL);
    target->name = jinja_expect_name(parser);
    for (size_t i = 0; i < COUNT_OF(constants); i++)
        if (str_equal(target->name, constants[i]))
            jinja_fail(parser->engine, "cannot assign to '%s'", target->name);
    return target;
}

static Expression *
parse_target(Parser *parser)
{
    if (!jinja_accept(parser, "(")) {
        Expression *target = parse_new_name(parser);
        if (parser->open_loops && str_equal(target->name, "loop"))
            jinja_fail(parser->engine, "cannot assign to 'loop' in a loop");
        return target;
    }
    jinja_nest(parser);
    Expression *target = jinja_parse_tuple(parser, parse_target);
    jinja_unnest(parser);
    jinja_expect(parser, ")");
    return target;
}

static void
parse_branch(Parser *parser, Statement *branch)
{
    branch->condition = jinja_parse_tuple(parser, jinja_parse_unconditional);
    parse_body(parser, &branch->body);
}

static void
parse_if(Parser *parser, Statement *statement)
{
    parse_branch(parser, statement);
    while (jinja_accept(parser, "elif")) {
        Statement *branch = new_statement(parser, STATEMENT_IF);
        parse_branch(parser, branch);
        APPEND(parser->engine, &statement->elifs, branch);
    }
    if (jinja_accept(parser, "else"))
        parse_body(parser, &statement->otherwise);
    expect_end(parser, statement, "if");
}

static void
parse_for(Parser *parser, Statement *statement)
{
    parser->open_loops++;
    statement->target = jinja_parse_tuple(parser, parse_target);
    jinja_expect(parser, "in");
    statement->value = jinja_parse_tuple(parser, jinja_parse_unconditional);
    if (jinja_accept(parser, "if"))
        statement->condition = jinja_parse_expression(parser);
    statement->is_recursive = jinja_accept(parser, "recursive");
    const size_t mentions_before = parser->loop_mentions;
    parse_body(parser, &statement->body);
    statement->mentions_loop = parser->loop_mentions > mentions_before;
    if (jinja_accept(parser, "else"))
        parse_body(parser, &statement->otherwise);
    parser->open_loops--;
    expect_end(parser, statement, "for");
}

static void
parse_capture(Parser *parser, Statement *statement, const char *tag)
{
    statement->kind = STATEMENT_CAPTURE;
    statement->value = jinja_new_expression(parser, EXPRESSION_BODY, statement->at, NULL);
    if (!statement->target)
        statement->value = jinja_parse_filter(parser, statement->value);
    while (jinja_accept(parser, "|"))
        statement->value = jinja_parse_filter(parser, statement->value);
    parse_body(parser, &statement->body);
    expect_end(parser, statement, tag);
}

static void
parse_filter_block(Parser *parser, Statement *statement)
{
    parse_capture(parser, statement, "filter");
}

static void
parse_set(Parser *parser, Statement *statement)
{
    if (parser->token->kind == TOKEN_NAME && jinja_token_is(parser->token + 1, ".")) {
        Expression *owner = parse_new_name(parser);
        owner->constant = jinja_undefined(parser->engine, (Absence){.name = owner->name});
        jinja_expect(parser, ".");
        statement->target = jinja_new_expression(parser, EXPRESSION_ATTRIBUTE, owner->at, owner);
        statement->target->constant = jinja_string(parser->engine, jinja_expect_name(parser));
    } else {
        statement->target = jinja_parse_tuple(parser, parse_target);
    }
    if (jinja_accept(parser, "="))
        statement->value = jinja_parse_tuple(parser, jinja_parse_expression);
    else if (parser->token->kind == TOKEN_TAG_CLOSE || jinja_token_is(parser->token, "|"))
        parse_capture(parser, statement, "set");
    else
        jinja_fail_expected(parser, "'='");
}

static void
parse_with(Parser *parser, Statement *statement)
{
    while (parser->token->kind != TOKEN_TAG_CLOSE) {
        if (statement->assignments.count)
            jinja_expect(parser, ",");
        Assignment assignment = {.target = jinja_parse_tuple(parser, parse_target)};
        jinja_expect(parser, "=");
        assignment.value = jinja_parse_expression(parser);
        APPEND(parser->engine, &statement->assignments, assignment);
    }
    parse_body(parser, &statement->body);
    expect_end(parser, statement, "with");
}

static bool
has_parameter(const Statement *macro, const char *name)
{
    for (size_t i = 0; i < macro->assignments.count; i++)
        if (str_equal(macro->assignments.items[i].target->name, name))
            return true;
    return false;
}

static void
parse_parameter(Parser *parser, Statement *macro)
{
    const size_t count = macro->assignments.count;
    Assignment parameter = {.target = parse_new_name(parser)};
    jinja_spend_steps(parser->engine, count);
    if (has_parameter(macro, parameter.target->name))
        jinja_fail(parser->engine, "the macro has two parameters named '%s'",
                   parameter.target->name);
    if (jinja_accept(parser, "="))
        parameter.value = jinja_parse_expression(parser);
    else if (count && macro->assignments.items[count - 1].value)
        jinja_fail(parser->engine,
                   "a parameter without a default cannot follow one with a default");
    APPEND(parser->engine, &macro->assignments, parameter);
}

static void
parse_macro(Parser *parser, Statement *statement)
{
    statement->target = parse_new_name(parser);
    jinja_expect(parser, "(");
    while (jinja_has_next_item(parser, statement->assignments.count, ")"))
        parse_parameter(parser, statement);
    const size_t varargs_before = parser->varargs_mentions;
    const size_t kwargs_before = parser->kwargs_mentions;
    parse_body(parser, &statement->body);
    statement->takes_varargs =
        parser->varargs_mentions > varargs_before && !has_parameter(statement, "varargs");
    statement->takes_kwargs =
        parser->kwargs_mentions > kwargs_before && !has_parameter(statement, "kwargs");
    expect_end(parser, statement, "macro");
}

static bool
accept_context_clause(Parser *parser, Statement *statement)
{
    const bool is_with = jinja_token_is(parser->token, "with");
    if ((!is_with && !jinja_token_is(parser->token, "without")) ||
        !jinja_token_is(parser->token + 1, "context"))
        return false;
    parser->token += 2;
    statement->passes_context = is_with;
    return true;
}

static void
parse_include(Parser *parser, Statement *statement)
{
    statement->value = jinja_parse_expression(parser);
    statement->ignores_missing = jinja_accept(parser, "ignore");
    if (statement->ignores_missing)
        jinja_expect(parser, "missing");
    statement->passes_context = true;
    accept_context_clause(parser, statement);
}

static void
parse_import(Parser *parser, Statement *statement)
{
    statement->value = jinja_parse_expression(parser);
    jinja_expect(parser, "as");
    statement->target = parse_new_name(parser);
    accept_context_clause(parser, statement);
}

static void
parse_from(Parser *parser, Statement *statement)
{
    statement->value = jinja_parse_expression(parser);
    jinja_expect(parser, "import");
    do {
        if (accept_context_clause(parser, statement))
            return;
        Assignment wanted = {.value = parse_new_name(parser)};
        if (*wanted.value->name == '_')
            jinja_fail(parser->engine, "a name that starts with '_' cannot be imported");
        wanted.target = jinja_accept(parser, "as") ? parse_new_name(parser) : wanted.value;
        APPEND(parser->engine, &statement->assignments, wanted);
    } while (jinja_accept(parser, ","));
    accept_context_clause(parser, statement);
}

static const struct {
    const char *name;
    StatementKind kind;
    void (*parse)(Parser *parser, Statement *statement);
} tags[] = {
    {"if", STATEMENT_IF, parse_if},
    {"for", STATEMENT_FOR, parse_for},
    {"set", STATEMENT_SET, parse_set},
    {"filter", STATEMENT_CAPTURE, parse_filter_block},
    {"with", STATEMENT_WITH, parse_with},
    {"macro", STATEMENT_MACRO, parse_macro},
    {"include", STATEMENT_INCLUDE, parse_include},
    {"import", STATEMENT_IMPORT, parse_import},
    {"from", STATEMENT_FROM, parse_from},
};

static const char *const block_ends[] = {"elif",      "else",    "endif",    "endfor", "endset",
                                         "endfilter", "endwith", "endmacro", "endraw"};

static const struct {
    const char *name;
    const char *remedy;
} unsupported_tags[] = {
    {"extends", "share text with 'include' or with macros"},
    {"block", "share text with 'include' or with macros"},
    {"call", "capture the text with a 'set' block and pass it to the macro"},
    {"do", "write '{% set _ = ... %}'"},
    {"break", "filter the loop: '{% for x in items if ... %}'"},
    {"continue", "filter the loop: '{% for x in items if ... %}'"},
    {"autoescape", "apply the filter 'escape' where it is needed"},
    {"print", "write '{{ ... }}'"},
};

static _Noreturn void
fail_unknown_tag(Parser *parser)
{
    Engine *engine = parser->engine;
    jinja_mark(parser);
    const char *name = jinja_expect_name(parser);
    for (size_t i = 0; i < COUNT_OF(unsupported_tags); i++)
        if (str_equal(name, unsupported_tags[i].name))
            jinja_fail_with_remedy(engine, unsupported_tags[i].remedy,
                                   "the tag '%s' is not supported", name);
    StringList known = {0};
    for (size_t i = 0; i < COUNT_OF(tags); i++)
        PUSH(engine->arena, &known, tags[i].name);
    for (size_t i = 0; i < COUNT_OF(block_ends); i++)
        PUSH(engine->arena, &known, block_ends[i]);
    jinja_fail_with_suggestion(engine, name, &known, "unknown tag '%s'", name);
}

/* NULL at a tag that ends or divides a block. */
static Statement *
parse_tag(Parser *parser)
{
    for (size_t i = 0; i < COUNT_OF(block_ends); i++)
        if (jinja_token_is(parser->token, block_ends[i]))
            return NULL;
    for (size_t i = 0; i < COUNT_OF(tags); i++) {
        if (!jinja_token_is(parser->token, tags[i].name))
            continue;
        Statement *statement = new_statement(parser, tags[i].kind);
        parser->token++;
        tags[i].parse(parser, statement);
        close_tag(parser);
        return statement;
    }
    fail_unknown_tag(parser);
}

/* NULL at the end of a block. */
static Statement *
parse_statement(Parser *parser)
{
    if (parser->token->kind == TOKEN_END)
        return NULL;
    if (parser->token->kind == TOKEN_TEXT) {
        Statement *text = new_statement(parser, STATEMENT_TEXT);
        text->text = parser->token++->spelling;
        return text;
    }
    if (parser->token++->kind == TOKEN_TAG_OPEN)
        return parse_tag(parser);
    Statement *output = new_statement(parser, STATEMENT_OUTPUT);
    output->value = jinja_parse_tuple(parser, jinja_parse_expression);
    if (parser->token->kind != TOKEN_OUTPUT_CLOSE)
        jinja_fail_expected(parser, "'}}'");
    parser->token++;
    return output;
}

static void
parse_block(Parser *parser, Block *block)
{
    for (Statement *statement; (statement = parse_statement(parser));)
        APPEND(parser->engine, &block->statements, statement);
}

Block *
jinja_parse(Engine *engine, const Source *source)
{
    Block *body = jinja_allocate(engine, sizeof *body);
    if (!source->text.size)
        return body;
    Parser parser = {
        .engine = engine, .source = source, .token = jinja_tokenize(engine, source).items};
    parse_block(&parser, body);
    if (parser.token->kind != TOKEN_END) {
        jinja_mark(&parser);
        jinja_fail(engine, "'%s' belongs to no open tag", jinja_expect_name(&parser));
    }
    return body;
}
