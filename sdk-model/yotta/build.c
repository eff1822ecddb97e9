/* What is built: as the plan's sources, and as CMake scripts where the tree brings some. */
#include "base/os.h"
#include "base/path.h"
#include "base/written_path.h"
#include "document/expect.h"
#include "document/source.h"
#include "plan/flags.h"
#include "yotta/model.h"

#include <string.h>

static const char *
path_in(const Yotta *yotta, const YottaPackage *package, const Value *name)
{
    return written_path_find(yotta->arena, package->folder, name->text);
}

static StringList
listed_paths(const Yotta *yotta, const YottaPackage *package, const char *key)
{
    const ValueList names = expect_texts(yotta->context, package->manifest, key);
    StringList paths = {0};
    for (size_t i = 0; i < names.count; i++)
        PUSH(yotta->arena, &paths, path_in(yotta, package, names.items[i]));
    return paths;
}

/* The other scripts are for installing, publishing, testing and debugging. */
static void
warn_of_commands(const Yotta *yotta, const YottaPackageList *packages)
{
    static const char *const steps[] = {"preGenerate", "preBuild", "postBuild"};
    for (size_t i = 0; i < packages->count; i++) {
        const YottaPackage *package = packages->items[i];
        const Value *scripts =
            package == yotta->top
                ? expect_member(yotta->context, package->manifest, "scripts", VALUE_MAP)
                : value_get(package->manifest, "scripts");
        for (size_t j = 0; j < COUNT_OF(steps); j++) {
            const Value *command = value_get(scripts, steps[j]);
            if (command)
                add_note(yotta->context,
                         report_warning(yotta->context, command->location,
                                        "the %s script of '%s' is not run", steps[j],
                                        package->component.id),
                         NOWHERE, "run it yourself, if the build needs what it makes");
        }
    }
}

static void
plan_module(const Yotta *yotta, const YottaPackage *module)
{
    static const char *const keys[] = {"extraIncludes", "extraSysIncludes"};
    Arena *arena = yotta->arena;
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        const StringList folders = listed_paths(yotta, module, keys[i]);
        for (size_t j = 0; j < folders.count; j++) {
            plan_add_include(arena, yotta->plan, folders.items[j],
                             (Origin){&module->component, value_locate(module->manifest, keys[i])});
            if (module == yotta->top && os_file_kind(folders.items[j]) == FILE_KIND_MISSING &&
                !path_below(yotta->plan->output_folder, folders.items[j]))
                report_missing(yotta->context, SEVERITY_WARNING, folders.items[j],
                               value_get_list(module->manifest, keys[i]).items[j]->location);
        }
    }
    for (size_t i = 0; i < module->sources.count; i++) {
        PlanSource source = module->sources.items[i];
        flags_add(arena, &source.flags,
                  str_format(arena, "-DYOTTA_MODULE_NAME=%s", module->component.id));
        PUSH(arena, &source.flags, (Flag){"-I", module->source_folder});
        source.archive = module == yotta->top
                             ? NULL
                             : str_lower(arena, yotta_symbol(arena, module->component.id));
        plan_add_source(arena, yotta->plan, source);
    }
}

static void
append_path(const Yotta *yotta, Value *list, const char *path)
{
    value_append(
        yotta->arena, list,
        value_string(yotta->arena, path_portable(yotta->arena, yotta->plan->output_folder, path)));
}

static void
append_paths(const Yotta *yotta, Value *list, StringList paths)
{
    for (size_t i = 0; i < paths.count; i++)
        append_path(yotta, list, paths.items[i]);
}

/* Its own folders come first, then those of what it depends on. */
static void
describe_includes(const Yotta *yotta, YottaPackage *module, Value *map)
{
    Value *includes = value_add_list(yotta->arena, map, "includes");
    Value *system = value_add_list(yotta->arena, map, "system_includes");
    const YottaPackageList needed = yotta_closure(yotta->arena, module);
    for (size_t i = needed.count; i > 0; i--) {
        append_paths(yotta, includes, listed_paths(yotta, needed.items[i - 1], "extraIncludes"));
        append_paths(yotta, system, listed_paths(yotta, needed.items[i - 1], "extraSysIncludes"));
    }
    append_path(yotta, value_add_list(yotta->arena, map, "source_folders"), module->source_folder);
}

