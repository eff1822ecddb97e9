/* A new project: a copy of one, or a target for an app on a BSP. */
#include "base/path.h"
#include "base/suggest.h"
#include "mynewt/model.h"

/* By its full name, or by the end of that. */
static bool
is_named(const Newt *newt, const char *full, const char *name)
{
    return str_equal(full, name) || str_ends_with(full, str_format(newt->arena, "/%s", name));
}

static const char *
choose(Newt *newt, ListKind kind, const char *name, const char *title)
{
    const OfferList offers = newt_offers_of(newt, kind);
    StringList short_names = {0};
    StringList found = {0};
    for (size_t i = 0; i < offers.count; i++) {
        const char *full = offers.items[i].name;
        PUSH(newt->arena, &short_names, path_name(full));
        if (is_named(newt, full, name))
            PUSH(newt->arena, &found, full);
    }
    if (found.count == 1)
        return found.items[0];
    Diagnostic *error = report_error(newt->context, NOWHERE, "%s %s is named '%s'",
                                     found.count ? "more than one" : "no", title, name);
    if (found.count)
        add_note(newt->context, error, NOWHERE, "name one of: %s",
                 strings_join(newt->arena, &found, ", "));
    else if (!note_suggestion(newt->context, error, name, &short_names))
        add_note(newt->context, error, NOWHERE, "'sdkgen list %ss' shows them", title);
    return NULL;
}

static void
add_smallest_app(Newt *newt, Plan *files, Value *variables)
{
    static const char *const basics[] = {"/kernel/os", "/sys/console/stub", "/sys/log/stub",
                                         "/sys/stats/stub"};
    const OfferList offers = newt_offers_of(newt, LIST_OF_COMPONENTS);
    Value *needed = value_add_list(newt->arena, variables, "dependencies");
    for (size_t i = 0; i < COUNT_OF(basics); i++)
        for (size_t j = 0; j < offers.count; j++)
            if (str_ends_with(offers.items[j].name, basics[i]))
                value_append(newt->arena, needed, value_string(newt->arena, offers.items[j].name));
    const char *folder = str_format(newt->arena, "apps/%s", files->name);
    value_set_text(newt->arena, variables, "app", folder);
    plan_add_start(newt->context, files, str_format(newt->arena, "%s/pkg.yml", folder),
                   "mynewt/app.yml", variables);
    plan_add_start(newt->context, files, str_format(newt->arena, "%s/src/main.c", folder),
                   needed->list.count ? "mynewt/main.c" : "main.c", variables);
}

static void
add_example(Newt *newt, const char *full_name, Plan *files, Value *variables)
{
    const NewtPackage *app =
        newt_find_package(newt, &newt->local, value_string(newt->arena, full_name));
    if (!app)
        return;
    value_set_text(newt->arena, variables, "app", app->name);
    newt_copy_app(newt, app, files);
}

/* The other names of --with stay, and are added as packages. */
static void
take_board(Newt *newt, Request *request)
{
    const OfferList boards = newt_offers_of(newt, LIST_OF_BOARDS);
    StringList others = {0};
    for (size_t i = 0; i < request->with.count; i++) {
        const char *name = request->with.items[i];
        bool is_board = false;
        for (size_t j = 0; j < boards.count && !request->target; j++)
            is_board |= is_named(newt, boards.items[j].name, name);
        if (is_board)
            request->target = name;
        else
            PUSH(newt->arena, &others, name);
    }
    request->with = others;
}

static bool
start_on_board(Newt *newt, Request *request, const char *example, Plan *files)
{
    Arena *arena = newt->arena;
    take_board(newt, request);
    const char *app = example ? choose(newt, LIST_OF_EXAMPLES, example, "example") : "";
    if (app && !request->target) {
        const OfferList boards = newt_offers_of(newt, LIST_OF_BOARDS);
        for (size_t i = 0; i < boards.count; i++)
            boards.items[i].name = path_name(boards.items[i].name);
        report_no_board(newt->context, "--with", example, &boards);
    }
    const char *bsp =
        app && request->target ? choose(newt, LIST_OF_BOARDS, request->target, "board") : NULL;
    if (!bsp)
        return false;
    Value *variables = value_new(arena, VALUE_MAP);
    const StringList repos = map_keys(arena, &newt->repos);
    request->target = str_format(arena, "targets/%s", path_name(bsp));
    value_set_text(arena, variables, "name", files->name);
    value_set_text(arena, variables, "bsp", bsp);
    value_set_text(arena, variables, "target", request->target);
    value_set(arena, variables, "repositories", value_strings(arena, &repos));
    if (example)
        add_example(newt, app, files, variables);
    else
        add_smallest_app(newt, files, variables);
    plan_add_start(newt->context, files, "project.yml", "mynewt/project.yml", variables);
    plan_add_start(newt->context, files, path_join(arena, request->target, "pkg.yml"),
                   "mynewt/target_package.yml", variables);
    plan_add_start(newt->context, files, path_join(arena, request->target, "target.yml"),
                   "mynewt/target.yml", variables);
    return true;
}

static bool
is_not_copied(const char *name)
{
    return str_equal(name, "bin") || str_equal(name, "repos");
}

bool
newt_scaffold(Context *context, Request *request, const char *example, Plan *files)
{
    Newt newt = {context, context->arena, .request = request};
    request_take_board_as_target(request);
    if (!newt_open_tree(&newt))
        return false;
    if (request->project)
        plan_copy_project(context, files, newt.root, is_not_copied);
    else if (!start_on_board(&newt, request, example, files))
        return false;
    request->sdk = newt.repos_folder;
    request->project = files->output_folder;
    return true;
}
