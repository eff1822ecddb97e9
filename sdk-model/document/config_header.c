#include "document/config_header.h"

#include "base/path.h"

#include <string.h>

bool
path_is_c_header(const char *path)
{
    const char *suffix = path_suffix(path);
    return str_equal_nocase(suffix, ".h") || str_equal_nocase(suffix, ".hpp") ||
           str_equal_nocase(suffix, ".hh");
}

static size_t
line_ending_size(const char *at)
{
    return at[0] == '\r' && at[1] == '\n' ? 2 : at[0] == '\n' || at[0] == '\r';
}

static size_t
continuation_size(const char *at)
{
    return at[0] == '\\' && line_ending_size(at + 1) ? 1 + line_ending_size(at + 1) : 0;
}

static bool
ends_line(const char *at)
{
    return !*at || line_ending_size(at);
}

static bool
starts_comment(const char *at)
{
    return at[0] == '/' && (at[1] == '/' || at[1] == '*');
}

/* Past one comment, literal, continuation or other character. */
static const char *
skip_token(const char *at)
{
    if (at[0] == '/' && at[1] == '*') {
        const char *end = strstr(at + 2, "*/");
        return end ? end + 2 : at + strlen(at);
    }
    if (starts_comment(at)) {
        while (!ends_line(at))
            at += continuation_size(at) ? continuation_size(at) : 1;
        return at;
    }
    if (*at == '"' || *at == '\'') {
        const char *end = at + 1;
        while (!ends_line(end) && *end != *at)
            end += *end == '\\' && end[1] ? 2 + (continuation_size(end) == 3) : 1;
        return *end == *at ? end + 1 : at + 1;
    }
    return at + (continuation_size(at) ? continuation_size(at) : 1);
}

static const char *
skip_blanks(const char *at)
{
    return at + strspn(at, " \t");
}

static const char *
skip_blanks_and_block_comments(const char *at)
{
    for (at = skip_blanks(at); (at[0] == '/' && at[1] == '*') || continuation_size(at);)
        at = skip_blanks(skip_token(at));
    return at;
}

/* Returns the end of the logical line, and in `code_end` the end of its last code. */
static const char *
skip_line(const char *at, const char **code_end)
{
    *code_end = at;
    while (!ends_line(at)) {
        const bool is_code = !is_blank(*at) && !starts_comment(at) && !continuation_size(at);
        at = skip_token(at);
        if (is_code)
            *code_end = at;
    }
    return at;
}

static const char *
skip_word(const char *at)
{
    while (is_word_char(*at))
        at++;
    return at;
}

/* Where the keyword starts, if the line is a directive. */
static const char *
find_keyword(const char *line)
{
    const char *at = skip_blanks_and_block_comments(line);
    return *at == '#' ? skip_blanks_and_block_comments(at + 1) : NULL;
}

/* Where the name starts, if the line defines an object-like macro. */
static const char *
find_macro_name(const char *line, size_t *name_size)
{
    const char *at = find_keyword(line);
    if (!at || !str_starts_with(at, "define") || is_word_char(at[strlen("define")]))
        return NULL;
    const char *name = skip_blanks_and_block_comments(at + strlen("define"));
    *name_size = (size_t)(skip_word(name) - name);
    return *name_size && name[*name_size] != '(' ? name : NULL;
}

static void
add_spliced(Buffer *out, const char *at, const char *end)
{
    for (; at < end; at += continuation_size(at) ? continuation_size(at) : 1)
        if (!continuation_size(at))
            buffer_add_char(out, *at);
}

/* A comment or a continued line becomes one space, together with the blanks around it. */
static const char *
joined_code(Arena *arena, const char *at, const char *end)
{
    if (at >= end)
        return "";
    if (!memchr(at, '\\', (size_t)(end - at)) && !memchr(at, '/', (size_t)(end - at)))
        return str_slice(arena, at, (size_t)(end - at));
    Buffer out = {.arena = arena};
    while (at < end) {
        const char *code = skip_blanks_and_block_comments(at);
        const char *next = code > at ? code : skip_token(at);
        if (code == at || code == skip_blanks(at) || code == at + continuation_size(at))
            add_spliced(&out, at, next);
        else
            buffer_add_char(&out, ' ');
        at = next;
    }
    return buffer_text(&out);
}

static HeaderDefine
read_define(Arena *arena, const char *text, const char *name, size_t name_size)
{
    const char *value = skip_blanks(name + name_size);
    const char *value_end = NULL;
    const char *end = skip_line(value, &value_end);
    if (value_end > value)
        value = skip_blanks_and_block_comments(value);
    return (HeaderDefine){
        .name = str_slice(arena, name, name_size),
        .value = joined_code(arena, value, value_end),
        .value_start = (size_t)(value - text),
        .value_end = (size_t)(value_end - text),
        .end = (size_t)(end - text),
    };
}

HeaderDirective
header_read_directive(Arena *arena, Bytes text, HeaderLine line)
{
    const char *keyword = find_keyword(text.data + line.start);
    if (!keyword)
        return (HeaderDirective){"", ""};
    const HeaderDefine parts =
        read_define(arena, text.data, keyword, (size_t)(skip_word(keyword) - keyword));
    return (HeaderDirective){parts.name, parts.value};
}

