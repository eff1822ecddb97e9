/* Repositories apart from any one build: their packages, their faults, and new projects. */
#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "mynewt/model.h"

#define DEEPEST_FIRST_PACKAGE 4

static bool
is_repository(Arena *arena, const char *folder)
{
    return os_file_kind(path_join(arena, folder, "repository.yml")) == FILE_KIND_REGULAR;
}

const char *
newt_find_sdk(Arena *arena, const char *path)
{
    const char *inner = path_join(arena, path, "repos");
    if (os_file_kind(inner) == FILE_KIND_FOLDER)
        path = inner;
    else if (is_repository(arena, path))
        return path_parent(arena, os_real_path(arena, path));
    return find_files_below(arena, path, "pkg.yml", DEEPEST_FIRST_PACKAGE, NULL).count ? path
                                                                                       : NULL;
}

/* Every repository that is there counts, whether or not a project names it. */
static bool
open_all(Newt *newt)
{
    Arena *arena = newt->arena;
    newt->plan = NEW(arena, Plan);
    if (newt->request->project && !newt_open_project(newt))
        return false;
    if (!newt->request->project)
        newt->root = newt->repos_folder = os_real_path(arena, newt->request->sdk);
    FolderListing listing;
    (void)os_read_folder(arena, newt->repos_folder, &listing);
    for (size_t i = 0; i < listing.count; i++)
        if (listing.items[i].kind == FILE_KIND_FOLDER)
            newt_add_repo(newt, listing.items[i].name);
    return true;
}

static NewtPackageList
all_packages(Newt *newt)
{
    NewtPackageList packages = {0};
    for (size_t i = newt->local.folder ? 0 : 1; i <= newt->repos.entries.count; i++) {
        NewtRepo *repo = i ? newt->repos.entries.items[i - 1].value : &newt->local;
        const StringList names = newt_package_names(newt, repo);
        for (size_t j = 0; j < names.count; j++)
            PUSH(newt->arena, &packages,
                 map_get(&newt->by_folder, map_get(&repo->index, names.items[j])));
    }
    return packages;
}

static OfferList
offers_of(Newt *newt, ListKind kind)
{
    static const NewtType types[] = {[LIST_OF_EXAMPLES] = PACKAGE_APP,
                                     [LIST_OF_BOARDS] = PACKAGE_BSP,
                                     [LIST_OF_TARGETS] = PACKAGE_TARGET};
    const NewtPackageList packages = all_packages(newt);
    OfferList offers = {0};
    for (size_t i = 0; i < packages.count; i++) {
        const NewtPackage *package = packages.items[i];
        if (package->manifest && (kind == LIST_OF_COMPONENTS ? package->type != PACKAGE_UNITTEST
                                                             : package->type == types[kind]))
            PUSH(newt->arena, &offers,
                 (Offer){package->full_name, value_get_text(package->manifest, "pkg.description"),
                         value_locate(package->manifest, "pkg.name")});
    }
    return offers;
}

OfferList
newt_list_offers(Context *context, const Request *request, ListKind kind)
{
    Newt newt = {context, context->arena, .request = request};
    return open_all(&newt) ? offers_of(&newt, kind) : (OfferList){0};
}

static void
check_dependencies(Newt *newt, const NewtPackage *package)
{
    const MemberList members = value_members(package->manifest);
    for (size_t i = 0; i < members.count; i++) {
        const ValueList references =
            newt_items(newt->arena, str_starts_with(members.items[i].key->text, "pkg.deps")
                                        ? members.items[i].value
                                        : NULL);
        for (size_t j = 0; j < references.count; j++) {
            const char *text = newt_text(newt->arena, references.items[j]);
            const char *repo = str_split(newt->arena, text, '/').items[0];
            /* A repository that is not downloaded is no fault of this one. */
            if (*repo != '@' || map_has(&newt->repos, repo + 1))
                (void)newt_find_package(newt, package->repo, references.items[j]);
        }
    }
}

void
newt_lint(Context *context, const Request *request, StringList *templates)
{
    (void)templates;
    const char *subject = os_real_path(context->arena, request->project);
    const char *sdk = newt_find_sdk(context->arena, subject);
    Context trial = context_for_trial(context);
    Newt newt = {&trial, context->arena, .request = &(Request){.sdk = sdk}};
    (void)open_all(&newt);
    const NewtPackageList packages = all_packages(&newt);
    for (size_t i = 0; i < packages.count; i++) {
        NewtPackage *package = packages.items[i];
        if (!path_below(subject, package->folder))
            continue;
        (void)newt_find_package(&newt, package->repo, value_string(newt.arena, package->name));
        report_all_again(context, &package->faults);
        check_dependencies(&newt, package);
    }
    for (size_t i = 0; i < trial.diagnostics.count; i++)
        report_again(context, trial.diagnostics.items[i], SEVERITY_WARNING);
}

/* By its full name, or by the end of that. */
static const char *
choose(Newt *newt, ListKind kind, const char *name, const char *title)
{
    const OfferList offers = offers_of(newt, kind);
    StringList short_names = {0};
    StringList found = {0};
    for (size_t i = 0; i < offers.count; i++) {
        const char *full = offers.items[i].name;
        PUSH(newt->arena, &short_names, path_name(full));
        if (str_equal(full, name) || str_ends_with(full, str_format(newt->arena, "/%s", name)))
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
    const OfferList offers = offers_of(newt, LIST_OF_COMPONENTS);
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

static bool
start_on_board(Newt *newt, Request *request, const char *example, Plan *files)
{
    Arena *arena = newt->arena;
    const char *app = example ? choose(newt, LIST_OF_EXAMPLES, example, "example") : "";
    if (app && !request->target) {
        const OfferList boards = offers_of(newt, LIST_OF_BOARDS);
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
    value_set_text(arena, variables, "app", app);
    value_set_text(arena, variables, "bsp", bsp);
    value_set_text(arena, variables, "target", request->target);
    value_set(arena, variables, "repositories", value_strings(arena, &repos));
    if (!example)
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
    if (!open_all(&newt))
        return false;
    if (request->project)
        plan_copy_project(context, files, newt.root, is_not_copied);
    else if (!start_on_board(&newt, request, example, files))
        return false;
    request->sdk = newt.repos_folder;
    request->project = files->output_folder;
    return true;
}
