/* A package's sources and include folders. */
#include "base/os.h"
#include "base/path.h"
#include "base/walk.h"
#include "base/written_path.h"
#include "document/pattern.h"
#include "document/source.h"
#include "mynewt/model.h"

#include <string.h>

#define DEEPEST_FOLDER 32

typedef VECTOR(const Pattern *) PatternList;

typedef struct {
    Newt *newt;
    const NewtPackage *package;
    const FlagList *flags; /* for each language */
    PatternList ignored_files;
    PatternList ignored_folders;
    const char *root; /* from which files' paths are matched */
    Map followed;
    StringList passed_over; /* files that look like sources */
} Walk;

static ValueList
list_of_either(const Newt *newt, const NewtPackage *package, const char *key, const char *older_key)
{
    const ValueList list = newt_list(newt, package->manifest, key);
    return list.count ? list : newt_list(newt, package->manifest, older_key);
}

/* Those of the target, the app and the BSP apply to every package. */
static PatternList
read_patterns(const Newt *newt, const NewtPackage *package, const char *key, const char *older_key)
{
    const NewtPackage *const owners[] = {newt->target, newt->app, newt->bsp, package};
    PatternList patterns = {0};
    for (size_t i = 0; i < COUNT_OF(owners); i++) {
        const ValueList texts = list_of_either(newt, owners[i], key, older_key);
        for (size_t j = 0; j < texts.count; j++) {
            const Pattern *pattern =
                pattern_compile(newt->context, texts.items[j]->text, texts.items[j]->location);
            if (pattern)
                PUSH(newt->arena, &patterns, pattern);
        }
    }
    return patterns;
}

static bool
matches_any(const Newt *newt, const PatternList *patterns, const char *text)
{
    for (size_t i = 0; i < patterns->count; i++)
        if (pattern_search(newt->context, patterns->items[i], text))
            return true;
    return false;
}

static const char *
archive_of(const Newt *newt, const NewtPackage *package)
{
    const ValueList whole = newt_list(newt, package->manifest, "pkg.whole_archive");
    for (size_t i = 0; i < whole.count; i++)
        if (str_equal(newt_text(newt->arena, whole.items[i]), "true"))
            return NULL;
    return newt_c_name(newt->arena, package->full_name + (package->full_name[0] == '@'));
}

static bool
looks_like_source(const char *suffix)
{
    static const char *const suffixes[] = {".c", ".cc", ".cpp", ".cxx", ".c++", ".s", ".asm", ".o"};
    for (size_t i = 0; i < COUNT_OF(suffixes); i++)
        if (str_equal_nocase(suffix, suffixes[i]))
            return true;
    return false;
}

/* Returns whether newt knows the suffix. */
static bool
add_file(Walk *walk, const char *path, bool takes_assembly, Location named_at)
{
    Newt *newt = walk->newt;
    const char *suffix = path_suffix(path);
    const char *below = path_below(walk->root, path);
    const Origin origin = {&walk->package->component, named_at};
    Language language = LANGUAGE_C;
    if (str_equal(suffix, ".cc") || str_equal(suffix, ".cpp") || str_equal(suffix, ".cxx"))
        language = LANGUAGE_CXX;
    else if (takes_assembly && str_equal_nocase(suffix, ".s"))
        language = LANGUAGE_ASSEMBLY;
    const bool is_known =
        language != LANGUAGE_C || str_equal(suffix, ".c") || str_equal(suffix, ".a");
    if ((!is_known && !looks_like_source(suffix)) ||
        matches_any(walk->newt, &walk->ignored_files, below ? below : path))
        return is_known;
    if (!is_known)
        PUSH(newt->arena, &walk->passed_over, path);
    else if (str_equal(suffix, ".a"))
        plan_add_library(newt->arena, newt->plan, (PlanLibrary){.path = path, .origin = origin});
    else
        plan_add_source(newt->arena, newt->plan,
                        (PlanSource){path, language, walk->flags[language], origin,
                                     .archive = archive_of(newt, walk->package)});
    return is_known;
}

