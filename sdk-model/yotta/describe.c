/* What a module's module.json says of it. Settings belong to targets and applications. */
#include "document/json_file.h"
#include "yotta/model.h"

static void
add_needs(Arena *arena, Sheet *sheet, const Value *dependencies, const char *condition)
{
    const MemberList members = yotta_members(arena, dependencies);
    for (size_t i = 0; i < members.count; i++)
        PUSH(arena, &sheet->needs, (SheetNeed){members.items[i].key->text, condition});
}

Sheet
yotta_describe(Context *context, const Request *request, const Plan *plan, const Offer *offer)
{
    (void)request;
    (void)plan;
    Arena *arena = context->arena;
    const Value *manifest = json_read_object(context, offer->location.source->path, NOWHERE);
    Sheet sheet = {.description = offer->summary};
    add_needs(arena, &sheet, value_get(manifest, "dependencies"), NULL);
    const MemberList blocks = yotta_members(arena, value_get(manifest, "targetDependencies"));
    for (size_t i = 0; i < blocks.count; i++)
        add_needs(arena, &sheet, blocks.items[i].value, blocks.items[i].key->text);
    return sheet;
}
