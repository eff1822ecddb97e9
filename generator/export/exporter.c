#include "export/exporter.h"

#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "export/view.h"

#define GNU_STYLE_TOOLCHAINS (TOOLCHAIN_BIT(TOOLCHAIN_GCC) | TOOLCHAIN_BIT(TOOLCHAIN_LLVM))

static const char *
make_command(Arena *arena, const Plan *plan, const char *folder)
{
    (void)plan;
    return str_equal(folder, ".") ? "make" : str_format(arena, "make -C %s", folder);
}

static const char *
cmake_command(Arena *arena, const Plan *plan, const char *folder)
{
    const char *preset = plan->profiles.items[0].name;
    return str_format(arena, "%scmake --preset %s && cmake --build --preset %s",
                      str_equal(folder, ".") ? "" : str_format(arena, "cd %s && ", folder), preset,
                      preset);
}

const Exporter built_in_exporters[] = {
    {.name = "make",
     .alias = "makefile",
     .help = "Makefiles; the usual default",
     .toolchains = GNU_STYLE_TOOLCHAINS,
     .run = export_make,
     .build_file = "Makefile",
     .build_command = make_command},
    {.name = "cmake",
     .alias = "vscode",
     .help = "a CMake project with a toolchain file and presets",
     .toolchains = GNU_STYLE_TOOLCHAINS,
     .carries_scripts = true,
     .run = export_cmake,
     .build_file = "CMakeLists.txt",
     .build_command = cmake_command},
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

const char *
exporter_build_command(Arena *arena, const Plan *plan, const char *quoted_folder)
{
    for (const Exporter *row = built_in_exporters; row->name; row++)
        if (row->build_file && plan_find_file(plan, row->build_file))
            return row->build_command(arena, plan, quoted_folder);
    return NULL;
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
    if (plan->scripted.project && !exporter->carries_scripts)
        warn_of_scripts(context, exporter, plan);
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
