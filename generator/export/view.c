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

StringList
view_object_names(Arena *arena, const Plan *plan)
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
add_list(const View *view, Value *map, const char *key)
{
    Value *list = value_new(view->arena, VALUE_LIST);
    value_set(view->arena, map, key, list);
    return list;
}

static Value *
append_map(const View *view, Value *list)
{
    Value *map = new_map(view);
    value_append(view->arena, list, map);
    return map;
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
    value_set_text(arena, word, "root", root ? root->name : NULL);
    value_set_text(arena, word, "suffix", root ? flag.path + strlen(root->path) : NULL);
    return word;
}

static Value *
path_of(const View *view, const char *path)
{
    return path ? word_of(view, (Flag){"", path}) : value_new(view->arena, VALUE_NULL);
}

static void
add_flags(const View *view, Value *map, const char *key, FlagList flags)
{
    Value *list = add_list(view, map, key);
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
    value_set_text(arena, map, "fpu", fpu_name(target->fpu));
    value_set_text(arena, map, "float_abi", target->fpu ? float_abi_name(target->float_abi) : NULL);
    value_set_text(arena, map, "trustzone", trustzones[target->trustzone]);
    value_set_text(arena, map, "device", target->device);
    value_set(arena, map, "flash", memory_of(view, target->flash));
    value_set(arena, map, "ram", memory_of(view, target->ram));
    return map;
}

static Value *
options_of(const View *view)
{
    const BuildOptions *options = &view->plan->options;
    const struct {
        const char *key;
        bool value;
    } switches[] = {
        {"debug_information", options->debug_information},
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
    value_set_text(view->arena, map, "c_standard", options->c_standard);
    value_set_text(view->arena, map, "cxx_standard", options->cxx_standard);
    value_set_text(view->arena, map, "secure_library", options->secure_library);
    return map;
}

static Value *
flags_of(const View *view)
{
    Value *map = new_map(view);
    add_flags(view, map, "c", plan_compile_flags(view->arena, view->plan, LANGUAGE_C));
    add_flags(view, map, "cxx", plan_compile_flags(view->arena, view->plan, LANGUAGE_CXX));
    add_flags(view, map, "assembly",
              plan_compile_flags(view->arena, view->plan, LANGUAGE_ASSEMBLY));
    add_flags(view, map, "link", plan_link_flags(view->arena, view->plan));
    return map;
}

static void
add_profiles(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->profiles.count; i++) {
        const PlanProfile *profile = &view->plan->profiles.items[i];
        Value *map = append_map(view, list);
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
        Value *map = append_map(view, list);
        value_set_text(view->arena, map, "name", root->name);
        value_set_text(view->arena, map, "path",
                       view_path_text(view->arena, view->plan, root->path));
    }
}

static void
add_sources(const View *view, Value *list)
{
    static const char *const languages[] = {
        [LANGUAGE_C] = "c", [LANGUAGE_CXX] = "c++", [LANGUAGE_ASSEMBLY] = "assembly"};
    const StringList objects = view_object_names(view->arena, view->plan);
    for (size_t i = 0; i < view->plan->sources.count; i++) {
        const PlanSource *source = &view->plan->sources.items[i];
        const PlanComponent *component = source->origin.component;
        Value *map = append_map(view, list);
        value_set(view->arena, map, "path", path_of(view, source->path));
        value_set_text(view->arena, map, "language", languages[source->language]);
        value_set_text(view->arena, map, "component", component ? component->id : NULL);
        value_set_text(view->arena, map, "object", objects.items[i]);
        add_flags(view, map, "flags", source->flags);
    }
}

static void
add_defines(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->defines.count; i++) {
        const PlanDefine *define = view->plan->defines.items[i];
        Value *map = append_map(view, list);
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
        Value *map = append_map(view, list);
        value_set(view->arena, map, "path", path_of(view, library->path));
        value_set_text(view->arena, map, "system_name", library->system_name);
    }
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
    value_set(arena, map, "flags", flags_of(&view));
    value_set(arena, map, "linker_script", path_of(&view, plan->linker_script));
    add_profiles(&view, add_list(&view, map, "profiles"));
    add_roots(&view, add_list(&view, map, "roots"));
    add_sources(&view, add_list(&view, map, "sources"));
    add_defines(&view, add_list(&view, map, "defines"));
    add_libraries(&view, add_list(&view, map, "libraries"));
    Value *includes = add_list(&view, map, "includes");
    for (size_t i = 0; i < plan->includes.count; i++)
        value_append(arena, includes, path_of(&view, plan->includes.items[i].path));
    return map;
}
