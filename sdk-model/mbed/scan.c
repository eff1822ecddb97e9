/* The walk through the application and the SDK that finds sources, headers and libraries. */
#include "base/os.h"
#include "base/path.h"
#include "base/walk.h"
#include "base/written_path.h"
#include "document/source.h"
#include "mbed/model.h"
#include "plan/suffixes.h"

#include <string.h>

/* A folder, with the folder from which its headers' parents are on the include path. */
typedef struct {
    const char *path;
    const char *include_top;
} Place;

typedef struct {
    const char *folder;
    const char *glob;
    Location at;
} IgnoreRule;

struct Scan {
    VECTOR(IgnoreRule) ignored;
    VECTOR(Place) closed_features;
    Map entered_links; /* by real path */
    Map include_folders;
    StringList legacy_folders;
    Map closed_components;
    ValueList components; /* as they are before any library changes them */
};

static bool
is_ignored(const Mbed *mbed, const char *path)
{
    const Scan *scan = mbed->scan;
    for (size_t i = 0; i < scan->ignored.count; i++) {
        const IgnoreRule *rule = &scan->ignored.items[i];
        const size_t size = strlen(rule->folder);
        if (strncmp(path, rule->folder, size) == 0 && path[size] == '/' &&
            str_glob(path + size + 1, rule->glob, false)) {
            request_remark_on_path(mbed->arena, mbed->request, mbed->plan, path, rule->at,
                                   "the pattern '%s' leaves it out", rule->glob);
            return true;
        }
    }
    return false;
}

static void
check_ignore_rule(const Mbed *mbed, IgnoreRule rule, Location at)
{
    const char *glob = rule.glob;
    const char *cause = NULL;
    const char *remedy = NULL;
    if (*glob == '!') {
        cause = "'!' takes nothing back";
        remedy = "list only what is to be left out";
    } else if (*glob == '/' || str_starts_with(glob, "./")) {
        cause = "a pattern that starts with '/' or './' ignores nothing";
        remedy = str_format(mbed->arena, "write %s", strchr(glob, '/') + 1);
    } else if (!str_ends_with(glob, "/") &&
               os_file_kind(path_join(mbed->arena, rule.folder, glob)) == FILE_KIND_FOLDER) {
        cause = "a folder's bare name ignores nothing";
        remedy = str_format(mbed->arena, "write %s/*", glob);
    }
    if (cause)
        add_note(mbed->context, report_warning(mbed->context, at, "%s", cause), NOWHERE, "%s",
                 remedy);
}

static void
read_ignore_file(Mbed *mbed, const char *folder)
{
    const Source *source =
        source_read(mbed->context, path_join(mbed->arena, folder, ".mbedignore"), NOWHERE);
    const char *text = str_replace(mbed->arena, source ? source->text.data : "", "\r\n", "\n");
    const StringList lines =
        str_split(mbed->arena, str_replace(mbed->arena, text, "\r", "\n"), '\n');
    for (size_t i = 0; i < lines.count; i++) {
        const char *line = str_trim(mbed->arena, lines.items[i]);
        if (!*line || *line == '#')
            continue;
        const Location at = {source, (uint32_t)i + 1, 0};
        const IgnoreRule rule = {folder, written_glob_respell(mbed->arena, folder, line), at};
        PUSH(mbed->arena, &mbed->scan->ignored, rule);
        if (!mbed_is_sdk_file(mbed, at))
            check_ignore_rule(mbed, rule, at);
    }
}

static void
add_include_folders(Mbed *mbed, Place place)
{
    for (const char *folder = place.path;
         map_add(mbed->arena, &mbed->scan->include_folders, folder);) {
        PUSH(mbed->arena, &mbed->found[FOUND_INCLUDE_FOLDER], folder);
        if (str_equal(folder, place.include_top))
            return;
        folder = path_parent(mbed->arena, folder);
    }
}

static const SuffixRules mbed_suffixes = {
    .taken = ".c .cc .cpp .s .h .hh .hpp .inc .tpp .a .ar .o .icf .ld .sct .hex",
    .ignores_case = true,
    .foreign = ".cxx .c++ .asm .sx",
};

Language
mbed_language_of(const char *path)
{
    Language language = LANGUAGE_C;
    (void)suffix_kind_for(&mbed_suffixes, path, &language);
    return language;
}

