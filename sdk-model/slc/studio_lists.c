/* The include folders, defines and libraries of a .cproject. */
#include "base/os.h"
#include "base/path.h"
#include "slc/studio.h"

#include <string.h>

static bool
selection_names(const Studio *studio, const char *section, const char *path)
{
    const char *original = studio_original(studio, path);
    const EntryList entries = selection_entries(studio->arena, studio->builder->selection, section);
    for (size_t i = 0; i < entries.count; i++) {
        const Entry *entry = &entries.items[i];
        const char *named =
            value_get(entry->value, "path") ? entry_path(studio->arena, entry) : NULL;
        if (str_equal(named, path) || str_equal(named, original))
            return true;
    }
    return false;
}

static bool
is_planned_include(const Studio *studio, const char *name)
{
    const Plan *plan = studio->builder->plan;
    const char *path = path_join(studio->arena, plan->output_folder, name);
    for (size_t i = 0; i < plan->includes.count; i++)
        if (str_equal(plan->includes.items[i].path, path))
            return true;
    return false;
}

static bool
is_recorded_include(const Studio *studio, const char *root, const char *name)
{
    return name && map_has(&studio->record.includes,
                           str_format(studio->arena, "studio:/%s/%s/", root, name));
}

static void
compare_include(Studio *studio, const Value *item)
{
    Arena *arena = studio->arena;
    const char *text = value_get_text(item, "value");
    const char *path = studio_path(studio, text);
    if (!path) {
        studio_differs(studio, item->location, "it includes from %s, which is not here", text)
            ->remedy = "list the folder under 'include' if it is needed, and remove it in Studio";
        return;
    }
    const char *name = path_relative(arena, studio->folder, path);
    const char *in_sdk = path_below(studio->builder->plan->sdk, studio_original(studio, path));
    const bool is_of_package = studio_path_in_package(studio, path) != NULL;
    const bool follows_components = !str_equal(studio_original(studio, path), path) ||
                                    path_below("autogen", name) || path_below("config", name);
    /* A folder that is missing gives Studio nothing either. */
    if (os_file_kind(is_of_package ? studio_original(studio, path) : path) != FILE_KIND_FOLDER ||
        is_recorded_include(studio, "sdk", in_sdk) ||
        (follows_components && is_recorded_include(studio, "project", name)) ||
        is_planned_include(studio, name) || selection_names(studio, "include", path))
        return;
    if (!is_of_package || !in_sdk) {
        studio_add_entry(studio,
                         studio_differs(studio, item->location, "it includes from '%s'", name),
                         "include", "path", name);
        return;
    }
    const char *flag = str_format(arena, "-I\"${StudioSdkPath}${SDK_PATH}/%s\"", in_sdk);
    if (!studio_own_entry(studio, "toolchain_settings", "value", flag))
        studio_add_setting(
            studio,
            studio_differs(studio, item->location, "it includes from the SDK's '%s'", in_sdk),
            "gcc_compiler_option", flag);
}

void
studio_compare_includes(Studio *studio, const Value *option)
{
    const ValueList items = studio_items(studio, option);
    for (size_t i = 0; i < items.count; i++)
        compare_include(studio, items.items[i]);
}

static const char *
planned_value(const Studio *studio, const char *name)
{
    const PlanDefine *define = map_get(&studio->builder->plan->index.defines, name);
    return !define ? NULL : define->value ? define->value : "1";
}

static bool
is_recorded_define(const Studio *studio, const char *name, const char *value)
{
    const bool is_of_variant =
        studio->record.is_of_variant && (str_equal(name, "DEBUG") || str_equal(name, "NDEBUG"));
    return !is_of_variant && str_equal(value_get_text(studio->record.macros, name), value);
}

static void
compare_define(Studio *studio, const Value *item, const char *name, const char *given, Map *seen)
{
    const char *value = given ? given : "1";
    const char *earlier = map_get(seen, name);
    if (!earlier)
        map_put(studio->arena, seen, name, str_copy(studio->arena, value));
    if (earlier ? str_equal(earlier, value) || is_recorded_define(studio, name, value)
                : is_recorded_define(studio, name, value) ||
                      str_equal(planned_value(studio, name), value))
        return;
    Difference *difference =
        studio_differs(studio, item->location, "it defines %s=%s", name, value);
    if (earlier || !str_is_word(name)) {
        difference->remedy = earlier ? "give the macro one value for all languages in Studio"
                                     : "move the macro into a header";
        return;
    }
    studio_add_entry(studio, difference, "define", "name", name);
    if (given)
        value_set_text(studio->arena, difference->entry, "value", given);
    difference->stale = studio_own_entry(studio, "define", "name", name);
}

static void
compare_removed_defines(Studio *studio, const Value *option, const Map *present)
{
    const MemberList macros = value_members(studio->record.macros);
    for (size_t i = 0; i < macros.count; i++) {
        const char *name = macros.items[i].key->text;
        if (map_has(present, name) || !planned_value(studio, name))
            continue;
        Difference *removed =
            studio_differs(studio, option->location, "it does not define %s", name);
        removed->stale = studio_own_entry(studio, "define", "name", name);
        if (!removed->stale)
            removed->remedy = "remove the component that defines it, or restore it in Studio";
    }
}

void
studio_compare_defines(Studio *studio, const Value *option, Map *seen)
{
    const bool is_first = !seen->entries.count;
    const ValueList items = studio_items(studio, option);
    Map present = {0};
    /* Of two values for one name the compiler takes the last. */
    for (size_t i = 0; i < items.count; i++) {
        const char *text = value_get_text(items.items[i], "value");
        map_put(studio->arena, &present, str_slice(studio->arena, text, strcspn(text, "=")),
                items.items[i]);
    }
    for (size_t i = 0; i < present.entries.count; i++) {
        const Value *item = present.entries.items[i].value;
        const char *equals = strchr(value_get_text(item, "value"), '=');
        compare_define(studio, item, present.entries.items[i].key, equals ? equals + 1 : NULL,
                       seen);
    }
    if (is_first)
        compare_removed_defines(studio, option, &present);
}

static void
compare_system_library(Studio *studio, const Value *item, const char *name)
{
    const Plan *plan = studio->builder->plan;
    for (size_t i = 0; i < plan->libraries.count; i++)
        if (str_equal(plan->libraries.items[i].system_name, name))
            return;
    const char *flag = str_format(studio->arena, "-l%s", name);
    Difference *difference = studio_differs(studio, item->location, "it links with %s", flag);
    if (plan_name_is_valid(name))
        studio_add_entry(studio, difference, "library", "system", name);
    else
        difference->remedy = "in Studio, name the file under 'Other objects' instead";
}

static void
compare_library_file(Studio *studio, const Value *item, const char *text)
{
    const char *path = studio_path(studio, text);
    if (path && selection_names(studio, "library", path))
        return;
    Difference *difference = studio_differs(studio, item->location, "it links with %s", text);
    if (!path || studio_path_in_package(studio, path))
        difference->remedy = "add the component that has it, or copy it here and link that copy";
    else
        studio_add_entry(studio, difference, "library", "path",
                         path_relative(studio->arena, studio->folder, path));
}

void
studio_compare_libraries(Studio *studio, const Value *option)
{
    const bool has_names = str_ends_with(studio_option_id(studio->arena, option), ".libs");
    const ValueList items = studio_items(studio, option);
    for (size_t i = 0; i < items.count; i++) {
        const char *text = value_get_text(items.items[i], "value");
        if (!studio_gave(studio, option, text))
            (has_names ? compare_system_library : compare_library_file)(studio, items.items[i],
                                                                        text);
    }
}