static Value *
describe_module(const Yotta *yotta, YottaPackage *module, Value *hooks)
{
    Arena *arena = yotta->arena;
    Value *map = value_new(arena, VALUE_MAP);
    value_set_text(arena, map, "name", module->component.id);
    value_set(arena, map, "is_top", value_bool(arena, module == yotta->top));
    value_set(arena, map, "is_program",
              value_bool(arena, module == yotta->top && yotta_is_application(module)));
    value_set(arena, map, "builds_itself", value_bool(arena, module->builds_itself));
    value_set(arena, map, "hooks", hooks);
    describe_includes(yotta, module, map);
    append_paths(yotta, value_add_list(arena, map, "scripts"), module->scripts);
    append_paths(yotta, value_add_list(arena, map, "script_folders"), module->script_folders);
    Value *sources = value_add_list(arena, map, "sources");
    bool has_assembly = false;
    for (size_t i = 0; i < module->sources.count; i++) {
        append_path(yotta, sources, module->sources.items[i].path);
        has_assembly |= module->sources.items[i].language == LANGUAGE_ASSEMBLY;
    }
    value_set(arena, map, "has_assembly", value_bool(arena, has_assembly));
    Value *linked = value_add_list(arena, map, "linked");
    for (size_t i = 0; i < module->linked.count; i++)
        if (module->linked.items[i] != yotta->top || !yotta_is_application(yotta->top))
            value_append(arena, linked, value_string(arena, module->linked.items[i]->component.id));
    return map;
}

static void
note_script(const Yotta *yotta, const char *path, Location named_at)
{
    if (os_file_kind(path) != FILE_KIND_REGULAR)
        report_missing(yotta->context, SEVERITY_ERROR, path, named_at);
    PUSH(yotta->arena, &yotta->plan->scripted.inputs, path);
}

static void
describe_targets(const Yotta *yotta, Value *toolchains, Value *hooks)
{
    for (size_t i = yotta->targets.count; i > 0; i--) {
        const YottaPackage *target = yotta->targets.items[i - 1];
        const Value *toolchain =
            expect_member(yotta->context, target->manifest, "toolchain", VALUE_STRING);
        if (toolchain) {
            note_script(yotta, path_in(yotta, target, toolchain), toolchain->location);
            append_path(yotta, toolchains, path_in(yotta, target, toolchain));
        }
        const StringList includes = listed_paths(yotta, target, "cmakeIncludes");
        for (size_t j = 0; j < includes.count; j++)
            note_script(yotta, includes.items[j], value_locate(target->manifest, "cmakeIncludes"));
        append_paths(yotta, hooks, includes);
    }
}

static void
note_module_scripts(const Yotta *yotta, const YottaPackage *module)
{
    StringList *inputs = &yotta->plan->scripted.inputs;
    strings_extend(yotta->arena, inputs, &module->scripts);
    for (size_t i = 0; i < module->script_folders.count; i++)
        PUSH(yotta->arena, inputs,
             path_join(yotta->arena, module->script_folders.items[i], "CMakeLists.txt"));
}

