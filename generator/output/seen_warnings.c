/* Which warnings the user has been shown, so that a build repeats none and hides none. */
#include "base/path.h"
#include "output/output.h"

#define SEEN_FILE STATE_FOLDER "/warnings"

/* Without the line, so that a warning stays the same when text is added above it. */
static const char *
identity_of(Arena *arena, const Diagnostic *warning)
{
    const Source *source = warning->location.source;
    return digest_of(arena,
                     bytes_of(str_format(arena, "%s %s", source ? path_name(source->path) : "",
                                         warning->message)));
}

void
output_note_warnings(Output *output)
{
    Arena *arena = output->arena;
    const Bytes stored = output_read(output, SEEN_FILE);
    const StringList seen = str_words(arena, stored.data ? stored.data : "");
    Buffer now = {.arena = arena};
    for (size_t i = 0; i < output->context->diagnostics.count; i++) {
        Diagnostic *warning = output->context->diagnostics.items[i];
        const char *identity = identity_of(arena, warning);
        buffer_format(&now, "%s\n", identity);
        if (!strings_contain(&seen, identity))
            PUSH(arena, &output->new_warnings, warning);
    }
    /* Only a build forgets those that are gone, so that repeating a command writes nothing. */
    if (output->new_warnings.count || output->is_for_build)
        output_write(output, (Write){.path = SEEN_FILE,
                                     .before = stored,
                                     .after = now.size ? buffer_bytes(&now) : (Bytes){0}});
}
