/* The `source`, `include`, `define`, `library`, `other_file` and `readme` sections. */
#include "slc/contents.h"

#include "base/os.h"
#include "base/path.h"
#include "base/walk.h"
#include "base/written_path.h"
#include "document/config_header.h"
#include "document/source.h"
#include "plan/suffixes.h"
#include "slc/placement.h"

enum {
    DEEPEST_HEADER_FOLDER = 8
};

static void
add_to_build(const Builder *builder, const char *path, Origin origin, const char *condition)
{
    PlanSource source = {.path = path, .origin = origin, .condition = condition};
    if (suffix_is_source(path, builder->plan->toolchain, &source.language))
        plan_add_source(builder->arena, builder->plan, source);
    else if (path_is_c_header(path))
        plan_add_header(builder->arena, builder->plan, path, origin);
}

static bool
exists_or_is_planned(const Builder *builder, const char *path)
{
    const char *in_output = path_below(builder->plan->output_folder, path);
    return os_file_kind(path) != FILE_KIND_MISSING ||
           (in_output && plan_find_file(builder->plan, in_output));
}

static bool
check_exists(const Builder *builder, const char *path, Origin origin, Severity severity)
{
    if (exists_or_is_planned(builder, path))
        return true;
    report_missing(builder->context, severity, path, origin.location);
    return false;
}

static void
add_own_files(const Builder *builder)
{
    Plan *plan = builder->plan;
    const char *const tops[] = {"config", "autogen"};
    for (size_t top = 0; top < COUNT_OF(tops); top++) {
        StringList folders = {0};
        for (size_t i = 0; i < plan->files.count; i++) {
            const PlanFile *file = plan->files.items[i];
            const char *path = path_join(builder->arena, plan->output_folder, file->path);
            if (!path_below(tops[top], file->path))
                continue;
            strings_add_unique(builder->arena, &folders, path_parent(builder->arena, path));
            if (file->role == ROLE_GENERATED || path_is_c_header(path))
                add_to_build(builder, path, file->origin, NULL);
        }
        strings_sort(builder->arena, &folders);
        for (size_t i = 0; i < folders.count; i++)
            plan_add_include(builder->arena, plan, folders.items[i], (Origin){0});
    }
}

/* Their paths from the folder. */
static StringList
find_headers(Context *context, const char *folder, size_t depth, Location wanted_at)
{
    StringList found = {0};
    Walk walk = {.context = context,
                 .deepest = depth,
                 .severity = SEVERITY_ERROR,
                 .wanted_at = wanted_at,
                 .remedy = "name the headers in a 'file_list'"};
    (void)walk_start(&walk, folder);
    for (WalkEntry entry; walk_next(&walk, &entry);) {
        if (path_is_c_header(entry.name))
            PUSH(context->arena, &found, path_below(folder, walk_path(&walk, &entry)));
        else if (entry.name[0] != '.')
            (void)walk_enter(&walk, &entry);
    }
    return found;
}

StringList
include_files(const Builder *builder, const Entry *include)
{
    Arena *arena = builder->arena;
    StringList files = {0};
    const char *folder = entry_path(arena, include);
    const ValueList listed = value_get_list(include->value, "file_list");
    for (size_t i = 0; i < listed.count; i++)
        PUSH(arena, &files,
             written_path_respell(arena, folder, value_get_text(listed.items[i], "path")));
    if (listed.count)
        return files;
    /* The folder of a project or package as a whole holds far more than this entry means. */
    const Component *component = include->part->component;
    const bool is_top =
        path_below(folder, component ? component->package->root : include->part->root) ||
        path_below(folder, builder->plan->output_folder);
    return find_headers(builder->context, folder, is_top ? 0 : DEEPEST_HEADER_FOLDER,
                        entry_origin(include, "path").location);
}

static void
add_included_file(const Builder *builder, const Entry *include, const char *folder,
                  const char *name, Origin origin)
{
    const char *path = path_join(builder->arena, folder, name);
    const char *placed = placed_path(builder, include, path, name);
    Language language = LANGUAGE_C;
    const bool is_source = suffix_is_source(path, builder->plan->toolchain, &language);
    if ((is_source || !str_equal(path, placed)) &&
        !check_exists(builder, path, origin, is_source ? SEVERITY_ERROR : SEVERITY_WARNING))
        return;
    plan_copy(builder, path, placed, role_of_copy(builder, include->part), origin);
    add_to_build(builder, placed, origin, entry_condition(builder->arena, include->value));
}

