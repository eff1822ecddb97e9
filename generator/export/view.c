#include "export/view.h"

#include "base/path.h"

#include <string.h>

typedef struct {
    Arena *arena;
    const Plan *plan;
} View;

/* The innermost root that holds the path, unless the output folder is further in. */
static const PlanRoot *
root_of(const Plan *plan, const char *path)
{
    const PlanRoot *innermost = NULL;
    size_t longest = path_below(plan->output_folder, path) ? strlen(plan->output_folder) : 0;
    for (size_t i = 0; i < plan->roots.count; i++) {
        const PlanRoot *root = &plan->roots.items[i];
        if (path_below(root->path, path) && strlen(root->path) > longest) {
            innermost = root;
            longest = strlen(root->path);
        }
    }
    return innermost;
}

const char *
view_path_text(Arena *arena, const Plan *plan, const char *path)
{
    const char *text = path_portable(arena, plan->output_folder, path);
    return text[0] == '-' || text[0] == '@' ? str_format(arena, "./%s", text) : text;
}

const char *
view_flag_text(Arena *arena, const Plan *plan, const Flag *flag)
{
    if (!flag->path)
        return flag->text;
    return str_format(arena, "%s%s", flag->text, view_path_text(arena, plan, flag->path));
}

static const char *
harmless_path(Arena *arena, const char *path)
{
    char *harmless = str_copy(arena, str_replace(arena, path, "../", "_/"));
    for (char *c = harmless; *c; c++)
        if (!is_word_char(*c) && !strchr("/.+-", *c))
            *c = '_';
    return harmless;
}

/* A path for each source's object file: unique, relative, and made of harmless characters. */
static StringList
object_names(Arena *arena, const Plan *plan)
{
    StringList names = {0};
    Map taken = {0};
    for (size_t i = 0; i < plan->sources.count; i++) {
        const char *path = plan->sources.items[i].path;
        const PlanRoot *root = root_of(plan, path);
        const char *folder =
            root ? str_lower(arena, str_replace(arena, root->name, "_PATH", "")) : "project";
        const char *below = path_relative(arena, root ? root->path : plan->output_folder, path);
        const char *stem = harmless_path(arena, str_format(arena, "%s/%s", folder, below));
        const char *name = str_format(arena, "%s.o", stem);
        /* Some file systems ignore case. */
        for (size_t n = 2; !map_add(arena, &taken, str_lower(arena, name)); n++)
            name = str_format(arena, "%s.%zu.o", stem, n);
        PUSH(arena, &names, name);
    }
    return names;
}

static Value *
new_map(const View *view)
{
    return value_new(view->arena, VALUE_MAP);
}

static Value *
word_of(const View *view, Flag flag)
{
    Arena *arena = view->arena;
    const PlanRoot *root = flag.path ? root_of(view->plan, flag.path) : NULL;
    Value *word = new_map(view);
    value_set_text(arena, word, "text", view_flag_text(arena, view->plan, &flag));
    value_set_text(arena, word, "prefix", flag.text);
    value_set_text(arena, word, "path",
                   flag.path ? view_path_text(arena, view->plan, flag.path) : NULL);
    value_set_text(arena, word, "relative",
                   flag.path ? path_relative(arena, view->plan->output_folder, flag.path) : NULL);
    value_set(arena, word, "is_absolute",
              value_bool(arena, flag.path && path_is_absolute(value_get_text(word, "path"))));
    value_set_text(arena, word, "root", root ? root->name : NULL);
    value_set_text(arena, word, "suffix", root ? flag.path + strlen(root->path) : NULL);
    return word;
}

static Value *
path_of(const View *view, const char *path)
{
    return path ? word_of(view, (Flag){"", path}) : value_new(view->arena, VALUE_NULL);
}

Value *
view_of_path(Arena *arena, const Plan *plan, const char *path)
{
    return path_of(&(View){arena, plan}, path);
}

static void
add_flags(const View *view, Value *map, const char *key, FlagList flags)
{
    Value *list = value_add_list(view->arena, map, key);
    for (size_t i = 0; i < flags.count; i++)
        value_append(view->arena, list, word_of(view, flags.items[i]));
}

