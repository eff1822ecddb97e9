/* What a component's own files say of it, and what a board has for it. */
#include "document/config_header.h"
#include "document/source.h"
#include "slc/browse.h"
#include "slc/builder.h"
#include "slc/project.h"

static Component *
component_of(const Catalog *catalog, const Offer *offer)
{
    for (size_t i = 0; i < catalog->all.count; i++)
        if (str_equal(catalog->all.items[i]->file, offer->location.source->path))
            return catalog->all.items[i];
    return NULL;
}

static const char *
chip_of(Arena *arena, const Catalog *catalog, Component *board, const Map *parts)
{
    const ValueList needs =
        value_get_list(catalog_describe(&(Context){.arena = arena}, board), "requires");
    for (size_t i = 0; i < needs.count; i++) {
        const ProviderList providers =
            catalog_providers(catalog, value_get_text(needs.items[i], "name"));
        if (providers.count == 1 && map_has(parts, providers.items[0].component->id))
            return providers.items[0].component->id;
    }
    return NULL;
}

void
boards_name_chips(Arena *arena, const Catalog *catalog, OfferList *boards, const OfferList *parts)
{
    Map ids = {0};
    for (size_t i = 0; i < parts->count; i++)
        (void)map_add(arena, &ids, parts->items[i].name);
    for (size_t i = 0; i < boards->count; i++) {
        Component *board = component_of(catalog, &boards->items[i]);
        boards->items[i].chip = board ? chip_of(arena, catalog, board, &ids) : NULL;
    }
}

StringList
selection_board_instances(Arena *arena, const Selection *selection, const char *id)
{
    StringList names = {0};
    const EntryList files = selection_entries(arena, selection, "config_file");
    for (size_t i = 0; i < files.count; i++) {
        const Value *override = value_get(files.items[i].value, "override");
        const char *instance = value_get_text(override, "instance");
        if (files.items[i].part->component && instance &&
            str_equal(value_get_text(override, "component"), id))
            strings_add_unique(arena, &names, instance);
    }
    strings_sort(arena, &names);
    return names;
}

/* A component may have a header for each family of devices. Of one name, the first counts. */
static void
add_settings(Arena *arena, Sheet *sheet, const Entry *header, Map *seen)
{
    const char *path = entry_path(arena, header);
    if (!path_is_c_header(path))
        return;
    const HeaderDefineList defines =
        header_scan(arena, wizard_reader_create(arena), bytes_of(source_peek(arena, path)));
    for (size_t i = 0; i < defines.count; i++) {
        const HeaderDefine *define = &defines.items[i];
        if (!header_is_include_guard(&defines, i) && map_add(arena, seen, define->name))
            PUSH(arena, &sheet->settings,
                 (SheetSetting){define->name, define->value,
                                define->info ? define->info->label : NULL});
    }
}

static Sheet
sheet_of(Arena *arena, const Component *component, const Selection *selection)
{
    const Value *description = component->description;
    Sheet sheet = {.description = value_get_text(description, "description"),
                   .takes_instances = component->instance_prefix != NULL};
    if (selection && sheet.takes_instances)
        sheet.board_instances = selection_board_instances(arena, selection, component->id);
    const ValueList needs = value_get_list(description, "requires");
    for (size_t i = 0; i < needs.count; i++)
        PUSH(arena, &sheet.needs,
             (SheetNeed){value_get_text(needs.items[i], "name"),
                         entry_condition(arena, needs.items[i])});
    const Part part = {component, description, .root = component_root(arena, component)};
    const ValueList headers = value_get_list(description, "config_file");
    Map seen = {0};
    for (size_t i = 0; i < headers.count; i++)
        if (!value_get(headers.items[i], "override") &&
            (!selection || selection_admits(selection, headers.items[i])))
            add_settings(arena, &sheet, &(Entry){&part, .value = headers.items[i]}, &seen);
    return sheet;
}

Sheet
slc_describe(Context *context, const Request *request, const Plan *plan, const Offer *offer)
{
    const Selection *selection = plan && !plan->members.count ? plan->model : NULL;
    const Catalog *catalog = selection ? selection->catalog : NULL;
    const Value *project = request->project ? project_read(context, request->project) : NULL;
    Packages packages = {0};
    if (!catalog && packages_find(context, request, project, &packages))
        catalog = catalog_load(context, packages.used);
    Component *component = catalog ? component_of(catalog, offer) : NULL;
    if (!component || !catalog_describe(context, component))
        return (Sheet){.description = offer->summary};
    return sheet_of(context->arena, component, selection);
}
