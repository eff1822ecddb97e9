/* A new project: an example on a board, or the smallest one. */
#include "slc/browse.h"
#include "slc/project.h"

typedef struct {
    Context *context;
    Arena *arena;
    Request *request;
    const Catalog *catalog;
    const char *board; /* NULL if none is given */
    BoardKind kind;
} Start;

static void
find_given_board(Start *start)
{
    StringList *with = &start->request->with;
    if (start->request->target) {
        (void)catalog_check_board(start->context, start->catalog, &start->request->target);
        PUSH(start->arena, with, start->request->target);
        start->request->target = NULL;
    }
    for (size_t i = 0; i < with->count && !start->kind; i++) {
        start->kind = catalog_board_kind(start->arena, start->catalog, &with->items[i]);
        start->board = start->kind ? with->items[i] : NULL;
    }
}

static bool
names_board(const Start *start, const char *path)
{
    Context quiet = {.arena = start->arena};
    const ValueList listed = value_get_list(
        str_ends_with(path, ".slcw") ? NULL : project_read(&quiet, path), "component");
    for (size_t i = 0; i < listed.count; i++) {
        const char *id = value_get_text(listed.items[i], "id");
        if (catalog_board_kind(start->arena, start->catalog, &id))
            return true;
    }
    return false;
}

/* An example that no board fits runs on the host. */
static bool
check_board(const Start *start, const ExampleList *variants, const char *name)
{
    if (start->board ||
        (variants->count && names_board(start, variants->items[0].offer.location.source->path)))
        return true;
    const OfferList boards = catalog_boards(start->arena, start->catalog);
    OfferList fitting = {0};
    for (size_t i = 0; i < boards.count; i++) {
        bool fits = !variants->count;
        for (size_t j = 0; j < variants->count; j++)
            fits |= example_fits(start->arena, &variants->items[j], boards.items[i].name, true);
        if (fits)
            PUSH(start->arena, &fitting, boards.items[i]);
    }
    /* A misspelt board is better reported by the resolver, which suggests one. */
    for (size_t i = 0; i < start->request->with.count; i++)
        if (!catalog_lookup(start->arena, start->catalog,
                            str_split(start->arena, start->request->with.items[i], ':').items[0],
                            NULL, NULL)
                 .count)
            return true;
    if (fitting.count)
        report_no_board(start->context, "--with", name, &fitting);
    return !fitting.count;
}

/* A catalogue may describe one name several times, for different boards. */
static ExampleList
variants_of(const Start *start, const char *name)
{
    Arena *arena = start->arena;
    const ExampleList all = examples_find(start->context, &start->catalog->packages);
    const char *path = start->request->project;
    ExampleList variants = {0};
    OfferList offers = {0};
    for (size_t i = 0; i < all.count; i++) {
        const Offer *offer = &all.items[i].offer;
        PUSH(arena, &offers, *offer);
        if (path ? str_equal(offer->location.source->path, path) : str_equal(offer->name, name))
            PUSH(arena, &variants, all.items[i]);
    }
    if (!variants.count && path)
        PUSH(arena, &variants,
             (Example){.offer = {name, .location = location_of_file(arena, path)}});
    if (!variants.count)
        (void)request_take_example(start->context, start->request, name, offers);
    return variants;
}

static bool
start_from_example(const Start *start, const char *name)
{
    const ExampleList variants = variants_of(start, name);
    if (!variants.count || !check_board(start, &variants, name))
        return false;
    size_t i = 0;
    while (i < variants.count && start->board &&
           !example_fits(start->arena, &variants.items[i], start->board,
                         start->kind == BOARD_KIND_BOARD))
        i++;
    const Location example = variants.items[i % variants.count].offer.location;
    if (i == variants.count)
        add_note(start->context,
                 report_warning(start->context, example,
                                "the SDK does not list this example for %s", start->board),
                 NOWHERE, "'sdkgen list examples --with %s' shows those that fit", start->board);
    start->request->project = example.source->path;
    start->request->new_project = true;
    return true;
}

static bool
start_smallest(const Start *start, Plan *files)
{
    static const char *const basics[] = {"sl_system", "device_init"};
    Arena *arena = start->arena;
    Request *request = start->request;
    if (!check_board(start, &(ExampleList){0}, NULL))
        return false;
    const Package *sdk = start->catalog->packages.items[0];
    Value *variables = value_new(arena, VALUE_MAP);
    value_set_text(arena, variables, "name", files->name);
    value_set_text(arena, variables, "sdk", sdk->id);
    value_set_text(arena, variables, "version", sdk->version);
    Value *components = value_add_list(arena, variables, "components");
    for (size_t i = 0; i < COUNT_OF(basics); i++)
        if (map_has(&sdk->components, basics[i]))
            value_append(arena, components, value_string(arena, basics[i]));
    plan_add_start(start->context, files, str_format(arena, "%s.slcp", files->name),
                   "slc/project.slcp", variables);
    plan_add_start(start->context, files, "main.c",
                   map_has(&sdk->components, "sl_system") ? "slc/main.c" : "main.c", variables);
    request->project = files->output_folder;
    return true;
}

bool
slc_scaffold(Context *context, Request *request, const char *example, Plan *files)
{
    const bool is_workspace = request->project && str_ends_with(request->project, ".slcw");
    const Value *project =
        request->project && !is_workspace ? project_read(context, request->project) : NULL;
    Packages packages = {0};
    Context trial = context_for_trial(context);
    if ((request->project && !is_workspace && !project) ||
        !packages_find(&trial, request, project, &packages)) {
        report_all_again(context, &trial);
        return false;
    }
    request->project = project ? project->location.source->path : request->project;
    request->sdk = packages.used.items[0]->root;
    Start start = {context, context->arena, request,
                   .catalog = catalog_load(&trial, packages.used)};
    find_given_board(&start);
    return !context->error_count &&
           (example ? start_from_example(&start, example) : start_smallest(&start, files));
}
