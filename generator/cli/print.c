/* Places, JSON and diagnostics, as every command prints them. */
#include "base/limits.h"
#include "base/os.h"
#include "base/path.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "document/json_file.h"

#include <errno.h>
#include <string.h>

const char *
place_text(Arena *arena, Location at)
{
    if (!at.source)
        return "the command line";
    const char *nearby = path_below(os_real_path(arena, "."), at.source->path);
    const char *path = nearby ? nearby : at.source->path;
    return at.line ? str_format(arena, "%s:%u", path, (unsigned)at.line) : path;
}

void
json_add_place(Arena *arena, Value *map, Location at)
{
    value_set_text(arena, map, "file", at.source ? at.source->path : NULL);
    value_set(arena, map, "line",
              at.line ? value_integer(arena, at.line) : value_new(arena, VALUE_NULL));
}

void
json_add_notes(Arena *arena, Value *list, const NoteList *notes)
{
    for (size_t i = 0; i < notes->count; i++) {
        Value *note = value_append_map(arena, list);
        value_set_text(arena, note, "message", notes->items[i].message);
        json_add_place(arena, note, notes->items[i].location);
    }
}

void
add_json(Buffer *out, const Value *value)
{
    buffer_format(out, "%s\n", json_format(out->arena, value));
}

static const char *
diagnostic_json(Arena *arena, const Diagnostic *diagnostic)
{
    Value *map = value_new(arena, VALUE_MAP);
    value_set_text(arena, map, "severity",
                   diagnostic->severity == SEVERITY_ERROR ? "error" : "warning");
    value_set_text(arena, map, "message", diagnostic->message);
    json_add_place(arena, map, diagnostic->location);
    value_set(arena, map, "column",
              diagnostic->location.column ? value_integer(arena, diagnostic->location.column)
                                          : value_new(arena, VALUE_NULL));
    json_add_notes(arena, value_add_list(arena, map, "notes"), &diagnostic->notes);
    return str_format(arena, "%s\n", json_format(arena, map));
}

static const char *
in_colour(Arena *arena, const Diagnostic *diagnostic, const char *text)
{
    const bool is_error = diagnostic->severity == SEVERITY_ERROR;
    const char *label = is_error ? " error:" : " warning:";
    const char *at = strstr(text, label);
    const char *rest = str_replace(arena, at + strlen(label), " note: ", " \033[36mnote:\033[0m ");
    return str_format(arena, "\033[1m%.*s\033[%sm%s\033[0m%s", (int)(at - text), text,
                      is_error ? "31" : "35", label, rest);
}

/* Errors and warnings are counted apart, so that no flood of warnings hides an error. */
static Context
abridged(const Context *context)
{
    Context shown = {.arena = context->arena};
    size_t counts[SEVERITY_ERROR + 1] = {0};
    for (size_t i = 0; i < context->diagnostics.count; i++)
        if (++counts[context->diagnostics.items[i]->severity] <= MOST_DIAGNOSTICS)
            PUSH(shown.arena, &shown.diagnostics, context->diagnostics.items[i]);
    if (shown.diagnostics.count < context->diagnostics.count)
        report_warning(&shown, NOWHERE, "%zu more messages are not shown",
                       context->diagnostics.count - shown.diagnostics.count);
    return shown;
}

const char *
diagnostics_text(const Invocation *invocation)
{
    const Context *context = invocation->context;
    Arena *arena = context->arena;
    Buffer all = {.arena = arena};
    const char *working_folder = os_real_path(arena, ".");
    const char *no_colour = os_environment("NO_COLOR");
    const bool has_colour = terminal_takes_escapes(stderr) && !(no_colour && *no_colour);
    const Context shown = abridged(context);
    for (size_t i = 0; i < shown.diagnostics.count; i++) {
        const Diagnostic *diagnostic = shown.diagnostics.items[i];
        const char *text = diagnostic_format(arena, diagnostic, working_folder);
        if (wants_json(invocation))
            text = diagnostic_json(arena, diagnostic);
        else if (has_colour)
            text = in_colour(arena, diagnostic, text);
        buffer_add(&all, text);
    }
    return buffer_text(&all);
}

const char *
output_text(const Invocation *invocation)
{
    Buffer *out = &(Buffer){.arena = invocation->context->arena};
    const bool is_terminal = terminal_is_at(stdout);
    /* Names and help texts come from the SDK, and must not drive the terminal. */
    for (const char *c = buffer_text(&invocation->out); *c; c++)
        buffer_add_char(out,
                        (char)(is_terminal && (unsigned char)*c < ' ' && !is_space(*c) ? '?' : *c));
    return buffer_text(out);
}

/* A script must not take a cut answer for the whole. */
static bool
print_answer(const char *text)
{
    if (fputs(text, stdout) != EOF && fflush(stdout) != EOF)
        return true;
    (void)fprintf(stderr,
                  "sdkgen: error: cannot write to standard output: %s\n"
                  "  note: the command has run, but its answer is lost; send that elsewhere\n",
                  os_error_text(errno));
    return false;
}

bool
print_pending(Invocation *invocation)
{
    terminal_announce(NULL);
    (void)fputs(diagnostics_text(invocation), stderr);
    const bool is_printed = print_answer(output_text(invocation));
    invocation->context->diagnostics.count = 0;
    invocation->out = (Buffer){.arena = invocation->context->arena};
    return is_printed;
}
