/* The export for other programs: build_plan.json and compile_commands.json. */
#include "base/os.h"
#include "export/exporter.h"
#include "export/view.h"

#include <cJSON.h>
#include <stdlib.h>

static const char *
finish(Arena *arena, cJSON *document)
{
    char *printed = cJSON_Print(document);
    if (!printed)
        os_abort_for_memory();
    const char *text = str_format(arena, "%s\n", printed);
    cJSON_free(printed);
    cJSON_Delete(document);
    return text;
}

static void
add_text(cJSON *object, const char *key, const char *text)
{
    cJSON_AddItemToObject(object, key, text ? cJSON_CreateString(text) : cJSON_CreateNull());
}

static void
append_text(cJSON *array, const char *text)
{
    cJSON_AddItemToArray(array, cJSON_CreateString(text));
}

static cJSON *
append_object(cJSON *array)
{
    cJSON *object = cJSON_CreateObject();
    cJSON_AddItemToArray(array, object);
    return object;
}

static void
append_flags(Arena *arena, const Plan *plan, cJSON *array, FlagList flags)
{
    for (size_t i = 0; i < flags.count; i++)
        append_text(array, view_flag_text(arena, plan, &flags.items[i]));
}

static void
append_components(const Plan *plan, cJSON *array)
{
    for (size_t i = 0; i < plan->components.count; i++) {
        const PlanComponent *component = plan->components.items[i];
        cJSON *object = append_object(array);
        add_text(object, "id", component->id);
        cJSON *instances = cJSON_AddArrayToObject(object, "instances");
        for (size_t j = 0; j < component->instances.count; j++)
            append_text(instances, component->instances.items[j]);
        add_text(object, "package", component->package);
    }
}

static void
append_parameters(const Plan *plan, cJSON *array)
{
    for (size_t i = 0; i < plan->parameters.count; i++) {
        const PlanParameter *parameter = &plan->parameters.items[i];
        cJSON *object = append_object(array);
        add_text(object, "name", parameter->name);
        add_text(object, "macro", parameter->macro);
        add_text(object, "value", parameter->value);
        add_text(object, "file", parameter->file);
        cJSON *sides = parameter->sides.count ? cJSON_AddArrayToObject(object, "sides") : NULL;
        for (size_t j = 0; j < parameter->sides.count; j++) {
            cJSON *side = append_object(sides);
            add_text(side, "value", parameter->sides.items[j].setting.value);
            add_text(side, "condition", parameter->sides.items[j].condition);
        }
    }
}

static void
add_inputs(Arena *arena, const Plan *plan, cJSON *document)
{
    cJSON *sources = cJSON_AddArrayToObject(document, "sources");
    for (size_t i = 0; i < plan->sources.count; i++)
        append_text(sources, view_path_text(arena, plan, plan->sources.items[i].path));
    cJSON *includes = cJSON_AddArrayToObject(document, "includes");
    for (size_t i = 0; i < plan->includes.count; i++)
        append_text(includes, view_path_text(arena, plan, plan->includes.items[i].path));
    cJSON *defines = cJSON_AddArrayToObject(document, "defines");
    for (size_t i = 0; i < plan->defines.count; i++)
        append_text(defines, define_text(arena, plan->defines.items[i]));
    cJSON *libraries = cJSON_AddArrayToObject(document, "libraries");
    for (size_t i = 0; i < plan->libraries.count; i++) {
        const PlanLibrary *library = &plan->libraries.items[i];
        append_text(libraries, library->path ? view_path_text(arena, plan, library->path)
                                             : str_format(arena, "-l%s", library->system_name));
    }
}

const char *
plan_to_json(Arena *arena, const Plan *plan)
{
    static const char *const flag_keys[] = {
        [LANGUAGE_C] = "cflags", [LANGUAGE_CXX] = "cxxflags", [LANGUAGE_ASSEMBLY] = "asflags"};
    cJSON *document = cJSON_CreateObject();
    add_text(document, "name", plan->name);
    add_text(document, "toolchain", toolchain_name(plan->toolchain));
    add_text(document, "device", plan->target.device);
    add_text(document, "core", plan->target.core ? plan->target.core->name : NULL);
    append_components(plan, cJSON_AddArrayToObject(document, "components"));
    append_parameters(plan, cJSON_AddArrayToObject(document, "parameters"));
    add_inputs(arena, plan, document);
    for (Language language = 0; language < LANGUAGE_COUNT; language++)
        append_flags(arena, plan, cJSON_AddArrayToObject(document, flag_keys[language]),
                     plan_compile_flags(arena, plan, language));
    append_flags(arena, plan, cJSON_AddArrayToObject(document, "ldflags"),
                 plan_link_flags(arena, plan));
    add_text(document, "linker_script",
             plan->linker_script ? view_path_text(arena, plan, plan->linker_script) : NULL);
    return finish(arena, document);
}

static const char *
compiler_of(Arena *arena, const Plan *plan, Language language)
{
    if (plan->toolchain == TOOLCHAIN_IAR)
        return language == LANGUAGE_ASSEMBLY ? "iasmarm" : "iccarm";
    if (plan->toolchain == TOOLCHAIN_LLVM)
        return language == LANGUAGE_CXX ? "clang++" : "clang";
    if (plan->toolchain != TOOLCHAIN_GCC)
        return toolchain_name(plan->toolchain);
    return str_format(arena, "%s%s", target_tool_prefix(&plan->target),
                      language == LANGUAGE_CXX ? "g++" : "gcc");
}

static void
append_arguments(Arena *arena, const Plan *plan, const PlanSource *source, cJSON *arguments)
{
    append_text(arguments, compiler_of(arena, plan, source->language));
    append_flags(arena, plan, arguments, plan_compile_flags(arena, plan, source->language));
    append_flags(arena, plan, arguments, plan_profile_flags(arena, plan, plan->profiles.items));
    for (size_t i = 0; i < plan->defines.count; i++)
        append_text(arguments,
                    str_format(arena, "-D%s", define_text(arena, plan->defines.items[i])));
    for (size_t i = 0; i < plan->includes.count; i++)
        append_text(arguments,
                    view_flag_text(arena, plan, &(Flag){"-I", plan->includes.items[i].path}));
    append_flags(arena, plan, arguments, source->flags);
    if (plan->toolchain != TOOLCHAIN_IAR)
        append_text(arguments, "-c");
    append_text(arguments, view_path_text(arena, plan, source->path));
}

static const char *
compile_commands(Arena *arena, const Plan *plan)
{
    cJSON *commands = cJSON_CreateArray();
    Arena *scratch = arena_create();
    for (size_t i = 0; i < plan->sources.count; i++) {
        const PlanSource *source = &plan->sources.items[i];
        cJSON *command = append_object(commands);
        add_text(command, "directory", plan->output_folder);
        add_text(command, "file", view_path_text(scratch, plan, source->path));
        append_arguments(scratch, plan, source, cJSON_AddArrayToObject(command, "arguments"));
        arena_reset(scratch);
    }
    arena_destroy(scratch);
    return finish(arena, commands);
}

/* Tools read these without a way to name the SDK, so they have its real path. */
static void
export_text(const Export *export, const char *path, const char *text)
{
    export_add_file(export, (PlanFile){.path = path,
                                       .role = ROLE_GENERATED,
                                       .is_personal = true,
                                       .content = bytes_of(text)});
}

void
export_json(const Export *export)
{
    export_text(export, "build_plan.json", plan_to_json(export->arena, export->plan));
    export_text(export, "compile_commands.json", compile_commands(export->arena, export->plan));
}
