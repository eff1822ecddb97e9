/* Reading Studio's .cproject and .project. */
#include "base/os.h"
#include "base/path.h"
#include "document/json_file.h"
#include "document/xml_file.h"
#include "slc/studio.h"

#include <string.h>

static void
collect_elements(Arena *arena, const Value *element, const char *name, ValueList *found)
{
    const ValueList children = value_get_list(element, "");
    for (size_t i = 0; i < children.count; i++) {
        if (str_equal(value_get_text(children.items[i], XML_NAME), name))
            PUSH(arena, found, children.items[i]);
        else
            collect_elements(arena, children.items[i], name, found);
    }
}

ValueList
studio_elements(Arena *arena, const Value *element, const char *name)
{
    ValueList found = {0};
    collect_elements(arena, element, name, &found);
    return found;
}

static const char *
text_of_first(Arena *arena, const Value *element, const char *name)
{
    const ValueList found = studio_elements(arena, element, name);
    return found.count ? value_get_text(found.items[0], XML_TEXT) : NULL;
}

/* Studio keeps JSON lists in attributes. Without one that parses, all counts as the user's. */
static ValueList
embedded_list(Arena *arena, const Value *map, const char *key)
{
    const char *text = value_get_text(map, key);
    Source *source = NEW(arena, Source);
    *source = (Source){key, bytes_of(text ? text : "[]")};
    const Value *list = json_parse(&(Context){.arena = arena}, source);
    return list && list->kind == VALUE_LIST ? list->list : (ValueList){0};
}

static void
read_record(Arena *arena, const Value *module, StudioRecord *record)
{
    const ValueList states = embedded_list(arena, module, "cppBuildConfig.projectBuiltInState");
    if (!states.count)
        return;
    const char *stock = value_get_text(module, "buildConfig.stockConfigId");
    const char *includes = value_get_text(states.items[0], "builtinIncludesStr");
    const StringList folders = str_words(arena, includes ? includes : "");
    *record = (StudioRecord){.exists = true,
                             .is_of_variant = stock && !strstr(stock, ".default#"),
                             .includes = map_of_keys(arena, &folders),
                             .macros = value_get(states.items[0], "builtinMacrosMap")};
    const ValueList options = embedded_list(arena, states.items[0], "resolvedOptionsStr");
    for (size_t i = 0; i < options.count; i++)
        if (value_get_text(options.items[i], "optionId"))
            map_put(arena, &record->options, value_get_text(options.items[i], "optionId"),
                    options.items[i]);
    const ValueList modules = embedded_list(arena, module, "projectCommon.referencedModules");
    for (size_t i = 0; i < modules.count; i++) {
        const ValueList sources = value_get_list(modules.items[i], "builtinSources");
        for (size_t j = 0; j < sources.count; j++)
            if (sources.items[j]->text)
                (void)map_add(arena, &record->sources, sources.items[j]->text);
    }
}

static const char *
configuration_name(Arena *arena, const Value *configuration)
{
    const ValueList builds = studio_elements(arena, configuration, "configuration");
    const char *name = builds.count ? value_get_text(builds.items[0], "name") : NULL;
    return name ? name : "";
}

/* Which one is active is kept in Studio's workspace, so this takes the first for GCC. */
static void
choose_configuration(Studio *studio, const Value *root)
{
    Arena *arena = studio->arena;
    const ValueList all = studio_elements(arena, root, "cconfiguration");
    size_t chosen = 0;
    while (chosen < all.count &&
           str_starts_with(configuration_name(arena, all.items[chosen]), "IAR"))
        chosen++;
    studio->configuration = all.count ? all.items[chosen % all.count] : root;
    for (size_t i = 0; i < all.count; i++)
        PUSH(arena, &studio->configurations,
             configuration_name(arena, all.items[(chosen + i) % all.count]));
    const ValueList groups = studio_elements(arena, studio->configuration, "sourceEntries");
    if (groups.count)
        studio->source_entries = studio_elements(arena, groups.items[0], "entry");
    const ValueList modules = studio_elements(arena, studio->configuration, "storageModule");
    for (size_t i = 0; i < modules.count; i++)
        read_record(arena, modules.items[i], &studio->record);
}

static void
read_description(Studio *studio, const Value *root)
{
    Arena *arena = studio->arena;
    if (text_of_first(arena, root, "name"))
        studio->name = text_of_first(arena, root, "name");
    const ValueList natures = studio_elements(arena, root, "nature");
    for (size_t i = 0; i < natures.count; i++)
        studio->links_as_cxx |=
            str_equal(value_get_text(natures.items[i], XML_TEXT), "org.eclipse.cdt.core.ccnature");
    const ValueList links = studio_elements(arena, root, "link");
    for (size_t i = 0; i < links.count; i++) {
        const char *name = text_of_first(arena, links.items[i], "name");
        const char *uri = text_of_first(arena, links.items[i], "locationURI");
        const char *target = uri ? uri : text_of_first(arena, links.items[i], "location");
        if (name && target && !str_starts_with(target, "virtual:"))
            PUSH(arena, &studio->links,
                 (StudioLink){name, studio_link_target(studio, target), links.items[i]->location});
    }
}

static const Value *
read_if_present(const Studio *studio, const char *name)
{
    const char *path = path_join(studio->arena, studio->folder, name);
    return os_file_kind(path) == FILE_KIND_REGULAR ? xml_read_file(studio->context, path) : NULL;
}

bool
studio_read(Context *context, const Builder *builder, Studio *studio)
{
    Arena *arena = builder->arena;
    const size_t errors_before = context->error_count;
    *studio = (Studio){.builder = builder,
                       .context = context,
                       .arena = arena,
                       .folder = builder->selection->project->root,
                       .name = path_stem(arena, builder->plan->project.source->path)};
    /* Some teams keep .cproject out of git, and Studio then makes it anew from the .slps. */
    const char *marker = str_format(arena, "%s/%s.slps", studio->folder, studio->name);
    const Value *settings = read_if_present(studio, ".cproject");
    if (!settings && os_file_kind(marker) != FILE_KIND_REGULAR)
        return false;
    studio->location = settings ? (Location){.source = settings->location.source}
                                : location_of_file(arena, marker);
    if (settings)
        choose_configuration(studio, settings);
    read_description(studio, read_if_present(studio, ".project"));
    return context->error_count == errors_before;
}
