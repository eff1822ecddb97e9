#include "export/exporter.h"

#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "export/quote.h"
#include "export/view.h"

#define GNU_STYLE_TOOLCHAINS (TOOLCHAIN_BIT(TOOLCHAIN_GCC) | TOOLCHAIN_BIT(TOOLCHAIN_LLVM))

static BuildRecipe
make_recipe(Arena *arena, const Plan *plan, const char *folder)
{
    (void)plan;
    BuildRecipe recipe = {.folder = "."};
    StringList make = str_words(arena, "make");
    /* With -C, make names the folder that the compiler's messages start from. */
    if (!str_equal(folder, ".")) {
        PUSH(arena, &make, "-C");
        PUSH(arena, &make, folder);
    }
    PUSH(arena, &recipe.commands, make);
    return recipe;
}

static BuildRecipe
cmake_recipe(Arena *arena, const Plan *plan, const char *folder)
{
    static const char *const starts[] = {"cmake --preset", "cmake --build --preset"};
    BuildRecipe recipe = {.folder = folder};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        StringList command = str_words(arena, starts[i]);
        PUSH(arena, &command, plan->profiles.items[0].name);
        PUSH(arena, &recipe.commands, command);
    }
    return recipe;
}

const Exporter built_in_exporters[] = {
    {.name = "make",
     .alias = "makefile",
     .help = "Makefiles; the usual default",
     .toolchains = GNU_STYLE_TOOLCHAINS,
     .run = export_make,
     .build_file = "Makefile",
     .recipe = make_recipe,
     .jobs_option = "-j",
     .jobs_variable = "MAKEFLAGS"},
    {.name = "cmake",
     .help = "a CMake project with a toolchain file and presets",
     .toolchains = GNU_STYLE_TOOLCHAINS,
     .carries_scripts = true,
     .run = export_cmake,
     .build_file = "CMakeLists.txt",
     .recipe = cmake_recipe,
     .goal_option = "--target",
     .jobs_option = "-j",
     .jobs_variable = "CMAKE_BUILD_PARALLEL_LEVEL"},
    {.name = "vscode",
     .builds_on = "cmake",
     .help = "that, with tasks, IntelliSense and debugging for VS Code",
     .toolchains = GNU_STYLE_TOOLCHAINS,
     .carries_scripts = true,
     .run = export_vscode,
     .ide_files = {".code-workspace"}},
    {.name = "iar",
     .help = "a project for IAR Embedded Workbench",
     .toolchains = TOOLCHAIN_BIT(TOOLCHAIN_IAR),
     .run = export_iar,
     .ide_files = {".eww"}},
    {.name = "uvision",
     .help = "a project for Keil uVision",
     .toolchains = TOOLCHAIN_BIT(TOOLCHAIN_GCC) | TOOLCHAIN_BIT(TOOLCHAIN_ARMCLANG),
     .run = export_uvision,
     .ide_files = {".uvprojx", ".uvmpw"}},
    {.name = "json",
     .help = "compile_commands.json and build_plan.json",
     .toolchains = ANY_TOOLCHAIN,
     .needs_no_build = true,
     .run = export_json},
    {0},
};

StringList
exporter_names(Arena *arena, unsigned toolchains)
{
    StringList names = {0};
    for (const Exporter *row = built_in_exporters; row->name; row++)
        if (row->toolchains & toolchains)
            PUSH(arena, &names, row->name);
    return names;
}

const Exporter *
exporter_that_builds(const Plan *plan)
{
    const Exporter *found = NULL;
    for (const Exporter *row = built_in_exporters; row->name; row++)
        if (row->build_file && plan_find_file(plan, row->build_file) &&
            (!found || (plan->scripted.project && row->carries_scripts)))
            found = row;
    return found;
}

const char *
exporter_build_command(Arena *arena, const Plan *plan, const char *folder)
{
    const Exporter *exporter = exporter_that_builds(plan);
    const char *problem = NULL;
    const char *quoted = quote_shell(arena, folder, &problem);
    if (!exporter || !quoted)
        return NULL;
    const BuildRecipe recipe = exporter->recipe(arena, plan, quoted);
    StringList parts = {0};
    if (!str_equal(recipe.folder, "."))
        PUSH(arena, &parts, str_format(arena, "cd %s", recipe.folder));
    for (size_t i = 0; i < recipe.commands.count; i++)
        PUSH(arena, &parts, strings_join(arena, &recipe.commands.items[i], " "));
    return strings_join(arena, &parts, " && ");
}

