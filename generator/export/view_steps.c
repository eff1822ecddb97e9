/* How templates see the steps, and all else whose change calls for building again. */
#include "export/view_parts.h"

#include <inttypes.h>

static const char *const time_names[] = {
    [STEP_BEFORE_LINK] = "before_link",
    [STEP_AFTER_LINK] = "after_link",
    [STEP_ON_IMAGE] = "on_image",
    [STEP_AFTER_BUILD] = "after_build",
};

static const char *const kind_names[] = {
    [STEP_PREPROCESS_LINKER_SCRIPT] = "preprocess_linker_script",
    [STEP_SHELL_SCRIPT] = "shell_script",
    [STEP_VECTOR_CHECKSUM] = "vector_checksum",
    [STEP_MERGE_IMAGES] = "merge_images",
    [STEP_JOIN_REGIONS] = "join_regions",
    [STEP_GIVE_FORM] = "give_form",
    [STEP_PUBLISH_SECURE_LIBRARY] = "publish_secure_library",
    [STEP_POST_BUILD_PROFILE] = "post_build_profile",
};

static void
add_step_list(const View *view, Value *list)
{
    for (size_t i = 0; i < view->plan->steps.count; i++) {
        const PlanStep *step = view->plan->steps.items[i];
        Value *map = value_append_map(view->arena, list);
        value_set_text(view->arena, map, "time", time_names[step->time]);
        value_set_text(view->arena, map, "kind", kind_names[step->kind]);
        view_add_paths(view, map, "inputs", &step->inputs);
        view_add_paths(view, map, "outputs", &step->outputs);
        view_add_flags(view, map, "flags", step->flags);
    }
}

/* The first file of the first such step: an input, or else an output. */
static Value *
file_of_step(const View *view, StepTime time, StepKind kind)
{
    for (size_t i = 0; i < view->plan->steps.count; i++) {
        const PlanStep *step = view->plan->steps.items[i];
        if (step->time == time && step->kind == kind)
            return view_path(view, (step->inputs.count ? step->inputs : step->outputs).items[0]);
    }
    return view_path(view, NULL);
}

static void
add_inputs_at(const View *view, StepTime time, StringList *paths)
{
    for (size_t i = 0; i < view->plan->steps.count; i++) {
        const PlanStep *step = view->plan->steps.items[i];
        for (size_t j = 0; step->time == time && j < step->inputs.count; j++)
            strings_add_unique(view->arena, paths, step->inputs.items[j]);
    }
}

static void
add_layout(const View *view, Value *map)
{
    const PlanStep *step = plan_find_step(view->plan, STEP_JOIN_REGIONS);
    const char *update = NULL;
    StringList words = {0};
    for (size_t i = 0; step && i < step->flags.count; i++) {
        PUSH(view->arena, &words, step->flags.items[i].text);
        if (i && str_equal(words.items[i - 1], "update"))
            update = words.items[i];
    }
    const PlanStep *form = plan_find_step(view->plan, STEP_GIVE_FORM);
    for (size_t i = 0; form && i < form->flags.count; i++)
        PUSH(view->arena, &words, form->flags.items[i].text);
    value_set(view->arena, map, "form_file",
              view_path(view, form && form->inputs.count ? form->inputs.items[0] : NULL));
    value_set_text(view->arena, map, "suffix", view->plan->image_suffix);
    value_set_text(view->arena, map, "layout", strings_join(view->arena, &words, " "));
    value_set_text(view->arena, map, "update_form", update);
    value_set(view->arena, map, "bootloader",
              view_path(view, step && step->inputs.count ? step->inputs.items[0] : NULL));
}

