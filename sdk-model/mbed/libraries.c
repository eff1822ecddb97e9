/* Which libraries take part, and the files that come with them. */
#include "base/path.h"
#include "base/suggest.h"
#include "document/source.h"
#include "mbed/model.h"

#include <string.h>

static void
read_library(Mbed *mbed, const char *path)
{
    const char *folder = path_parent(mbed->arena, path);
    const MbedUnit *other = map_get(&mbed->libraries, folder);
    const Location at = location_of_file(mbed->arena, path);
    if (other && !mbed_is_sdk_file(mbed, at))
        add_note(mbed->context,
                 report_warning(mbed->context, at, "a folder is one library, so this is ignored"),
                 other->data->location, "this one counts; join the two");
    const Value *data = other ? NULL : mbed_read_json(mbed, path);
    if (!data || !mbed_check_unit(mbed, data, false)) {
        mbed->has_broken_library |= !other;
        return;
    }
    MbedUnit *library = NEW(mbed->arena, MbedUnit);
    *library = (MbedUnit){value_get_text(data, "name"), data, folder,
                          .component = NEW(mbed->arena, PlanComponent)};
    library->component->id = library->name;
    library->component->package =
        path_name(mbed_is_sdk_file(mbed, data->location) ? mbed->sdk : mbed->root);
    map_put(mbed->arena, &mbed->libraries, folder, library);
}

static const MbedUnit *
find_used(const Mbed *mbed, const char *name)
{
    for (size_t i = 0; i < mbed->used.count; i++)
        if (str_equal(mbed->used.items[i]->name, name))
            return mbed->used.items[i];
    return NULL;
}

static bool
find_requirement(const MbedUnit *unit, const char *name, Reason *reason)
{
    const ValueList names = value_get_list(unit->data, "requires");
    for (size_t i = 0; i < names.count; i++) {
        if (str_equal(names.items[i]->text, name)) {
            *reason = (Reason){unit->component ? REASON_REQUIRED : REASON_LISTED,
                               names.items[i]->location, unit->component,
                               .feature = unit->component ? name : NULL};
            return true;
        }
    }
    return false;
}

/* Without `requires` in the application, and on Mbed CE, every library that the scan finds is used.
 */
static bool
is_wanted(const Mbed *mbed, const MbedUnit *library, Reason *reason)
{
    *reason = (Reason){REASON_FOUND, .location = value_locate(library->data, "name")};
    bool wanted = mbed->rules == RULES_CE || !value_get(mbed->app.data, "requires") ||
                  find_requirement(&mbed->app, library->name, reason);
    for (size_t i = 0; !wanted && i < mbed->used.count; i++)
        wanted = find_requirement(mbed->used.items[i], library->name, reason);
    if (!wanted && mbed_cli2_links(mbed, library, &reason->location)) {
        reason->kind = REASON_LISTED;
        return true;
    }
    return wanted;
}

static void
use_library(Mbed *mbed, MbedUnit *library)
{
    const MbedUnit *namesake = find_used(mbed, library->name);
    library->is_used = true;
    if (namesake) {
        Diagnostic *error = report_error(mbed->context, value_locate(library->data, "name"),
                                         "two libraries are named '%s'", library->name);
        add_note(mbed->context, error, value_locate(namesake->data, "name"),
                 "this is the other; rename one, or list it in .mbedignore");
        return;
    }
    PUSH(mbed->arena, &mbed->used, library);
    PUSH(mbed->arena, &mbed->plan->components, library->component);
    mbed_apply_list_overrides(mbed, library);
    mbed_take_attributes(mbed, library);
}

static bool
use_wanted(Mbed *mbed)
{
    const size_t count_before = mbed->used.count;
    for (size_t i = 0; i < mbed->libraries.entries.count; i++) {
        MbedUnit *library = mbed->libraries.entries.items[i].value;
        if (!library->is_used && is_wanted(mbed, library, &library->component->reason))
            use_library(mbed, library);
    }
    return mbed->used.count > count_before;
}

