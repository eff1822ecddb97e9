/* The input is read as JSON, as JSON5 and as TOML. */
#include "document/json_file.h"
#include "document/toml_file.h"
#include "fuzz.h"

/* The text of a span, which counts characters. */
static Bytes
text_at(Arena *arena, Bytes text, SourceSpan span)
{
    Buffer out = {.arena = arena};
    size_t characters = 0;
    for (size_t i = 0; i < text.size; i++) {
        characters += ((unsigned char)text.data[i] & 0xC0) != 0x80;
        if (characters > span.start && characters <= span.end)
            buffer_add_char(&out, text.data[i]);
    }
    return buffer_bytes(&out);
}

/* An edit replaces a value's span, so that must hold the value and nothing else. */
static void
check_span(Arena *arena, const Source *source, const Value *value)
{
    const Bytes text = text_at(arena, source->text, value->span);
    const Value *alone =
        json_parse(&(Context){.arena = arena}, source_new(arena, source->path, text));
    REQUIRE(alone && value_equal(alone, value));
    const MemberList members = value_members(value);
    if (members.count)
        check_span(arena, source, members.items[members.count - 1].value);
    else if (value->kind == VALUE_LIST && value->list.count)
        check_span(arena, source, value->list.items[value->list.count - 1]);
}

static const Value *
read_as(Arena *arena, const char *path, Bytes text)
{
    Context context = {.arena = arena};
    const Source *source = source_new(arena, path, text);
    const Value *value = json_parse(&context, source);
    check_outcome(&context, value != NULL);
    if (value)
        check_span(arena, source, value);
    return value;
}

void
fuzz_json(Arena *arena, Bytes input)
{
    const Source *source = source_of(arena, "a.toml", input);
    if (!source)
        return;
    Context context = {.arena = arena};
    check_outcome(&context, toml_parse(&context, source) != NULL);
    const Value *strict = read_as(arena, "a.json", source->text);
    const Value *relaxed = read_as(arena, "a.json5", source->text);
    REQUIRE(!strict || (relaxed && value_equal(strict, relaxed)));
    REQUIRE(!relaxed || read_as(arena, "a.json", bytes_of(json_format(arena, relaxed))));
}
