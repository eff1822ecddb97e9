#include "plan/layout.h"

#include "document/number.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>

static const struct {
    const char *name;
    LayoutFieldKind kind;
    size_t size;
    bool is_big_endian;
} forms[] = {
    {"8le", LAYOUT_CONSTANT, 1, false},     {"8be", LAYOUT_CONSTANT, 1, true},
    {"16le", LAYOUT_CONSTANT, 2, false},    {"16be", LAYOUT_CONSTANT, 2, true},
    {"32le", LAYOUT_CONSTANT, 4, false},    {"32be", LAYOUT_CONSTANT, 4, true},
    {"64le", LAYOUT_CONSTANT, 8, false},    {"64be", LAYOUT_CONSTANT, 8, true},
    {"CRCITT32le", LAYOUT_CRC32, 4, false}, {"CRCITT32be", LAYOUT_CRC32, 4, true},
    {"SHA256", LAYOUT_SHA, 32, true},       {"SHA512", LAYOUT_SHA, 64, true},
};

/* All 64 bits may be used, which is one more than number_parse_integer has. */
static bool
read_unsigned(const char *text, size_t size, uint64_t *number)
{
    int64_t small = 0;
    char *end = NULL;
    if (!isdigit((unsigned char)*text))
        return false;
    errno = 0;
    *number = number_parse_integer(text, &small) ? (uint64_t)small : strtoull(text, &end, 0);
    return (!end || (!*end && !errno)) && (size == sizeof *number || !(*number >> 8 * size));
}

static bool
read_field(Arena *arena, const char *type, const char *operand, LayoutField *field)
{
    if (field->kind != LAYOUT_CONSTANT) {
        PUSH(arena, &field->regions, operand);
        return str_equal(type, "digest");
    }
    if (str_equal(type, "const"))
        return read_unsigned(operand, field->size, &field->constant);
    field->kind = str_equal(type, "size") ? LAYOUT_SIZE : LAYOUT_TIMESTAMP;
    if (field->kind == LAYOUT_SIZE)
        field->regions = str_split(arena, operand, '+');
    return field->size >= sizeof(uint32_t) &&
           (field->kind == LAYOUT_SIZE || str_equal(type, "timestamp"));
}

static bool
take_field(Arena *arena, FlashLayout *layout, const StringList *parts)
{
    for (size_t i = 0; i < COUNT_OF(forms); i++) {
        LayoutField field = {
            .kind = forms[i].kind, .size = forms[i].size, .is_big_endian = forms[i].is_big_endian};
        if (str_equal(forms[i].name, parts->items[1]) &&
            read_field(arena, parts->items[0], parts->items[2], &field)) {
            PUSH(arena, &layout->fields, field);
            return true;
        }
    }
    return false;
}

static bool
take_region(Arena *arena, FlashLayout *layout, const StringList *parts)
{
    LayoutRegion region = {.name = parts->items[0]};
    if (!read_unsigned(parts->items[1], sizeof(uint32_t), &region.start) ||
        !read_unsigned(parts->items[2], sizeof(uint32_t), &region.size))
        return false;
    PUSH(arena, &layout->regions, region);
    return true;
}

bool
layout_take(Arena *arena, FlashLayout *layout, const char *word, const char *operand)
{
    const StringList parts = str_split(arena, operand, ':');
    if (str_equal(word, "bootloader"))
        layout->bootloader = operand;
    else if (str_equal(word, "gaps") && str_equal(operand, "zero"))
        layout->has_zero_gaps = true;
    else if (str_equal(word, "update") && (str_equal(operand, "bin") || str_equal(operand, "hex")))
        layout->update_form = operand;
    else if (str_equal(word, "region"))
        return parts.count == 3 && take_region(arena, layout, &parts);
    else
        return str_equal(word, "field") && parts.count == 3 && take_field(arena, layout, &parts);
    return true;
}

const LayoutRegion *
layout_find_region(const FlashLayout *layout, const char *name)
{
    for (size_t i = 0; i < layout->regions.count; i++)
        if (str_equal(layout->regions.items[i].name, name))
            return &layout->regions.items[i];
    return NULL;
}

uint64_t
layout_header_size(const FlashLayout *layout)
{
    uint64_t size = 0;
    for (size_t i = 0; i < layout->fields.count; i++)
        size += layout->fields.items[i].size;
    return size;
}

const char *
layout_missing_region(const FlashLayout *layout)
{
    for (size_t i = 0; i < layout->fields.count; i++) {
        const StringList *names = &layout->fields.items[i].regions;
        for (size_t j = 0; j < names->count; j++)
            if (!layout_find_region(layout, names->items[j]))
                return names->items[j];
    }
    return NULL;
}
