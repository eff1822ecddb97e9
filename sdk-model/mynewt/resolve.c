/* Packages depend on settings, and settings on packages: each round judges every condition by the
 * settings of the round before, until nothing changes. */
#include "base/limits.h"
#include "mynewt/model.h"

#include <string.h>

#define MOST_ROUNDS 200

typedef struct {
    NewtPackageList packages;
    Map members; /* by folder */
} Closure;

static void
add_member(Arena *arena, Closure *closure, NewtPackage *package)
{
    map_put(arena, &closure->members, package->folder, package);
    PUSH(arena, &closure->packages, package);
}

/* False for a second BSP or app, whose settings would only clash with the first one's. */
static bool
check_dependency(const Newt *newt, const NewtPackage *from, const NewtPackage *package,
                 const Value *reference)
{
    const bool is_second = package->type == PACKAGE_BSP || package->type == PACKAGE_APP;
    if (!is_second && (package->type != PACKAGE_CONFIG || from->type >= PACKAGE_CONFIG))
        return true;
    Diagnostic *error = report_error(newt->context, reference->location, "%s cannot depend on %s",
                                     from->full_name, package->full_name);
    add_note(newt->context, error, NOWHERE, "%s",
             is_second ? "a build has one BSP and one app, which target.yml names"
                       : "only a target or another config package can name a config package");
    if (package->type == PACKAGE_BSP && newt_is_users(newt, reference->location))
        add_note(newt->context, error, NOWHERE, "swap the board with: sdkgen add %s --without %s",
                 package->full_name, newt->bsp->full_name);
    return !is_second;
}

static NewtPackage *
find_dependency(Newt *newt, const NewtPackage *from, const Value *reference)
{
    Context *context = newt->context;
    const size_t errors_before = context->error_count;
    NewtPackage *package = newt_find_package(newt, from->repo, reference);
    if (!package && context->error_count > errors_before && from->component.reason.needed_by)
        note_reason_chain(context, context->diagnostics.items[context->diagnostics.count - 1],
                          &from->component);
    return package;
}

/* Breadth first, so that each package's reason is a shortest one. */
static Closure
close_over_dependencies(Newt *newt)
{
    NewtPackage *const seeds[] = {newt->target, newt->app, newt->bsp, newt->compiler};
    Closure closure = {0};
    for (size_t i = 0; i < COUNT_OF(seeds); i++)
        add_member(newt->arena, &closure, seeds[i]);
    for (size_t i = 0; i < closure.packages.count; i++) {
        const NewtPackage *from = closure.packages.items[i];
        const ValueList references = newt_list(
            newt, from->manifest, from->type == PACKAGE_TRANSIENT ? "pkg.link" : "pkg.deps");
        for (size_t j = 0; j < references.count; j++) {
            NewtPackage *package = find_dependency(newt, from, references.items[j]);
            if (!package || map_has(&closure.members, package->folder) ||
                !check_dependency(newt, from, package, references.items[j]))
                continue;
            package->component.reason = (Reason){REASON_REQUIRED, references.items[j]->location,
                                                 &from->component, .feature = package->full_name};
            add_member(newt->arena, &closure, package);
        }
    }
    return closure;
}

static int
compare_packages(const void *left, const void *right)
{
    const NewtPackage *first = *(NewtPackage *const *)left;
    const NewtPackage *second = *(NewtPackage *const *)right;
    const int order = (int)(first->type < PACKAGE_LIB ? PACKAGE_LIB : first->type) -
                      (int)(second->type < PACKAGE_LIB ? PACKAGE_LIB : second->type);
    return order ? order : strcmp(first->full_name, second->full_name);
}

static void
run_round(Newt *newt)
{
    newt->packages = close_over_dependencies(newt).packages;
    SORT(newt->arena, &newt->packages, compare_packages);
    newt->settings = newt_build_settings(newt, &newt->packages);
}

static const char *
fingerprint_of(const Newt *newt)
{
    Buffer text = {.arena = newt->arena};
    for (size_t i = 0; i < newt->packages.count; i++)
        buffer_format(&text, "%s\n", newt->packages.items[i]->full_name);
    for (size_t i = 0; i < newt->settings.entries.count; i++) {
        const NewtSetting *setting = newt->settings.entries.items[i].value;
        buffer_add(&text, setting->name);
        buffer_add_char(&text, '=');
        buffer_add(&text, setting->value);
        buffer_add_char(&text, '\n');
    }
    return buffer_text(&text);
}

