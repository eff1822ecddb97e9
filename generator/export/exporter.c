#include "export/exporter.h"

#include "export/embedded.h"
#include "export/quote.h"
#include "export/view.h"
#include "jinja/jinja.h"

static const Exporter *const exporters[] = {&make_exporter, &json_exporter};

static const JinjaFilter filters[] = {
    {"shell", quote_shell},
    {"make_text", quote_make_text},
    {"make_argument", quote_make_argument},
    {"make_prerequisite", quote_make_prerequisite},
};

const Exporter *
exporter_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(exporters); i++)
        if (str_equal(exporters[i]->name, name) || str_equal(exporters[i]->alias, name))
            return exporters[i];
    return NULL;
}

StringList
exporter_names(Arena *arena)
{
    StringList names = {0};
    for (size_t i = 0; i < COUNT_OF(exporters); i++)
        PUSH(arena, &names, exporters[i]->name);
    return names;
}

void
exporter_run(Context *context, const Exporter *exporter, Plan *plan)
{
    Arena *arena = context->arena;
    if (exporter->toolchains & TOOLCHAIN_BIT(plan->toolchain)) {
        exporter->run(&(Export){context, arena, plan, view_of_plan(arena, plan)});
        return;
    }
    StringList able = {0};
    for (size_t i = 0; i < COUNT_OF(exporters); i++)
        if (exporters[i]->toolchains & TOOLCHAIN_BIT(plan->toolchain))
            PUSH(arena, &able, exporters[i]->name);
    Diagnostic *error = report_error(context, plan->project, "the %s export cannot build with %s",
                                     exporter->name, toolchain_name(plan->toolchain));
    add_note(context, error, NOWHERE, "choose another --toolchain, or with -o one of: %s",
             strings_join(arena, &able, ", "));
}

static const Source *
load_template(Context *context, const void *export, const Source *includer, const char *name)
{
    (void)context;
    (void)export;
    (void)includer;
    for (const Source *source = embedded_templates; source->path; source++)
        if (str_equal(source->path, name))
            return source;
    return NULL;
}

void
export_file(const Export *export, const char *path, FileRole role, Bytes content)
{
    const PlanFile file = {
        .path = path, .role = role, .origin.location = export->plan->project, .content = content};
    /* A project may bring a file of its own where we would only have made a start. */
    if (role != ROLE_COPIED_ONCE || !plan_find_file(export->plan, path))
        (void)plan_add_file(export->context, export->plan, file);
}

void
export_template(const Export *export, const char *template_name, const char *path, FileRole role)
{
    const JinjaOptions options = {
        .trim_blocks = true,
        .lstrip_blocks = true,
        .strict_undefined = true,
        .filters = filters,
        .filter_count = COUNT_OF(filters),
        .load = load_template,
        .loader_data = export,
    };
    const Source *source = load_template(export->context, export, NULL, template_name);
    Bytes content;
    if (jinja_render(export->context, &options, source, export->variables, &content))
        export_file(export, path, role, content);
}
