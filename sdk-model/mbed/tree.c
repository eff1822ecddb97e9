/* Finding the application's files and its SDK, and which generation of rules that follows. */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/json_file.h"
#include "document/source.h"
#include "mbed/model.h"

#include <string.h>

static const char *
first_existing(Arena *arena, const char *folder, const char *const *names, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        const char *path = written_path_find(arena, folder, names[i]);
        if (os_file_kind(path) != FILE_KIND_MISSING)
            return path;
    }
    return NULL;
}

static const char *
targets_file_in(Arena *arena, const char *folder)
{
    static const char *const names[] = {"targets/targets.json5", "targets/targets.json",
                                        "hal/targets.json", "tools/targets.json"};
    return first_existing(arena, folder, names, COUNT_OF(names));
}

bool
mbed_detect(Arena *arena, const char *path)
{
    static const char *const marks[] = {"mbed_app.json", "mbed_app.json5",      "mbed-os",
                                        "mbed-os.lib",   "custom_targets.json", ".mbed",
                                        "mbed.bld"};
    if (os_file_kind(path) != FILE_KIND_FOLDER)
        return str_glob(path_name(path), "mbed_app*", true);
    return first_existing(arena, path, marks, COUNT_OF(marks)) || targets_file_in(arena, path);
}

const char *
mbed_find_sdk(Arena *arena, const char *path)
{
    const char *inner = path_join(arena, path, "mbed-os");
    if (targets_file_in(arena, inner))
        return inner;
    return targets_file_in(arena, path) ? path : NULL;
}

static const char *
find_targets_file(const Mbed *mbed)
{
    Arena *arena = mbed->arena;
    if (mbed->request->sdk)
        return targets_file_in(arena, os_real_path(arena, mbed->request->sdk));
    StringList folders = {0};
    if (mbed->request->source_folders.count)
        strings_extend(arena, &folders, &mbed->tops);
    PUSH(arena, &folders, "mbed-os");
    const char *shared = mbed_setting(mbed, "MBED_OS_DIR").value;
    if (shared)
        PUSH(arena, &folders, os_real_path(arena, written_path_find(arena, mbed->root, shared)));
    PUSH(arena, &folders, ".");
    StringList names;
    (void)os_list_folder(arena, mbed->root, &names);
    strings_extend(arena, &folders, &names);
    for (size_t i = 0; i < folders.count; i++) {
        const char *path = targets_file_in(arena, path_join(arena, mbed->root, folders.items[i]));
        if (path)
            return path;
    }
    return NULL;
}

static MbedRules
rules_of(const Mbed *mbed, const char *targets_file)
{
    if (!str_equal(path_name(path_parent(mbed->arena, targets_file)), "targets"))
        return RULES_2016;
    if (str_ends_with(targets_file, ".json5"))
        return RULES_CE;
    const char *marker = path_join(mbed->arena, mbed->sdk, "connectivity");
    return os_file_kind(marker) == FILE_KIND_FOLDER ? RULES_OS6 : RULES_OS5;
}

/* The header that states the version has moved twice. NULL if there is none. */
static const char *
version_header(Arena *arena, const char *sdk)
{
    static const char *const headers[] = {"platform/include/platform/mbed_version.h",
                                          "platform/mbed_version.h", "mbed.h", "hal/api/mbed.h"};
    const char *path = first_existing(arena, sdk, headers, COUNT_OF(headers));
    return path ? source_peek(arena, path) : NULL;
}

static void
plan_version(const Mbed *mbed)
{
    const char *header = version_header(mbed->arena, mbed->sdk);
    if (header)
        PUSH(mbed->arena, &mbed->plan->sdk_versions, header);
}

/* Old releases define each number twice, and the second is for the development branch. */
static const char *
first_define(const StringList *words, const char *name)
{
    for (size_t i = 1; i + 1 < words->count; i++)
        if (str_equal(words->items[i - 1], "#define") && str_equal(words->items[i], name))
            return words->items[i + 1];
    return NULL;
}

SdkIdentity
mbed_identify_sdk(Arena *arena, const char *folder, const char *target)
{
    (void)target;
    const char *targets = targets_file_in(arena, folder);
    if (!targets)
        return (SdkIdentity){0};
    const char *header = version_header(arena, folder);
    const StringList words = str_words(arena, header ? header : "");
    const char *major = first_define(&words, "MBED_MAJOR_VERSION");
    const char *minor = first_define(&words, "MBED_MINOR_VERSION");
    const char *patch = first_define(&words, "MBED_PATCH_VERSION");
    return (SdkIdentity){.id = str_ends_with(targets, ".json5") ? "mbed-ce" : "mbed-os",
                         .version = major && minor && patch
                                        ? str_format(arena, "%s.%s.%s", major, minor, patch)
                                        : NULL};
}

static bool
open_sdk(Mbed *mbed)
{
    Arena *arena = mbed->arena;
    const char *path = find_targets_file(mbed);
    if (!path && mbed->request->sdk) {
        Diagnostic *error = report_error(mbed->context, mbed->plan->project,
                                         "'%s' holds no targets/targets.json", mbed->request->sdk);
        add_note(mbed->context, error, NOWHERE, "pass --sdk with the top folder of Mbed OS");
        return false;
    }
    if (!path && mbed_report_missing_sdk(mbed))
        return false;
    mbed->sdk = path ? path_parent(arena, path_parent(arena, path)) : mbed->root;
    mbed->rules = path ? rules_of(mbed, path) : RULES_2016;
    mbed->sdk_targets = path ? mbed_read_json(mbed, path) : value_new(arena, VALUE_MAP);
    mbed->plan->sdk = mbed->sdk;
    plan_version(mbed);
    if (!str_equal(mbed->sdk, mbed->root))
        PUSH(arena, &mbed->plan->roots, (PlanRoot){.label = ROOT_SDK, .path = mbed->sdk});
    PUSH(arena, &mbed->plan->roots, (PlanRoot){.label = ROOT_PROJECT, .path = mbed->root});
    return mbed->sdk_targets != NULL;
}

