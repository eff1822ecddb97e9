/* An SDK's components, boards and examples. */
#include "base/path.h"
#include "base/suggest.h"
#include "document/yaml_file.h"
#include "slc/browse.h"
#include "slc/project.h"
#include "slc/schema.h"

#include <string.h>

const char *
slc_find_sdk(Arena *arena, const char *path)
{
    const bool is_sdk = str_glob(path, "*.slc[sec]", false) ||
                        slc_find_files(arena, path, ".slcs").count ||
                        slc_find_files(arena, path, ".slce").count;
    return is_sdk ? path : NULL;
}

SdkIdentity
slc_identify_sdk(Arena *arena, const char *folder, const char *target)
{
    (void)target;
    const StringList manifests = slc_find_files(arena, folder, ".slcs");
    const Value *manifest =
        manifests.count ? yaml_read_file(&(Context){.arena = arena}, manifests.items[0], NOWHERE)
                        : NULL;
    return (SdkIdentity){.id = value_get_text(manifest, "id"),
                         .version = value_get_text(manifest, "sdk_version")};
}

static Offer
offer_of(Arena *arena, const Component *component)
{
    return (Offer){component->id, component->summary,
                   .location = location_of_file(arena, component->file)};
}

static OfferList
providers_of(Arena *arena, const Catalog *catalog, const char *feature)
{
    const ProviderList providers = catalog_providers(catalog, feature);
    OfferList offers = {0};
    for (size_t i = 0; i < providers.count; i++)
        if (!i || providers.items[i].component != providers.items[i - 1].component)
            PUSH(arena, &offers, offer_of(arena, providers.items[i].component));
    return offers;
}

OfferList
catalog_boards(Arena *arena, const Catalog *catalog)
{
    const OfferList boards = providers_of(arena, catalog, "hardware_board");
    return boards.count ? boards : providers_of(arena, catalog, "board");
}

static OfferList
list_components(Arena *arena, const Catalog *catalog)
{
    OfferList offers = {0};
    for (size_t i = 0; i < catalog->packages.count; i++) {
        const Map *components = &catalog->packages.items[i]->components;
        for (size_t j = 0; j < components->entries.count; j++)
            PUSH(arena, &offers, offer_of(arena, components->entries.items[j].value));
    }
    return offers;
}

static OfferList
list_examples(Context *context, const Request *request, const PackageList *packages)
{
    Arena *arena = context->arena;
    const ExampleList examples = examples_find(context, packages);
    const char *board = request->with.count ? request->with.items[0] : request->target;
    const Catalog *catalog = board ? catalog_load(context, *packages) : NULL;
    const BoardKind kind = board ? catalog_check_board(context, catalog, &board) : BOARD_KIND_NONE;
    OfferList offers = {0};
    for (size_t i = 0; i < examples.count; i++)
        if (!board || example_fits(arena, &examples.items[i], board, kind == BOARD_KIND_BOARD))
            PUSH(arena, &offers, examples.items[i].offer);
    return offers;
}

OfferList
slc_list_offers(Context *context, const Request *request, ListKind kind)
{
    const Value *project = request->project ? project_read(context, request->project) : NULL;
    Packages packages = {0};
    if ((request->project && !project) || !packages_find(context, request, project, &packages))
        return (OfferList){0};
    if (kind == LIST_OF_EXAMPLES)
        return list_examples(context, request, &packages.used);
    const Catalog *catalog = catalog_load(context, packages.used);
    if (kind == LIST_OF_COMPONENTS)
        return list_components(context->arena, catalog);
    const OfferList parts = providers_of(context->arena, catalog, "device");
    if (kind == LIST_OF_TARGETS)
        return parts;
    OfferList boards = catalog_boards(context->arena, catalog);
    boards_name_chips(context->arena, catalog, &boards, &parts);
    return boards;
}

BoardKind
catalog_board_kind(Arena *arena, const Catalog *catalog, const char **id)
{
    const OfferList kinds[] = {[BOARD_KIND_BOARD] = catalog_boards(arena, catalog),
                               [BOARD_KIND_PART] = providers_of(arena, catalog, "device")};
    for (BoardKind kind = BOARD_KIND_BOARD; kind < COUNT_OF(kinds); kind++) {
        for (size_t i = 0; i < kinds[kind].count; i++) {
            if (str_equal_nocase(kinds[kind].items[i].name, *id)) {
                *id = kinds[kind].items[i].name;
                return kind;
            }
        }
    }
    return BOARD_KIND_NONE;
}

BoardKind
catalog_check_board(Context *context, const Catalog *catalog, const char **id)
{
    const BoardKind kind = catalog_board_kind(context->arena, catalog, id);
    if (kind)
        return kind;
    const OfferList boards = catalog_boards(context->arena, catalog);
    const StringList names = offer_names(context->arena, &boards);
    Diagnostic *error = report_error(context, NOWHERE, "no board or part is named '%s'", *id);
    if (!note_suggestion(context, error, *id, &names))
        add_note(context, error, NOWHERE,
                 "'sdkgen list boards' shows the boards, and 'list targets' the parts");
    return kind;
}