bool
header_is_comment(Bytes text, HeaderLine line)
{
    const char *first = skip_blanks(text.data + line.start);
    const char *code = skip_blanks_and_block_comments(first);
    return starts_comment(first) && (ends_line(code) || starts_comment(code));
}

static uint32_t
count_lines(const char *start, const char *end)
{
    uint32_t count = 0;
    for (; start < end; start++)
        count += line_ending_size(start) == 1;
    return count;
}

bool
header_next_line(Bytes text, HeaderLine *line)
{
    const char *start = text.data + line->end;
    if (line->number)
        start += line_ending_size(start);
    const char *code_end = NULL;
    *line = (HeaderLine){
        .start = (size_t)(start - text.data),
        .end = (size_t)(skip_line(start, &code_end) - text.data),
        .number = line->number ? line->number + count_lines(text.data + line->start, start) : 1,
    };
    return *start != '\0';
}

HeaderDefineList
header_scan(Arena *arena, WizardReader *wizard, Bytes text)
{
    HeaderDefineList defines = {0};
    if (wizard)
        wizard_restart(wizard);
    for (HeaderLine line = {0}; header_next_line(text, &line);) {
        const char *start = text.data + line.start;
        const char *first = skip_blanks(start);
        size_t name_size = 0;
        const char *name = find_macro_name(start, &name_size);
        if (name) {
            HeaderDefine define = read_define(arena, text.data, name, name_size);
            define.line = line.number + count_lines(start, name);
            define.start = line.start;
            define.info = wizard ? wizard_take_item(wizard, define.name) : NULL;
            PUSH(arena, &defines, define);
        } else if (wizard && str_starts_with(first, "//")) {
            wizard_read_comment(wizard, first + 2, (size_t)(text.data + line.end - first) - 2);
        }
    }
    return defines;
}

bool
header_read_commented_define(Arena *arena, Bytes text, HeaderLine line, HeaderDefine *define)
{
    /* On a copy, as a comment that it opens ends with the line. */
    const char *copy = str_slice(arena, text.data + line.start, line.end - line.start);
    const char *directive = copy + strspn(copy, "/ \t");
    size_t name_size = 0;
    const char *name = *directive == '#' ? find_macro_name(directive, &name_size) : NULL;
    if (!name)
        return false;
    *define = read_define(arena, copy, name, name_size);
    define->line = line.number;
    define->start = line.start;
    define->value_start += line.start;
    define->value_end += line.start;
    define->end = line.end;
    return true;
}

bool
define_is_commented_out(const HeaderDefine *define)
{
    return define->pin == PIN_UNSET || define->pin == PIN_UNUSED;
}

const char *
define_setting(const HeaderDefine *define)
{
    return define->pin == PIN_UNSET ? NULL : define->value;
}

PinState
define_state_with(const HeaderDefine *define, const char *value)
{
    if (define->pin == PIN_NONE)
        return PIN_NONE;
    if (!value)
        return PIN_UNSET;
    return str_equal(value, UNUSED_PIN) ? PIN_UNUSED : PIN_SET;
}

bool
header_is_include_guard(const HeaderDefineList *defines, size_t index)
{
    return index == 0 && !*defines->items[0].value && !defines->items[0].info;
}

bool
header_is_balanced(Bytes text)
{
    size_t depth = 0;
    for (const char *line = text.data; *line;) {
        const char *directive = find_keyword(line) ? find_keyword(line) : "";
        const bool closes = str_starts_with(directive, "endif");
        if (!depth && (closes || str_starts_with(directive, "el")))
            return false;
        depth = depth + str_starts_with(directive, "if") - closes;
        for (; !ends_line(line); line = skip_token(line))
            if (str_starts_with(line, "/*") && !strstr(line + 2, "*/"))
                return false;
        line += line_ending_size(line);
    }
    return !depth;
}

const char *
header_value_problem(const char *value)
{
    if (strpbrk(value, "\r\n"))
        return "it holds a line break";
    if (str_ends_with(value, "\\"))
        return "it ends in a backslash, which would swallow the next line";
    for (const char *at = value; *at; at = skip_token(at)) {
        if (at[0] == '/' && at[1] == '*' && !strstr(at + 2, "*/"))
            return "it opens a comment that it does not close";
        if (*at == '"' && skip_token(at) == at + 1)
            return "it opens a string that it does not close";
    }
    return NULL;
}

bool
header_value_has_line_comment(const char *value)
{
    while (*value && !str_starts_with(value, "//"))
        value = skip_token(value);
    return *value != '\0';
}

void
header_add_define(Buffer *out, Bytes text, const HeaderDefine *define, const char *value)
{
    const char *line = text.data + define->start;
    const char *code = skip_blanks(line);
    buffer_add_slice(out, line, (size_t)(code - line));
    if (define_is_commented_out(define))
        code += strspn(code, "/ \t");
    /* Built anew, as a comment within the line could run on past the end of a `//`. */
    if (define_state_with(define, value) == PIN_UNUSED &&
        count_lines(code, text.data + define->value_start)) {
        buffer_format(out, "// #define %s %s", define->name, value);
        return;
    }
    if (define_state_with(define, value) == PIN_UNUSED) {
        buffer_add(out, "// ");
        code = skip_blanks_and_block_comments(code);
    }
    buffer_add_slice(out, code, (size_t)(text.data + define->value_start - code));
    if (*value && !is_blank(text.data[define->value_start - 1]))
        buffer_add_char(out, ' ');
    buffer_add(out, value);
}