/* The steps by name, for a template that handles each kind in a place of its own. */
static Value *
image_of(const View *view)
{
    Arena *arena = view->arena;
    Value *map = value_new(arena, VALUE_MAP);
    value_set_text(arena, map, "boot_obstacle", view->plan->boot_obstacle);
    value_set(arena, map, "has_vector_checksum",
              value_bool(arena, plan_find_step(view->plan, STEP_VECTOR_CHECKSUM) != NULL));
    value_set(arena, map, "script_before", file_of_step(view, STEP_BEFORE_LINK, STEP_SHELL_SCRIPT));
    value_set(arena, map, "script_after", file_of_step(view, STEP_AFTER_LINK, STEP_SHELL_SCRIPT));
    value_set(arena, map, "published_library",
              file_of_step(view, STEP_AFTER_BUILD, STEP_PUBLISH_SECURE_LIBRARY));
    StringList merged = {0};
    for (size_t i = 0; i < view->plan->steps.count; i++) {
        const PlanStep *step = view->plan->steps.items[i];
        for (size_t j = 0; step->kind == STEP_MERGE_IMAGES && j < step->inputs.count; j++)
            PUSH(arena, &merged, step->inputs.items[j]);
    }
    view_add_paths(view, map, "merged", &merged);
    add_layout(view, map);
    return map;
}

static void
describe_paths(const View *view, Buffer *text, const char *role, const StringList *paths)
{
    for (size_t i = 0; i < paths->count; i++)
        buffer_format(text, "%s %s\n", role,
                      view_path_identity(view->arena, view->plan, paths->items[i]));
}

static const char *
stamp_of(Arena *arena, const char *text)
{
    return str_format(arena, "%016" PRIx64, bytes_hash(bytes_of(text)));
}

/* Dates show neither a step that is gone, nor an older file that takes a newer one's place. */
static Value *
stamps_of(const View *view, const StringList *link_inputs)
{
    Arena *arena = view->arena;
    const Plan *plan = view->plan;
    Buffer text = {.arena = arena};
    buffer_format(&text, "%s\n", plan->options.secure_library ? plan->options.secure_library : "");
    describe_paths(view, &text, "link", link_inputs);
    for (size_t i = 0; i < plan->steps.count; i++) {
        const PlanStep *step = plan->steps.items[i];
        buffer_format(&text, "%s %s\n", time_names[step->time], kind_names[step->kind]);
        describe_paths(view, &text, "in", &step->inputs);
        describe_paths(view, &text, "out", &step->outputs);
        for (size_t j = 0; j < step->flags.count; j++) {
            const Flag *flag = &step->flags.items[j];
            buffer_format(&text, "flag %s%s\n", flag->text,
                          flag->path ? view_path_identity(arena, plan, flag->path) : "");
        }
    }
    Value *map = value_new(arena, VALUE_MAP);
    value_set_text(arena, map, "steps", stamp_of(arena, buffer_text(&text)));
    /* Checkouts of one release may differ in their line ends. */
    const char *versions = strings_join(arena, &plan->sdk_versions, "\n");
    value_set_text(arena, map, "sdk", stamp_of(arena, str_replace(arena, versions, "\r", "")));
    return map;
}

static StringList
link_inputs_of(const View *view)
{
    const Plan *plan = view->plan;
    StringList paths = {0};
    for (size_t i = 0; i < plan->link_inputs.count; i++)
        strings_add_unique(view->arena, &paths, plan->link_inputs.items[i]);
    flags_add_files_read(view->arena, plan, &plan->extra_link_flags, &paths);
    plan_add_script_includes(view->arena, plan, &paths);
    add_inputs_at(view, STEP_BEFORE_LINK, &paths);
    add_inputs_at(view, STEP_AFTER_LINK, &paths);
    return paths;
}

static StringList
compile_inputs_of(const View *view)
{
    const Plan *plan = view->plan;
    StringList paths = {0};
    for (Language language = 0; language < LANGUAGE_COUNT; language++)
        flags_add_files_read(view->arena, plan, &plan->extra_flags[language], &paths);
    for (size_t i = 0; i < plan->sources.count; i++)
        flags_add_files_read(view->arena, plan, &plan->sources.items[i].flags, &paths);
    return paths;
}

void
view_add_steps(const View *view, Value *map)
{
    Arena *arena = view->arena;
    const StringList link_inputs = link_inputs_of(view);
    const StringList compile_inputs = compile_inputs_of(view);
    add_step_list(view, value_add_list(arena, map, "steps"));
    view_add_paths(view, map, "link_inputs", &link_inputs);
    view_add_paths(view, map, "compile_inputs", &compile_inputs);
    value_set(arena, map, "stamps", stamps_of(view, &link_inputs));
    value_set(arena, map, "image", image_of(view));
    value_set(arena, map, "post_build",
              file_of_step(view, STEP_AFTER_BUILD, STEP_POST_BUILD_PROFILE));
}
