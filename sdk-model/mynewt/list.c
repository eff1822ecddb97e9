/* The packages of every repository. */
#include "base/os.h"
#include "base/path.h"
#include "mynewt/model.h"

#define DEEPEST_FIRST_PACKAGE 4

static bool
is_repository(Arena *arena, const char *folder)
{
    return os_file_kind(path_join(arena, folder, "repository.yml")) == FILE_KIND_REGULAR;
}

static bool
has_repository_at(Arena *arena, const char *folder, size_t depth)
{
    return has_file_below(arena, folder, "repository.yml", depth);
}

const char *
newt_find_sdk(Arena *arena, const char *path)
{
    const char *inner = path_join(arena, path, "repos");
    if (os_file_kind(inner) == FILE_KIND_FOLDER)
        path = inner;
    else if (is_repository(arena, path))
        return path_parent(arena, os_real_path(arena, path));
    if (!has_repository_at(arena, path, 1) && has_repository_at(arena, path, DEEPEST_FIRST_PACKAGE))
        return NULL;
    return has_file_below(arena, path, "pkg.yml", DEEPEST_FIRST_PACKAGE) ? path : NULL;
}

/* Every repository that is there counts, whether or not a project names it. */
bool
newt_open_tree(Newt *newt)
{
    Arena *arena = newt->arena;
    newt->plan = NEW(arena, Plan);
    if (newt->request->project && !newt_open_project(newt))
        return false;
    if (!newt->request->project)
        newt->root = newt->repos_folder = os_real_path(arena, newt->request->sdk);
    const FolderListing listing = walk_list(newt->context, newt->repos_folder);
    for (size_t i = 0; i < listing.count; i++)
        if (listing.items[i].kind == FILE_KIND_FOLDER)
            newt_add_repo(newt, listing.items[i].name);
    return true;
}

NewtPackageList
newt_all_packages(Newt *newt)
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

OfferList
newt_offers_of(Newt *newt, ListKind kind)
{
    static const NewtType types[] = {[LIST_OF_EXAMPLES] = PACKAGE_APP,
                                     [LIST_OF_BOARDS] = PACKAGE_BSP,
                                     [LIST_OF_TARGETS] = PACKAGE_TARGET};
    const NewtPackageList packages = newt_all_packages(newt);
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
    return newt_open_tree(&newt) ? newt_offers_of(&newt, kind) : (OfferList){0};
}
