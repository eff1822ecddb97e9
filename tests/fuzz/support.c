#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void
fail_property(const char *file, int line, const char *property)
{
    (void)fprintf(stderr, "%s:%d: does not hold: %s\n", file, line, property);
    abort();
}

Bytes
take_part(Arena *arena, Bytes *input)
{
    const char *end = memchr(input->data, '\f', input->size);
    const size_t size = end ? (size_t)(end - input->data) : input->size;
    const size_t taken = size + (end != NULL);
    const Bytes part = {str_slice(arena, input->data, size), size};
    *input = (Bytes){input->data + taken, input->size - taken};
    return part;
}

void
pretend_file(Context *context, const char *path, Bytes content)
{
    Draft *draft = NEW(context->arena, Draft);
    draft->after = content;
    map_put(context->arena, &context->drafts, path, draft);
}

const Source *
source_of(Arena *arena, const char *path, Bytes content)
{
    Context context = {.arena = arena};
    pretend_file(&context, path, content);
    const Source *source = source_read(&context, path, NOWHERE);
    check_outcome(&context, source != NULL);
    return source;
}

void
check_outcome(const Context *context, bool succeeded)
{
    REQUIRE(succeeded == (context->error_count == 0));
    for (size_t i = 0; i < context->diagnostics.count; i++)
        REQUIRE(*diagnostic_format(context->arena, context->diagnostics.items[i], NULL));
}