static const char *
optimization_name(Optimization optimization)
{
    static const char *const names[] = {[OPTIMIZE_NONE] = "none",
                                        [OPTIMIZE_DEBUG] = "debug",
                                        [OPTIMIZE_SIZE] = "size",
                                        [OPTIMIZE_SPEED] = "speed"};
    return names[optimization];
}

static Value *
memory_of(const View *view, Memory memory)
{
    if (!memory.size)
        return value_new(view->arena, VALUE_NULL);
    Value *map = new_map(view);
    value_set(view->arena, map, "start", value_integer(view->arena, (int64_t)memory.start));
    value_set(view->arena, map, "size", value_integer(view->arena, (int64_t)memory.size));
    return map;
}

static Value *
target_of(const View *view)
{
    static const char *const trustzones[] = {
        [TRUSTZONE_SECURE] = "secure", [TRUSTZONE_NON_SECURE] = "non-secure"};
    Arena *arena = view->arena;
    const Target *target = &view->plan->target;
    Value *map = new_map(view);
    value_set_text(arena, map, "core", target->core ? target->core->name : NULL);
    value_set(arena, map, "has_dsp", value_bool(arena, target_has_dsp(target)));
    value_set_text(arena, map, "tool_prefix", target_tool_prefix(target));
    value_set_text(arena, map, "gcc_folder", target->gcc_folder);
    value_set_text(arena, map, "llvm_folder", target->llvm_folder);
    value_set_text(arena, map, "fpu", fpu_name(target->fpu));
    value_set_text(arena, map, "float_abi", target->fpu ? float_abi_name(target->float_abi) : NULL);
    value_set_text(arena, map, "trustzone", trustzones[target->trustzone]);
    value_set_text(arena, map, "device", target->device);
    value_set_text(arena, map, "vendor", target->vendor);
    value_set(arena, map, "device_is_given", value_bool(arena, target->device_is_given));
    value_set(arena, map, "flash", memory_of(view, target->flash));
    value_set(arena, map, "ram", memory_of(view, target->ram));
    return map;
}

static Value *
options_of(const View *view)
{
    static const char *const debug_levels[] = {[DEBUG_UNSAID] = "none",
                                               [DEBUG_NONE] = "none",
                                               [DEBUG_MINIMAL] = "minimal",
                                               [DEBUG_DEFAULT] = "default",
                                               [DEBUG_MAXIMUM] = "maximum"};
    const BuildOptions *options = &view->plan->options;
    const struct {
        const char *key;
        bool value;
    } switches[] = {
        {"debug_information", options->debug_level > DEBUG_NONE},
        {"all_warnings", options->all_warnings},
        {"extra_warnings", options->extra_warnings},
        {"pedantic_warnings", options->pedantic_warnings},
        {"warnings_are_errors", options->warnings_are_errors},
        {"function_sections", options->function_sections},
        {"data_sections", options->data_sections},
        {"omit_frame_pointer", options->omit_frame_pointer},
        {"no_exceptions", options->no_exceptions},
        {"no_rtti", options->no_rtti},
        {"small_c_library", options->small_c_library},
    };
    Value *map = new_map(view);
    for (size_t i = 0; i < COUNT_OF(switches); i++)
        value_set(view->arena, map, switches[i].key, value_bool(view->arena, switches[i].value));
    value_set_text(view->arena, map, "debug_level", debug_levels[options->debug_level]);
    value_set_text(view->arena, map, "c_standard", options->c_standard);
    value_set_text(view->arena, map, "cxx_standard", options->cxx_standard);
    value_set_text(view->arena, map, "secure_library", options->secure_library);
    return map;
}

