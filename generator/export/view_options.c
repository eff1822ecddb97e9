/* How templates see the target, the options and the flags that follow from them. */
#include "export/view_parts.h"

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
    Value *map = value_new(view->arena, VALUE_MAP);
    value_set(view->arena, map, "start", value_integer(view->arena, (int64_t)memory.start));
    value_set(view->arena, map, "size", value_integer(view->arena, (int64_t)memory.size));
    return map;
}

static Value *
target_of(const View *view)
{
    static const char *const trustzones[] = {
        [TRUSTZONE_SECURE] = "secure", [TRUSTZONE_NON_SECURE] = "non-secure"};
    static const char *const probes[] = {[PROBE_CMSIS_DAP] = "cmsis-dap",
                                         [PROBE_JLINK] = "jlink",
                                         [PROBE_STLINK] = "stlink",
                                         [PROBE_NULINK] = "nulink"};
    Arena *arena = view->arena;
    const Target *target = &view->plan->target;
    Value *map = value_new(view->arena, VALUE_MAP);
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
    value_set_text(arena, map, "probe", probes[target->probe]);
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
    Value *map = value_new(view->arena, VALUE_MAP);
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
    Value *all = value_new(view->arena, VALUE_MAP);
    Value *extra = value_new(view->arena, VALUE_MAP);
    for (Language language = 0; language < LANGUAGE_COUNT; language++) {
        view_add_flags(view, all, keys[language], plan_compile_flags(view->arena, plan, language));
        view_add_flags(view, extra, keys[language], plan->extra_flags[language]);
    }
    const PlanStep *preprocessing = plan_find_step(plan, STEP_PREPROCESS_LINKER_SCRIPT);
    view_add_flags(view, all, "linker_script",
                   preprocessing ? preprocessing->flags : (FlagList){0});
    view_add_flags(view, all, "link", plan_link_flags(view->arena, plan));
    view_add_flags(view, extra, "link", plan->extra_link_flags);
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
        view_add_flags(view, map, "flags", plan_profile_flags(view->arena, view->plan, profile));
    }
}

void
view_add_options(const View *view, Value *map)
{
    value_set(view->arena, map, "target", target_of(view));
    value_set(view->arena, map, "options", options_of(view));
    add_flag_sets(view, map);
    add_profiles(view, value_add_list(view->arena, map, "profiles"));
}