/* The packages that define a setting on which a dependency hangs. */
static Map
gatekeepers(const Newt *newt)
{
    Map found = {0};
    for (size_t i = 0; i < newt->packages.count; i++) {
        const MemberList keys = value_members(newt->packages.items[i]->manifest);
        for (size_t j = 0; j < keys.count; j++) {
            const char *key = keys.items[j].key->text;
            const StringList names = str_starts_with(key, "pkg.deps.")
                                         ? newt_names_in(newt->arena, key + strlen("pkg.deps."))
                                         : (StringList){0};
            for (size_t k = 0; k < names.count; k++) {
                const NewtSetting *setting = map_get(&newt->settings, names.items[k]);
                /* One that makes only its own dependencies conditional cannot hold itself in. */
                if (setting && setting->definer && setting->definer != newt->packages.items[i])
                    (void)map_add(newt->arena, &found, setting->definer->folder);
            }
        }
    }
    return found;
}

/* A package that entered in an early round may stay only by a setting of its own. */
static bool
drop_self_holder(Newt *newt)
{
    const Map suspects = gatekeepers(newt);
    for (size_t i = 0; i < newt->packages.count; i++) {
        const NewtPackage *package = newt->packages.items[i];
        if (!map_has(&suspects, package->folder))
            continue;
        newt->hidden = package;
        const Closure without = close_over_dependencies(newt);
        if (!map_has(&without.members, package->folder)) {
            run_round(newt);
            newt->hidden = NULL;
            return true;
        }
        newt->hidden = NULL;
    }
    return false;
}

static void
note_flipping(const Newt *newt, Diagnostic *error, const Map *one, const Map *other, Map *named)
{
    const size_t most_shown = 5;
    for (size_t i = 0; i < one->entries.count && named->entries.count < most_shown; i++) {
        const NewtSetting *setting = one->entries.items[i].value;
        const NewtSetting *twin = map_get(other, setting->name);
        if ((twin && str_equal(twin->value, setting->value)) ||
            !map_add(newt->arena, named, setting->name))
            continue;
        const NewtSetting *longer =
            twin && twin->history.count > setting->history.count ? twin : setting;
        add_note(newt->context, error, newt_set_at(longer),
                 "%s is '%s' in one round and %s in the next", setting->name, setting->value,
                 twin ? str_format(newt->arena, "'%s'", twin->value) : "undefined");
    }
}

static void
report_no_answer(const Newt *newt, const Map *before, bool is_circle)
{
    Diagnostic *error = report_error(
        newt->context, newt->target->manifest->location, "%s",
        is_circle ? "the settings never settle: a condition switches itself off"
                  : str_format(newt->arena, "the settings have not settled after %d rounds",
                               MOST_ROUNDS));
    Map named = {0};
    note_flipping(newt, error, &newt->settings, before, &named);
    note_flipping(newt, error, before, &newt->settings, &named);
    add_note(newt->context, error, NOWHERE,
             "change that condition, or fix the value in the target's syscfg.yml");
}

bool
newt_resolve(Newt *newt)
{
    /* What seems wrong in an early round may be right in the last, so only that one reports. */
    Context *context = newt->context;
    Context quiet = context_for_trial(context);
    newt->context = &quiet;
    newt->settings = newt_injected_settings(newt);
    Map seen = {0};
    Map before = {0};
    bool is_settled = false;
    const char *last = NULL;
    bool is_circle = false;
    for (size_t round = 0; !is_settled && !is_circle && round < MOST_ROUNDS; round++) {
        before = newt->settings;
        run_round(newt);
        if (newt->packages.count > MOST_COMPONENTS) {
            newt->context = context;
            report_limit(context, newt->target->manifest->location, TOO_MANY_COMPONENTS);
            return false;
        }
        const char *fingerprint = fingerprint_of(newt);
        if (str_equal(fingerprint, last))
            is_settled = !drop_self_holder(newt);
        else
            is_circle = !map_add(newt->arena, &seen, fingerprint);
        last = fingerprint;
    }
    newt->context = context;
    if (!is_settled) {
        report_no_answer(newt, &before, is_circle);
        return false;
    }
    newt->reports = true;
    run_round(newt);
    for (size_t i = 0; i < newt->packages.count; i++) {
        report_all_again(context, &newt->packages.items[i]->faults);
        PUSH(newt->arena, &newt->plan->components, &newt->packages.items[i]->component);
    }
    newt_check_rival_suppliers(newt);
    if (!context->error_count)
        newt_check_needed_apis(newt);
    return true;
}
