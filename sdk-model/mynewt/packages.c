/* The project, its repositories, and finding a package by name. */
#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "base/walk.h"
#include "base/written_path.h"
#include "document/source.h"
#include "mynewt/model.h"

#include <string.h>

#define DEEPEST_PACKAGE 32

const char *
newt_path(const Newt *newt, const char *folder, const char *text)
{
    text = str_replace(newt->arena, text, "\\", "/");
    if (text[0] == '@')
        return written_path_find(newt->arena, newt->repos_folder, text + 1);
    if (str_equal(folder, newt->root) && str_starts_with(text, "repos/"))
        return written_path_find(newt->arena, newt->repos_folder, text + strlen("repos/"));
    return written_path_find(newt->arena, folder, text);
}

bool
newt_open_project(Newt *newt)
{
    Arena *arena = newt->arena;
    const char *given = newt->request->project;
    newt->root = os_real_path(
        arena, os_file_kind(given) == FILE_KIND_FOLDER ? given : path_parent(arena, given));
    newt->repos_folder = newt->request->sdk ? os_real_path(arena, newt->request->sdk)
                                            : path_join(arena, newt->root, "repos");
    newt->local.folder = newt->root;
    const char *path = path_join(arena, newt->root, "project.yml");
    const size_t errors_before = newt->context->error_count;
    const Value *project = newt_read_yaml(newt, newt->context, path);
    newt->project_file = project;
    newt->plan->project = location_of_file(arena, path);
    newt->plan->sdk = newt->repos_folder;
    PUSH(arena, &newt->plan->roots, (PlanRoot){.label = ROOT_SDK, .path = newt->repos_folder});
    PUSH(arena, &newt->plan->roots, (PlanRoot){.label = ROOT_PROJECT, .path = newt->root});
    newt->project_name = newt_text(arena, value_get(project, "project.name"));
    const ValueList ignored = newt_items(arena, value_get(project, "project.ignore_dirs"));
    for (size_t i = 0; i < ignored.count; i++)
        PUSH(arena, &newt->ignored_folders, newt_path(newt, newt->root, ignored.items[i]->text));
    const MemberList members = value_members(project);
    for (size_t i = 0; i < members.count; i++)
        if (str_starts_with(members.items[i].key->text, "repository."))
            newt_add_repo(newt, members.items[i].key->text + strlen("repository."), NULL);
    return newt->context->error_count == errors_before;
}

static bool
is_searched(const Newt *newt, const NewtRepo *repo, const char *folder)
{
    const char *below = path_below(repo->folder, folder);
    const StringList names = str_split(newt->arena, below ? below : ".", '/');
    for (size_t i = 0; i < names.count; i++) {
        const char *name = names.items[i];
        if (name[0] == '.' || str_equal(name, "src") || str_equal(name, "include") ||
            str_equal(name, "bin") || (!i && str_equal(name, "repos")))
            return false;
    }
    for (size_t i = 0; i < newt->ignored_folders.count; i++)
        if (path_below(newt->ignored_folders.items[i], folder))
            return false;
    return true;
}

static void
read_type(const Newt *newt, NewtPackage *package)
{
    static const char *const names[] = {"compiler", "sdk", "transient", "lib",   "bsp",
                                        "unittest", "app", "config",    "target"};
    const char *name = newt_text(newt->arena, value_get(package->manifest, "pkg.type"));
    package->type = PACKAGE_LIB;
    StringList known = {0};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        package->type = str_equal(name, names[i]) ? (NewtType)i : package->type;
        PUSH(newt->arena, &known, names[i]);
    }
    if (*name && !strings_contain(&known, name) &&
        newt_is_users(newt, package->manifest->location)) {
        Diagnostic *error =
            report_error(&package->faults, value_locate(package->manifest, "pkg.type"),
                         "'%s' is no type of package", name);
        add_note(&package->faults, error, NOWHERE, "there are: %s",
                 strings_join(newt->arena, &known, ", "));
    }
}

