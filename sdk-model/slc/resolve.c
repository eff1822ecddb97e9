#include "slc/resolve.h"

#include "base/cache.h"
#include "base/limits.h"
#include "base/path.h"
#include "slc/armclang.h"
#include "slc/explain.h"
#include "slc/project.h"

#include <string.h>

bool
is_toolchain_component(const char *id, Toolchain *toolchain)
{
    return str_starts_with(id, "toolchain_") && toolchain_from_name(id, toolchain);
}

static bool
is_other_toolchain(const Resolver *resolver, const char *id)
{
    Toolchain toolchain = TOOLCHAIN_GCC;
    return is_toolchain_component(id, &toolchain) && toolchain != resolver->toolchain;
}

static Part *
select_component(Resolver *resolver, Component *component, Reason reason)
{
    Arena *arena = resolver->context->arena;
    Part *part = selection_find(&resolver->selection, component);
    if (part)
        return part;
    (void)catalog_describe(resolver->context, component);
    part = NEW(arena, Part);
    *part = (Part){component, component->description, component_root(arena, component),
                   NEW(arena, PlanComponent)};
    *part->planned = (PlanComponent){
        .id = component->id, .package = package_label(arena, component->package), .reason = reason};
    map_put(arena, &resolver->selection.by_file, component->file, part);
    PUSH(arena, &resolver->selection.parts, part);
    return part;
}

static void
add_instances(Resolver *resolver, const Part *part, const Value *entry)
{
    const ValueList names = value_get_list(entry, "instance");
    for (size_t i = 0; i < names.count; i++)
        if (check_instance_name(resolver->context, part, names.items[i]))
            strings_add_unique(resolver->context->arena, &part->planned->instances,
                               names.items[i]->text);
}

static void
select_listed(Resolver *resolver, const Value *entry)
{
    const char *id = value_get_text(entry, "id");
    if (is_other_toolchain(resolver, id))
        return;
    const ComponentList found =
        catalog_lookup(resolver->context->arena, resolver->selection.catalog, id, entry, NULL);
    if (found.count != 1) {
        explain_bad_reference(resolver, entry, &found);
        return;
    }
    const Reason reason = {
        .kind = entry_is_from_command_line(entry) ? REASON_COMMAND_LINE : REASON_LISTED,
        .location = value_locate(entry, "id"),
    };
    Part *part = select_component(resolver, found.items[0], reason);
    part->planned->reason = part->planned->reason.feature ? reason : part->planned->reason;
    add_instances(resolver, part, entry);
}

/* Takes the project's entries that apply by now out of `waiting`. An `unless` can be judged only
 * when nothing else is left to add. */
static bool
select_waiting(Resolver *resolver, ValueList *waiting, bool judge_unless)
{
    const size_t count_before = waiting->count;
    waiting->count = 0;
    for (size_t i = 0; i < count_before; i++) {
        Value *entry = waiting->items[i];
        if ((judge_unless || !value_get_list(entry, "unless").count) &&
            selection_admits(&resolver->selection, entry))
            select_listed(resolver, entry);
        else
            waiting->items[waiting->count++] = entry;
    }
    return waiting->count < count_before;
}

static void
select_toolchain(Resolver *resolver)
{
    Arena *arena = resolver->context->arena;
    const char *id = str_format(arena, "toolchain_%s", toolchain_name(resolver->toolchain));
    const ComponentList found = catalog_lookup(arena, resolver->selection.catalog, id, NULL, NULL);
    if (found.count) {
        select_component(resolver, found.items[0], (Reason){.kind = REASON_TOOLCHAIN});
        return;
    }
    /* The SDK has no component for this compiler, but its guards may still name it. */
    map_add(arena, &resolver->selection.features, id);
    map_add(arena, &resolver->selection.features, "toolchain");
}

/* The SDK's own toolchains require it, and sdkgen's scatter file takes their place. */
static bool
select_memory(Resolver *resolver, Arena *scratch)
{
    const Selection *selection = &resolver->selection;
    if (!armclang_lacks_support(scratch, selection))
        return false;
    const ComponentList found =
        catalog_lookup(scratch, selection->catalog, MEMORY_COMPONENT, NULL, NULL);
    if (!found.count || selection_find(selection, found.items[0]))
        return false;
    select_component(resolver, found.items[0],
                     (Reason){.kind = REASON_REQUIRED, .feature = MEMORY_COMPONENT});
    return true;
}

