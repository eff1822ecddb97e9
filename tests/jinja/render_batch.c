/* Renders templates for compare_with_jinja2.py.
 *
 * Each record on standard input and output ends in a NUL. An input record is a digit made of the
 * option bits below, then a template. An output record is '+' and the text, or '-' and the error.
 */
#include "jinja/jinja.h"

#include <stdio.h>

enum {
    TRIM_BLOCKS = 1,
    LSTRIP_BLOCKS = 2,
    STRICT_UNDEFINED = 4
};

static void
render(Arena *arena, int option_bits, Bytes template)
{
    const JinjaOptions options = {
        .trim_blocks = option_bits & TRIM_BLOCKS,
        .lstrip_blocks = option_bits & LSTRIP_BLOCKS,
        .strict_undefined = option_bits & STRICT_UNDEFINED,
    };
    Value *variables = value_new(arena, VALUE_MAP);
    value_set_text(arena, variables, "a", "given");
    const Source source = {"template", template};
    Context context = {.arena = arena};
    Bytes output;
    if (jinja_render(&context, &options, &source, variables, &output))
        printf("+%s%c", output.data, '\0');
    else
        printf("-%s%c", context.diagnostics.items[0]->message, '\0');
}

int
main(void)
{
    Arena *arena = arena_create();
    for (int digit; (digit = getchar()) != EOF; arena_reset(arena)) {
        Buffer template = {.arena = arena};
        for (int c; (c = getchar()) > 0;)
            buffer_add_char(&template, (char)c);
        render(arena, digit - '0', buffer_bytes(&template));
    }
    arena_destroy(arena);
    return 0;
}
