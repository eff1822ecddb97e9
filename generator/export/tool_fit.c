#include "export/tool_fit.h"

#include "base/path.h"
#include "export/view.h"

#include <string.h>

static void
add_path(Arena *arena, PlanPathList *paths, const char *path, Origin origin)
{
    if (path)
        PUSH(arena, paths, (PlanPath){path, origin});
}

static PlanPathList
paths_of(Arena *arena, const Plan *plan)
{
    PlanPathList paths = {0};
    for (size_t i = 0; i < plan->sources.count; i++)
        add_path(arena, &paths, plan->sources.items[i].path, plan->sources.items[i].origin);
    /* A folder's name is never the end of a path that a tool sees. */
    for (size_t i = 0; i < plan->includes.count; i++)
        add_path(arena, &paths, str_format(arena, "%s/_", plan->includes.items[i].path),
                 plan->includes.items[i].origin);
    for (size_t i = 0; i < plan->libraries.count; i++)
        add_path(arena, &paths, plan->libraries.items[i].path, plan->libraries.items[i].origin);
    for (size_t i = 0; i < plan->forced_includes.count; i++)
        add_path(arena, &paths, plan->forced_includes.items[i].path, (Origin){0});
    for (size_t i = 0; i < plan->steps.count; i++)
        for (size_t j = 0; j < plan->steps.items[i]->inputs.count; j++)
            add_path(arena, &paths, plan->steps.items[i]->inputs.items[j], (Origin){0});
    for (size_t i = 0; i < plan->link_inputs.count; i++)
        add_path(arena, &paths, plan->link_inputs.items[i], (Origin){0});
    add_path(arena, &paths, plan->linker_script, (Origin){0});
    return paths;
}

bool
export_check_paths(const Export *export, const char *tool, Quoter quote)
{
    const PlanPathList paths = paths_of(export->arena, export->plan);
    for (size_t i = 0; i < paths.count; i++) {
        const char *text = view_path_text(export->arena, export->plan, paths.items[i].path);
        const char *problem = NULL;
        if (quote(export->arena, text, &problem))
            continue;
        const Location named_at = paths.items[i].origin.location;
        const size_t size = strlen(text) - (str_ends_with(text, "/_") ? strlen("/_") : 0);
        Diagnostic *error =
            report_error(export->context, named_at.source ? named_at : export->plan->project,
                         "%s cannot name '%.*s': %s", tool, (int)size, text, problem);
        add_note(export->context, error, NOWHERE,
                 "rename the file or folder, or copy it into the project with -cp");
        return false;
    }
    return true;
}

bool
export_check_flags(const Export *export, const char *tool, Quoter quote)
{
    const Plan *plan = export->plan;
    FlagList flags = plan_link_flags(export->arena, plan);
    for (Language language = 0; language < LANGUAGE_COUNT; language++) {
        const FlagList more = plan_compile_flags(export->arena, plan, language);
        flags_extend(export->arena, &flags, &more);
    }
    for (size_t i = 0; i < plan->sources.count; i++)
        flags_extend(export->arena, &flags, &plan->sources.items[i].flags);
    for (size_t i = 0; i < plan->steps.count; i++)
        flags_extend(export->arena, &flags, &plan->steps.items[i]->flags);
    for (size_t i = 0; i < flags.count; i++) {
        const char *text = view_flag_text(export->arena, plan, &flags.items[i]);
        const char *problem = NULL;
        if (quote(export->arena, text, &problem))
            continue;
        Diagnostic *error = report_error(export->context, plan->project,
                                         "%s cannot take the flag '%s': %s", tool, text, problem);
        add_note(export->context, error, NOWHERE,
                 "reword the flag; a macro can have any value if it is given as a define");
        return false;
    }
    return true;
}

void
export_split_defines(const Export *export, const char *tool, DefineTest fits, size_t room)
{
    Arena *arena = export->arena;
    Value *in_field = value_new(arena, VALUE_LIST);
    Value *in_header = value_new(arena, VALUE_LIST);
    const ValueList defines = value_get_list(export->variables, "defines");
    for (size_t i = 0; i < defines.count; i++) {
        const char *text = value_get_text(defines.items[i], "text");
        const bool has_place = strlen(text) < room && fits(text);
        room -= has_place ? strlen(text) + 1 : 0;
        value_append(arena, has_place ? in_field : in_header, defines.items[i]);
    }
    const char *name = str_format(arena, "%s.%s.h", export->plan->name, tool);
    const char *path = path_join(arena, export->plan->output_folder, name);
    value_set(arena, export->variables, "field_defines", in_field);
    value_set(arena, export->variables, "header_defines", in_header);
    value_set(arena, export->variables, "defines_header",
              view_of_path(arena, export->plan, in_header->list.count ? path : NULL));
    if (in_header->list.count)
        export_template(export, "common/defines.h.jinja", name, ROLE_GENERATED);
}

void
warn_of_missing_linker_script(const Export *export, const char *kind, const char *fallback)
{
    const Plan *plan = export->plan;
    if (plan->linker_script || !plan->target.core)
        return;
    Diagnostic *warning =
        report_warning(export->context, plan->project, "the SDK gives no %s for %s, so %s", kind,
                       toolchain_name(plan->toolchain), fallback);
    add_note(export->context, warning, NOWHERE,
             "the SDK's start-up code may not suit that: add a %s and start-up code of your own to "
             "the project, or choose a --toolchain that the SDK supports",
             kind);
}