/* Each round looks only at entries that can still change something, so that a long chain of
 * requirements costs no more than its length. */
static void
admit_new_parts(Resolver *resolver)
{
    Arena *arena = resolver->context->arena;
    OpenEntries *open = &resolver->open;
    const struct {
        const char *name;
        EntryList *entries;
    } sections[] = {{"provides", &open->provides},
                    {"requires", &open->requirements},
                    {"conflicts", &open->conflicts}};
    for (; open->part_count < resolver->selection.parts.count; open->part_count++) {
        const Part *part = resolver->selection.parts.items[open->part_count];
        for (size_t i = 0; i < COUNT_OF(sections); i++) {
            const ValueList values = value_get_list(part->description, sections[i].name);
            for (size_t j = 0; j < values.count; j++)
                PUSH(arena, sections[i].entries, (Entry){.part = part, .value = values.items[j]});
        }
    }
}

static void
drop_provided(const Resolver *resolver, EntryList *entries)
{
    const size_t count_before = entries->count;
    entries->count = 0;
    for (size_t i = 0; i < count_before; i++)
        if (!map_has(&resolver->selection.features,
                     value_get_text(entries->items[i].value, "name")))
            entries->items[entries->count++] = entries->items[i];
}

static EntryList
admitted(Arena *arena, const Resolver *resolver, const EntryList *entries)
{
    EntryList active = {0};
    for (size_t i = 0; i < entries->count; i++)
        if (selection_admits(&resolver->selection, entries->items[i].value))
            PUSH(arena, &active, entries->items[i]);
    return active;
}

/* One feature can switch on another's `provides`. */
static void
gather_features(Resolver *resolver, Arena *scratch)
{
    admit_new_parts(resolver);
    for (bool grew = true; grew;) {
        grew = false;
        const EntryList provides = admitted(scratch, resolver, &resolver->open.provides);
        for (size_t i = 0; i < provides.count; i++)
            grew |= map_add(resolver->context->arena, &resolver->selection.features,
                            value_get_text(provides.items[i].value, "name"));
        drop_provided(resolver, &resolver->open.provides);
    }
    drop_provided(resolver, &resolver->open.requirements);
}

/* Every requirement is met in the end, so a condition on a required feature will hold. */
static bool
will_provide(const Resolver *resolver, const Provider *provider)
{
    for (Bytes rest = provider->condition; rest.size;) {
        const char *feature = unpack_text(&rest);
        if (!map_has(&resolver->selection.features, feature) &&
            !map_has(&resolver->needs.required, feature))
            return false;
    }
    return true;
}

static void
gather_needs(Resolver *resolver, Arena *arena)
{
    Needs *needs = &resolver->needs;
    *needs = (Needs){0};
    const EntryList requirements = admitted(arena, resolver, &resolver->open.requirements);
    for (size_t i = 0; i < requirements.count; i++) {
        const char *feature = value_get_text(requirements.items[i].value, "name");
        if (map_add(arena, &needs->required, feature) &&
            !map_has(&resolver->selection.features, feature))
            PUSH(arena, &needs->unmet, requirements.items[i]);
    }
    const EntryList conflicts = admitted(arena, resolver, &resolver->open.conflicts);
    for (size_t i = 0; i < conflicts.count; i++) {
        const ProviderList providers = catalog_providers(
            resolver->selection.catalog, value_get_text(conflicts.items[i].value, "name"));
        for (size_t j = 0; j < providers.count; j++)
            if (will_provide(resolver, &providers.items[j]))
                map_put(arena, &needs->barred, providers.items[j].component->file,
                        &conflicts.items[i]);
    }
}