static void
plan_scripts(const Yotta *yotta, const YottaPackageList *order)
{
    Arena *arena = yotta->arena;
    Plan *plan = yotta->plan;
    Value *variables = value_new(arena, VALUE_MAP);
    Value *toolchains = value_add_list(arena, variables, "toolchains");
    Value *hooks = value_new(arena, VALUE_LIST);
    describe_targets(yotta, toolchains, hooks);
    for (size_t i = 0; i < order->count; i++)
        note_module_scripts(yotta, order->items[i]);
    if (!plan->scripted.inputs.count)
        return;
    for (size_t i = 0; toolchains->list.count && !plan->target.core && i < yotta->likenesses.count;
         i++)
        plan->target.core = core_find(yotta->likenesses.items[i]);
    value_set_text(arena, variables, "profile", plan->profiles.items[0].name);
    Value *roots = value_add_list(arena, variables, "roots");
    Value *modules = value_add_list(arena, variables, "modules");
    Value *target_folders = value_add_list(arena, variables, "target_folders");
    for (size_t i = 0; i < yotta->targets.count; i++)
        append_path(yotta, target_folders, yotta->targets.items[i]->folder);
    for (size_t i = 0; i < yotta->modules.count; i++)
        append_path(yotta, roots, yotta->modules.items[i]->folder);
    for (size_t i = 0; i < order->count; i++) {
        Value *module = describe_module(yotta, order->items[i], hooks);
        value_append(arena, modules, module);
        (void)plan_add_template(
            yotta->context, plan,
            order->items[i] == yotta->top
                ? "yotta_top.cmake"
                : str_format(arena, "ym/%s/CMakeLists.txt", order->items[i]->component.id),
            "yotta/module.cmake.jinja", module);
    }
    (void)plan_add_template(yotta->context, plan, "yotta_compiler.cmake",
                            "yotta/compiler.cmake.jinja", variables);
    plan->scripted.target = yotta->top->component.id;
    plan->scripted.toolchain = plan_add_template(yotta->context, plan, "yotta_toolchain.cmake",
                                                 "yotta/toolchain.cmake.jinja", variables);
    plan->scripted.project = plan_add_template(yotta->context, plan, "yotta_project.cmake",
                                               "yotta/project.cmake.jinja", variables);
}

static void
plan_profiles(const Yotta *yotta)
{
    const char *chosen = request_one_profile(yotta->context, yotta->request, "release");
    const bool is_debug = str_equal(chosen, "debug");
    if (!is_debug && !str_equal(chosen, "release"))
        add_note(
            yotta->context,
            report_error(yotta->context, yotta->plan->project, "there is no profile '%s'", chosen),
            NOWHERE, "--profile takes release or debug");
    PlanProfile profiles[] = {{"release", .optimization = OPTIMIZE_SIZE},
                              {"debug", .optimization = OPTIMIZE_NONE}};
    PUSH(yotta->arena, &profiles[0].defines, "NDEBUG");
    PUSH(yotta->arena, &yotta->plan->profiles, profiles[is_debug]);
    PUSH(yotta->arena, &yotta->plan->profiles, profiles[!is_debug]);
    yotta->plan->options.debug_level = DEBUG_DEFAULT;
}

static void
plan_versions(const Yotta *yotta, const YottaPackageList *packages)
{
    for (size_t i = 0; i < packages->count; i++) {
        const char *version = value_get_text(packages->items[i]->manifest, "version");
        if (version)
            PUSH(yotta->arena, &yotta->plan->sdk_versions, version);
    }
}

void
yotta_plan_build(const Yotta *yotta)
{
    Arena *arena = yotta->arena;
    Plan *plan = yotta->plan;
    if (plan->sdk)
        PUSH(arena, &plan->roots, (PlanRoot){.label = ROOT_SDK, .path = plan->sdk});
    PUSH(arena, &plan->roots, (PlanRoot){.label = ROOT_PROJECT, .path = yotta->root});
    plan_versions(yotta, &yotta->targets);
    plan_versions(yotta, &yotta->modules);
    plan_profiles(yotta);
    warn_of_commands(yotta, &yotta->targets);
    warn_of_commands(yotta, &yotta->modules);
    for (size_t i = 0; i < yotta->modules.count; i++) {
        YottaPackage *module = yotta->modules.items[i];
        yotta_find_sources(yotta, module);
        plan_add_include(arena, plan, module->folder,
                         (Origin){&module->component, value_locate(module->manifest, "name")});
    }
    const size_t errors_before = yotta->context->error_count;
    for (size_t i = 0; i < yotta->modules.count; i++)
        plan_module(yotta, yotta->modules.items[i]);
    plan_add_include(arena, plan, plan->output_folder, (Origin){.location = plan->project});
    const YottaPackageList order = yotta_closure(arena, yotta->top);
    if (yotta->context->error_count == errors_before)
        plan_scripts(yotta, &order);
}
