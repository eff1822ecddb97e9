#include "jinja/engine.h"

#include "base/limits.h"
#include "base/suggest.h"

#include <string.h>

enum {
    MOST_TRAIL_NOTES = 5
};

static Location
locate(Position at)
{
    return location_at_offset(at.source, at.offset);
}

PRINTF_LIKE(2, 0)
static Diagnostic *
report_fault(Engine *engine, const char *format, va_list arguments)
{
    Diagnostic *fault =
        report(engine->context, SEVERITY_ERROR, locate(engine->at), format, arguments);
    Position previous = engine->at;
    for (const Trail *step = engine->trail; step; step = step->outer) {
        const bool repeats =
            step->at.source == previous.source && step->at.offset == previous.offset;
        if (!repeats && fault->notes.count < MOST_TRAIL_NOTES)
            add_note(engine->context, fault, locate(step->at), "%s", step->note);
        previous = step->at;
    }
    return fault;
}

void
jinja_fail(Engine *engine, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    report_fault(engine, format, arguments);
    va_end(arguments);
    longjmp(engine->on_failure, 1);
}

void
jinja_fail_with_remedy(Engine *engine, const char *remedy, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    add_note(engine->context, report_fault(engine, format, arguments), NOWHERE, "%s", remedy);
    va_end(arguments);
    longjmp(engine->on_failure, 1);
}

void
jinja_fail_with_suggestion(Engine *engine, const char *name, const StringList *known,
                           const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    note_suggestion(engine->context, report_fault(engine, format, arguments), name, known);
    va_end(arguments);
    longjmp(engine->on_failure, 1);
}

void
jinja_descend(Engine *engine)
{
    if (++engine->depth > MOST_DEPTH)
        jinja_fail_with_remedy(engine,
                               "look for a macro, loop or include that never stops calling itself, "
                               "or a list that contains itself",
                               "the template goes more than %d levels deep", MOST_DEPTH);
    jinja_spend_steps(engine, 1);
}

void
jinja_ascend(Engine *engine)
{
    engine->depth--;
}

void
jinja_spend_steps(Engine *engine, size_t steps)
{
    if (steps > MOST_STEPS - engine->steps)
        jinja_fail_with_remedy(engine, "look for a loop that is far longer than was meant",
                               "the template takes more than %d steps", MOST_STEPS);
    engine->steps += steps;
}

void
jinja_spend_memory(Engine *engine, size_t size)
{
    if (size > (size_t)MOST_MEMORY_MIB * MIB - engine->memory)
        jinja_fail_with_remedy(engine, "look for a list or text that grows without end",
                               "the template needs more than %d MiB of memory", MOST_MEMORY_MIB);
    engine->memory += size;
}

void *
jinja_allocate(Engine *engine, size_t size)
{
    jinja_spend_memory(engine, size);
    return arena_alloc(engine->arena, size);
}

static void
require_room(Engine *engine, const Buffer *out, size_t size, size_t count)
{
    if (count > ((size_t)MOST_TEXT_MIB * MIB - out->size) / size)
        jinja_fail(engine, "the template makes a text of more than %d MiB", MOST_TEXT_MIB);
}

void
jinja_write_slice(Engine *engine, Buffer *out, const char *data, size_t size)
{
    require_room(engine, out, 1, size);
    const size_t capacity = out->capacity;
    out->arena = engine->arena;
    buffer_add_slice(out, data, size);
    if (out->capacity != capacity)
        jinja_spend_memory(engine, out->capacity);
}

void
jinja_write(Engine *engine, Buffer *out, const char *text)
{
    jinja_write_slice(engine, out, text, strlen(text));
}

void
jinja_write_repeated(Engine *engine, Buffer *out, const char *text, size_t count)
{
    const size_t size = strlen(text);
    if (!size)
        return;
    require_room(engine, out, size, count);
    for (size_t i = 0; i < count; i++)
        jinja_write_slice(engine, out, text, size);
}