static void
add_include(const Builder *builder, const Entry *include)
{
    const char *folder = entry_path(builder->arena, include);
    const Origin origin = entry_origin(include, "path");
    const size_t errors_before = builder->context->error_count;
    const char *placed = placed_path(builder, include, folder, ".");
    plan_add_include(builder->arena, builder->plan, placed, origin);
    /* The project may have its own copies of only some of the folder's headers. */
    if (!part_is_copied(builder, include->part))
        plan_add_include(builder->arena, builder->plan, folder, origin);
    if (builder->context->error_count > errors_before)
        return;
    /* Real SDKs name include folders that they do not ship. */
    if (!include->part->component && !path_below(builder->plan->output_folder, folder))
        (void)check_exists(builder, folder, origin, SEVERITY_WARNING);

    const ValueList listed = value_get_list(include->value, "file_list");
    if (!listed.count && !part_is_copied(builder, include->part) && str_equal(placed, folder))
        return;
    const StringList files = include_files(builder, include);
    for (size_t i = 0; i < files.count; i++) {
        const Entry item = {include->part, listed.count ? listed.items[i] : include->value, NULL};
        if (selection_admits(builder->selection, item.value))
            add_included_file(builder, include, folder, files.items[i],
                              entry_origin(&item, "path"));
    }
}

static void
warn_if_not_built(const Builder *builder, const char *path, Origin origin)
{
    static const char *const remedies[] = {
        [SUFFIX_UNKNOWN] = "name it .c, .cc, .cpp, .cxx, .s or .S; if it is no source, list it "
                           "under 'other_file'",
        [SUFFIX_LINKED] = "list it under 'library' to have it linked",
        [SUFFIX_VENDOR_SYNTAX] = "name it .S if it is written for the GNU assembler, or else give "
                                 "it the condition of its own toolchain",
        [SUFFIX_NOT_FOR_COMPILERS] = NULL,
    };
    Language language = LANGUAGE_C;
    const char *remedy = remedies[suffix_kind(path, &language)];
    if (!remedy || suffix_is_source(path, builder->plan->toolchain, &language))
        return;
    Diagnostic *warning = report_warning(builder->context, origin.location,
                                         "'%s' is left out of the build", path_name(path));
    add_note(builder->context, warning, NOWHERE, "%s", remedy);
}

static void
add_source(const Builder *builder, const Entry *entry)
{
    const char *path = entry_path(builder->arena, entry);
    const Origin origin = entry_origin(entry, "path");
    if (!check_exists(builder, path, origin, SEVERITY_ERROR))
        return;
    warn_if_not_built(builder, path, origin);
    add_to_build(builder, place_file(builder, entry, path), origin,
                 entry_condition(builder->arena, entry->value));
}

static void
add_library(const Builder *builder, const Entry *entry)
{
    PlanLibrary library = {.system_name = value_get_text(entry->value, "system"),
                           .origin = entry_origin(entry, "path")};
    if (library.system_name && !plan_name_is_valid(library.system_name)) {
        Diagnostic *error = report_error(builder->context, value_locate(entry->value, "system"),
                                         "'%s' is no name of a library", library.system_name);
        add_note(builder->context, error, NOWHERE,
                 "write 'm' for libm.a; flags go in 'toolchain_settings'");
    } else if (!library.system_name) {
        /* Only a warning: another build may be what produces it. */
        library.path = entry_path(builder->arena, entry);
        if (check_exists(builder, library.path, library.origin, SEVERITY_WARNING))
            library.path = place_file(builder, entry, library.path);
    }
    plan_add_library(builder->arena, builder->plan, library);
}

static void
add_other_file(const Builder *builder, const Entry *entry)
{
    const char *path = entry_path(builder->arena, entry);
    const bool is_copied =
        part_is_copied(builder, entry->part) || value_get(entry->value, "project");
    if (is_copied && check_exists(builder, path, entry_origin(entry, "path"), SEVERITY_WARNING) &&
        os_file_kind(path) == FILE_KIND_REGULAR)
        (void)place_file(builder, entry, path);
}

static void
add_each(const Builder *builder, const char *section, void (*add)(const Builder *, const Entry *))
{
    const EntryList entries = selection_entries(builder->arena, builder->selection, section);
    for (size_t i = 0; i < entries.count; i++)
        add(builder, &entries.items[i]);
}