static FoundKind
kind_of(SuffixKind suffix, const char *folder, const char *name)
{
    static const struct {
        SuffixKind suffix;
        FoundKind found;
    } kinds[] = {{SUFFIX_SOURCE, FOUND_SOURCE},
                 {SUFFIX_HEADER, FOUND_HEADER},
                 {SUFFIX_LINKED, FOUND_LIBRARY},
                 {SUFFIX_LINKER_SCRIPT, FOUND_LINKER_SCRIPT},
                 {SUFFIX_IMAGE, FOUND_HEX}};
    for (size_t i = 0; i < COUNT_OF(kinds); i++)
        if (suffix == kinds[i].suffix)
            return kinds[i].found;
    if (str_equal_nocase(name, "mbed_lib.json") || str_equal_nocase(name, "mbed_lib.json5"))
        return FOUND_LIBRARY_FILE;
    return !*path_suffix(name) && strstr(folder, "cxxsupport") ? FOUND_HEADER : FOUND_KIND_COUNT;
}

static void
report_second_app_file(const Mbed *mbed, const char *path)
{
    Diagnostic *fault = (mbed->rules == RULES_2016 ? report_error : report_warning)(
        mbed->context, location_of_file(mbed->arena, path),
        "only the mbed_app.json at the top counts");
    add_note(mbed->context, fault, NOWHERE, "rename this one, or list it in .mbedignore");
}

static bool
is_users(const Mbed *mbed, const char *path)
{
    return !mbed_is_sdk_file(mbed, location_of_file(mbed->arena, path)) && !is_ignored(mbed, path);
}

static void
warn_of_foreign_suffix(const Mbed *mbed, const char *path)
{
    if (!is_users(mbed, path))
        return;
    Diagnostic *warning = report_warning(mbed->context, location_of_file(mbed->arena, path),
                                         "Mbed builds no %s file", path_suffix(path));
    add_note(mbed->context, warning, NOWHERE, "rename it to %s, or list it in .mbedignore",
             suffix_usual_for(path));
}

static void
add_file(Mbed *mbed, Place place, const char *name)
{
    const SuffixKind suffix = suffix_kind_for(&mbed_suffixes, name, &(Language){LANGUAGE_C});
    if (suffix == SUFFIX_FOREIGN)
        warn_of_foreign_suffix(mbed, path_join(mbed->arena, place.path, name));
    const FoundKind kind = kind_of(suffix, place.path, name);
    const bool is_app_file = str_equal(name, "mbed_app.json") && !str_equal(place.path, mbed->root);
    if (kind == FOUND_KIND_COUNT && !is_app_file)
        return;
    const char *path = str_format(mbed->arena, "%s/%s", place.path, name);
    const bool is_ours = str_equal(place.path, mbed->plan->output_folder) &&
                         (str_starts_with(name, "mbed_config.") || str_equal(name, "mbed_link.h") ||
                          str_starts_with(name, str_format(mbed->arena, "%s.", mbed->plan->name)));
    if (is_ignored(mbed, path) || (is_ours && kind != FOUND_SOURCE))
        return;
    if (is_app_file && !mbed_is_sdk_file(mbed, location_of_file(mbed->arena, path)))
        report_second_app_file(mbed, path);
    if (!is_app_file)
        PUSH(mbed->arena, &mbed->found[kind], path);
    if (kind == FOUND_HEADER)
        add_include_folders(mbed, place);
}

static bool
has_entry(const FolderListing *listing, const char *name)
{
    for (size_t i = 0; i < listing->count; i++)
        if (str_equal(listing->items[i].name, name))
            return true;
    return false;
}

/* What sdkgen, Make, CMake or an IDE wrote, for this target or another. */
static bool
is_build_output(const Mbed *mbed, const char *folder, const FolderListing *listing)
{
    if (str_equal(folder, mbed->root) || str_equal(folder, mbed->sdk))
        return false;
    const char *below = path_below(mbed->plan->output_folder, folder);
    return str_equal(below, ".") ||
           (below && str_equal_nocase(below, mbed->plan->profiles.items[0].name)) ||
           has_entry(listing, ".sdkgen") || has_entry(listing, "CMakeCache.txt") ||
           has_entry(listing, "link.rsp") || str_equal(path_name(folder), "CMakeFiles");
}