ComponentList
resolver_candidates(Arena *arena, const Resolver *resolver, const char *feature)
{
    const ProviderList providers = catalog_providers(resolver->selection.catalog, feature);
    ComponentList candidates = {0};
    for (size_t i = 0; i < providers.count; i++) {
        Component *component = providers.items[i].component;
        const bool is_repeat =
            candidates.count && candidates.items[candidates.count - 1] == component;
        if (!is_repeat && will_provide(resolver, &providers.items[i]) &&
            !map_has(&resolver->needs.barred, component->file) &&
            !is_other_toolchain(resolver, component->id))
            PUSH(arena, &candidates, component);
    }
    return candidates;
}

static Reason
reason_of_need(const Entry *need)
{
    return (Reason){
        .kind = REASON_REQUIRED,
        .location = value_locate(need->value, "name"),
        .needed_by = need->part->planned,
        .feature = value_get_text(need->value, "name"),
    };
}

static bool
select_sole_candidates(Resolver *resolver, Arena *scratch)
{
    const size_t count_before = resolver->selection.parts.count;
    for (size_t i = 0; i < resolver->needs.unmet.count; i++) {
        const Reason reason = reason_of_need(&resolver->needs.unmet.items[i]);
        const ComponentList candidates = resolver_candidates(scratch, resolver, reason.feature);
        if (candidates.count == 1)
            select_component(resolver, candidates.items[0], reason);
    }
    return resolver->selection.parts.count > count_before;
}

/* A component's file to the EntryList that recommends it. */
static Map
index_recommendations(Arena *arena, const Selection *selection)
{
    Map index = {0};
    const EntryList entries = selection_entries(arena, selection, "recommends");
    for (size_t i = 0; i < entries.count; i++) {
        const Entry *entry = &entries.items[i];
        const Component *referrer = entry->part->component;
        const ComponentList meant =
            catalog_lookup(arena, selection->catalog, value_get_text(entry->value, "id"),
                           entry->value, referrer ? referrer->package : NULL);
        for (size_t j = 0; j < meant.count; j++) {
            if (!map_has(&index, meant.items[j]->file))
                map_put(arena, &index, meant.items[j]->file, NEW(arena, EntryList));
            EntryList *list = map_get(&index, meant.items[j]->file);
            PUSH(arena, list, *entry);
        }
    }
    return index;
}

EntryList
resolver_recommendations(Arena *arena, const Resolver *resolver, const Component *component)
{
    const Map index = index_recommendations(arena, &resolver->selection);
    const EntryList *entries = map_get(&index, component->file);
    return entries ? *entries : (EntryList){0};
}

static ComponentList
recommended_candidates(Arena *arena, const Resolver *resolver, const Map *recommendations,
                       const Entry *need)
{
    const ComponentList candidates =
        resolver_candidates(arena, resolver, value_get_text(need->value, "name"));
    ComponentList recommended = {0};
    for (size_t i = 0; i < candidates.count; i++)
        if (map_has(recommendations, candidates.items[i]->file) &&
            !selection_find(&resolver->selection, candidates.items[i]))
            PUSH(arena, &recommended, candidates.items[i]);
    return recommended;
}

/* Adds just one, the first by id, since it may settle other choices. Recommendations that
 * compete for a feature cancel out. */
static bool
select_recommended(Resolver *resolver, Arena *scratch)
{
    const Map recommendations = index_recommendations(scratch, &resolver->selection);
    const EntryList *unmet = &resolver->needs.unmet;
    ComponentList *offers = arena_alloc(scratch, unmet->count * sizeof *offers);
    Map contested = {0};
    for (size_t i = 0; i < unmet->count; i++) {
        offers[i] = recommended_candidates(scratch, resolver, &recommendations, &unmet->items[i]);
        for (size_t j = 0; offers[i].count > 1 && j < offers[i].count; j++)
            map_add(scratch, &contested, offers[i].items[j]->file);
    }
    Component *chosen = NULL;
    Reason reason = {0};
    for (size_t i = 0; i < unmet->count; i++) {
        Component *offer = offers[i].count == 1 ? offers[i].items[0] : NULL;
        if (offer && !map_has(&contested, offer->file) &&
            (!chosen || strcmp(offer->id, chosen->id) < 0)) {
            chosen = offer;
            reason = reason_of_need(&unmet->items[i]);
        }
    }
    if (!chosen)
        return false;
    const EntryList *recommenders = map_get(&recommendations, chosen->file);
    reason.kind = REASON_RECOMMENDED;
    reason.recommended_at = value_locate(recommenders->items[0].value, "id");
    select_component(resolver, chosen, reason);
    return true;
}

