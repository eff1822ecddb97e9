/* APIs that no package of the build supplies, or that two do. */
#include "base/path.h"
#include "mynewt/model.h"

#include <string.h>

#define DEPENDENCIES "pkg.deps."
#define MOST_SUPPLIERS_SHOWN 8

static bool
supplies(const Newt *newt, const NewtPackage *package, const char *api)
{
    const ValueList apis = newt_list(newt, package->manifest, "pkg.apis");
    for (size_t i = 0; i < apis.count; i++)
        if (str_equal(apis.items[i]->text, api))
            return true;
    return false;
}

static void
note_suppliers(Newt *newt, Diagnostic *error, const char *api)
{
    /* Packages outside the build are read too, and their faults are not this build's. */
    Context *context = newt->context;
    Context quiet = context_for_trial(context);
    newt->context = &quiet;
    const NewtPackageList all = newt_all_packages(newt);
    StringList names = {0};
    for (size_t i = 0; i < all.count; i++)
        if (all.items[i]->type <= PACKAGE_LIB && supplies(newt, all.items[i], api))
            PUSH(newt->arena, &names, all.items[i]->full_name);
    newt->context = context;
    for (size_t i = 0; i < names.count && i < MOST_SUPPLIERS_SHOWN; i++)
        add_note(context, error, NOWHERE, "%s: sdkgen add %s", i ? "or" : "supply it with",
                 names.items[i]);
    if (names.count && !newt->request->previous_sdk)
        add_note(context, error, NOWHERE, "'sdkgen new' takes it as  --with BOARD,PACKAGE");
    if (!names.count || names.count > MOST_SUPPLIERS_SHOWN)
        add_note(context, error, NOWHERE,
                 "add a package that lists it under pkg.apis to pkg.deps of the app or target");
}

/* A setting can choose the supplier, so a slip in its value is the likelier cause. */
static bool
reports_wrong_choice(const Newt *newt)
{
    const size_t errors_before = newt->context->error_count;
    for (size_t i = 0; i < newt->settings.entries.count; i++)
        newt_check_choices(newt, newt->settings.entries.items[i].value);
    return newt->context->error_count > errors_before;
}

void
newt_check_needed_apis(Newt *newt)
{
    Map supplied = {0};
    for (size_t i = 0; i < newt->packages.count; i++) {
        const ValueList apis = newt_list(newt, newt->packages.items[i]->manifest, "pkg.apis");
        for (size_t j = 0; j < apis.count; j++)
            (void)map_add(newt->arena, &supplied, apis.items[j]->text);
    }
    for (size_t i = 0; i < newt->packages.count; i++) {
        const NewtPackage *package = newt->packages.items[i];
        const ValueList apis = newt_list(newt, package->manifest, "pkg.req_apis");
        for (size_t j = 0; j < apis.count; j++) {
            if (!map_add(newt->arena, &supplied, apis.items[j]->text))
                continue;
            if (reports_wrong_choice(newt))
                return;
            Diagnostic *error =
                report_error(newt->context, apis.items[j]->location,
                             "%s needs the API '%s', and no package of the build supplies it",
                             package->full_name, apis.items[j]->text);
            note_reason_chain(newt->context, error, &package->component);
            note_suppliers(newt, error, apis.items[j]->text);
        }
    }
}

static const char *
shared_api(const Newt *newt, const NewtPackage *one, const NewtPackage *other)
{
    const ValueList apis = newt_list(newt, one->manifest, "pkg.apis");
    for (size_t i = 0; one != other && i < apis.count; i++)
        if (supplies(newt, other, apis.items[i]->text))
            return apis.items[i]->text;
    return NULL;
}

bool
newt_are_rivals(const Newt *newt, const NewtPackage *one, const NewtPackage *other)
{
    return shared_api(newt, one, other) != NULL;
}

static const char *
shared_setting(const Newt *newt, const NewtPackage *one, const NewtPackage *other)
{
    const MemberList own = newt_map(newt, one->syscfg, "syscfg.defs");
    const Value others = {VALUE_MAP, .members = newt_map(newt, other->syscfg, "syscfg.defs")};
    for (size_t i = 0; i < own.count; i++)
        if (value_get(&others, own.items[i].key->text))
            return own.items[i].key->text;
    return NULL;
}

/* Whether `sdkgen remove` can take it out. */
static bool
is_listed(const Newt *newt, const NewtPackage *package)
{
    const Reason *reason = &package->component.reason;
    return newt_is_users(newt, reason->location) && (reason->needed_by == &newt->app->component ||
                                                     reason->needed_by == &newt->target->component);
}

