#include "slc/explain.h"

#include "base/suggest.h"
#include "slc/browse.h"
#include "slc/project.h"

enum {
    MOST_CHOICES_SHOWN = 12,
    MOST_NEEDS_SHOWN = 10,
    MOST_NEEDS_SHOWN_WITHOUT_DEVICE = 2
};

/* Indexed only now that something has gone wrong, and silently. */
static const Catalog *
load_unlisted(const Resolver *resolver)
{
    Context quiet = {.arena = resolver->context->arena};
    const PackageList *unlisted = &resolver->packages->unlisted;
    for (size_t i = 0; i < unlisted->count; i++)
        unlisted->items[i]->components = (Map){0};
    return catalog_load(&quiet, *unlisted);
}

static void
note_unlisted(Context *context, Diagnostic *error, const Component *component)
{
    const Package *package = component->package;
    add_note(context, error, location_of_file(context->arena, component->file),
             "'%s' is in an extension that the project does not list; add  sdk_extension: "
             "[{id: %s, version: %s}]",
             component->id, package->id, package->version ? package->version : "...");
}

static void
note_choices(const Resolver *resolver, Diagnostic *error, const ComponentList *choices)
{
    Context *context = resolver->context;
    for (size_t i = 0; i < choices->count && i < MOST_CHOICES_SHOWN; i++)
        add_note(
            context, error, location_of_file(context->arena, choices->items[i]->file),
            "choose this with  --with %s",
            catalog_option_text(context->arena, resolver->selection.catalog, choices->items[i]));
    if (choices->count > MOST_CHOICES_SHOWN)
        add_note(context, error, NOWHERE, "and %zu more", choices->count - MOST_CHOICES_SHOWN);
}

static void
explain_unknown_component(const Resolver *resolver, const Value *entry)
{
    Context *context = resolver->context;
    Arena *arena = context->arena;
    const Catalog *catalog = resolver->selection.catalog;
    const char *id = value_get_text(entry, "id");
    Diagnostic *error =
        report_error(context, value_locate(entry, "id"), "there is no component '%s'%s%s", id,
                     reference_is_qualified(entry) ? " in the package that is named" : "",
                     entry_is_from_command_line(entry) ? ", which --with asks for" : "");

    const ComponentList elsewhere = catalog_lookup(arena, catalog, id, NULL, NULL);
    const ComponentList unlisted = catalog_lookup(arena, load_unlisted(resolver), id, NULL, NULL);
    const ComponentList providers = resolver_candidates(arena, resolver, id);
    const StringList ids = catalog_ids(arena, catalog);
    for (size_t i = 0; i < elsewhere.count; i++)
        add_note(context, error, location_of_file(arena, elsewhere.items[i]->file),
                 "%s has one of that id", package_label(arena, elsewhere.items[i]->package));
    for (size_t i = 0; i < unlisted.count; i++)
        note_unlisted(context, error, unlisted.items[i]);
    if (error->notes.count || (!providers.count && note_suggestion(context, error, id, &ids)))
        return;
    if (providers.count)
        add_note(context, error, NOWHERE, "'%s' is a feature; name a component that provides it",
                 id);
    else
        add_note(context, error, NOWHERE, "check the id and the SDK; these were searched: %s",
                 packages_text(arena, &catalog->packages));
    note_choices(resolver, error, &providers);
}

void
explain_bad_reference(const Resolver *resolver, const Value *entry, const ComponentList *found)
{
    Context *context = resolver->context;
    if (!found->count) {
        explain_unknown_component(resolver, entry);
        return;
    }
    Diagnostic *error =
        report_error(context, value_locate(entry, "id"), "%zu packages have a component '%s'",
                     found->count, found->items[0]->id);
    add_note(context, error, NOWHERE, "add 'package' and 'vendor' to the entry");
    note_choices(resolver, error, found);
}

bool
check_instance_name(Context *context, const Part *part, const Value *name)
{
    if (part->component->is_broken)
        return false;
    if (!part->component->instance_prefix) {
        Diagnostic *warning =
            report_warning(context, name->location, "'%s' has no instances, so '%s' is ignored",
                           part->component->id, name->text);
        add_note(context, warning, NOWHERE, "remove the instance name");
        return false;
    }
    if (!str_is_word(name->text)) {
        Diagnostic *error =
            report_error(context, name->location, "'%s' cannot name an instance", name->text);
        add_note(context, error, NOWHERE, "use only letters, digits and '_'");
        return false;
    }
    return true;
}

static const char *
phrase_of(const Resolver *resolver, const Part *part)
{
    return component_phrase(resolver->context->arena, part->planned);
}

