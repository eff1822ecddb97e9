/* What a library's mbed_lib.json says of it. */
#include "mbed/model.h"

Sheet
mbed_describe(Context *context, const Request *request, const Plan *plan, const Offer *offer)
{
    (void)plan;
    Arena *arena = context->arena;
    Mbed mbed = {context, .arena = arena};
    Request complete = *request;
    const Value *library = mbed_open_tree(&mbed, &complete)
                               ? mbed_read_json(&mbed, offer->location.source->path)
                               : NULL;
    Sheet sheet = {.description = offer->summary};
    const ValueList needs = value_get_list(library, "requires");
    for (size_t i = 0; i < needs.count; i++)
        if (needs.items[i]->text)
            PUSH(arena, &sheet.needs, (SheetNeed){.name = needs.items[i]->text});
    const MemberList parameters = value_members(value_get(library, "config"));
    for (size_t i = 0; i < parameters.count; i++) {
        const Value *given = parameters.items[i].value;
        const Value *value = given->kind == VALUE_MAP ? value_get(given, "value") : given;
        PUSH(arena, &sheet.settings,
             (SheetSetting){str_format(arena, "%s.%s", offer->name, parameters.items[i].key->text),
                            value ? mbed_c_text(value) : NULL, value_get_text(given, "help")});
    }
    return sheet;
}