static void
add_flag_sets(const View *view, Value *map)
{
    static const char *const keys[] = {
        [LANGUAGE_C] = "c", [LANGUAGE_CXX] = "cxx", [LANGUAGE_ASSEMBLY] = "assembly"};
    const Plan *plan = view->plan;
    Value *all = new_map(view);
    Value *extra = new_map(view);
    for (Language language = 0; language < LANGUAGE_COUNT; language++) {
        add_flags(view, all, keys[language], plan_compile_flags(view->arena, plan, language));
        add_flags(view, extra, keys[language], plan->extra_flags[language]);
    }
    add_flags(view, all, "linker_script", plan->linker_script_flags);
    add_flags(view, all, "link", plan_link_flags(view->arena, plan));
    add_flags(view, extra, "link", plan->extra_link_flags);
    value_set(view->arena, map, "flags", all);
    value_set(view->arena, map, "extra_flags", extra);
}

static void
add_profiles(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->profiles.count; i++) {
        const PlanProfile *profile = &view->plan->profiles.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set_text(view->arena, map, "name", profile->name);
        value_set_text(view->arena, map, "optimization", optimization_name(profile->optimization));
        value_set(view->arena, map, "defines", value_strings(view->arena, &profile->defines));
        add_flags(view, map, "flags", plan_profile_flags(view->arena, view->plan, profile));
    }
}

static void
add_roots(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->roots.count; i++) {
        const PlanRoot *root = &view->plan->roots.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set_text(view->arena, map, "name", root->name);
        value_set_text(view->arena, map, "path",
                       view_path_text(view->arena, view->plan, root->path));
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
    const StringList objects = object_names(view->arena, view->plan);
    for (size_t i = 0; i < view->plan->sources.count; i++) {
        const PlanSource *source = &view->plan->sources.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set(view->arena, map, "path", path_of(view, source->path));
        value_set_text(view->arena, map, "language", languages[source->language]);
        value_set_text(view->arena, map, "component", id_of(source->origin));
        value_set_text(view->arena, map, "archive", source->archive);
        value_set_text(view->arena, map, "object", objects.items[i]);
        add_flags(view, map, "flags", source->flags);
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
        value_set(view->arena, map, "path", path_of(view, library->path));
        value_set_text(view->arena, map, "system_name", library->system_name);
    }
}

static void
add_headers(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->headers.count; i++) {
        const PlanPath *header = &view->plan->headers.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set(view->arena, map, "path", path_of(view, header->path));
        value_set_text(view->arena, map, "component", id_of(header->origin));
    }
}