static void
check_requirements(const Mbed *mbed, const MbedUnit *unit)
{
    const ValueList names = value_get_list(unit->data, "requires");
    for (size_t i = 0; i < names.count; i++) {
        const Value *name = names.items[i];
        if (find_used(mbed, name->text) || mbed->has_broken_library)
            continue;
        Diagnostic *fault =
            (unit->component && mbed->rules != RULES_CE ? report_error : report_warning)(
                mbed->context, name->location, "no library named '%s' is present for %s",
                name->text, mbed->target_name);
        if (value_get(mbed->app.data, "requires"))
            note_reason_chain(mbed->context, fault, unit->component);
        StringList known = {0};
        for (size_t j = 0; j < mbed->libraries.entries.count; j++)
            PUSH(mbed->arena, &known, ((MbedUnit *)mbed->libraries.entries.items[j].value)->name);
        if (!note_suggestion(mbed->context, fault, name->text, &known))
            add_note(mbed->context, fault, NOWHERE,
                     "it may lie in the folder of a feature or component that is off");
    }
}

static void
check_release(const Mbed *mbed)
{
    const Value *versions = mbed_attribute(mbed, "release_versions");
    if (mbed->rules != RULES_OS5 || !versions || !find_used(mbed, "rtos") ||
        mbed_attribute_lists(mbed, "release_versions", "5"))
        return;
    Diagnostic *error =
        report_error(mbed->context, versions->location,
                     "the target '%s' does not support Mbed OS 5 with its RTOS", mbed->target_name);
    add_note(mbed->context, error, NOWHERE,
             "put  \"requires\": [\"bare-metal\"]  in mbed_app.json");
}

static void
record_needs(const Mbed *mbed)
{
    for (size_t i = 0; i < mbed->used.count; i++) {
        const ValueList names = value_get_list(mbed->used.items[i]->data, "requires");
        for (size_t j = 0; j < names.count; j++) {
            const MbedUnit *needed = find_used(mbed, names.items[j]->text);
            plan_add_edge(mbed->arena, mbed->plan,
                          (PlanEdge){mbed->used.items[i]->component,
                                     needed ? needed->component : NULL,
                                     .location = names.items[j]->location});
        }
    }
    for (size_t i = 0; i < mbed->libraries.entries.count; i++) {
        const MbedUnit *library = mbed->libraries.entries.items[i].value;
        if (!library->is_used && str_equal(library->name, mbed->request->subject))
            plan_remark(mbed->arena, mbed->plan, value_locate(mbed->app.data, "requires"),
                        "only what \"requires\" leads to is built, and it does not lead there");
    }
}

void
mbed_load_libraries(Mbed *mbed)
{
    const StringList *files = &mbed->found[FOUND_LIBRARY_FILE];
    size_t next = 0;
    do {
        while (next < files->count)
            read_library(mbed, files->items[next++]);
        while (use_wanted(mbed))
            continue;
    } while (mbed_scan_new_features(mbed));
    /* The application has the last word on attributes too. */
    mbed_take_attributes(mbed, &mbed->app);
    mbed_check_attributes(mbed, mbed->attributes);
    mbed_warn_of_closed_folders(mbed);
    if (mbed->rules != RULES_CE)
        check_requirements(mbed, &mbed->app);
    for (size_t i = 0; i < mbed->used.count; i++)
        check_requirements(mbed, mbed->used.items[i]);
    check_release(mbed);
    record_needs(mbed);
}