static void
read_priority(const Newt *newt, NewtPackage *package)
{
    const Value *given = value_get(package->manifest, "pkg.subpriority");
    const char *text = newt_text(newt->arena, given);
    int64_t subpriority = 0;
    const bool is_valid = newt_integer(text, &subpriority) && subpriority >= 0 &&
                          subpriority < 100 && (package->type <= PACKAGE_LIB || !subpriority);
    package->priority = 100 * (int64_t)package->type + (is_valid ? subpriority : 0);
    if (*text && !is_valid)
        add_note(&package->faults,
                 report_warning(&package->faults, given->location,
                                "the subpriority '%s' is ignored", text),
                 NOWHERE, "it takes 0 to 99, in a package below the rank of a BSP");
}

/* A transient package is only another name for the one that it links to. */
static void
keep_only_link(const Newt *newt, Context *faults, Value *manifest)
{
    const MemberList all = manifest->members;
    manifest->members.count = 0;
    for (size_t i = 0; i < all.count; i++) {
        const char *key = all.items[i].key->text;
        if (str_equal(key, "pkg.name") || str_equal(key, "pkg.type") ||
            str_equal(key, "pkg.link") || str_starts_with(key, "pkg.link."))
            manifest->members.items[manifest->members.count++] = all.items[i];
        else if (newt_is_users(newt, manifest->location) && newt_shapes_build(newt->arena, key))
            add_note(faults,
                     report_warning(faults, all.items[i].key->location,
                                    "'%s' has no effect in a transient package", key),
                     NOWHERE, "move it to the package that pkg.link names");
    }
}

static Value *
read_manifest(const Newt *newt, Context *faults, const char *path)
{
    Value *manifest = newt_read_yaml(newt, faults, path);
    if (manifest && str_equal(value_get_text(manifest, "pkg.type"), "transient"))
        keep_only_link(newt, faults, manifest);
    if (!manifest && !faults->error_count) {
        Diagnostic *error =
            report_error(faults, location_of_file(newt->arena, path), "this file is empty");
        add_note(faults, error, NOWHERE, "a package needs at least  pkg.name: PATH");
    }
    return manifest;
}

static NewtPackage *
read_package(Newt *newt, NewtRepo *repo, const char *folder)
{
    Arena *arena = newt->arena;
    const char *path = written_path_find(arena, folder, "pkg.yml");
    if (map_has(&newt->by_folder, folder) || !source_exists(newt->context, path))
        return map_get(&newt->by_folder, folder);
    NewtPackage *package = NEW(arena, NewtPackage);
    *package =
        (NewtPackage){.repo = repo, .folder = folder, .faults = context_for_trial(newt->context)};
    map_put(arena, &newt->by_folder, folder, package);
    package->manifest = read_manifest(newt, &package->faults, path);
    package->name =
        package->manifest
            ? path_normalize(arena, newt_text(arena, value_get(package->manifest, "pkg.name")))
            : path_below(repo->folder, folder);
    package->full_name =
        repo->name ? str_format(arena, "@%s/%s", repo->name, package->name) : package->name;
    package->component = (PlanComponent){package->full_name,
                                         .package = repo->name ? repo->name : newt->project_name};
    if (package->manifest) {
        read_type(newt, package);
        read_priority(newt, package);
    }
    return package;
}

static bool
is_well_named(const Newt *newt, const NewtPackage *package)
{
    return str_ends_with(package->folder, str_format(newt->arena, "/%s", package->name));
}

static void
index_repo(Newt *newt, NewtRepo *repo)
{
    Walk walk = {.context = newt->context, .deepest = DEEPEST_PACKAGE - 1};
    (void)walk_start(&walk, repo->folder);
    for (WalkEntry entry; walk_next(&walk, &entry);) {
        const NewtPackage *package =
            (entry.depth || repo->name) && str_equal_nocase(entry.name, "pkg.yml")
                ? read_package(newt, repo, entry.folder)
                : NULL;
        if (package && is_well_named(newt, package) && !map_has(&repo->index, package->name))
            map_put(newt->arena, &repo->index, package->name, str_copy(newt->arena, entry.folder));
        if (entry.kind == FILE_KIND_FOLDER && is_searched(newt, repo, walk_path(&walk, &entry)))
            (void)walk_enter(&walk, &entry);
    }
}