static void
note_obstacle(const Resolver *resolver, Diagnostic *error, const Provider *provider)
{
    Context *context = resolver->context;
    const Component *component = provider->component;
    const Location file = location_of_file(context->arena, component->file);
    const Entry *conflict = map_get(&resolver->needs.barred, component->file);
    Toolchain toolchain = TOOLCHAIN_GCC;
    if (conflict)
        add_note(context, error, value_locate(conflict->value, "name"),
                 "'%s' would provide it, but %s conflicts with its feature '%s'", component->id,
                 phrase_of(resolver, conflict->part), value_get_text(conflict->value, "name"));
    else if (is_toolchain_component(component->id, &toolchain) && toolchain != resolver->toolchain)
        add_note(context, error, file, "'%s' provides it; choose that with  --toolchain %s",
                 component->id, toolchain_name(toolchain));
    else
        add_note(context, error, file, "'%s' provides it only together with: %s", component->id,
                 provider_condition_text(context->arena, provider));
}

static void
note_missing_providers(const Resolver *resolver, Diagnostic *error, const char *feature)
{
    Context *context = resolver->context;
    const Catalog *catalog = resolver->selection.catalog;
    const ProviderList providers = catalog_providers(catalog, feature);
    const ProviderList unlisted = catalog_providers(load_unlisted(resolver), feature);
    for (size_t i = 0; i < providers.count && i < MOST_CHOICES_SHOWN; i++)
        note_obstacle(resolver, error, &providers.items[i]);
    for (size_t i = 0; i < unlisted.count && i < MOST_CHOICES_SHOWN; i++)
        note_unlisted(context, error, unlisted.items[i].component);
    if (providers.count || unlisted.count)
        return;
    const StringList features = catalog_features(context->arena, catalog);
    if (!note_suggestion(context, error, feature, &features))
        add_note(context, error, NOWHERE,
                 "no component of %s provides it; add one that does, or remove what needs it",
                 packages_text(context->arena, &catalog->packages));
}

static void
note_recommendations(const Resolver *resolver, Diagnostic *error, const ComponentList *choices)
{
    Context *context = resolver->context;
    for (size_t i = 0; i < choices->count && i < MOST_CHOICES_SHOWN; i++) {
        const EntryList entries =
            resolver_recommendations(context->arena, resolver, choices->items[i]);
        if (entries.count)
            add_note(context, error, value_locate(entries.items[0].value, "id"),
                     "%s recommends '%s', but another recommendation competes with it",
                     phrase_of(resolver, entries.items[0].part), choices->items[i]->id);
    }
}

static Diagnostic *
explain_need(const Resolver *resolver, const Entry *need)
{
    Context *context = resolver->context;
    const char *feature = value_get_text(need->value, "name");
    const ComponentList choices = resolver_candidates(context->arena, resolver, feature);
    const char *trouble =
        choices.count > 1
            ? str_format(context->arena, "and %zu components provide it", choices.count)
            : "but nothing provides it";
    Diagnostic *error =
        report_error(context, value_locate(need->value, "name"), "%s requires '%s', %s",
                     phrase_of(resolver, need->part), feature, trouble);
    note_reason_chain(context, error, need->part->planned);
    if (choices.count > 1) {
        note_recommendations(resolver, error, &choices);
        note_choices(resolver, error, &choices);
    } else {
        note_missing_providers(resolver, error, feature);
    }
    return error;
}

static bool
is_barred(const Resolver *resolver, const Entry *need)
{
    const ProviderList providers =
        catalog_providers(resolver->selection.catalog, value_get_text(need->value, "name"));
    for (size_t i = 0; i < providers.count; i++)
        if (!map_has(&resolver->needs.barred, providers.items[i].component->file))
            return false;
    return providers.count > 0;
}

static void
explain_needs(const Resolver *resolver)
{
    const EntryList *unmet = &resolver->needs.unmet;
    /* A conflict that bars the board's part leaves many other needs unmet in turn. */
    for (size_t i = 0; i < unmet->count; i++) {
        if (is_barred(resolver, &unmet->items[i])) {
            (void)explain_need(resolver, &unmet->items[i]);
            return;
        }
    }
    /* SDK examples name no hardware, and then dozens of needs have that one cause. */
    const bool lacks_device = catalog_providers(resolver->selection.catalog, "device").count &&
                              !map_has(&resolver->selection.features, "device");
    const size_t most = lacks_device ? MOST_NEEDS_SHOWN_WITHOUT_DEVICE : MOST_NEEDS_SHOWN;
    for (size_t i = 0; i < unmet->count && i < most; i++) {
        Diagnostic *error = explain_need(resolver, &unmet->items[i]);
        if (i + 1 == most && unmet->count > most)
            add_note(resolver->context, error, NOWHERE, "%zu more features are unmet",
                     unmet->count - most);
    }
    if (unmet->count && lacks_device) {
        const Location project = {.source =
                                      resolver->selection.project->description->location.source};
        Diagnostic *error =
            report_error(resolver->context, project, "the project names no board or part");
        add_note(resolver->context, error, NOWHERE,
                 "add one with  --with BOARD  first: that usually settles the errors above");
    }
}