const char *
mbed_condition_of(const Mbed *mbed, const char *path)
{
    static const char *const prefixes[] = {"TARGET_", "TOOLCHAIN_", "FEATURE_", "COMPONENT_"};
    const char *below =
        path_below(mbed->sdk, path) ? path_below(mbed->sdk, path) : path_below(mbed->root, path);
    const StringList names = str_split(mbed->arena, below ? below : "", '/');
    StringList labels = {0};
    for (size_t i = 0; i + 1 < names.count; i++)
        for (size_t j = 0; j < COUNT_OF(prefixes); j++)
            if (str_starts_with(names.items[i], prefixes[j]))
                strings_add_unique(mbed->arena, &labels, names.items[i]);
    return labels.count ? strings_join(mbed->arena, &labels, " and ") : NULL;
}

/* A path belongs to the nearest library above it, or else to the application. */
static const MbedUnit *
owner_of(const Mbed *mbed, const char *path)
{
    char *folder = str_copy(mbed->arena, path);
    for (char *slash; (slash = strrchr(folder, '/'));) {
        *slash = '\0';
        const MbedUnit *library = map_get(&mbed->libraries, folder);
        if (library)
            return library;
    }
    return &mbed->app;
}

static void
plan_found(const Mbed *mbed, FoundKind kind, const char *path, Origin origin)
{
    if (kind == FOUND_SOURCE)
        plan_add_source(mbed->arena, mbed->plan,
                        (PlanSource){path, mbed_language_of(path), .origin = origin,
                                     .condition = mbed_condition_of(mbed, path)});
    else if (kind == FOUND_INCLUDE_FOLDER)
        plan_add_include(mbed->arena, mbed->plan, path, origin);
    else if (kind == FOUND_LIBRARY)
        plan_add_library(mbed->arena, mbed->plan, (PlanLibrary){.path = path, .origin = origin});
    else if (kind == FOUND_HEADER && !mbed_is_sdk_file(mbed, location_of_file(mbed->arena, path)))
        plan_add_header(mbed->arena, mbed->plan, path, origin);
}

/* Of two headers with one name, the order decides. It must not depend on where --sdk leads, so
 * Mbed OS takes the place that it would have in mbed-os/. */
static void
sort_include_folders(const Mbed *mbed, StringList *folders)
{
    Arena *arena = mbed->arena;
    const bool is_elsewhere = !path_below(mbed->root, mbed->sdk) &&
                              !path_below(mbed->sdk, mbed->root) &&
                              !mbed->request->source_folders.count;
    Map by_place = {0};
    for (size_t i = 0; i < folders->count; i++) {
        const char *folder = folders->items[i];
        const char *inside = is_elsewhere ? path_below(mbed->sdk, folder) : NULL;
        map_put(arena, &by_place,
                inside ? path_join(arena, path_join(arena, mbed->root, "mbed-os"), inside) : folder,
                str_copy(arena, folder));
    }
    *folders = map_keys(arena, &by_place);
    strings_sort(arena, folders);
    for (size_t i = 0; i < folders->count; i++)
        folders->items[i] = map_get(&by_place, folders->items[i]);
}

/* Leaves in `found` only what belongs to a library in use. */
void
mbed_plan_files(Mbed *mbed)
{
    for (FoundKind kind = 0; kind < FOUND_KIND_COUNT; kind++) {
        StringList all = mbed->found[kind];
        mbed->found[kind] = (StringList){0};
        if (kind == FOUND_INCLUDE_FOLDER)
            sort_include_folders(mbed, &all);
        else
            strings_sort(mbed->arena, &all);
        for (size_t i = 0; i < all.count; i++) {
            const MbedUnit *owner = owner_of(mbed, all.items[i]);
            if (!owner->is_used) {
                request_remark_on_path(
                    mbed->arena, mbed->request, mbed->plan, all.items[i],
                    value_locate(owner->data, "name"),
                    "it belongs to the library '%s', which  sdkgen add %s  brings in", owner->name,
                    owner->name);
                continue;
            }
            PUSH(mbed->arena, &mbed->found[kind], all.items[i]);
            plan_found(mbed, kind, all.items[i],
                       (Origin){owner->component,
                                owner->component ? value_locate(owner->data, "name") : NOWHERE});
        }
    }
}