StringList
newt_package_names(Newt *newt, NewtRepo *repo)
{
    if (!repo->is_indexed)
        index_repo(newt, repo);
    repo->is_indexed = true;
    return map_keys(newt->arena, &repo->index);
}

static void
report_missing_package(Newt *newt, NewtRepo *repo, const Value *reference, const char *name)
{
    Diagnostic *error = report_error(newt->context, reference->location, "no package is named '%s'",
                                     reference->text);
    const char *folder = path_join(newt->arena, repo->folder, name);
    const NewtPackage *misnamed = read_package(newt, repo, folder);
    const StringList names = newt_package_names(newt, repo);
    const char *nearest = suggest_nearest(name, &names);
    if (misnamed && !is_searched(newt, repo, folder))
        add_note(newt->context, error, NOWHERE,
                 "packages are not looked for in src, include, bin or ignored folders");
    else if (misnamed)
        add_note(newt->context, error, value_locate(misnamed->manifest, "pkg.name"),
                 "pkg.name must be the folder's path");
    else if (nearest)
        add_note(newt->context, error, NOWHERE, "did you mean '%s'?",
                 repo->name && reference->text[0] == '@'
                     ? str_format(newt->arena, "@%s/%s", repo->name, nearest)
                     : nearest);
    else
        add_note(newt->context, error, NOWHERE,
                 "a package of another repository is named @REPOSITORY/PATH");
}

/* Until the user edits the settings of a copied example, their slips are the vendor's. */
static void
note_if_untouched(Newt *newt, const char *path)
{
    Arena *arena = newt->arena;
    const char *below = path_below(newt->root, path);
    const char *text = source_peek(arena, path);
    for (size_t i = 0; below && *text && i < newt->repos.entries.count; i++) {
        const NewtRepo *repo = newt->repos.entries.items[i].value;
        if (str_equal(text, source_peek(arena, path_join(arena, repo->folder, below))))
            (void)map_add(arena, &newt->untouched_copies, path);
    }
}

static NewtPackage *
finish_reading(Newt *newt, NewtPackage *package)
{
    const char *path = written_path_find(newt->arena, package->folder, "syscfg.yml");
    if (!package->is_read && package->type == PACKAGE_APP && !package->repo->name)
        note_if_untouched(newt, path);
    if (!package->is_read && package->type != PACKAGE_TRANSIENT &&
        source_exists(newt->context, path))
        package->syscfg = newt_read_yaml(newt, &package->faults, path);
    package->is_read = true;
    return package;
}

/* A name is nearly always the package's path, so the repository is walked only when it is not. */
NewtPackage *
newt_find_package(Newt *newt, NewtRepo *from, const Value *reference)
{
    Arena *arena = newt->arena;
    const char *text = newt_text(arena, reference);
    NewtRepo *repo = from;
    if (text[0] == '@') {
        const char *repo_name = str_slice(arena, text + 1, strcspn(text + 1, "/"));
        repo = str_equal(repo_name, newt->project_name) ? &newt->local
                                                        : map_get(&newt->repos, repo_name);
        text += 1 + strlen(repo_name) + (text[1 + strlen(repo_name)] == '/');
        if (!repo) {
            newt_report_unnamed_repo(newt, reference->location, repo_name);
            return NULL;
        }
    }
    const char *name = path_normalize(arena, text);
    const char *folder = path_join(arena, repo->folder, name);
    NewtPackage *package =
        is_searched(newt, repo, folder) ? read_package(newt, repo, folder) : NULL;
    if (package && str_equal(package->name, name))
        return finish_reading(newt, package);
    if (repo->name && newt_repo_is_missing(newt, repo->folder)) {
        /* Each repository once; but a round that is only a trial must not use that up. */
        if (!newt->reports || map_add(arena, &newt->missing_repos, repo->folder))
            newt_report_missing_repo(newt, SEVERITY_ERROR, reference->location, repo->name);
        return NULL;
    }
    (void)newt_package_names(newt, repo);
    if (map_has(&repo->index, name))
        return finish_reading(newt, read_package(newt, repo, map_get(&repo->index, name)));
    report_missing_package(newt, repo, reference, name);
    return NULL;
}