static void
warn_of_passed_over(const Walk *walk, size_t first)
{
    const Newt *newt = walk->newt;
    for (size_t i = 0; i < walk->passed_over.count; i++) {
        const char *path = walk->passed_over.items[i];
        const Location at = location_of_file(newt->arena, path);
        bool is_listed = false;
        for (size_t j = first; j < newt->plan->sources.count; j++)
            is_listed |= str_equal(newt->plan->sources.items[j].path, path);
        if (is_listed || !newt_is_users(newt, at))
            continue;
        Diagnostic *warning = report_warning(newt->context, at, "this file is not built");
        add_note(newt->context, warning, NOWHERE, "%s, or match it with pkg.ignore_files",
                 str_equal_nocase(path_suffix(path), ".s")
                     ? str_format(newt->arena, "move assembly to src/arch/%s/", newt->arch)
                     : "give it the suffix .c, .cc, .cpp, .cxx, .s, .S or .a");
    }
}

static void
add_folder(Walk *walk, const char *folder, bool is_for_arch, size_t depth, Location named_at)
{
    Arena *arena = walk->newt->arena;
    const FolderListing listing = walk_read_sources(walk->newt->context, folder, named_at);
    for (size_t i = 0; i < listing.count; i++) {
        const FolderEntry *entry = &listing.items[i];
        const char *path = path_join(arena, folder, entry->name);
        if (walk_finds_file(walk->newt->context, path, entry))
            (void)add_file(walk, path, is_for_arch, named_at);
        else if (entry->kind == FILE_KIND_FOLDER && depth < DEEPEST_FOLDER &&
                 (is_for_arch || !str_equal(entry->name, "arch")) &&
                 !matches_any(walk->newt, &walk->ignored_folders, entry->name) &&
                 walk_enters(arena, &walk->followed, path, entry))
            add_folder(walk, path, is_for_arch, depth + 1, named_at);
    }
}

static void
add_root(Walk *walk, const char *root, Location named_at)
{
    walk->root = root;
    walk->followed = (Map){0};
    add_folder(walk, root, false, 0, named_at);
    const char *own = str_format(walk->newt->arena, "%s/arch/%s", root, walk->newt->arch);
    if (os_file_kind(own) != FILE_KIND_FOLDER)
        return;
    walk->root = own;
    add_folder(walk, own, true, 0, named_at);
}

/* Reports each repository once. */
static bool
lacks_repo(Newt *newt, const Value *entry, Severity severity)
{
    if (entry->text[0] != '@')
        return false;
    const char *repo =
        newt_path(newt, newt->root, str_split(newt->arena, entry->text, '/').items[0]);
    if (os_file_kind(repo) != FILE_KIND_MISSING)
        return false;
    if (map_add(newt->arena, &newt->missing_repos, repo)) {
        Diagnostic *fault = (severity == SEVERITY_ERROR ? report_error : report_warning)(
            newt->context, entry->location, "the repository '%s' is not downloaded",
            path_name(repo));
        add_note(newt->context, fault, NOWHERE, "run 'newt upgrade', or put it in %s", repo);
    }
    return true;
}

static const char *
existing_path(Newt *newt, const NewtPackage *package, const Value *entry)
{
    const char *path = newt_path(newt, package->folder, entry->text);
    if (os_file_kind(path) != FILE_KIND_MISSING)
        return path;
    if (!lacks_repo(newt, entry, SEVERITY_ERROR))
        report_missing(newt->context, SEVERITY_ERROR, path, entry->location);
    return NULL;
}

static void
warn_of_entry(const Newt *newt, const Value *entry, const char *cause, const char *remedy)
{
    if (newt_is_users(newt, entry->location))
        add_note(newt->context,
                 report_warning(newt->context, entry->location, "'%s' %s, so it adds nothing",
                                entry->text, cause),
                 NOWHERE, "%s", remedy);
}

static int
compare_sources(const void *left, const void *right)
{
    return strcmp(((const PlanSource *)left)->path, ((const PlanSource *)right)->path);
}

/* As in newt's archives. The order lays out the image, and a short branch can depend on that. */
static void
sort_sources_from(const Newt *newt, size_t first)
{
    const size_t count = newt->plan->sources.count - first;
    if (count)
        vector_sort(newt->arena, newt->plan->sources.items + first, count, sizeof(PlanSource),
                    compare_sources);
}

