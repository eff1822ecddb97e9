#include "export/exporter.h"

#include "base/os.h"
#include "base/path.h"
#include "document/source.h"
#include "export/view.h"

static const Exporter *const exporters[] = {&make_exporter, &cmake_exporter, &iar_exporter,
                                            &uvision_exporter, &json_exporter};

static StringList
exporters_for(Arena *arena, unsigned toolchains)
{
    StringList names = {0};
    for (size_t i = 0; i < COUNT_OF(exporters); i++)
        if (exporters[i]->toolchains & toolchains)
            PUSH(arena, &names, exporters[i]->name);
    return names;
}

const Exporter *
exporter_find(Context *context, const char *name, const char *template_folder)
{
    Arena *arena = context->arena;
    for (size_t i = 0; i < COUNT_OF(exporters); i++)
        if (str_equal(exporters[i]->name, name) || str_equal(exporters[i]->alias, name))
            return exporters[i];
    if (template_folder && plan_name_is_valid(name) &&
        os_file_kind(path_join(arena, os_real_path(arena, template_folder), name)) ==
            FILE_KIND_FOLDER) {
        Exporter *own = NEW(arena, Exporter);
        *own = (Exporter){name, NULL, ANY_TOOLCHAIN, export_user_folder};
        return own;
    }
    const StringList names = exporters_for(arena, ANY_TOOLCHAIN);
    Diagnostic *error = report_error(context, NOWHERE, "unknown output '%s'", name);
    add_note(context, error, NOWHERE, "-o takes: %s, or a folder in --export-templates",
             strings_join(arena, &names, ", "));
    return NULL;
}

const Exporter *
exporter_for(const Plan *plan)
{
    if (plan->scripted.project)
        return &cmake_exporter;
    size_t i = 0;
    while (i + 1 < COUNT_OF(exporters) &&
           !(exporters[i]->toolchains & TOOLCHAIN_BIT(plan->toolchain)))
        i++;
    return exporters[i];
}

static void
warn_of_scripts(Context *context, const Exporter *exporter, const Plan *plan)
{
    Diagnostic *warning =
        report_warning(context, location_of_file(context->arena, plan->scripted.inputs.items[0]),
                       "the %s export cannot carry this CMake script, so it lacks the flags, "
                       "linker script or sources that the SDK keeps in such files",
                       exporter->name);
    add_note(context, warning, NOWHERE, "-o cmake gives the whole build");
}

void
exporter_run(Context *context, const Exporter *exporter, Plan *plan, const char *template_folder)
{
    Arena *arena = context->arena;
    if (!(exporter->toolchains & TOOLCHAIN_BIT(plan->toolchain))) {
        const StringList able = exporters_for(arena, TOOLCHAIN_BIT(plan->toolchain));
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
    if (plan->scripted.project && exporter != &cmake_exporter)
        warn_of_scripts(context, exporter, plan);
    const Export export = {
        .context = context,
        .arena = arena,
        .plan = plan,
        .name = exporter->name,
        .variables = view_of_plan(arena, plan),
        .template_folder = template_folder ? os_real_path(arena, template_folder) : NULL,
    };
    if (template_folder)
        check_unused_templates(context, export.template_folder, export.name);
    if (template_folder && exporter->run != export_user_folder)
        check_replacements(&export);
    (plan->members.count ? export_solution : exporter->run)(&export);
}