static void
note_part(const Resolver *resolver, Diagnostic *error, const Entry *provide)
{
    add_note(resolver->context, error, value_locate(provide->value, "name"), "%s provides it",
             phrase_of(resolver, provide->part));
    note_reason_chain(resolver->context, error, provide->part->planned);
}

static void
explain_conflicts(const Resolver *resolver, const EntryList *provides)
{
    Context *context = resolver->context;
    const EntryList conflicts =
        selection_entries(context->arena, &resolver->selection, "conflicts");
    for (size_t i = 0; i < conflicts.count; i++) {
        const Entry *conflict = &conflicts.items[i];
        const char *feature = value_get_text(conflict->value, "name");
        if (!map_has(&resolver->selection.features, feature))
            continue;
        Diagnostic *error = report_error(context, value_locate(conflict->value, "name"),
                                         "%s conflicts with '%s', which is present",
                                         phrase_of(resolver, conflict->part), feature);
        note_reason_chain(context, error, conflict->part->planned);
        for (size_t j = 0; j < provides->count; j++)
            if (str_equal(value_get_text(provides->items[j].value, "name"), feature))
                note_part(resolver, error, &provides->items[j]);
        add_note(context, error, NOWHERE, "remove one side from the project, or use --without");
    }
}

static void
explain_double_provider(const Resolver *resolver, const Entry *first, const Entry *second)
{
    Context *context = resolver->context;
    Diagnostic *error =
        report_error(context, value_locate(second->value, "name"), "both %s and %s provide '%s'",
                     phrase_of(resolver, first->part), phrase_of(resolver, second->part),
                     value_get_text(second->value, "name"));
    note_reason_chain(context, error, second->part->planned);
    note_part(resolver, error, first);
    add_note(context, error, NOWHERE,
             "a feature has one provider unless all set allow_multiple; remove one from the "
             "project, or use --without");
}

/* An extension may provide the toolchain's feature beside the toolchain's own component. */
static bool
is_toolchains_own(const Entry *provide)
{
    const PlanComponent *component = provide->part->planned;
    return component && component->reason.kind == REASON_TOOLCHAIN &&
           str_equal(component->id, value_get_text(provide->value, "name"));
}

/* Two rivals usually share many features; one error for the pair says it all. */
static void
explain_double_providers(const Resolver *resolver, const EntryList *provides)
{
    Arena *arena = resolver->context->arena;
    Map first_providers = {0};
    Map reported = {0};
    for (size_t i = 0; i < provides->count; i++) {
        Entry *entry = &provides->items[i];
        if (is_toolchains_own(entry))
            continue;
        const char *feature = value_get_text(entry->value, "name");
        const Entry *first = map_get(&first_providers, feature);
        if (!first)
            map_put(arena, &first_providers, feature, entry);
        if (!first || first->part == entry->part ||
            (value_get_bool(first->value, "allow_multiple") &&
             value_get_bool(entry->value, "allow_multiple")))
            continue;
        const char *pair = str_format(arena, "%s %s", phrase_of(resolver, first->part),
                                      phrase_of(resolver, entry->part));
        if (map_add(arena, &reported, pair))
            explain_double_provider(resolver, first, entry);
    }
}

static void
explain_missing_instance(const Resolver *resolver, const Part *part)
{
    Context *context = resolver->context;
    const PlanComponent *planned = part->planned;
    Diagnostic *error = report_error(context, planned->reason.location,
                                     "'%s' needs at least one instance name", planned->id);
    if (planned->reason.feature)
        note_reason_chain(context, error, planned);
    const EntryList advice = resolver_recommendations(context->arena, resolver, part->component);
    const ValueList advised =
        value_get_list(advice.count ? advice.items[0].value : NULL, "instance");
    const char *name = advised.count ? advised.items[0]->text : part->component->instance_prefix;
    const StringList wired =
        selection_board_instances(context->arena, &resolver->selection, planned->id);
    if (wired.count) {
        name = strings_contain(&wired, name) ? name : wired.items[0];
        add_note(context, error, NOWHERE, "the board has pins or settings for: %s",
                 strings_join(context->arena, &wired, ", "));
    }
    add_note(
        context, error, NOWHERE,
        "list it as  {id: %s, instance: [%s]}  or pass  --with %s:%s  or run  sdkgen add %s:%s",
        planned->id, name, planned->id, name, planned->id, name);
}

void
explain_faults(const Resolver *resolver)
{
    const EntryList provides =
        selection_entries(resolver->context->arena, &resolver->selection, "provides");
    explain_double_providers(resolver, &provides);
    explain_conflicts(resolver, &provides);
    for (size_t i = 0; i < resolver->selection.parts.count; i++) {
        const Part *part = resolver->selection.parts.items[i];
        if (part->component && part->component->instance_prefix && !part->planned->instances.count)
            explain_missing_instance(resolver, part);
    }
    explain_needs(resolver);
}
