/* Studio compiles every source in the project's folder and in its links, unless it is excluded. */
#include "base/os.h"
#include "base/path.h"
#include "base/walk.h"
#include "base/written_path.h"
#include "document/config_header.h"
#include "plan/suffixes.h"
#include "slc/studio.h"

typedef struct {
    Studio *studio;
    Map listed;   /* a source of the selection, where it lies, to the Entry that lists it */
    Map excluded; /* the files that Studio has and does not compile */
    Map compiled;
    Map copied;                /* the project's listed files, which a copy of it would have */
    StringList copied_folders; /* the same for those whose headers need no listing */
} Inventory;

static bool
is_source(const char *path, Language *language)
{
    return suffix_is_source(path, TOOLCHAIN_GCC, language);
}

/* What is in autogen/ may be made later in the run. */
static bool
is_gone(const Studio *studio, const char *path)
{
    const char *name = path_below(studio->folder, path);
    return os_file_kind(path) == FILE_KIND_MISSING &&
           !(name && (path_below("autogen", name) || str_equal(name, "config") ||
                      plan_find_file(studio->builder->plan, name)));
}

static void
note_listed(Inventory *inventory, const char *section, Entry entry, const char *path)
{
    Studio *studio = inventory->studio;
    Language language = LANGUAGE_C;
    const bool is_compiled = is_source(path, &language);
    if (!entry.part->component)
        (void)map_add(studio->arena, &inventory->copied, path);
    if (!entry.part->component && is_gone(studio, path)) {
        Difference *gone = studio_differs(studio, value_locate(entry.value, "path"),
                                          "it does without '%s', which is not there",
                                          path_relative(studio->arena, studio->folder, path));
        gone->stale = entry.value;
        gone->lost_source = is_compiled ? value_get_text(entry.value, "path") : NULL;
        gone->is_harmless = !is_compiled && !str_equal(section, "source") && *path_suffix(path);
    } else if (is_compiled) {
        map_put(studio->arena, &inventory->listed, path,
                arena_copy(studio->arena, &entry, sizeof entry));
        studio->has_language[language] |= language != LANGUAGE_ASSEMBLY || !entry.part->component;
    }
}

static void
read_listed(Inventory *inventory)
{
    Arena *arena = inventory->studio->arena;
    const Selection *selection = inventory->studio->builder->selection;
    const EntryList sources = selection_entries(arena, selection, "source");
    for (size_t i = 0; i < sources.count; i++)
        note_listed(inventory, "source", sources.items[i], entry_path(arena, &sources.items[i]));
    const EntryList others = selection_entries(arena, selection, "other_file");
    for (size_t i = 0; i < others.count; i++)
        if (!others.items[i].part->component &&
            path_is_c_header(entry_path(arena, &others.items[i])))
            note_listed(inventory, "other_file", others.items[i],
                        entry_path(arena, &others.items[i]));
    const EntryList includes = selection_entries(arena, selection, "include");
    for (size_t i = 0; i < includes.count; i++) {
        const Entry *include = &includes.items[i];
        const char *folder = entry_path(arena, include);
        const ValueList files = value_get_list(include->value, "file_list");
        note_listed(inventory, "include", *include, folder);
        if (!include->part->component && !files.count)
            PUSH(arena, &inventory->copied_folders, folder);
        for (size_t j = 0; j < files.count; j++) {
            const char *name = value_get_text(files.items[j], "path");
            Language language = LANGUAGE_C;
            if ((!include->part->component || is_source(name, &language)) &&
                selection_admits(selection, files.items[j]))
                note_listed(inventory, "include", (Entry){include->part, files.items[j], NULL},
                            written_path_find(arena, folder, name));
        }
    }
}

/* Such a file follows the components, so it is in the plan as long as one of them wants it. */
static bool
comes_from_components(const Studio *studio, const char *name)
{
    const Plan *plan = studio->builder->plan;
    const PlanFile *planned = plan_find_file(plan, name);
    if (planned && (planned->role == ROLE_GENERATED || planned->role == ROLE_COPIED_ONCE))
        return true;
    const bool is_recorded = map_has(&studio->record.sources, name);
    if (path_below("autogen", name))
        return is_recorded || !studio->record.exists || plan->tools.count;
    const char *in_project = path_join(studio->arena, studio->folder, name);
    const bool is_copy = !str_equal(studio_original(studio, in_project), in_project);
    return is_copy && (is_recorded || !studio->record.exists);
}

/* The build finds a header that is not listed, but a copy of the project would lack it. */
static void
compare_header(Inventory *inventory, const char *name, const char *path)
{
    Studio *studio = inventory->studio;
    if (!str_equal(path_below(studio->folder, path), name) || path_below("config", name) ||
        path_below("autogen", name) || !str_equal(studio_original(studio, path), path) ||
        map_has(&inventory->copied, path) || studio_excludes(studio, name) ||
        plan_find_file(studio->builder->plan, name) ||
        strings_contain(&inventory->copied_folders, path_parent(studio->arena, path)))
        return;
    Difference *unlisted = studio_differs(studio, NOWHERE, "it has '%s'", name);
    unlisted->is_harmless = true;
    studio_add_entry(studio, unlisted, "other_file", "path", name);
}

