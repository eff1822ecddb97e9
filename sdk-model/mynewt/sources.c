/* A package's sources and include folders. */
#include "base/os.h"
#include "base/path.h"
#include "base/walk.h"
#include "base/written_path.h"
#include "document/pattern.h"
#include "document/source.h"
#include "mynewt/model.h"
#include "plan/suffixes.h"

#include <string.h>

static const SuffixRules newt_suffixes = {
    .taken = ".c .cc .cpp .cxx .s .S .a",
    .foreign = ".c .cc .cpp .cxx .c++ .asm .o",
};

typedef VECTOR(const Pattern *) PatternList;

typedef struct {
    Newt *newt;
    const NewtPackage *package;
    const FlagList *flags; /* for each language */
    PatternList ignored_files;
    PatternList ignored_folders;
    const char *root;       /* from which files' paths are matched */
    StringList passed_over; /* files that look like sources */
} Scan;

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

/* Returns whether the file looks like a source or an archive. */
static bool
add_file(Scan *scan, const char *path, bool takes_assembly, Location named_at)
{
    Newt *newt = scan->newt;
    const char *below = path_below(scan->root, path);
    const Origin origin = {&scan->package->component, named_at};
    Language language = LANGUAGE_C;
    const SuffixKind kind = suffix_kind_for(&newt_suffixes, path, &language);
    if (kind == SUFFIX_UNKNOWN)
        return false;
    if (matches_any(newt, &scan->ignored_files, below ? below : path))
        request_remark_on_path(
            newt->arena, newt->request, newt->plan, path, NOWHERE,
            "pkg.ignore_files of its package, the app, the BSP or the target matches it");
    else if (kind == SUFFIX_FOREIGN || (language == LANGUAGE_ASSEMBLY && !takes_assembly))
        PUSH(newt->arena, &scan->passed_over, path);
    else if (kind == SUFFIX_LINKED)
        plan_add_library(newt->arena, newt->plan, (PlanLibrary){.path = path, .origin = origin});
    else
        plan_add_source(newt->arena, newt->plan,
                        (PlanSource){path, language, scan->flags[language], origin,
                                     .archive = archive_of(newt, scan->package)});
    return true;
}

static void
warn_of_passed_over(const Scan *scan, size_t first)
{
    const Newt *newt = scan->newt;
    for (size_t i = 0; i < scan->passed_over.count; i++) {
        const char *path = scan->passed_over.items[i];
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

static bool
enters(const Scan *scan, const Walk *walk, const WalkEntry *entry, bool is_for_arch)
{
    const Newt *newt = scan->newt;
    const bool holds_archs = !is_for_arch && str_equal(entry->name, "arch");
    if (!holds_archs && !matches_any(newt, &scan->ignored_folders, entry->name))
        return true;
    request_remark_on_path(newt->arena, newt->request, newt->plan, walk_path(walk, entry), NOWHERE,
                           holds_archs ? "of arch/, only %s/ is built"
                                       : "pkg.ignore_dirs matches %s/",
                           holds_archs ? newt->arch : entry->name);
    return false;
}

static void
add_folder(Scan *scan, const char *folder, bool is_for_arch, Location named_at)
{
    scan->root = folder;
    Walk walk = {.context = scan->newt->context,
                 .deepest = ANY_DEPTH,
                 .severity = SEVERITY_ERROR,
                 .wanted_at = named_at,
                 .remedy = "match it with pkg.ignore_dirs"};
    (void)walk_start(&walk, folder);
    for (WalkEntry entry; walk_next(&walk, &entry);) {
        if (walk_finds_file(&walk, &entry))
            (void)add_file(scan, walk_path(&walk, &entry), is_for_arch, named_at);
        else if (enters(scan, &walk, &entry, is_for_arch))
            (void)walk_enter(&walk, &entry);
    }
}

static void
add_root(Scan *scan, const char *root, Location named_at)
{
    Newt *newt = scan->newt;
    const size_t errors_before = newt->context->error_count;
    add_folder(scan, root, false, named_at);
    /* What is inside a folder that cannot be read would be reported a second time. */
    const char *own = str_format(newt->arena, "%s/arch/%s", root, newt->arch);
    if (newt->context->error_count == errors_before)
        add_folder(scan, own, true, named_at);
    /* The files that pkg.source_files names are matched from the last folder that exists. */
    if (os_file_kind(own) != FILE_KIND_FOLDER)
        scan->root = root;
}

/* Reports each repository once. */
static bool
lacks_repo(Newt *newt, const Value *entry, Severity severity)
{
    if (entry->text[0] != '@')
        return false;
    const char *repo =
        newt_path(newt, newt->root, str_split(newt->arena, entry->text, '/').items[0]);
    if (!newt_repo_is_missing(newt, repo))
        return false;
    if (map_add(newt->arena, &newt->missing_repos, repo))
        newt_report_missing_repo(newt, severity, entry->location, path_name(repo));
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
    Scan scan = {newt,
                 package,
                 flags,
                 read_patterns(newt, package, "pkg.ignore_files", "pkg.ign_files"),
                 read_patterns(newt, package, "pkg.ignore_dirs", "pkg.ign_dirs"),
                 .root = package->folder};
    const ValueList roots = list_of_either(newt, package, "pkg.source_dirs", "pkg.src_dirs");
    const ValueList files = newt_list(newt, package->manifest, "pkg.source_files");
    const size_t first = newt->plan->sources.count;
    if (!roots.count && !files.count)
        add_root(&scan, own, value_locate(package->manifest, "pkg.name"));
    for (size_t i = 0; i < roots.count; i++) {
        const char *root = existing_path(newt, package, roots.items[i]);
        if (root && os_file_kind(root) != FILE_KIND_FOLDER)
            warn_of_entry(newt, roots.items[i], "is no folder", "list it under pkg.source_files");
        else if (root)
            add_root(&scan, root, roots.items[i]->location);
    }
    for (size_t i = 0; i < files.count; i++) {
        const char *path = existing_path(newt, package, files.items[i]);
        if (path && !add_file(&scan, path, true, files.items[i]->location))
            warn_of_entry(newt, files.items[i], "is no source or archive",
                          "list a folder under pkg.source_dirs, and no headers");
    }
    warn_of_passed_over(&scan, first);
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
    Walk walk = {.context = newt->context,
                 .deepest = ANY_DEPTH,
                 .wanted_at = value_locate(package->manifest, "pkg.name")};
    (void)walk_start(&walk, folder);
    add_include(newt, folders, package, folder);
    for (WalkEntry entry; walk_next(&walk, &entry);)
        if (!entry.is_link && walk_enter(&walk, &entry))
            add_include(newt, folders, package, walk_path(&walk, &entry));
}

static void
add_exports(Newt *newt, PlanPathList *folders, const NewtPackage *package)
{
    Arena *arena = newt->arena;
    add_include(newt, folders, package, written_path_find(arena, package->folder, "include"));
    add_include(newt, folders, package,
                str_format(arena, "%s/include/%s/arch/%s", package->folder,
                           path_name(package->name), newt->arch));
    /* Libraries look for a configuration header beside the application's sources. */
    if (package == newt->target || package == newt->app || package == newt->bsp) {
        const char *own = written_path_find(arena, package->folder, "src");
        add_include(newt, folders, package, own);
        add_include(newt, folders, package, str_format(arena, "%s/arch/%s", own, newt->arch));
    }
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
