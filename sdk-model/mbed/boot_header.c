/* target.header_format: the fields that tell a bootloader about the application. */
#include "mbed/bootloader.h"
#include "plan/flags.h"

#include <string.h>

static bool
refuse(const Mbed *mbed, const Value *at, const char *cause, const char *remedy)
{
    add_note(mbed->context, report_error(mbed->context, at->location, "%s", cause), NOWHERE, "%s",
             remedy);
    return false;
}

/* Only letters, digits and `_`, so that it passes every shell as it is. NULL otherwise. */
static const char *
plain_text(const Value *value)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_";
    const char *text = value->kind == VALUE_NULL ? NULL : value->text;
    return text && *text && !text[strspn(text, plain)] ? text : NULL;
}

static const char *
operand_of(Arena *arena, const char *type, const Value *data)
{
    if (str_equal(type, "timestamp"))
        return "now";
    if (data->kind != VALUE_LIST)
        return plain_text(data);
    StringList names = {0};
    for (size_t i = 0; i < data->list.count; i++) {
        if (!plain_text(data->list.items[i]))
            return NULL;
        PUSH(arena, &names, data->list.items[i]->text);
    }
    return names.count ? strings_join(arena, &names, "+") : NULL;
}

static const char *
spell_field(Arena *arena, const Value *field)
{
    if (field->kind != VALUE_LIST || field->list.count != 4)
        return NULL;
    const char *type = plain_text(field->list.items[1]);
    const char *form = plain_text(field->list.items[2]);
    const char *operand = type ? operand_of(arena, type, field->list.items[3]) : NULL;
    return form && operand ? str_format(arena, "%s:%s:%s", type, form, operand) : NULL;
}

bool
mbed_read_header_format(const Mbed *mbed, FlashLayout *layout, FlagList *words)
{
    const Value *format = mbed_attribute(mbed, "header_format");
    for (size_t i = 0; format && format->kind == VALUE_LIST && i < format->list.count; i++) {
        const char *field = spell_field(mbed->arena, format->list.items[i]);
        if (!field || !layout_take(mbed->arena, layout, "field", field))
            return refuse(mbed, format->list.items[i],
                          "this field of target.header_format is not understood",
                          "give [name, type, form, data]: a const (8le to 64be) with a number that "
                          "fits, a timestamp or size (32le to 64be), or a digest (CRCITT32le, "
                          "CRCITT32be, SHA256 or SHA512)");
        flags_add(mbed->arena, words, "field");
        flags_add(mbed->arena, words, field);
    }
    return true;
}

bool
mbed_check_header_regions(const Mbed *mbed, const FlashLayout *layout)
{
    const char *missing = layout_missing_region(layout);
    for (size_t i = 0; !missing && i < layout->fields.count; i++) {
        const LayoutField *field = &layout->fields.items[i];
        if (field->kind != LAYOUT_SIZE && strings_contain(&field->regions, "post_application"))
            missing = "post_application";
    }
    return !missing ||
           refuse(mbed, mbed_attribute(mbed, "header_format"),
                  str_format(mbed->arena,
                             "target.header_format names '%s', which is no region of this image",
                             missing),
                  "name application, header or bootloader");
}
