/* Who needs whom among the selected components, and why something is not among them. */
#include "base/path.h"
#include "slc/builder.h"

const char *
entry_condition(Arena *arena, const Value *entry)
{
    StringList terms = {0};
    const ValueList condition = value_get_list(entry, "condition");
    for (size_t i = 0; i < condition.count; i++)
        PUSH(arena, &terms, condition.items[i]->text);
    const ValueList unless = value_get_list(entry, "unless");
    for (size_t i = 0; i < unless.count; i++)
        PUSH(arena, &terms, str_format(arena, "not %s", unless.items[i]->text));
    return terms.count ? strings_join(arena, &terms, " and ") : NULL;
}

/* A feature to the EntryList that provides it. */
static Map
index_provides(const Builder *builder)
{
    Map index = {0};
    const EntryList provides = selection_entries(builder->arena, builder->selection, "provides");
    for (size_t i = 0; i < provides.count; i++) {
        const char *feature = value_get_text(provides.items[i].value, "name");
        if (!map_has(&index, feature))
            map_put(builder->arena, &index, feature, NEW(builder->arena, EntryList));
        EntryList *list = map_get(&index, feature);
        PUSH(builder->arena, list, provides.items[i]);
    }
    return index;
}

static void
add_edges(const Builder *builder, const Map *provides)
{
    const EntryList needs = selection_entries(builder->arena, builder->selection, "requires");
    for (size_t i = 0; i < needs.count; i++) {
        const Entry *need = &needs.items[i];
        const char *feature = value_get_text(need->value, "name");
        const EntryList *providers = map_get(provides, feature);
        for (size_t j = 0; providers && j < providers->count; j++)
            plan_add_edge(builder->arena, builder->plan,
                          (PlanEdge){need->part->planned, providers->items[j].part->planned,
                                     value_locate(need->value, "name"), feature,
                                     entry_condition(builder->arena, need->value)});
    }
}

static bool
can_provide(const Builder *builder, const char *id, const char *feature)
{
    const ProviderList providers = catalog_providers(builder->selection->catalog, feature);
    for (size_t i = 0; i < providers.count; i++)
        if (str_equal(providers.items[i].component->id, id))
            return true;
    return false;
}

/* Whether the entry would bring the subject in. */
static bool
concerns(const Builder *builder, const char *section, const Value *entry)
{
    const char *subject = builder->request->subject;
    const char *name = value_get_text(entry, "name");
    const char *path = value_get_text(entry, "path");
    if (str_equal(section, "requires"))
        return str_equal(name, subject) || can_provide(builder, subject, name);
    if (str_equal(section, "component") || str_equal(section, "recommends"))
        return str_equal(value_get_text(entry, "id"), subject);
    return (path && str_equal(path_name(path), path_name(subject))) ||
           (str_equal(section, "define") && str_equal(name, subject));
}

static void
remark_on_entry(const Builder *builder, const Map *provides, const char *section,
                const Entry *entry)
{
    Arena *arena = builder->arena;
    const char *who = component_phrase(arena, entry->part->planned);
    const char *name = value_get_text(entry->value, "name");
    const Location at = entry->value->location;
    if (str_equal(section, "conflicts")) {
        if (selection_admits(builder->selection, entry->value) &&
            can_provide(builder, builder->request->subject, name))
            plan_remark(arena, builder->plan, at, "%s conflicts with '%s', which it provides", who,
                        name);
    } else if (!concerns(builder, section, entry->value)) {
        return;
    } else if (!selection_admits(builder->selection, entry->value)) {
        plan_remark(arena, builder->plan, at, "%s names it under '%s', but only with %s", who,
                    section, entry_condition(arena, entry->value));
    } else if (str_equal(section, "recommends")) {
        plan_remark(arena, builder->plan, at,
                    "%s recommends it, which counts only where a requirement leaves a choice", who);
    } else if (str_equal(section, "requires") && map_has(provides, name) &&
               map_add(arena, &builder->plan->index.paths, str_format(arena, "remark %s", name))) {
        const EntryList *providers = map_get(provides, name);
        plan_remark(arena, builder->plan, at, "%s requires '%s', and %s provides that", who, name,
                    component_phrase(arena, providers->items[0].part->planned));
    }
}

void
plan_provenance(const Builder *builder)
{
    static const char *const sections[] = {"component",     "conflicts", "requires",
                                           "recommends",    "source",    "config_file",
                                           "template_file", "library",   "define"};
    const Map provides = index_provides(builder);
    add_edges(builder, &provides);
    for (size_t i = 0; builder->request->subject && i < COUNT_OF(sections); i++) {
        for (size_t j = 0; j < builder->selection->parts.count; j++) {
            const Part *part = builder->selection->parts.items[j];
            const ValueList entries = value_get_list(part->description, sections[i]);
            for (size_t k = 0; k < entries.count; k++)
                remark_on_entry(builder, &provides, sections[i],
                                &(Entry){part, .value = entries.items[k]});
        }
    }
}