bool
exporter_is_ide_file(const char *path)
{
    for (const Exporter *row = built_in_exporters; row->name; row++)
        for (size_t i = 0; i < COUNT_OF(row->ide_files); i++)
            if (row->ide_files[i] && str_ends_with(path, row->ide_files[i]))
                return true;
    return false;
}

const Exporter *
exporter_find(Context *context, const char *name, const char *template_folder)
{
    Arena *arena = context->arena;
    for (const Exporter *row = built_in_exporters; row->name; row++)
        if (str_equal(row->name, name) || str_equal(row->alias, name))
            return row;
    if (template_folder && plan_name_is_valid(name) &&
        os_file_kind(path_join(arena, os_real_path(arena, template_folder), name)) ==
            FILE_KIND_FOLDER) {
        Exporter *own = NEW(arena, Exporter);
        *own = (Exporter){.name = name, .toolchains = ANY_TOOLCHAIN, .run = export_user_folder};
        return own;
    }
    const StringList names = exporter_names(arena, ANY_TOOLCHAIN);
    Diagnostic *error = report_error(context, NOWHERE, "unknown output '%s'", name);
    add_note(context, error, NOWHERE, "-o takes: %s, or a folder in --export-templates",
             strings_join(arena, &names, ", "));
    return NULL;
}

const Exporter *
exporter_for(const Plan *plan)
{
    const Exporter *row = built_in_exporters;
    while (row[1].name &&
           !(plan->scripted.project ? row->carries_scripts
                                    : row->toolchains & TOOLCHAIN_BIT(plan->toolchain)))
        row++;
    return row;
}

static void
warn_of_scripts(Context *context, const Exporter *exporter, const Plan *plan)
{
    Diagnostic *warning =
        report_warning(context, location_of_file(context->arena, plan->scripted.inputs.items[0]),
                       "the %s export cannot carry this CMake script, so it lacks the flags, "
                       "linker script or sources that the SDK keeps in such files",
                       exporter->name);
    add_note(context, warning, NOWHERE, "-o %s gives the whole build", exporter_for(plan)->name);
    if (plan->toolchain == TOOLCHAIN_GCC)
        add_note(context, warning, NOWHERE,
                 "so does --run-tools, which lets CMake run the scripts now, if you trust them");
}

/* An IDE's export is refused instead. The others may serve only to read the code. */
static void
warn_of_link_obstacles(Context *context, const Plan *plan)
{
    for (size_t i = 0; i < plan->link_obstacles.count; i++) {
        const LinkObstacle *obstacle = &plan->link_obstacles.items[i];
        Diagnostic *warning =
            report_warning(context, obstacle->location, "%s cannot link this project: %s",
                           toolchain_name(plan->toolchain), obstacle->reason);
        add_note(context, warning, NOWHERE, "--toolchain gcc can");
    }
}

void
exporter_run(Context *context, const Exporter *exporter, Plan *plan, const char *template_folder)
{
    Arena *arena = context->arena;
    if (!(exporter->toolchains & TOOLCHAIN_BIT(plan->toolchain))) {
        const StringList able = exporter_names(arena, TOOLCHAIN_BIT(plan->toolchain));
        Diagnostic *error =
            report_error(context, plan->project, "the %s export cannot build with %s",
                         exporter->name, toolchain_name(plan->toolchain));
        add_note(context, error, NOWHERE, "choose another --toolchain, or with -o one of: %s",
                 strings_join(arena, &able, ", "));
        return;
    }
    if (template_folder && os_file_kind(template_folder) != FILE_KIND_FOLDER) {
        report_missing(context, SEVERITY_ERROR, template_folder, NOWHERE);
        return;
    }
    if (plan->scripted.project && !exporter->carries_scripts && !exporter->ide_files[0])
        warn_of_scripts(context, exporter, plan);
    if (!exporter->ide_files[0])
        warn_of_link_obstacles(context, plan);
    /* The view is many times as large as the plan, and only this export needs it. */
    Arena *view_arena = arena_create();
    const Export export = {
        .context = context,
        .arena = arena,
        .plan = plan,
        .name = exporter->name,
        .variables = view_of_plan(view_arena, plan),
        .template_folder = template_folder ? os_real_path(arena, template_folder) : NULL,
    };
    if (template_folder)
        check_unused_templates(context, export.template_folder, export.name);
    if (template_folder && exporter->run != export_user_folder)
        check_replacements(&export);
    (plan->members.count ? export_solution : exporter->run)(&export);
    arena_destroy(view_arena);
}
