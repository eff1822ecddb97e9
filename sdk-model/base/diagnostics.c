#include "base/diagnostics.h"

#include "base/limits.h"
#include "base/path.h"

#include <string.h>

enum {
    LONGEST_EXCERPT = 240
};

static bool
is_same_place(Location left, Location right)
{
    return left.line == right.line && left.column == right.column &&
           str_equal(left.source ? left.source->path : NULL,
                     right.source ? right.source->path : NULL);
}

/* Several exports of one plan often have the same thing to say. */
static bool
repeats_earlier(const Context *context, const Diagnostic *diagnostic)
{
    for (size_t i = 0; i < context->diagnostics.count && i < MOST_DIAGNOSTICS; i++) {
        const Diagnostic *earlier = context->diagnostics.items[i];
        if (is_same_place(earlier->location, diagnostic->location) &&
            str_equal(earlier->message, diagnostic->message))
            return true;
    }
    return false;
}

void
report_again(Context *context, Diagnostic *diagnostic, Severity severity)
{
    diagnostic->severity = severity;
    if (severity == SEVERITY_WARNING && repeats_earlier(context, diagnostic))
        return;
    context->error_count += severity == SEVERITY_ERROR;
    PUSH(context->arena, &context->diagnostics, diagnostic);
}

Diagnostic *
report(Context *context, Severity severity, Location at, const char *format, va_list arguments)
{
    Diagnostic *diagnostic = NEW(context->arena, Diagnostic);
    diagnostic->location = at;
    diagnostic->message = str_vformat(context->arena, format, arguments);
    report_again(context, diagnostic, severity);
    return diagnostic;
}

Diagnostic *
report_error(Context *context, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = report(context, SEVERITY_ERROR, at, format, arguments);
    va_end(arguments);
    return diagnostic;
}

Diagnostic *
report_warning(Context *context, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    Diagnostic *diagnostic = report(context, SEVERITY_WARNING, at, format, arguments);
    va_end(arguments);
    return diagnostic;
}

void
add_note(Context *context, Diagnostic *diagnostic, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const Note note = {at, str_vformat(context->arena, format, arguments)};
    va_end(arguments);
    PUSH(context->arena, &diagnostic->notes, note);
}

void
report_limit(Context *context, Location at, const char *cause)
{
    add_note(context, report_error(context, at, "%s", cause), NOWHERE,
             "that is a limit of sdkgen, far above what real SDKs need: look for a mistake here");
}

bool
context_has_room(Context *context, Location at)
{
    const bool has_room = arena_size(context->arena) <= LARGEST_RUN_MIB * MIB;
    if (!has_room)
        report_limit(
            context, at,
            "the files of this run take more than " DIGITS_OF(LARGEST_RUN_MIB) " MiB of memory");
    return has_room;
}

Location
location_of_file(Arena *arena, const char *path)
{
    Source *source = NEW(arena, Source);
    *source = (Source){path, bytes_of("")};
    return (Location){.source = source};
}

Location
location_at_offset(const Source *source, size_t offset)
{
    Location location = {source, 1, 1};
    for (size_t i = 0; i < offset && i < source->text.size; i++) {
        if (source->text.data[i] == '\n') {
            location.line++;
            location.column = 1;
        } else if (!continues_character(source->text.data[i])) {
            location.column++;
        }
    }
    return location;
}

/* Input may hold control characters, which must not reach a terminal. */
static void
add_printable(Buffer *out, const char *text, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        if (text[i] == '\n')
            buffer_add(out, "\\n");
        else if (((unsigned char)text[i] < ' ' && text[i] != '\t') || text[i] == '\x7F')
            buffer_add_char(out, '?');
        else
            buffer_add_char(out, text[i]);
    }
}

static void
add_place(Buffer *out, Location at, const char *working_folder)
{
    const char *nearby = working_folder ? path_below(working_folder, at.source->path) : NULL;
    const char *path = nearby ? nearby : at.source->path;
    add_printable(out, path, strlen(path));
    if (at.line)
        buffer_format(out, ":%u", at.line);
    if (at.line && at.column)
        buffer_format(out, ":%u", at.column);
    buffer_add(out, ": ");
}

static const char *
find_line(Location at)
{
    const char *line = at.source && at.line ? at.source->text.data : NULL;
    for (uint32_t number = 1; line && number < at.line; number++) {
        line = strchr(line, '\n');
        line = line ? line + 1 : NULL;
    }
    return line;
}

static void
add_excerpt(Buffer *out, Location at)
{
    const char *line = find_line(at);
    const size_t size = line ? strcspn(line, "\r\n") : 0;
    if (!size || size > LONGEST_EXCERPT)
        return;
    buffer_format(out, "%5u | ", at.line);
    add_printable(out, line, size);
    buffer_add_char(out, '\n');
    if (!at.column)
        return;
    buffer_add(out, "      | ");
    uint32_t column = 1;
    for (size_t i = 0; i < size && column < at.column; i++) {
        if (continues_character(line[i]))
            continue;
        buffer_add_char(out, line[i] == '\t' ? '\t' : ' ');
        column++;
    }
    buffer_add(out, "^\n");
}

static void
add_message(Buffer *out, const char *label, const char *message)
{
    buffer_format(out, "%s: ", label);
    add_printable(out, message, strlen(message));
    buffer_add_char(out, '\n');
}

const char *
diagnostic_format(Arena *arena, const Diagnostic *diagnostic, const char *working_folder)
{
    Buffer out = {.arena = arena};
    if (diagnostic->location.source)
        add_place(&out, diagnostic->location, working_folder);
    else
        buffer_add(&out, "sdkgen: ");
    add_message(&out, diagnostic->severity == SEVERITY_ERROR ? "error" : "warning",
                diagnostic->message);
    add_excerpt(&out, diagnostic->location);
    for (size_t i = 0; i < diagnostic->notes.count; i++) {
        const Note *note = &diagnostic->notes.items[i];
        buffer_add(&out, "  ");
        if (note->location.source)
            add_place(&out, note->location, working_folder);
        add_message(&out, "note", note->message);
    }
    return buffer_text(&out);
}

Context
context_for_trial(const Context *context)
{
    return (Context){.arena = context->arena, .drafts = context->drafts};
}

void
report_all_again(Context *context, const Context *trial)
{
    for (size_t i = 0; i < trial->diagnostics.count; i++)
        report_again(context, trial->diagnostics.items[i], trial->diagnostics.items[i]->severity);
}
