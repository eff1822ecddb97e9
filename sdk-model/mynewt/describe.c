/* What a package's own files say of it. No condition is decided, as there may be no target. */
#include "base/os.h"
#include "base/path.h"
#include "mynewt/model.h"

#include <string.h>

static const Value *
read_syscfg(const Newt *newt, const char *folder)
{
    const char *path = path_join(newt->arena, folder, "syscfg.yml");
    return os_file_kind(path) == FILE_KIND_REGULAR
               ? newt_read_yaml(newt, &(Context){.arena = newt->arena}, path)
               : NULL;
}

/* A BSP that names no part at least depends on its family's package. */
const char *
newt_chip_of(const Newt *newt, const NewtPackage *bsp)
{
    const char *part =
        value_get_text(value_get(read_syscfg(newt, bsp->folder), "syscfg.vals"), "MCU_TARGET");
    const ValueList needs = newt_items(newt->arena, value_get(bsp->manifest, "pkg.deps"));
    for (size_t i = 0; !part && i < needs.count; i++)
        if (needs.items[i]->text && strstr(needs.items[i]->text, "hw/mcu/"))
            part = path_name(needs.items[i]->text);
    return part;
}

static void
add_needs(Arena *arena, Sheet *sheet, const Value *manifest, const char *key, const char *prefix)
{
    const MemberList members = value_members(manifest);
    for (size_t i = 0; i < members.count; i++) {
        const char *text = members.items[i].key->text;
        if (!text || !str_equal(newt_plain_key(arena, text), key))
            continue;
        const ValueList names = newt_items(arena, members.items[i].value);
        for (size_t j = 0; j < names.count; j++)
            PUSH(arena, &sheet->needs,
                 (SheetNeed){str_format(arena, "%s%s", prefix, newt_text(arena, names.items[j])),
                             text[strlen(key)] ? text + strlen(key) + 1 : NULL});
    }
}

static void
add_settings(Arena *arena, Sheet *sheet, MemberList definitions)
{
    for (size_t i = 0; i < definitions.count; i++) {
        const Value *given = definitions.items[i].value;
        const char *value = given->kind == VALUE_MAP ? value_get_text(given, "value") : given->text;
        PUSH(arena, &sheet->settings,
             (SheetSetting){newt_text(arena, definitions.items[i].key),
                            value && *value ? value : NULL, value_get_text(given, "description")});
    }
}

Sheet
newt_describe(Context *context, const Request *request, const Plan *plan, const Offer *offer)
{
    (void)plan;
    Arena *arena = context->arena;
    Newt newt = {context, arena, .request = request};
    Sheet sheet = {.description = offer->summary};
    if (!newt_open_tree(&newt))
        return sheet;
    const char *path = offer->location.source->path;
    const Value *manifest = newt_read_yaml(&newt, context, path);
    add_needs(arena, &sheet, manifest, "pkg.deps", "");
    add_needs(arena, &sheet, manifest, "pkg.req_apis", "the API ");
    const MemberList sections = value_members(read_syscfg(&newt, path_parent(arena, path)));
    for (size_t i = 0; i < sections.count; i++)
        if (str_starts_with(newt_text(arena, sections.items[i].key), "syscfg.defs"))
            add_settings(arena, &sheet, value_members(sections.items[i].value));
    return sheet;
}
