#include "jinja/unicode.h"

#include <utf8proc.h>

static const utf8proc_property_t *
properties_of(uint32_t character)
{
    return utf8proc_get_property((utf8proc_int32_t)character);
}

uint32_t
jinja_take_character(const char **text)
{
    const uint32_t lead = (unsigned char)*(*text)++;
    if (lead < 0xC2 || lead > 0xF4)
        return lead;
    const unsigned following = 1U + (lead >= 0xE0) + (lead >= 0xF0);
    uint32_t character = lead & (0x3FU >> following);
    for (unsigned i = 0; i < following; i++) {
        if (!continues_character((*text)[i]))
            return lead;
        character = character << 6 | ((unsigned char)(*text)[i] & 0x3FU);
    }
    *text += following;
    return character;
}

const char *
jinja_skip_characters(const char *text, size_t count)
{
    for (; count && *text; count--)
        jinja_take_character(&text);
    return text;
}

const char *
jinja_previous_character(const char *start, const char *at)
{
    const char *lead = at - 1;
    while (lead > start && at - lead < 4 && continues_character(*lead))
        lead--;
    return jinja_skip_characters(lead, 1) == at ? lead : at - 1;
}

size_t
jinja_count_characters(const char *start, const char *end)
{
    size_t count = 0;
    for (; start < end; count++)
        jinja_take_character(&start);
    return count;
}

void
jinja_write_character(Engine *engine, Buffer *out, int64_t character)
{
    if (character < 0 || character > LAST_CHARACTER || (character >= 0xD800 && character <= 0xDFFF))
        jinja_fail(engine, "%lld is not the code of a character", (long long)character);
    utf8proc_uint8_t bytes[4];
    const utf8proc_ssize_t size = utf8proc_encode_char((utf8proc_int32_t)character, bytes);
    jinja_write_slice(engine, out, (const char *)bytes, (size_t)size);
}

bool
jinja_is_whitespace(uint32_t character)
{
    const utf8proc_property_t *properties = properties_of(character);
    return properties->category == UTF8PROC_CATEGORY_ZS ||
           properties->bidi_class == UTF8PROC_BIDI_CLASS_WS ||
           properties->bidi_class == UTF8PROC_BIDI_CLASS_B ||
           properties->bidi_class == UTF8PROC_BIDI_CLASS_S;
}

bool
jinja_is_line_break(uint32_t character)
{
    const utf8proc_property_t *properties = properties_of(character);
    return character == '\v' || character == '\f' || properties->category == UTF8PROC_CATEGORY_ZL ||
           properties->bidi_class == UTF8PROC_BIDI_CLASS_B;
}

bool
jinja_is_printable(uint32_t character)
{
    /* The categories of separators and controls start with these letters. */
    const char major = *utf8proc_category_string((utf8proc_int32_t)character);
    return character == ' ' || (major != 'Z' && major != 'C');
}

const char *
jinja_skip_whitespace(const char *text)
{
    for (const char *next = text; jinja_is_whitespace(jinja_take_character(&next));)
        text = next;
    return text;
}

const char *
jinja_trim_whitespace(const char *start, const char *end)
{
    while (end > start) {
        const char *last = jinja_previous_character(start, end);
        const char *cursor = last;
        if (!jinja_is_whitespace(jinja_take_character(&cursor)))
            break;
        end = last;
    }
    return end;
}
