/* Which pins a header still needs, and what that means for its #warning. */
#include "document/pins.h"

#include <string.h>

/* Half of an optional signal or request is of no use, so setting a part asks for the rest. */
static bool
is_begun(Arena *arena, const PinSheet *sheet, const Pin *pin)
{
    const char *signal = pin_optional_signal(arena, pin);
    for (size_t i = 0; i < sheet->pins.count; i++) {
        const Pin *other = &sheet->pins.items[i];
        if (other->request == pin->request && other->define.pin == PIN_SET &&
            (!signal || str_starts_with(other->define.name, signal)))
            return true;
    }
    return false;
}

static bool
is_example(const PinSheet *source, const Pin *pin)
{
    const PinWarning *warning = NULL;
    for (size_t i = 0; i < source->pins.count; i++) {
        const Pin *twin = &source->pins.items[i];
        if (str_equal(twin->define.name, pin->define.name) &&
            str_equal(twin->define.value, pin->define.value))
            warning = twin->request->warning;
    }
    /* Beside commented-out defines, the others are those that no board changes. */
    for (size_t i = 0; warning && i < source->pins.count; i++)
        if (source->pins.items[i].request->warning == warning &&
            source->pins.items[i].define.pin == PIN_UNSET)
            return false;
    return warning && !warning->is_retired;
}

static bool
is_missing(Arena *arena, const PinSheet *sheet, const PinNeeds *needs, const Pin *pin)
{
    if (pin->define.pin == PIN_SET)
        return needs->source && pin->request->warning && !pin_is_optional(arena, pin) &&
               !strings_contain(&needs->confirmed, pin->define.name) &&
               is_example(needs->source, pin);
    return pin->define.pin == PIN_UNSET && (needs->needs_locations || !pin_is_location(pin)) &&
           (!pin_is_optional(arena, pin) || is_begun(arena, sheet, pin));
}

PinList
pins_missing(Arena *arena, const PinSheet *sheet, const PinNeeds *needs)
{
    PinList missing = {0};
    for (size_t i = 0; i < sheet->pins.count; i++)
        if (is_missing(arena, sheet, needs, &sheet->pins.items[i]))
            PUSH(arena, &missing, sheet->pins.items[i]);
    return missing;
}

/* `requests` may be NULL for any. */
static bool
speaks_for(const PinWarning *warning, const PinList *pins, const StringList *requests)
{
    for (size_t i = 0; i < pins->count; i++)
        if (pins->items[i].request->warning == warning &&
            (!requests || strings_contain(requests, pins->items[i].request->name)))
            return true;
    return false;
}

/* Copies the text up to the #warning. Returns where to go on copying. */
static size_t
respell(Buffer *out, Bytes text, size_t copied, const PinWarning *warning, bool retires)
{
    buffer_add_slice(out, text.data + copied, warning->start - copied);
    buffer_add(out, retires ? RETIRED_MARK : "");
    return warning->start + (warning->is_retired ? strlen(RETIRED_MARK) : 0);
}

Bytes
pins_update_warnings(Arena *arena, const PinSheet *sheet, const PinNeeds *needs,
                     const StringList *requests)
{
    const PinList missing = pins_missing(arena, sheet, needs);
    Buffer out = {.arena = arena};
    size_t copied = 0;
    for (size_t i = 0; i < sheet->warnings.count; i++) {
        const PinWarning *warning = sheet->warnings.items[i];
        if (speaks_for(warning, &sheet->pins, requests))
            copied =
                respell(&out, sheet->text, copied, warning, !speaks_for(warning, &missing, NULL));
    }
    buffer_add_slice(&out, sheet->text.data + copied, sheet->text.size - copied);
    return buffer_bytes(&out);
}

Bytes
pins_restore_warnings(Arena *arena, Bytes text, StringList *requests)
{
    if (!strstr(text.data, RETIRED_MARK))
        return text;
    const PinSheet sheet = pins_scan(arena, NULL, text);
    Buffer out = {.arena = arena};
    size_t copied = 0;
    for (size_t i = 0; i < sheet.warnings.count; i++) {
        if (sheet.warnings.items[i]->is_retired)
            PUSH(arena, requests, sheet.warnings.items[i]->request);
        copied = respell(&out, text, copied, sheet.warnings.items[i], false);
    }
    buffer_add_slice(&out, text.data + copied, text.size - copied);
    return buffer_bytes(&out);
}
