#include "case_file.h"

#include "base/os.h"
#include "document/number.h"

#include <string.h>

/* A word ends at a blank, unless it is in double quotes. */
static const char *
take_word(Arena *arena, const char **cursor)
{
    const bool quoted = **cursor == '"';
    const char *start = *cursor + quoted;
    const size_t size = strcspn(start, quoted ? "\"" : " ");
    const char *end = start + size + (start[size] == '"');
    *cursor = end + strspn(end, " ");
    return str_slice(arena, start, size);
}

static Step
read_step(Arena *arena, const char *text, unsigned line)
{
    Step step = {.line = line, .folder = ".", .block = {.arena = arena}};
    step.verb = take_word(arena, &text);
    if (str_equal(step.verb, "in")) {
        step.folder = take_word(arena, &text);
        step.verb = take_word(arena, &text);
    }
    step.arguments = str_trim(arena, text);
    return step;
}

static Failure
add_block_line(Case *current, const char *text)
{
    if (!current->steps.count)
        return "a `|` line needs a step above it";
    Step *step = &current->steps.items[current->steps.count - 1];
    buffer_format(&step->block, "%s\n", text + (*text == ' '));
    return NULL;
}

static Failure
add_case(Arena *arena, CaseFile *file, const char *name, unsigned line)
{
    for (size_t i = 0; i < file->cases.count; i++)
        if (str_equal(file->cases.items[i].name, name))
            return "another case has this name";
    PUSH(arena, &file->cases, (Case){.line = line, .name = name});
    return NULL;
}

static Failure
read_line(Arena *arena, CaseFile *file, const char *text, unsigned line)
{
    Case *current = file->cases.count ? &file->cases.items[file->cases.count - 1] : &file->setup;
    text += strspn(text, " ");
    if (*text == '|')
        return add_block_line(current, text + 1);
    if (str_starts_with(text, "case "))
        return add_case(arena, file, str_trim(arena, text + strlen("case ")), line);
    if (*text && *text != '#')
        PUSH(arena, &current->steps, read_step(arena, text, line));
    return NULL;
}

Failure
case_file_read(Arena *arena, const char *path, CaseFile *file)
{
    *file = (CaseFile){.path = path};
    Bytes content;
    const OsError error = os_read_file(arena, path, &content);
    if (error)
        return str_format(arena, "%s: error: %s", path, os_error_text(error));
    const StringList lines = str_split(arena, content.data, '\n');
    for (unsigned line = 1; line <= lines.count; line++) {
        Failure failure = read_line(arena, file, lines.items[line - 1], line);
        if (failure)
            return str_format(arena, "%s:%u: error: %s", path, line, failure);
    }
    return NULL;
}

/* Returns how many characters after the backslash belong to the escape: 0 for a bad one. */
static size_t
add_escaped(Buffer *out, const char *escape)
{
    static const char letters[] = "nrt\\\"";
    static const char meanings[] = "\n\r\t\\\"";
    const char *letter = *escape ? strchr(letters, *escape) : NULL;
    if (letter) {
        buffer_add_char(out, meanings[letter - letters]);
        return 1;
    }
    int64_t byte = 0;
    if (*escape != 'x' || strlen(escape) < 3 ||
        !number_parse_integer(str_format(out->arena, "0%.3s", escape), &byte))
        return 0;
    buffer_add_char(out, (char)byte);
    return 3;
}

static Failure
read_quoted(Arena *arena, const char *quoted, Operands *operands)
{
    Buffer text = {.arena = arena};
    for (const char *at = str_slice(arena, quoted + 1, strlen(quoted) - 2); *at; at++) {
        if (*at != '\\') {
            buffer_add_char(&text, *at);
            continue;
        }
        const size_t size = add_escaped(&text, at + 1);
        if (!size)
            return str_format(arena, "unknown escape at `%s`", at);
        at += size;
    }
    operands->form = TEXT_FORM_QUOTED;
    operands->fragment = operands->whole = buffer_bytes(&text);
    return NULL;
}

static Failure
read_text(Arena *arena, const char *inline_text, const Buffer *block, Operands *operands)
{
    if (*inline_text && block->size)
        return "a step takes text after its colon or `|` lines, not both";
    if (block->size) {
        operands->form = TEXT_FORM_BLOCK;
        operands->fragment = operands->whole = buffer_bytes(block);
    } else if (*inline_text == '"' && str_ends_with(inline_text + 1, "\"")) {
        return read_quoted(arena, inline_text, operands);
    } else if (*inline_text) {
        operands->form = TEXT_FORM_LINE;
        operands->fragment = bytes_of(inline_text);
        operands->whole = bytes_of(str_format(arena, "%s\n", inline_text));
    }
    return NULL;
}

Failure
step_read_operands(Arena *arena, const Step *step, Operands *operands)
{
    *operands = (Operands){.fragment = bytes_of(""), .whole = bytes_of("")};
    const char *line = str_format(arena, "%s ", step->arguments);
    const char *colon = strstr(line, ": ");
    const char *words = colon ? str_slice(arena, line, (size_t)(colon - line)) : step->arguments;
    while (*words)
        PUSH(arena, &operands->words, take_word(arena, &words));
    return read_text(arena, colon ? str_trim(arena, colon + 1) : "", &step->block, operands);
}