static void
add_includes(const Builder *builder)
{
    const EntryList entries = selection_entries(builder->arena, builder->selection, "include");
    for (size_t i = 0; i < entries.count; i++)
        if (!entries.items[i].part->component)
            add_include(builder, &entries.items[i]);
    for (size_t i = 0; i < entries.count; i++)
        if (entries.items[i].part->component)
            add_include(builder, &entries.items[i]);
}

/* Some SDKs escape a string's quotes for the shell. No C text starts with a backslash. */
static const char *
define_value(Arena *arena, const Entry *entry)
{
    const char *text = scalar_c_text(arena, value_get(entry->value, "value"));
    if (text && str_starts_with(text, "\\\""))
        text = str_replace(arena, text, "\\\"", "\"");
    return with_instance(arena, text, entry->instance);
}

static bool
brought_in(const Entry *dependent, const Entry *needed)
{
    return needed->part->planned->reason.needed_by == dependent->part->planned;
}

/* An SDK counts on the order of its plain defines, and a component knows those of one that it
 * requires: a radio board and its mainboard both give the board's name. */
static bool
meet_by_chance(const Entry *first, const Entry *second)
{
    if (first->part->component->package != second->part->component->package)
        return !brought_in(first, second) && !brought_in(second, first);
    return value_get(first->value, "condition") && value_get(second->value, "condition");
}

static void
warn_of_rival_values(const Builder *builder, const char *name, const EntryList *entries)
{
    const Entry *winner = &entries->items[entries->count - 1];
    const char *won = define_value(builder->arena, winner);
    for (size_t i = 0; winner->part->component && i + 1 < entries->count; i++) {
        const Entry *loser = &entries->items[i];
        const char *lost = define_value(builder->arena, loser);
        if (str_equal(lost ? lost : "1", won ? won : "1") || !loser->part->component ||
            !meet_by_chance(loser, winner))
            continue;
        Diagnostic *warning = report_warning(builder->context, value_locate(winner->value, "name"),
                                             "%s has two values, and this one counts", name);
        add_note(builder->context, warning, value_locate(loser->value, "name"),
                 "this is the other");
        add_note(builder->context, warning, NOWHERE,
                 "to choose, put it under 'define' in the project");
        return;
    }
}

static void
add_defines(const Builder *builder)
{
    Arena *arena = builder->arena;
    const EntryList entries = selection_instance_entries(arena, builder->selection, "define");
    Map by_name = {0};
    for (size_t i = 0; i < entries.count; i++) {
        const Entry *entry = &entries.items[i];
        const char *name =
            with_instance(arena, value_get_text(entry->value, "name"), entry->instance);
        plan_set_define(builder->context, builder->plan, name, define_value(arena, entry),
                        entry_origin(entry, "name"));
        if (!map_has(&by_name, name))
            map_put(arena, &by_name, name, NEW(arena, EntryList));
        EntryList *namesakes = map_get(&by_name, name);
        PUSH(arena, namesakes, *entry);
    }
    for (size_t i = 0; i < by_name.entries.count; i++)
        warn_of_rival_values(builder, by_name.entries.items[i].key, by_name.entries.items[i].value);
}

void
plan_contents(const Builder *builder)
{
    add_own_files(builder);
    add_each(builder, "source", add_source);
    add_includes(builder);
    add_defines(builder);
    add_each(builder, "library", add_library);
    add_each(builder, "other_file", add_other_file);
    add_each(builder, "readme", add_other_file);
}

void
plan_further_contents(const Builder *builder, EntryList sources, EntryList includes,
                      EntryList defines)
{
    Arena *arena = builder->arena;
    for (size_t i = 0; i < sources.count; i++)
        add_source(builder, &sources.items[i]);
    for (size_t i = 0; i < includes.count; i++)
        add_include(builder, &includes.items[i]);
    for (size_t i = 0; i < defines.count; i++) {
        const Entry *entry = &defines.items[i];
        const char *name =
            with_instance(arena, value_get_text(entry->value, "name"), entry->instance);
        if (!map_has(&builder->plan->index.defines, name))
            plan_set_define(builder->context, builder->plan, name, define_value(arena, entry),
                            entry_origin(entry, "name"));
    }
}
