/* A module's sources, and the CMake files that it brings. */
#include "base/os.h"
#include "base/path.h"
#include "base/walk.h"
#include "base/written_path.h"
#include "document/expect.h"
#include "document/source.h"
#include "plan/suffixes.h"
#include "yotta/model.h"

#include <string.h>

typedef struct {
    const Yotta *yotta;
    Arena *arena;
    YottaPackage *module;
    Origin origin;
    StringList *files; /* all that were met */
} Scan;

/* A single name may stand at any depth, so only a path can be looked up on the disk. */
static const char *
pattern_of(const Scan *scan, const char *line)
{
    const char *pattern = path_normalize(scan->arena, line);
    if (!strchr(pattern, '/'))
        return pattern;
    const bool is_anchored = *pattern == '/';
    return str_format(
        scan->arena, "%s%s", is_anchored ? "/" : "",
        written_glob_respell(scan->arena, scan->module->folder, pattern + is_anchored));
}

static void
read_ignore_file(const Scan *scan)
{
    const char *path = path_join(scan->arena, scan->module->folder, ".yotta_ignore");
    const Source *source = source_exists(scan->yotta->context, path)
                               ? source_read(scan->yotta->context, path, NOWHERE)
                               : NULL;
    const char *text = str_replace(scan->arena, source ? source->text.data : "", "\r\n", "\n");
    const StringList lines =
        str_split(scan->arena, str_replace(scan->arena, text, "\r", "\n"), '\n');
    for (size_t i = 0; i < lines.count; i++) {
        const char *line =
            str_replace(scan->arena, str_trim(scan->arena, lines.items[i]), "\\", "/");
        if (*line == '!' && scan->module == scan->yotta->top)
            add_note(scan->yotta->context,
                     report_warning(scan->yotta->context, (Location){source, (uint32_t)i + 1, 0},
                                    "'!' takes nothing back"),
                     NOWHERE, "list only what is to be left out");
        if (*line && *line != '#')
            PUSH(scan->arena, &scan->module->ignored, pattern_of(scan, line));
    }
}

/* A pattern fits a run of the path's names: any run, or after a `/` the first. */
static bool
pattern_fits(Arena *arena, const char *pattern, const StringList *names)
{
    const bool is_anchored = *pattern == '/';
    const StringList parts = str_split(arena, pattern + is_anchored, '/');
    for (size_t start = 0; start + parts.count <= names->count && !(is_anchored && start);
         start++) {
        size_t i = 0;
        while (i < parts.count && str_glob(names->items[start + i], parts.items[i], false))
            i++;
        if (i == parts.count)
            return true;
    }
    return false;
}

static bool
is_ignored(const Scan *scan, const char *path)
{
    const char *below = path_relative(scan->arena, scan->module->folder, path);
    const StringList names = str_split(scan->arena, below, '/');
    for (size_t i = 0; i < scan->module->ignored.count; i++)
        if (pattern_fits(scan->arena, scan->module->ignored.items[i], &names)) {
            request_remark_on_path(scan->arena, scan->yotta->request, scan->yotta->plan, path,
                                   NOWHERE, "the pattern '%s' of .yotta_ignore leaves it out",
                                   scan->module->ignored.items[i]);
            return true;
        }
    return str_starts_with(path_name(path), "._") ||
           str_equal(path, scan->yotta->plan->output_folder);
}

static bool
has_own_build(const Scan *scan, const char *folder)
{
    const char *path = path_join(scan->arena, folder, "CMakeLists.txt");
    return os_file_kind(path) == FILE_KIND_REGULAR && !is_ignored(scan, path) &&
           !is_ignored(scan, folder) &&
           os_file_kind(path_join(scan->arena, folder, ".sdkgen")) == FILE_KIND_MISSING;
}

static const SuffixRules yotta_suffixes = {
    .taken = ".c .m .cc .cpp .cxx .mm .s .h .hpp",
    .ignores_case = true,
    .foreign = ".c++ .asm .a .o",
};

static void
warn_of_foreign_suffix(const Scan *scan, const char *path)
{
    Context *context = scan->yotta->context;
    if (suffix_kind_for(&yotta_suffixes, path, &(Language){LANGUAGE_C}) != SUFFIX_FOREIGN)
        return;
    const char *usual = suffix_usual_for(path);
    Diagnostic *warning = report_warning(context, location_of_file(scan->arena, path),
                                         "yotta builds no %s file", path_suffix(path));
    add_note(context, warning, NOWHERE, "%s, or list it in .yotta_ignore",
             usual ? str_format(scan->arena, "rename it to %s", usual)
                   : "link it from a .cmake file beside it");
}

static void
add_file(const Scan *scan, const char *path)
{
    PlanSource source = {.path = path, .origin = scan->origin};
    const SuffixKind kind = suffix_kind_for(&yotta_suffixes, path, &source.language);
    if (kind == SUFFIX_SOURCE)
        PUSH(scan->arena, &scan->module->sources, source);
    else if (kind == SUFFIX_HEADER)
        plan_add_header(scan->arena, scan->yotta->plan, path, scan->origin);
    else if (str_equal_nocase(path_suffix(path), ".cmake"))
        PUSH(scan->arena, &scan->module->scripts, path);
    PUSH(scan->arena, scan->files, path);
}

