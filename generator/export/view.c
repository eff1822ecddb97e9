#include "export/view.h"

#include "export/view_parts.h"

static void
add_roots(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->roots.count; i++) {
        const PlanRoot *root = &view->plan->roots.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set_text(view->arena, map, "name", view_root_name(view->arena, root->label));
        value_set_text(view->arena, map, "path",
                       view_path_text(view->arena, view->plan, root->path));
        const char *usual = root->is_personal ? root->usual_path : root->path;
        value_set(view->arena, map, "is_personal", value_bool(view->arena, root->is_personal));
        value_set_text(view->arena, map, "usual_path",
                       usual ? view_path_text(view->arena, view->plan, usual) : NULL);
    }
}

static const char *
id_of(Origin origin)
{
    return origin.component ? origin.component->id : NULL;
}

static void
add_sources(const View *view, Value *list)
{
    static const char *const languages[] = {
        [LANGUAGE_C] = "c", [LANGUAGE_CXX] = "c++", [LANGUAGE_ASSEMBLY] = "assembly"};
    const StringList objects = view_object_names(view->arena, view->plan);
    for (size_t i = 0; i < view->plan->sources.count; i++) {
        const PlanSource *source = &view->plan->sources.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set(view->arena, map, "path", view_path(view, source->path));
        value_set_text(view->arena, map, "language", languages[source->language]);
        value_set_text(view->arena, map, "component", id_of(source->origin));
        value_set_text(view->arena, map, "archive", source->archive);
        value_set_text(view->arena, map, "object", objects.items[i]);
        view_add_flags(view, map, "flags", source->flags);
    }
}

static void
add_defines(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->defines.count; i++) {
        const PlanDefine *define = view->plan->defines.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set_text(view->arena, map, "name", define->name);
        value_set_text(view->arena, map, "value", define->value);
        value_set_text(view->arena, map, "text", define_text(view->arena, define));
    }
}

static void
add_libraries(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->libraries.count; i++) {
        const PlanLibrary *library = &view->plan->libraries.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set(view->arena, map, "path", view_path(view, library->path));
        value_set_text(view->arena, map, "system_name", library->system_name);
    }
}

static void
add_headers(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->headers.count; i++) {
        const PlanPath *header = &view->plan->headers.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set(view->arena, map, "path", view_path(view, header->path));
        value_set_text(view->arena, map, "component", id_of(header->origin));
    }
}

static void
add_forced_includes(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->forced_includes.count; i++) {
        const ForcedInclude *header = &view->plan->forced_includes.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set(view->arena, map, "path", view_path(view, header->path));
        value_set(view->arena, map, "macros_only", value_bool(view->arena, header->macros_only));
    }
}

static void
add_components(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->components.count; i++) {
        const PlanComponent *component = view->plan->components.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set_text(view->arena, map, "id", component->id);
        value_set_text(view->arena, map, "package", component->package);
        value_set(view->arena, map, "instances", value_strings(view->arena, &component->instances));
    }
}

static void
add_parameters(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->parameters.count; i++) {
        const PlanParameter *parameter = &view->plan->parameters.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set_text(view->arena, map, "name", parameter->name);
        value_set_text(view->arena, map, "macro", parameter->macro);
        value_set_text(view->arena, map, "value", parameter->value);
        value_set_text(view->arena, map, "file", parameter->file);
    }
}

static void
add_members(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->members.count; i++) {
        Value *map = value_append_map(view->arena, list);
        value_set_text(view->arena, map, "name", view->plan->members.items[i].name);
        value_set_text(view->arena, map, "folder", view->plan->members.items[i].folder);
    }
}

static Value *
scripted_of(const View *view)
{
    const ScriptedBuild *scripted = &view->plan->scripted;
    if (!scripted->project)
        return value_new(view->arena, VALUE_NULL);
    Value *map = value_new(view->arena, VALUE_MAP);
    value_set(view->arena, map, "toolchain", view_path(view, scripted->toolchain));
    value_set(view->arena, map, "project", view_path(view, scripted->project));
    value_set(view->arena, map, "cache", view_path(view, scripted->cache));
    Value *definitions = value_add_list(view->arena, map, "definitions");
    for (size_t i = 0; i < scripted->definitions.count; i++) {
        Value *definition = value_append_map(view->arena, definitions);
        value_set_text(view->arena, definition, "text", scripted->definitions.items[i].text);
        value_set(view->arena, definition, "path",
                  view_path(view, scripted->definitions.items[i].path));
    }
    return map;
}

Value *
view_of_plan(Arena *arena, const Plan *plan)
{
    const View view = {arena, plan};
    Value *map = value_new(arena, VALUE_MAP);
    value_set_text(arena, map, "name", plan->name);
    value_set_text(arena, map, "toolchain", toolchain_name(plan->toolchain));
    view_add_options(&view, map);
    view_add_steps(&view, map);
    view_add_debug_tools(&view, map);
    value_set(arena, map, "linker_script", view_path(&view, plan->linker_script));
    value_set(arena, map, "scripted", scripted_of(&view));
    add_members(&view, value_add_list(arena, map, "members"));
    value_set(arena, map, "has_preset_folder", value_bool(arena, plan->has_preset_folder));
    value_set(arena, map, "regenerates", value_bool(arena, !plan->is_one_off));
    /* Users' copies of the first release's CMake templates read these two. */
    value_append(arena, value_add_list(arena, map, "watched_files"),
                 view_of_path(arena, plan,
                              plan->new_project ? plan->new_project : plan->project.source->path));
    (void)value_add_list(arena, map, "watched_folders");
    add_roots(&view, value_add_list(arena, map, "roots"));
    add_sources(&view, value_add_list(arena, map, "sources"));
    add_defines(&view, value_add_list(arena, map, "defines"));
    add_libraries(&view, value_add_list(arena, map, "libraries"));
    add_headers(&view, value_add_list(arena, map, "headers"));
    add_forced_includes(&view, value_add_list(arena, map, "forced_includes"));
    add_components(&view, value_add_list(arena, map, "components"));
    add_parameters(&view, value_add_list(arena, map, "parameters"));
    view_add_groups(&view, map);
    Value *includes = value_add_list(arena, map, "includes");
    for (size_t i = 0; i < plan->includes.count; i++)
        value_append(arena, includes, view_path(&view, plan->includes.items[i].path));
    return map;
}
