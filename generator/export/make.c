/* The export for GNU Make and GCC. */
#include "export/exporter.h"
#include "export/quote.h"
#include "export/view.h"

/* The templates would refuse the path too, but could not point at the entry that names it. */
static bool
check_path(const Export *export, const char *path, Location named_at)
{
    const char *text = view_path_text(export->arena, export->plan, path);
    const char *problem = NULL;
    if (quote_make_prerequisite(export->arena, text, &problem))
        return true;
    Diagnostic *error =
        report_error(export->context, named_at.source ? named_at : export->plan->project,
                     "a Makefile cannot name '%s': %s", text, problem);
    add_note(export->context, error, NOWHERE,
             "rename the file or folder, or copy it into the project with -cp");
    return false;
}

static bool
check_paths(const Export *export)
{
    const Plan *plan = export->plan;
    bool ok = !plan->linker_script || check_path(export, plan->linker_script, NOWHERE);
    for (size_t i = 0; ok && i < plan->sources.count; i++)
        ok =
            check_path(export, plan->sources.items[i].path, plan->sources.items[i].origin.location);
    for (size_t i = 0; ok && i < plan->includes.count; i++)
        ok = check_path(export, str_format(export->arena, "%s/", plan->includes.items[i].path),
                        plan->includes.items[i].origin.location);
    for (size_t i = 0; ok && i < plan->forced_includes.count; i++)
        ok = check_path(export, plan->forced_includes.items[i].path, NOWHERE);
    for (size_t i = 0; ok && i < plan->libraries.count; i++) {
        const PlanLibrary *library = &plan->libraries.items[i];
        ok = !library->path || check_path(export, library->path, library->origin.location);
    }
    return ok;
}

static void
export_make(const Export *export)
{
    const char *name = export->plan->name;
    if (!check_paths(export))
        return;
    export_template(export, "make/project.mak.jinja",
                    str_format(export->arena, "%s.project.mak", name), ROLE_GENERATED);
    export_template(export, "make/rules.Makefile.jinja",
                    str_format(export->arena, "%s.Makefile", name), ROLE_GENERATED);
    export_template(export, "make/Makefile.jinja", "Makefile", ROLE_COPIED_ONCE);
}

const Exporter make_exporter = {"make", "makefile", TOOLCHAIN_BIT(TOOLCHAIN_GCC), export_make};