static void
compare_file(Inventory *inventory, const char *name, const char *path, Location at)
{
    Studio *studio = inventory->studio;
    Arena *arena = studio->arena;
    Language language = LANGUAGE_C;
    if (path_is_c_header(name))
        compare_header(inventory, name, path);
    if (!is_source(name, &language))
        return;
    const char *original = studio_original(studio, path);
    if (studio_excludes(studio, name)) {
        (void)map_add(arena, &inventory->excluded, original);
        (void)map_add(arena, &inventory->excluded, path);
        return;
    }
    (void)map_add(arena, &inventory->compiled, path);
    if (map_has(&inventory->listed, path) || map_has(&inventory->listed, original) ||
        comes_from_components(studio, name))
        return;
    studio->has_language[language] = true;
    const char *in_package = studio_path_in_package(studio, path);
    const char *shown = in_package ? in_package : path_relative(arena, studio->folder, path);
    Difference *unlisted = studio_differs(studio, at, "it compiles '%s'", shown);
    if (in_package)
        unlisted->remedy = "add the SDK's component that has this file, or copy the file here";
    else if (os_file_kind(path) == FILE_KIND_MISSING)
        unlisted->remedy = "put the file there, or remove the link in Studio";
    else
        studio_add_entry(studio, unlisted, "source", "path", shown);
}

static bool
holds(const Studio *studio, const char *folder, const char *name)
{
    return os_file_kind(path_join(studio->arena, folder, name)) != FILE_KIND_MISSING;
}

/* Neither an SDK nor what Studio, sdkgen and CMake have written holds a source of the user's. */
static bool
is_passed_over(const Studio *studio, const WalkEntry *entry, const char *path)
{
    static const char *const names[] = {".git", ".sdkgen", ".trash", "trashed_modified_files",
                                        "CMakeFiles"};
    for (size_t i = 0; i < COUNT_OF(names); i++)
        if (str_equal(entry->name, names[i]))
            return true;
    const PackageList *packages = &studio->builder->selection->catalog->packages;
    for (size_t i = 0; i < packages->count; i++)
        if (str_equal(path, packages->items[i]->root))
            return true;
    return strings_contain(&studio->configurations, entry->name) ||
           str_equal(path, studio->builder->plan->output_folder) ||
           holds(studio, path, ".sdkgen") || holds(studio, path, "CMakeCache.txt");
}

static void
compare_folder(Inventory *inventory, const char *name, const char *folder, Location at)
{
    const Studio *studio = inventory->studio;
    Walk walk = {.context = studio->context, .deepest = ANY_DEPTH, .wanted_at = studio->location};
    (void)walk_start(&walk, folder);
    for (WalkEntry entry; walk_next(&walk, &entry);) {
        const char *path = walk_path(&walk, &entry);
        if (entry.kind == FILE_KIND_REGULAR)
            compare_file(inventory, path_join(studio->arena, name, path_below(folder, path)), path,
                         at);
        else if (entry.kind == FILE_KIND_FOLDER && !is_passed_over(studio, &entry, path))
            (void)walk_enter(&walk, &entry);
    }
}

static void
compare_link(Inventory *inventory, const StudioLink *link)
{
    Studio *studio = inventory->studio;
    Language language = LANGUAGE_C;
    const FileKind kind = link->target ? os_file_kind(link->target) : FILE_KIND_MISSING;
    const bool may_be_built = is_source(link->name, &language) || !*path_suffix(link->name);
    if (kind == FILE_KIND_FOLDER)
        compare_folder(inventory, link->name, link->target, link->location);
    else if (link->target && *path_suffix(link->name))
        compare_file(inventory, link->name, link->target, link->location);
    else if (may_be_built && !studio_excludes(studio, link->name) &&
             !comes_from_components(studio, link->name))
        studio_differs(studio, link->location,
                       "it compiles '%s', a link to a place that is not here", link->name)
            ->remedy = "copy that into the project in place of the link";
}

static void
compare_exclusions(Inventory *inventory)
{
    Studio *studio = inventory->studio;
    const StringList paths = map_keys(studio->arena, &inventory->excluded);
    for (size_t i = 0; i < paths.count; i++) {
        const Entry *entry = map_get(&inventory->listed, paths.items[i]);
        if (!entry || map_has(&inventory->compiled, paths.items[i]))
            continue;
        Difference *excluded =
            studio_differs(studio, value_locate(entry->value, "path"),
                           "it excludes '%s' from the build", path_name(paths.items[i]));
        if (entry->part->component)
            excluded->remedy = str_format(
                studio->arena,
                "remove the component '%s', or generate with -cpsdk and empty the file's copy",
                entry->part->planned->id);
        else
            excluded->stale = entry->value;
    }
}

void
studio_compare_sources(Studio *studio)
{
    Inventory inventory = {.studio = studio};
    read_listed(&inventory);
    compare_folder(&inventory, ".", studio->folder, NOWHERE);
    for (size_t i = 0; i < studio->links.count; i++)
        compare_link(&inventory, &studio->links.items[i]);
    compare_exclusions(&inventory);
}