static bool
open_app(Mbed *mbed)
{
    Arena *arena = mbed->arena;
    Value *data = mbed->request->app_config || source_exists(mbed->context, mbed->app_path)
                      ? mbed_read_json(mbed, mbed->app_path)
                      : value_new(arena, VALUE_MAP);
    for (size_t i = 0; data && i < mbed->request->configs.count; i++) {
        const Value *more = json_read_argument(mbed->context, mbed->request->configs.items[i]);
        if (!more)
            return false;
        mbed_merge(arena, data, more, 2);
    }
    mbed->app = (MbedUnit){"app", data, mbed->root, .is_used = true};
    return data && mbed_check_unit(mbed, data, true);
}

static bool
name_project(const Mbed *mbed)
{
    const char *artifact = mbed_c_text(value_get(mbed->app.data, "artifact_name"));
    return plan_choose_name(mbed->context, mbed->plan, mbed->request->name,
                            artifact ? artifact : path_name(mbed->root));
}

static void
warn_of_second_spelling(const Mbed *mbed)
{
    const char *path = path_join(mbed->arena, mbed->root, "mbed_app.json");
    if (!str_ends_with(mbed->app_path, ".json5") || !source_exists(mbed->context, path))
        return;
    Diagnostic *warning = report_warning(mbed->context, location_of_file(mbed->arena, path),
                                         "this is ignored, as there is an mbed_app.json5");
    add_note(mbed->context, warning, NOWHERE, "join the two, or name the one that you mean");
}

static bool
find_tops(Mbed *mbed)
{
    const StringList *given = &mbed->request->source_folders;
    for (size_t i = 0; i < given->count; i++) {
        const char *folder = os_real_path(mbed->arena, given->items[i]);
        if (os_file_kind(folder) != FILE_KIND_FOLDER) {
            Diagnostic *error =
                report_error(mbed->context, NOWHERE, "'%s' is no folder", given->items[i]);
            add_note(mbed->context, error, NOWHERE,
                     "give --source once for each folder of sources");
            return false;
        }
        strings_add_unique(mbed->arena, &mbed->tops, folder);
    }
    if (!given->count)
        PUSH(mbed->arena, &mbed->tops, mbed->root);
    return true;
}

/* With --source, the Mbed tools look for mbed_app.json only in those folders. */
static bool
choose_app_file(Mbed *mbed)
{
    Arena *arena = mbed->arena;
    if (mbed->request->app_config)
        mbed->app_path = os_real_path(arena, mbed->request->app_config);
    if (mbed->request->app_config || !mbed->request->source_folders.count ||
        !str_equal(path_name(mbed->app_path), "mbed_app.json"))
        return true;
    const char *found = NULL;
    for (size_t i = 0; i < mbed->tops.count; i++) {
        const char *path = path_join(arena, mbed->tops.items[i], "mbed_app.json");
        if (!source_exists(mbed->context, path))
            continue;
        if (found) {
            Diagnostic *error = report_error(mbed->context, location_of_file(arena, path),
                                             "two of the --source folders have an mbed_app.json");
            add_note(mbed->context, error, location_of_file(arena, found),
                     "this is the other; choose one with --app-config");
            return false;
        }
        found = path;
    }
    if (!found && source_exists(mbed->context, mbed->app_path))
        add_note(mbed->context,
                 report_warning(mbed->context, mbed->plan->project,
                                "this is ignored, as it is in no --source folder"),
                 NOWHERE, "to use it, name it with --app-config");
    mbed->app_path = found ? found : path_join(arena, mbed->tops.items[0], "mbed_app.json");
    return true;
}

bool
mbed_open(Mbed *mbed)
{
    static const char *const app_names[] = {"mbed_app.json5", "mbed_app.json"};
    Arena *arena = mbed->arena;
    const char *given = mbed->request->project;
    const bool is_folder = os_file_kind(given) == FILE_KIND_FOLDER;
    mbed->root = os_real_path(arena, is_folder ? given : path_parent(arena, given));
    mbed->app_path = is_folder ? first_existing(arena, mbed->root, app_names, COUNT_OF(app_names))
                               : path_join(arena, mbed->root, path_name(given));
    mbed->app_path =
        mbed->app_path ? mbed->app_path : path_join(arena, mbed->root, "mbed_app.json");
    if (is_folder)
        warn_of_second_spelling(mbed);
    const bool has_file = source_exists(mbed->context, mbed->app_path);
    mbed->plan->project = location_of_file(arena, has_file ? mbed->app_path : mbed->root);
    mbed->attributes = value_new(arena, VALUE_MAP);
    return find_tops(mbed) && choose_app_file(mbed) && open_sdk(mbed) && open_app(mbed) &&
           name_project(mbed);
}

/* Where the application is the SDK's own folder, every file counts as the user's. */
bool
mbed_is_sdk_file(const Mbed *mbed, Location at)
{
    return at.source && (mbed->has_no_project || !str_equal(mbed->sdk, mbed->root)) &&
           path_below(mbed->sdk, at.source->path);
}