static void
add_forced_includes(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->forced_includes.count; i++) {
        const ForcedInclude *header = &view->plan->forced_includes.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set(view->arena, map, "path", path_of(view, header->path));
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

static Value *
group_named(const View *view, Value *groups, Map *by_name, const char *name)
{
    Value *group = map_get(by_name, name);
    if (!group) {
        group = value_append_map(view->arena, groups);
        value_set_text(view->arena, group, "name", name);
        (void)value_add_list(view->arena, group, "sources");
        (void)value_add_list(view->arena, group, "headers");
        map_put(view->arena, by_name, name, group);
    }
    return group;
}

/* A config or generated file goes with its folder, as that is where users look for it. */
static const char *
group_name_of(const View *view, const Value *file)
{
    const char *path = value_get_text(value_get(file, "path"), "path");
    const char *component = value_get_text(file, "component");
    if (!component)
        return str_equal(value_get_text(value_get(file, "path"), "root"), "SDK_PATH")
                   ? "(SDK)"
                   : view->plan->name;
    const PlanFile *planned = plan_find_file(view->plan, path);
    if (!planned || value_get_text(value_get(file, "path"), "root"))
        return component;
    return strchr(path, '/') ? str_slice(view->arena, path, strcspn(path, "/")) : view->plan->name;
}

static int
compare_groups(const void *left, const void *right)
{
    return strcmp(value_get_text(*(Value *const *)left, "name"),
                  value_get_text(*(Value *const *)right, "name"));
}

/* The project's own group comes first, then the others by name. */
static void
add_groups(const View *view, Value *map)
{
    static const char *const kinds[] = {"sources", "headers"};
    Value *groups = value_add_list(view->arena, map, "groups");
    Map by_name = {0};
    (void)group_named(view, groups, &by_name, view->plan->name);
    for (size_t kind = 0; kind < COUNT_OF(kinds); kind++) {
        const ValueList files = value_get_list(map, kinds[kind]);
        for (size_t i = 0; i < files.count; i++) {
            const Value *group =
                group_named(view, groups, &by_name, group_name_of(view, files.items[i]));
            value_append(view->arena, value_get(group, kinds[kind]), files.items[i]);
        }
    }
    vector_sort(view->arena, groups->list.items + 1, groups->list.count - 1, sizeof(Value *),
                compare_groups);
}

static void
add_paths(const View *view, Value *map, const char *key, const StringList *paths)
{
    Value *list = value_add_list(view->arena, map, key);
    for (size_t i = 0; i < paths->count; i++)
        value_append(view->arena, list, path_of(view, paths->items[i]));
}

/* Where other projects look for the TrustZone import library, if they do. */
static const char *
published_library(const Plan *plan)
{
    for (size_t i = 0; i < plan->published_files.count; i++)
        if (str_equal(path_name(plan->published_files.items[i]), plan->options.secure_library))
            return plan->published_files.items[i];
    return NULL;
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
image_of(const View *view)
{
    Value *map = new_map(view);
    value_set(view->arena, map, "has_vector_checksum",
              value_bool(view->arena, view->plan->has_vector_checksum));
    value_set(view->arena, map, "script_before", path_of(view, view->plan->script_before_link));
    value_set(view->arena, map, "script_after", path_of(view, view->plan->script_after_link));
    value_set(view->arena, map, "published_library", path_of(view, published_library(view->plan)));
    add_paths(view, map, "merged", &view->plan->merged_images);
    return map;
}

static Value *
scripted_of(const View *view)
{
    const ScriptedBuild *scripted = &view->plan->scripted;
    if (!scripted->project)
        return value_new(view->arena, VALUE_NULL);
    Value *map = new_map(view);
    value_set(view->arena, map, "toolchain", path_of(view, scripted->toolchain));
    value_set(view->arena, map, "project", path_of(view, scripted->project));
    return map;
}

Value *
view_of_plan(Arena *arena, const Plan *plan)
{
    const View view = {arena, plan};
    Value *map = new_map(&view);
    value_set_text(arena, map, "name", plan->name);
    value_set_text(arena, map, "toolchain", toolchain_name(plan->toolchain));
    value_set(arena, map, "target", target_of(&view));
    value_set(arena, map, "options", options_of(&view));
    add_flag_sets(&view, map);
    value_set(arena, map, "linker_script", path_of(&view, plan->linker_script));
    add_paths(&view, map, "link_inputs", &plan->link_inputs);
    value_set(arena, map, "image", image_of(&view));
    value_set(arena, map, "scripted", scripted_of(&view));
    value_set(arena, map, "post_build", path_of(&view, plan->post_build_profile));
    add_members(&view, value_add_list(arena, map, "members"));
    value_set(arena, map, "has_preset_folder", value_bool(arena, plan->has_preset_folder));
    value_set(arena, map, "regenerates", value_bool(arena, !plan->is_one_off));
    /* Users' copies of the first release's CMake templates read these two. */
    value_append(arena, value_add_list(arena, map, "watched_files"),
                 view_of_path(arena, plan,
                              plan->new_project ? plan->new_project : plan->project.source->path));
    (void)value_add_list(arena, map, "watched_folders");
    add_profiles(&view, value_add_list(arena, map, "profiles"));
    add_roots(&view, value_add_list(arena, map, "roots"));
    add_sources(&view, value_add_list(arena, map, "sources"));
    add_defines(&view, value_add_list(arena, map, "defines"));
    add_libraries(&view, value_add_list(arena, map, "libraries"));
    add_headers(&view, value_add_list(arena, map, "headers"));
    add_forced_includes(&view, value_add_list(arena, map, "forced_includes"));
    add_components(&view, value_add_list(arena, map, "components"));
    add_parameters(&view, value_add_list(arena, map, "parameters"));
    add_groups(&view, map);
    Value *includes = value_add_list(arena, map, "includes");
    for (size_t i = 0; i < plan->includes.count; i++)
        value_append(arena, includes, path_of(&view, plan->includes.items[i].path));
    return map;
}