void
newt_plan_sources(Newt *newt, const NewtPackage *package, FlagList flags[LANGUAGE_COUNT])
{
    Arena *arena = newt->arena;
    const char *own = written_path_find(arena, package->folder, "src");
    const char *const private_folders[] = {own, str_format(arena, "%s/arch/%s", own, newt->arch)};
    for (size_t i = 0; i < COUNT_OF(private_folders); i++)
        for (Language language = 0;
             language < LANGUAGE_COUNT && os_file_kind(private_folders[i]) == FILE_KIND_FOLDER;
             language++)
            PUSH(arena, &flags[language], (Flag){"-I", private_folders[i]});
    Walk walk = {newt,
                 package,
                 flags,
                 read_patterns(newt, package, "pkg.ignore_files", "pkg.ign_files"),
                 read_patterns(newt, package, "pkg.ignore_dirs", "pkg.ign_dirs"),
                 .root = package->folder};
    const ValueList roots = list_of_either(newt, package, "pkg.source_dirs", "pkg.src_dirs");
    const ValueList files = newt_list(newt, package->manifest, "pkg.source_files");
    const size_t first = newt->plan->sources.count;
    if (!roots.count && !files.count)
        add_root(&walk, own, value_locate(package->manifest, "pkg.name"));
    for (size_t i = 0; i < roots.count; i++) {
        const char *root = existing_path(newt, package, roots.items[i]);
        if (root && os_file_kind(root) != FILE_KIND_FOLDER)
            warn_of_entry(newt, roots.items[i], "is no folder", "list it under pkg.source_files");
        else if (root)
            add_root(&walk, root, roots.items[i]->location);
    }
    for (size_t i = 0; i < files.count; i++) {
        const char *path = existing_path(newt, package, files.items[i]);
        if (path && !add_file(&walk, path, true, files.items[i]->location) &&
            !looks_like_source(path_suffix(path)))
            warn_of_entry(newt, files.items[i], "is no source or archive",
                          "list a folder under pkg.source_dirs, and no headers");
    }
    warn_of_passed_over(&walk, first);
    sort_sources_from(newt, first);
}

static void
add_include(const Newt *newt, PlanPathList *folders, const NewtPackage *package, const char *folder)
{
    if (os_file_kind(folder) == FILE_KIND_FOLDER)
        PUSH(
            newt->arena, folders,
            (PlanPath){folder, {&package->component, value_locate(package->manifest, "pkg.name")}});
}

static void
add_include_tree(const Newt *newt, PlanPathList *folders, const NewtPackage *package,
                 const char *folder)
{
    FolderListing listing;
    (void)os_read_folder(newt->arena, folder, &listing);
    add_include(newt, folders, package, folder);
    for (size_t i = 0; i < listing.count; i++)
        if (listing.items[i].kind == FILE_KIND_FOLDER && !listing.items[i].is_link)
            add_include_tree(newt, folders, package,
                             path_join(newt->arena, folder, listing.items[i].name));
}

static void
add_exports(Newt *newt, PlanPathList *folders, const NewtPackage *package)
{
    Arena *arena = newt->arena;
    add_include(newt, folders, package, written_path_find(arena, package->folder, "include"));
    add_include(newt, folders, package,
                str_format(arena, "%s/include/%s/arch/%s", package->folder,
                           path_name(package->name), newt->arch));
    if (package->type != PACKAGE_SDK)
        return;
    add_include(newt, folders, package, path_join(arena, newt->bsp->folder, "include/bsp"));
    add_include_tree(newt, folders, package, path_join(arena, package->folder, "src/ext"));
    const ValueList listed = newt_list(newt, package->manifest, "pkg.include_dirs");
    for (size_t i = 0; i < listed.count; i++) {
        if (lacks_repo(newt, listed.items[i], SEVERITY_WARNING))
            continue;
        const char *folder = newt_path(newt, package->folder, listed.items[i]->text);
        if (os_file_kind(folder) != FILE_KIND_FOLDER)
            warn_of_entry(newt, listed.items[i], "is no folder",
                          "give a path from the package's folder, or @REPOSITORY/PATH");
        add_include(newt, folders, package, folder);
    }
}

static int
compare_paths(const void *left, const void *right)
{
    return strcmp(((const PlanPath *)left)->path, ((const PlanPath *)right)->path);
}

/* Sorted, as newt has them; that decides between two headers of one name. */
void
newt_plan_includes(Newt *newt)
{
    PlanPathList folders = {0};
    for (size_t i = 0; i < newt->packages.count; i++)
        if (newt->packages.items[i]->type != PACKAGE_TRANSIENT)
            add_exports(newt, &folders, newt->packages.items[i]);
    SORT(newt->arena, &folders, compare_paths);
    plan_add_include(newt->arena, newt->plan,
                     path_join(newt->arena, newt->plan->output_folder, "generated/include"),
                     (Origin){0});
    for (size_t i = 0; i < folders.count; i++)
        plan_add_include(newt->arena, newt->plan, folders.items[i].path, folders.items[i].origin);
}