/* Of the folders at a module's top, these hold nothing of its own build. */
static bool
is_reserved(const char *name)
{
    return *name == '.' || *name == '_' || str_equal(name, "build") || str_equal(name, "test") ||
           str_equal(name, "yotta_modules") || str_equal(name, "yotta_targets");
}

static void
scan_folder(const Scan *scan, const char *folder)
{
    Walk walk = {.context = scan->yotta->context,
                 .deepest = ANY_DEPTH,
                 .severity = SEVERITY_ERROR,
                 .wanted_at = scan->origin.location,
                 .remedy = "list it in .yotta_ignore"};
    (void)walk_start(&walk, folder);
    for (WalkEntry entry; walk_next(&walk, &entry);) {
        const char *path = walk_path(&walk, &entry);
        const bool is_top = str_equal(entry.folder, scan->module->folder);
        if (is_ignored(scan, path) ||
            (is_top &&
             (is_reserved(entry.name) || strings_contain(&scan->module->script_folders, path))))
            continue;
        if (walk_finds_file(&walk, &entry))
            add_file(scan, path);
        else
            (void)walk_enter(&walk, &entry);
    }
}

static void
find_script_folders(const Scan *scan, const char *source_folder)
{
    YottaPackage *module = scan->module;
    if (has_own_build(scan, module->folder)) {
        PUSH(scan->arena, &module->script_folders, module->folder);
        module->builds_itself = true;
        return;
    }
    const FolderListing listing = walk_list(scan->yotta->context, module->folder);
    for (size_t i = 0; i < listing.count; i++) {
        const char *folder = path_join(scan->arena, module->folder, listing.items[i].name);
        if (is_reserved(listing.items[i].name) || !has_own_build(scan, folder))
            continue;
        PUSH(scan->arena, &module->script_folders, folder);
        module->builds_itself |= path_below(folder, source_folder) != NULL;
    }
}

static const Value *
named_folder(const Yotta *yotta, const YottaPackage *module)
{
    const Value *bin = expect_member(yotta->context, module->manifest, "bin", VALUE_STRING);
    const Value *lib = expect_member(yotta->context, module->manifest, "lib", VALUE_STRING);
    if (bin && lib) {
        Diagnostic *error =
            report_error(yotta->context, lib->location,
                         "'%s' cannot be both a program and a library", module->component.id);
        add_note(yotta->context, error, bin->location, "remove \"bin\" or \"lib\"");
    }
    return bin ? bin : lib;
}

/* The places where people put sources by habit. yotta warns of them too. */
static void
warn_of_stray_sources(const Scan *scan)
{
    const YottaPackage *module = scan->module;
    const char *const names[] = {"src", "source", module->component.id};
    Context quiet = context_for_trial(scan->yotta->context);
    Yotta trial = *scan->yotta;
    trial.context = &quiet;
    trial.plan = NEW(scan->arena, Plan);
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *folder = written_path_find(scan->arena, module->folder, names[i]);
        YottaPackage stray = {.folder = module->folder, .ignored = module->ignored};
        if (path_below(module->source_folder, folder) || path_below(folder, module->source_folder))
            continue;
        scan_folder(&(Scan){&trial, scan->arena, &stray, .files = &(StringList){0}}, folder);
        if (!stray.sources.count)
            continue;
        Diagnostic *warning = report_warning(
            scan->yotta->context, location_of_file(scan->arena, stray.sources.items[0].path),
            "the sources in %s/ are not built", path_name(folder));
        add_note(scan->yotta->context, warning, NOWHERE,
                 "move them to %s/, or list them in .yotta_ignore",
                 path_relative(scan->arena, module->folder, module->source_folder));
    }
}

void
yotta_find_sources(const Yotta *yotta, YottaPackage *module)
{
    const Value *named = named_folder(yotta, module);
    const Scan scan = {
        yotta,
        yotta->arena,
        module,
        {&module->component, named ? named->location : value_locate(module->manifest, "name")},
        NEW(yotta->arena, StringList)};
    const char *folder =
        written_path_find(scan.arena, module->folder, named ? named->text : "source");
    module->source_folder = folder;
    read_ignore_file(&scan);
    find_script_folders(&scan, folder);
    for (size_t i = 0; i < module->script_folders.count; i++)
        request_remark_on_path(
            scan.arena, yotta->request, yotta->plan, module->script_folders.items[i], NOWHERE,
            "%s/CMakeLists.txt chooses the sources there, and sdkgen does not read it",
            path_name(module->script_folders.items[i]));
    if (module->builds_itself)
        return;
    if (named && os_file_kind(folder) != FILE_KIND_FOLDER)
        report_missing(yotta->context, SEVERITY_ERROR, folder, named->location);
    scan_folder(&scan, folder);
    module->builds_itself = module->script_folders.count && !module->sources.count;
    /* A script may well build what the scan does not. */
    if (module != yotta->top || module->scripts.count || module->script_folders.count)
        return;
    for (size_t i = 0; i < scan.files->count; i++)
        warn_of_foreign_suffix(&scan, scan.files->items[i]);
    warn_of_stray_sources(&scan);
}
