/* The input is a config header and, after a form feed, a value for its first define. */
#include "document/header_meaning.h"
#include "document/pins.h"
#include "fuzz.h"

#include <string.h>

static void
check_place(Bytes text, const HeaderDefine *define, size_t earliest)
{
    REQUIRE(earliest <= define->start && define->start < define->value_start);
    REQUIRE(define->value_start <= define->value_end && define->value_end <= define->end);
    REQUIRE(define->end <= text.size && str_is_word(define->name));
    REQUIRE(strlen(define->value) <= define->value_end - define->value_start);
}

/* A value that is accepted changes no other define. */
static void
check_edit(Arena *arena, Bytes text, const HeaderDefineList *defines, const char *value)
{
    const HeaderDefine *first = &defines->items[0];
    Buffer edited = {.arena = arena};
    buffer_add_slice(&edited, text.data, first->start);
    header_add_define(&edited, text, first, value);
    buffer_add(&edited, text.data + first->end);
    const HeaderDefineList after = header_scan(arena, NULL, buffer_bytes(&edited));
    REQUIRE(after.count == defines->count && str_equal(after.items[0].name, first->name));
    for (size_t i = 1; i < after.count; i++)
        REQUIRE(str_equal(after.items[i].value, defines->items[i].value));
}

/* Pins have their places, and retiring a #warning can be undone. */
static void
check_pins(Arena *arena, Bytes text)
{
    const PinSheet sheet = pins_scan(arena, NULL, text);
    StringList requests = {0};
    for (size_t i = 0; i < sheet.defines.count; i++)
        check_place(text, &sheet.defines.items[i], i ? sheet.defines.items[i - 1].end : 0);
    for (size_t i = 0; i < sheet.pins.count; i++)
        PUSH(arena, &requests, sheet.pins.items[i].request->name);
    const Bytes updated =
        pins_update_warnings(arena, &sheet, &(PinNeeds){.source = &sheet}, &requests);
    REQUIRE(bytes_equal(pins_restore_warnings(arena, updated, &requests),
                        pins_restore_warnings(arena, text, &requests)));
}

void
fuzz_header(Arena *arena, Bytes input)
{
    const Source *source = source_of(arena, "a.h", take_part(arena, &input));
    if (!source)
        return;
    const Bytes text = source->text;
    const HeaderDefineList defines = header_scan(arena, wizard_reader_create(arena), text);
    for (size_t i = 0; i < defines.count; i++) {
        const HeaderDefine *define = &defines.items[i];
        check_place(text, define, i ? defines.items[i - 1].end : 0);
        if (define->info) {
            (void)setting_check(arena, define->info, define->value);
            (void)setting_check(arena, define->info, input.data);
            (void)setting_limits_text(arena, define->info);
        }
    }
    (void)header_is_balanced(text);
    const HeaderOutline outline = header_outline(arena, text, &defines);
    (void)header_macros(arena, &outline, NULL, NULL);
    check_pins(arena, text);
    if (!header_value_problem(input.data) && defines.count)
        check_edit(arena, text, &defines, input.data);
}