static const char *
label_of(const char *name, const char *prefix)
{
    return str_starts_with(name, prefix) ? name + strlen(prefix) : NULL;
}

static void
remark_on_closed(const Mbed *mbed, const char *folder)
{
    request_remark_on_path(mbed->arena, mbed->request, mbed->plan, folder, NOWHERE,
                           "a folder named %s is not built for %s with %s", path_name(folder),
                           mbed->target_name, mbed->toolchain_name);
}

/* The place to scan now. Its path is NULL for a folder that stays closed. */
static Place
consider_folder(Mbed *mbed, Place parent, const WalkEntry *entry)
{
    Scan *scan = mbed->scan;
    const char *path = str_format(mbed->arena, "%s/%s", parent.path, entry->name);
    const char *target = label_of(entry->name, "TARGET_");
    const char *toolchain = label_of(entry->name, "TOOLCHAIN_");
    const char *component = label_of(entry->name, "COMPONENT_");
    const char *feature = label_of(entry->name, "FEATURE_");
    if (component && !mbed_list_has(&scan->components, component))
        (void)map_add(mbed->arena, &scan->closed_components, component);
    if ((target && !strings_contain(&mbed->target_labels, target)) ||
        (toolchain && !strings_contain(&mbed->toolchain_labels, toolchain)) ||
        (component && !mbed_list_has(&scan->components, component)) ||
        strings_contain(&scan->legacy_folders, entry->name)) {
        remark_on_closed(mbed, path);
        return (Place){0};
    }
    const Place place = {path,
                         target || toolchain || component || feature ? path : parent.include_top};
    /* With --sdk, another copy of Mbed OS in the application takes no part. */
    if (mbed->request->sdk && str_equal(entry->name, "mbed-os") && !str_equal(path, mbed->sdk))
        return (Place){0};
    /* Two links to one folder would build its sources twice. A feature's folder starts a walk of
     * its own, which could not tell that a link leads back. */
    const char *real = entry->is_link ? os_real_path(mbed->arena, path) : NULL;
    if (real && (path_below(real, os_real_path(mbed->arena, parent.path)) ||
                 !map_add(mbed->arena, &scan->entered_links, real)))
        return (Place){0};
    if (feature)
        PUSH(mbed->arena, &scan->closed_features, place);
    return feature ? (Place){0} : place;
}

static bool
is_ignored_folder(const Mbed *mbed, const char *folder)
{
    return is_ignored(mbed, str_format(mbed->arena, "%s/", folder));
}

/* Reads the folder's own .mbedignore, which may leave out all of it. */
static bool
takes_part(Mbed *mbed, const char *folder, FolderListing listing)
{
    if (is_build_output(mbed, folder, &listing))
        return false;
    if (!has_entry(&listing, ".mbedignore"))
        return true;
    read_ignore_file(mbed, folder);
    return !is_ignored_folder(mbed, folder);
}

static bool
is_file(const Mbed *mbed, const Walk *walk, const WalkEntry *entry)
{
    return entry->is_link && is_users(mbed, walk_path(walk, entry))
               ? walk_finds_file(walk, entry)
               : entry->kind == FILE_KIND_REGULAR;
}

static void
scan_folder(Mbed *mbed, Place top)
{
    Walk walk = {.context = mbed->context,
                 .deepest = ANY_DEPTH,
                 .files_first = true,
                 .severity = SEVERITY_ERROR,
                 .wanted_at = mbed->plan->project,
                 .remedy = "list it in .mbedignore"};
    if (is_ignored_folder(mbed, top.path) ||
        !takes_part(mbed, top.path, walk_start(&walk, top.path)))
        return;
    VECTOR(Place) places = {0}; /* at each depth */
    PUSH(mbed->arena, &places, top);
    for (WalkEntry entry; walk_next(&walk, &entry);) {
        if (entry.name[0] == '.')
            continue;
        places.count = entry.depth + 1;
        if (is_file(mbed, &walk, &entry))
            add_file(mbed, places.items[entry.depth], entry.name);
        if (entry.kind != FILE_KIND_FOLDER)
            continue;
        const Place place = consider_folder(mbed, places.items[entry.depth], &entry);
        if (!place.path || is_ignored_folder(mbed, place.path) || !walk_enter(&walk, &entry))
            continue;
        PUSH(mbed->arena, &places, place);
        if (!takes_part(mbed, place.path, walk_listing(&walk)))
            walk_leave(&walk);
    }
}

