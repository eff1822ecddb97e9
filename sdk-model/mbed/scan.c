/* The walk through the application and the SDK that finds sources, headers and libraries. */
#include "base/os.h"
#include "base/path.h"
#include "base/walk.h"
#include "mbed/model.h"
#include "plan/suffixes.h"

#include <string.h>

/* A folder, with the folder from which its headers' parents are on the include path. */
typedef struct {
    const char *path;
    const char *include_top;
} Place;

struct Scan {
    Map entered; /* one --source folder may hold another */
    VECTOR(Place) closed_features;
    Map entered_links; /* by real path */
    Map include_folders;
    StringList legacy_folders;
    Map closed_components;
    ValueList components; /* as they are before any library changes them */
};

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
    if (str_ends_with(name, ".bin"))
        return FOUND_HEX;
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
    return !mbed_is_sdk_file(mbed, location_of_file(mbed->arena, path)) &&
           !mbed_is_ignored(mbed, path);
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

/* A library whose folder would stay closed is not missed. */
static void
check_reference(const Mbed *mbed, Place place, const char *name)
{
    const char *folder = path_stem(mbed->arena, name);
    const bool is_closed = str_starts_with(folder, "TARGET_") &&
                           !strings_contain(&mbed->target_labels, folder + strlen("TARGET_"));
    if (!is_closed && !mbed_is_ignored(mbed, str_format(mbed->arena, "%s/%s/", place.path, folder)))
        mbed_check_reference(mbed, path_join(mbed->arena, place.path, name));
}

static void
add_file(Mbed *mbed, Place place, const char *name)
{
    const SuffixKind suffix = suffix_kind_for(&mbed_suffixes, name, &(Language){LANGUAGE_C});
    if (suffix == SUFFIX_FOREIGN)
        warn_of_foreign_suffix(mbed, path_join(mbed->arena, place.path, name));
    if (str_ends_with(name, ".lib") && is_users(mbed, path_join(mbed->arena, place.path, name)))
        check_reference(mbed, place, name);
    const FoundKind kind = kind_of(suffix, place.path, name);
    const bool is_app_file =
        str_equal(name, "mbed_app.json") && !str_equal(place.path, mbed->root) &&
        !strings_contain(&mbed->tops, place.path) && !mbed->request->app_config;
    if (kind == FOUND_KIND_COUNT && !is_app_file)
        return;
    const char *path = str_format(mbed->arena, "%s/%s", place.path, name);
    const bool is_ours = str_equal(place.path, mbed->plan->output_folder) &&
                         (str_starts_with(name, "mbed_config.") || str_equal(name, "mbed_link.h") ||
                          str_starts_with(name, str_format(mbed->arena, "%s.", mbed->plan->name)));
    if (mbed_is_ignored(mbed, path) || (is_ours && kind != FOUND_SOURCE))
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

/* Builds lie in the subfolders of BUILD/. Only for a build that goes elsewhere do the Mbed tools
 * take the loose files beside them. */
static bool
is_among_builds(const Mbed *mbed, const char *parent, const char *folder)
{
    if (str_equal(path_name(folder), "BUILD") && str_equal(parent, mbed->root))
        return path_below(folder, mbed->plan->output_folder) != NULL;
    return str_equal(path_name(parent), "BUILD") &&
           str_equal(path_parent(mbed->arena, parent), mbed->root);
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
    if (mbed_is_replaced_build(mbed, path) || is_among_builds(mbed, parent.path, path))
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
    return mbed_is_ignored(mbed, str_format(mbed->arena, "%s/", folder));
}

/* Reads the folder's own .mbedignore, which may leave out all of it. */
static bool
takes_part(Mbed *mbed, const char *folder, FolderListing listing)
{
    if (is_build_output(mbed, folder, &listing) ||
        !map_add(mbed->arena, &mbed->scan->entered, folder))
        return false;
    if (!has_entry(&listing, ".mbedignore"))
        return true;
    mbed_read_ignore_file(mbed, path_join(mbed->arena, folder, ".mbedignore"), folder);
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
    mbed_take_ignore_options(mbed);
    bool holds_sdk = false;
    for (size_t i = 0; i < mbed->tops.count; i++) {
        scan_folder(mbed, (Place){mbed->tops.items[i], mbed->tops.items[i]});
        holds_sdk |= path_below(mbed->tops.items[i], mbed->sdk) != NULL;
    }
    if (!holds_sdk && mbed->sdk_targets->location.source)
        scan_folder(mbed, (Place){mbed->sdk, mbed->sdk});
    (void)mbed_scan_new_features(mbed);
}
