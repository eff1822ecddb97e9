#include "steps.h"

#include "base/os.h"

#include <string.h>

static bool
bytes_contain(Bytes bytes, Bytes part)
{
    for (size_t at = 0; at + part.size <= bytes.size; at++)
        if (memcmp(bytes.data + at, part.data, part.size) == 0)
            return true;
    return false;
}

static size_t
first_differing_line(Bytes left, Bytes right)
{
    size_t line = 1;
    for (size_t at = 0; at < left.size && at < right.size && left.data[at] == right.data[at]; at++)
        line += left.data[at] == '\n';
    return line;
}

/* Spells out what a terminal would hide: control characters and a missing line end. */
static void
add_listing(Buffer *out, const char *title, Bytes text)
{
    buffer_format(out, "\n--- %s\n", title);
    for (size_t i = 0; i < text.size; i++) {
        const unsigned char byte = (unsigned char)text.data[i];
        if (byte < ' ' && byte != '\n')
            buffer_format(out, "\\x%02X", byte);
        else
            buffer_add_char(out, text.data[i]);
    }
    if (text.size && text.data[text.size - 1] != '\n')
        buffer_add(out, "(no line end)");
}

static Failure
mismatch(Arena *arena, const char *summary, Bytes stated, Bytes actual)
{
    Buffer out = {.arena = arena};
    buffer_add(&out, summary);
    add_listing(&out, "the case says", stated);
    add_listing(&out, "actual", actual);
    return buffer_text(&out);
}

static Failure
check_equal(Arena *arena, Bytes expected, Bytes actual)
{
    if (bytes_equal(expected, actual))
        return NULL;
    const size_t line = first_differing_line(expected, actual);
    return mismatch(arena, str_format(arena, "the text differs at line %zu", line), expected,
                    actual);
}

static Failure
check_text(Arena *arena, const char *relation, const Operands *operands, Bytes actual)
{
    const Bytes part = operands->fragment;
    if (str_equal(relation, "empty") && operands->form == TEXT_FORM_NONE)
        return check_equal(arena, bytes_of(""), actual);
    if (str_equal(relation, "is") && part.size)
        return check_equal(arena, operands->whole, actual);
    if (str_equal(relation, "contains") && part.size)
        return bytes_contain(actual, part) ? NULL
                                           : mismatch(arena, "the text is missing", part, actual);
    if (str_equal(relation, "lacks") && part.size)
        return bytes_contain(actual, part) ? mismatch(arena, "the text is there", part, actual)
                                           : NULL;
    return "expected `is: TEXT`, `contains: TEXT`, `lacks: TEXT` or `empty`";
}

static Failure
check_stream(Arena *arena, const Step *step, Bytes actual)
{
    Operands operands;
    Failure failure = step_read_operands(arena, step, &operands);
    if (failure)
        return failure;
    const char *relation = operands.words.count == 1 ? operands.words.items[0] : "";
    return check_text(arena, relation, &operands, actual);
}

static const char no_command[] = "no command has run yet";

Failure
check_stdout(Sandbox *sandbox, const Step *step)
{
    return sandbox->last ? check_stream(sandbox->arena, step, sandbox->last->output) : no_command;
}

Failure
check_stderr(Sandbox *sandbox, const Step *step)
{
    return sandbox->last ? check_stream(sandbox->arena, step, sandbox->last->errors) : no_command;
}

Failure
check_unchanged(Sandbox *sandbox, const Step *step)
{
    if (*step->arguments || step->block.size)
        return "`unchanged` takes no arguments";
    if (!sandbox->last)
        return no_command;
    const char *changes = sandbox->last->changes;
    return *changes ? str_format(sandbox->arena, "the last command\n%s", changes) : NULL;
}

Failure
check_file(Sandbox *sandbox, const Step *step)
{
    Operands operands;
    Failure failure = step_read_operands(sandbox->arena, step, &operands);
    if (failure)
        return failure;
    if (operands.words.count != 2)
        return "expected `file PATH RELATION`";
    const char *path = sandbox_path(sandbox, step, operands.words.items[0]);
    const char *relation = operands.words.items[1];
    const bool has_text = operands.form != TEXT_FORM_NONE;
    if (str_equal(relation, "absent") && !has_text)
        return os_file_kind(path) == FILE_KIND_MISSING ? NULL : "it exists";
    if (str_equal(relation, "is-folder") && !has_text)
        return os_file_kind(path) == FILE_KIND_FOLDER ? NULL : "it is not a folder";
    Bytes content;
    const OsError error = os_read_file(sandbox->arena, path, &content);
    if (error)
        return os_error_text(error);
    if (str_equal(relation, "exists") && !has_text)
        return NULL;
    return check_text(sandbox->arena, relation, &operands, content);
}