static bool
names(const Newt *newt, const Value *references, const NewtPackage *package)
{
    const ValueList items = newt_items(newt->arena, references);
    for (size_t i = 0; i < items.count; i++)
        if (str_equal(items.items[i]->text, package->full_name) ||
            str_equal(items.items[i]->text, package->name))
            return true;
    return false;
}

static bool
needs(const Newt *newt, const NewtPackage *user, const NewtPackage *used)
{
    const Value references = {VALUE_LIST, .list = newt_list(newt, user->manifest, "pkg.deps")};
    return names(newt, &references, used);
}

/* NAME=word, if what brings `unwanted` in lists `wanted` under the condition NAME=="word". */
static const char *
choice_of(const Newt *newt, const NewtPackage *wanted, const NewtPackage *unwanted)
{
    MemberList keys = {0};
    for (size_t i = 0; i < newt->packages.count; i++)
        if (&newt->packages.items[i]->component == unwanted->component.reason.needed_by)
            keys = value_members(newt->packages.items[i]->manifest);
    for (size_t i = 0; i < keys.count; i++) {
        const char *key = keys.items[i].key->text;
        if (!str_starts_with(key, DEPENDENCIES) || !names(newt, keys.items[i].value, wanted))
            continue;
        const char *condition = str_replace(newt->arena, key + strlen(DEPENDENCIES), "'", " ");
        const StringList parts = str_words(
            newt->arena,
            str_replace(newt->arena, str_replace(newt->arena, condition, "\"", " "), "==", " == "));
        if (parts.count == 3 && str_is_word(parts.items[0]) && str_equal(parts.items[1], "==") &&
            str_is_word(parts.items[2]))
            return str_format(newt->arena, "%s=%s", parts.items[0], parts.items[2]);
    }
    return NULL;
}

static void
note_swap(const Newt *newt, Diagnostic *fault, const NewtPackage *wanted, const NewtPackage *other)
{
    const char *choice = choice_of(newt, wanted, other);
    if (choice) {
        add_note(newt->context, fault, NOWHERE, "swap them with: sdkgen config set %s", choice);
    } else if (is_listed(newt, other)) {
        add_note(newt->context, fault, NOWHERE, "swap them with: sdkgen add %s --without %s",
                 wanted->full_name, other->full_name);
    } else {
        note_reason_chain(newt->context, fault, &other->component);
        add_note(newt->context, fault, NOWHERE, "keep only one of the two under pkg.deps");
    }
}

/* The one that the user listed last is taken to be the one that they want. */
static bool
is_newer(const Newt *newt, const NewtPackage *one, const NewtPackage *other)
{
    const Location first = one->component.reason.location;
    const Location second = other->component.reason.location;
    if (is_listed(newt, one) != is_listed(newt, other))
        return is_listed(newt, one);
    return first.source == second.source
               ? first.line > second.line ||
                     (first.line == second.line && first.column > second.column)
               : one->component.reason.needed_by == &newt->target->component;
}

/* Some packages supply an API together. Alternatives lie side by side, and need not each other. */
static bool
are_alternatives(const Newt *newt, const NewtPackage *wanted, const NewtPackage *other)
{
    return is_listed(newt, wanted) && (is_listed(newt, other) || choice_of(newt, wanted, other)) &&
           str_equal(path_parent(newt->arena, wanted->folder),
                     path_parent(newt->arena, other->folder)) &&
           !needs(newt, wanted, other) && !needs(newt, other, wanted);
}

/* newt takes two suppliers, unless they define the same setting. The linker then picks one. */
static void
check_pair(const Newt *newt, const NewtPackage *wanted, const NewtPackage *other, const char *api)
{
    const char *setting = shared_setting(newt, wanted, other);
    if (!setting && !are_alternatives(newt, wanted, other))
        return;
    Diagnostic *fault = (setting ? report_error : report_warning)(
        newt->context, wanted->component.reason.location, "%s and %s both supply the API '%s'%s",
        wanted->full_name, other->full_name, api,
        setting ? str_format(newt->arena, ", and both define %s", setting) : "");
    note_swap(newt, fault, wanted, other);
}

void
newt_check_rival_suppliers(Newt *newt)
{
    NewtPackageList suppliers = {0};
    for (size_t i = 0; i < newt->packages.count; i++)
        if (newt_list(newt, newt->packages.items[i]->manifest, "pkg.apis").count)
            PUSH(newt->arena, &suppliers, newt->packages.items[i]);
    for (size_t i = 0; i < suppliers.count; i++) {
        for (size_t j = 0; j < i; j++) {
            const NewtPackage *left = suppliers.items[i];
            const NewtPackage *right = suppliers.items[j];
            const char *api = shared_api(newt, left, right);
            if (api && is_newer(newt, left, right))
                check_pair(newt, left, right, api);
            else if (api)
                check_pair(newt, right, left, api);
        }
    }
}