/* The project is one of the parts. */
static bool
is_too_large(const Resolver *resolver)
{
    return resolver->selection.parts.count - 1 > MOST_COMPONENTS;
}

static void
select_until_settled(Resolver *resolver, const Value *project)
{
    const ValueList listed = value_get_list(project, "component");
    ValueList waiting = {0};
    for (size_t i = 0; i < listed.count; i++)
        PUSH(resolver->context->arena, &waiting, listed.items[i]);

    Arena *scratch = arena_create();
    for (bool grew = true; grew && !is_too_large(resolver);) {
        arena_reset(scratch);
        gather_features(resolver, scratch);
        gather_needs(resolver, scratch);
        grew = select_waiting(resolver, &waiting, false) ||
               select_sole_candidates(resolver, scratch) || select_recommended(resolver, scratch) ||
               select_waiting(resolver, &waiting, true) || select_memory(resolver, scratch);
    }
    arena_destroy(scratch);
}

/* A component that the resolver chose takes its instance names from all who recommend it. */
static void
name_instances(Resolver *resolver)
{
    Arena *arena = resolver->context->arena;
    const Map recommendations = index_recommendations(arena, &resolver->selection);
    for (size_t i = 0; i < resolver->selection.parts.count; i++) {
        const Part *part = resolver->selection.parts.items[i];
        if (!part->component || !part->component->instance_prefix)
            continue;
        const EntryList *entries = map_get(&recommendations, part->component->file);
        for (size_t j = 0; entries && part->planned->reason.feature && j < entries->count; j++)
            add_instances(resolver, part, entries->items[j].value);
        strings_sort(arena, &part->planned->instances);
    }
}

static int
compare_parts(const void *left, const void *right)
{
    const Component *first = (*(const Part *const *)left)->component;
    const Component *second = (*(const Part *const *)right)->component;
    if (!first || !second)
        return !first - !second;
    if (first->package != second->package)
        return first->package->rank < second->package->rank ? -1 : 1;
    return strcmp(first->id, second->id);
}

static Resolver *
run_resolver(Context *context, const Catalog *catalog, const Packages *packages,
             const Value *project, Toolchain toolchain)
{
    Arena *arena = context->arena;
    Resolver *resolver = NEW(arena, Resolver);
    *resolver = (Resolver){.context = context, .packages = packages, .toolchain = toolchain};
    Selection *selection = &resolver->selection;
    selection->catalog = catalog;
    selection->project = NEW(arena, Part);
    selection->project->description = project;
    selection->project->root = path_parent(arena, project->location.source->path);
    PUSH(arena, &selection->parts, selection->project);

    select_toolchain(resolver);
    select_until_settled(resolver, project);
    if (is_too_large(resolver))
        report_limit(context, project->location, TOO_MANY_COMPONENTS);
    SORT(arena, &selection->parts, compare_parts);
    resolver->open = (OpenEntries){0};
    admit_new_parts(resolver);
    gather_needs(resolver, arena);
    name_instances(resolver);
    return resolver;
}

const Selection *
slc_select(Context *context, const Catalog *catalog, const Packages *packages, const Value *project,
           Toolchain toolchain)
{
    return &run_resolver(context, catalog, packages, project, toolchain)->selection;
}

const Selection *
slc_resolve(Context *context, const Catalog *catalog, const Packages *packages,
            const Value *project, Toolchain toolchain)
{
    const size_t errors_before = context->error_count;
    const Resolver *resolver = run_resolver(context, catalog, packages, project, toolchain);
    catalog_warn_of_broken(context, catalog);
    /* After an unknown or broken component, unmet features would only be its echo. */
    if (context->error_count == errors_before)
        explain_faults(resolver);
    return context->error_count == errors_before ? &resolver->selection : NULL;
}