bool
mbed_scan_new_features(Mbed *mbed)
{
    const ValueList features = mbed_list(mbed, LIST_FEATURES);
    bool has_opened = false;
    /* The list grows as nested feature folders are met. */
    for (size_t i = 0; i < mbed->scan->closed_features.count; i++) {
        const Place place = mbed->scan->closed_features.items[i];
        if (!place.path || !mbed_list_has(&features, path_name(place.path) + strlen("FEATURE_")))
            continue;
        mbed->scan->closed_features.items[i].path = NULL;
        scan_folder(mbed, place);
        has_opened = true;
    }
    return has_opened;
}

static void
warn_of_other_case(const Mbed *mbed, MbedListId id, const char *prefix, const StringList *folders)
{
    const ValueList names = mbed_list(mbed, id);
    for (size_t i = 0; i < names.count; i++) {
        const Value *name = names.items[i];
        for (size_t j = 0; j < folders->count && !mbed_is_sdk_file(mbed, name->location); j++) {
            const char *label = folders->items[j];
            if (!str_equal_nocase(label, name->text) || mbed_list_has(&names, label))
                continue;
            Diagnostic *warning =
                report_warning(mbed->context, name->location, "'%s' does not open the folder %s%s",
                               name->text, prefix, label);
            add_note(mbed->context, warning, NOWHERE, "letter case counts: write %s", label);
        }
    }
}

static void
warn_of_late_components(const Mbed *mbed)
{
    const ValueList components = mbed_list(mbed, LIST_COMPONENTS);
    for (size_t i = 0; i < components.count; i++) {
        const Value *name = components.items[i];
        if (!map_has(&mbed->scan->closed_components, name->text) ||
            mbed_is_sdk_file(mbed, name->location))
            continue;
        Diagnostic *warning = report_warning(
            mbed->context, name->location,
            "a library can define COMPONENT_%s, but that folder stays out of the build",
            name->text);
        add_note(mbed->context, warning, NOWHERE, "add the component in mbed_app.json too");
    }
}

void
mbed_warn_of_closed_folders(const Mbed *mbed)
{
    const Scan *scan = mbed->scan;
    const StringList components = map_keys(mbed->arena, &scan->closed_components);
    StringList features = {0};
    for (size_t i = 0; i < scan->closed_features.count; i++) {
        const char *folder = scan->closed_features.items[i].path;
        if (!folder)
            continue;
        strings_add_unique(mbed->arena, &features, path_name(folder) + strlen("FEATURE_"));
        remark_on_closed(mbed, folder);
    }
    warn_of_other_case(mbed, LIST_FEATURES, "FEATURE_", &features);
    warn_of_other_case(mbed, LIST_COMPONENTS, "COMPONENT_", &components);
    warn_of_late_components(mbed);
}

/* From before labels, folders were named for their target or toolchain. */
static StringList
legacy_folders(const Mbed *mbed)
{
    const StringList all =
        str_split(mbed->arena,
                  "TESTS TEST_APPS LPC11U24 LPC1768 LPC2368 LPC4088 LPC812 KL25Z ARM uARM IAR "
                  "GCC_ARM GCC_CS GCC_CR GCC_CW GCC_CW_EWL GCC_CW_NEWLIB ARMC6",
                  ' ');
    StringList skipped = {0};
    for (size_t i = 0; i < all.count; i++)
        if (!str_equal(all.items[i], mbed->target_name) &&
            !str_equal(all.items[i], mbed->toolchain_name))
            PUSH(mbed->arena, &skipped, all.items[i]);
    return skipped;
}

void
mbed_scan(Mbed *mbed)
{
    mbed->scan = NEW(mbed->arena, Scan);
    mbed->scan->legacy_folders = legacy_folders(mbed);
    mbed->scan->components = mbed_list(mbed, LIST_COMPONENTS);
    scan_folder(mbed, (Place){mbed->root, mbed->root});
    if (!path_below(mbed->root, mbed->sdk))
        scan_folder(mbed, (Place){mbed->sdk, mbed->sdk});
    (void)mbed_scan_new_features(mbed);
}
