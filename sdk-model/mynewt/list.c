/* The packages of every repository. */
#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "document/yaml_file.h"
#include "mynewt/model.h"

#include <string.h>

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

/* A release's version.yml may say 0.0.0, but it is the last that its repository.yml lists. */
static const char *
version_of_repository(Arena *arena, const char *folder)
{
    Context quiet = {.arena = arena};
    const char *version = value_get_text(
        yaml_read_file(&quiet, path_join(arena, folder, "version.yml"), NOWHERE), "repo.version");
    if (version && !str_equal(version, "0.0.0"))
        return version;
    const MemberList releases = value_members(
        value_get(yaml_read_file(&quiet, path_join(arena, folder, "repository.yml"), NOWHERE),
                  "repo.versions"));
    for (size_t i = releases.count; i-- > 0;) {
        const char *name = releases.items[i].key->text;
        if (name && str_glob(name, "[0-9]*.[0-9]*.[0-9]*", false))
            return name;
    }
    return NULL;
}

/* The core stands for all the repositories. */
SdkIdentity
newt_identify_sdk(Arena *arena, const char *folder, const char *target)
{
    (void)target;
    static const char name[] = "apache-mynewt-core";
    const char *core = path_join(arena, folder, name);
    if (os_file_kind(core) != FILE_KIND_FOLDER)
        return (SdkIdentity){0};
    return (SdkIdentity){.id = name, .version = version_of_repository(arena, core)};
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
            newt_add_repo(newt, listing.items[i].name, NULL);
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

/* The libraries, in the build or not, that define the setting under no condition. */
StringList
newt_definers_of(Newt *newt, const char *setting)
{
    const NewtPackageList packages = newt_all_packages(newt);
    Context quiet = context_for_trial(newt->context);
    StringList names = {0};
    for (size_t i = 0; i < packages.count; i++) {
        const char *path = path_join(newt->arena, packages.items[i]->folder, "syscfg.yml");
        if (packages.items[i]->type <= PACKAGE_LIB &&
            strstr(source_peek(newt->arena, path), setting) &&
            value_get(value_get(newt_read_yaml(newt, &quiet, path), "syscfg.defs"), setting))
            PUSH(newt->arena, &names, packages.items[i]->full_name);
    }
    return names;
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
                         value_locate(package->manifest, "pkg.name"),
                         .chip = kind == LIST_OF_BOARDS ? newt_chip_of(newt, package) : NULL});
    }
    return offers;
}

OfferList
newt_list_offers(Context *context, const Request *request, ListKind kind)
{
    Newt newt = {context, context->arena, .request = request};
    return newt_open_tree(&newt) ? newt_offers_of(&newt, kind) : (OfferList){0};
}
