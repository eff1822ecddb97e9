#include "plan/plan.h"

#include "base/path.h"
#include "document/config_header.h"

#include <string.h>

enum {
    LONGEST_CHAIN_SHOWN = 24
};

bool
plan_name_is_valid(const char *name)
{
    for (const char *c = name; *c; c++) {
        const bool is_foreign_letter = (unsigned char)*c >= 0x80;
        if (!is_word_char(*c) && !is_foreign_letter && (c == name || !strchr("-+.", *c)))
            return false;
    }
    return *name != '\0';
}

bool
plan_choose_name(Context *context, Plan *plan, const char *given, const char *fallback)
{
    char *name = str_copy(context->arena, *fallback ? fallback : "app");
    for (char *c = name; *c; c++)
        if (!is_word_char(*c) && (c == name || !strchr("-+.", *c)))
            *c = '_';
    plan->name = given ? given : name;
    if (plan_name_is_valid(plan->name))
        return true;
    Diagnostic *error =
        report_error(context, plan->project, "'%s' cannot name the project's files", given);
    add_note(context, error, NOWHERE, "use letters, digits, '_', '-', '+' and '.'");
    return false;
}

static bool
is_first_mention(Arena *arena, Plan *plan, const char *list, const char *path)
{
    return map_add(arena, &plan->index.paths, str_format(arena, "%s %s", list, path));
}

void
plan_add_source(Arena *arena, Plan *plan, PlanSource source)
{
    if (is_first_mention(arena, plan, "source", source.path))
        PUSH(arena, &plan->sources, source);
}

void
plan_add_header(Arena *arena, Plan *plan, const char *path, Origin origin)
{
    if (is_first_mention(arena, plan, "header", path))
        PUSH(arena, &plan->headers, (PlanPath){path, origin});
}

void
plan_add_include(Arena *arena, Plan *plan, const char *path, Origin origin)
{
    if (is_first_mention(arena, plan, "include", path))
        PUSH(arena, &plan->includes, (PlanPath){path, origin});
}

void
plan_add_library(Arena *arena, Plan *plan, PlanLibrary library)
{
    if (is_first_mention(arena, plan, "library", library.path ? library.path : library.system_name))
        PUSH(arena, &plan->libraries, library);
}

/* An identifier, with or without a parameter list. */
static bool
is_macro_name(const char *name)
{
    const char *at = name;
    while (is_word_char(*at))
        at++;
    if (at == name || is_digit(name[0]))
        return false;
    if (*at != '(')
        return !*at;
    for (at++; is_word_char(*at) || *at == ',' || *at == ' ' || *at == '.';)
        at++;
    return str_equal(at, ")");
}

bool
plan_check_macro(Context *context, const char *name, const char *value, Location at)
{
    if (!is_macro_name(name)) {
        Diagnostic *error = report_error(context, at, "'%s' is no macro name", name);
        add_note(context, error, NOWHERE, "a name is made of letters, digits and '_'");
        return false;
    }
    const char *problem = value ? header_value_problem(value) : NULL;
    if (problem) {
        Diagnostic *error =
            report_error(context, at, "this cannot be the value of %s: %s", name, problem);
        add_note(context, error, NOWHERE, "give complete C text on one line");
    }
    return !problem;
}

void
plan_set_define(Context *context, Plan *plan, const char *name, const char *value, Origin origin)
{
    if (!plan_check_macro(context, name, value, origin.location))
        return;
    PlanDefine *define = map_get(&plan->index.defines, name);
    if (!define) {
        define = NEW(context->arena, PlanDefine);
        define->name = name;
        map_put(context->arena, &plan->index.defines, name, define);
        PUSH(context->arena, &plan->defines, define);
    }
    define->value = value;
    PUSH(context->arena, &define->settings, (Setting){value, origin});
}

void
plan_set_define_text(Context *context, Plan *plan, const char *text, Origin origin)
{
    const size_t size = strcspn(text, "=");
    plan_set_define(context, plan, str_slice(context->arena, text, size),
                    text[size] ? text + size + 1 : NULL, origin);
}

const char *
plan_add_template(Context *context, Plan *plan, const char *path, const char *template_name,
                  Value *variables)
{
    (void)plan_add_file(context, plan,
                        (PlanFile){path,
                                   ROLE_GENERATED,
                                   {.location = plan->project},
                                   .template_name = template_name,
                                   .variables = variables});
    return path_join(context->arena, plan->output_folder, path);
}

PlanFile *
plan_find_file(const Plan *plan, const char *path)
{
    return map_get(&plan->index.files, path);
}

static void
report_clash(Context *context, const PlanFile *first, const PlanFile *second)
{
    Arena *arena = context->arena;
    Diagnostic *error = report_error(context, second->origin.location,
                                     "two files would be written to '%s'", second->path);
    const PlanFile *both[] = {first, second};
    for (size_t i = 0; i < COUNT_OF(both); i++)
        add_note(context, error, both[i]->origin.location, "%s brings '%s'",
                 component_phrase(arena, both[i]->origin.component),
                 both[i]->source_path ? both[i]->source_path : both[i]->path);
    add_note(context, error, NOWHERE, "rename one of them%s",
             second->role == ROLE_CONFIG ? ", or declare one as an override of the other" : "");
}

static bool
is_in_reserved_folder(Arena *arena, const PlanFile *file)
{
    const bool is_stamp = file->exporter && str_starts_with(file->exporter, TOOL_OWNER);
    return path_is_in_version_control(arena, file->path) ||
           (!is_stamp && path_below(STATE_FOLDER, file->path));
}

static bool
check_place(Context *context, const PlanFile *file)
{
    const bool is_outside = path_escapes(file->path) || str_equal(file->path, ".");
    if (!is_outside && !is_in_reserved_folder(context->arena, file))
        return true;
    Diagnostic *error = report_error(context, file->origin.location, "'%s' is %s", file->path,
                                     is_outside ? "outside the output folder"
                                                : "in a folder of version control or of sdkgen");
    add_note(context, error, NOWHERE, "%s",
             is_outside ? "give a relative path without '..'" : "choose another folder");
    return false;
}

bool
plan_add_file(Context *context, Plan *plan, PlanFile file)
{
    file.path = path_normalize(context->arena, file.path);
    if (!check_place(context, &file))
        return false;
    const PlanFile *earlier = plan_find_file(plan, file.path);
    if (earlier) {
        const bool is_same = file.source_path && str_equal(earlier->source_path, file.source_path);
        if (!is_same)
            report_clash(context, earlier, &file);
        return is_same;
    }
    PlanFile *added = arena_copy(context->arena, &file, sizeof file);
    map_put(context->arena, &plan->index.files, added->path, added);
    PUSH(context->arena, &plan->files, added);
    return true;
}

const char *
component_phrase(Arena *arena, const PlanComponent *component)
{
    return component ? str_format(arena, "'%s'", component->id) : "the project";
}

void
plan_add_edge(Arena *arena, Plan *plan, PlanEdge edge)
{
    if (edge.to && edge.to != edge.from)
        PUSH(arena, &plan->edges, edge);
}

void
plan_remark(Arena *arena, Plan *plan, Location at, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    PUSH(arena, &plan->remarks, (Note){at, str_vformat(arena, format, arguments)});
    va_end(arguments);
}

const char *
reason_text(Arena *arena, const PlanComponent *component)
{
    const Reason *reason = &component->reason;
    switch (reason->kind) {
    case REASON_LISTED:
        return str_format(arena, "the project lists '%s'", component->id);
    case REASON_COMMAND_LINE:
        return str_format(arena, "the command line adds '%s'", component->id);
    case REASON_FOUND:
        return str_format(arena, "'%s' lies in the source tree", component->id);
    case REASON_TOOLCHAIN:
        return str_format(arena, "'%s' is the toolchain", component->id);
    case REASON_REQUIRED:
    case REASON_RECOMMENDED:
        break;
    }
    return str_format(arena, "'%s' is there%s because %s requires '%s'", component->id,
                      reason->kind == REASON_RECOMMENDED ? ", as recommended," : "",
                      component_phrase(arena, reason->needed_by), reason->feature);
}

void
note_reason_chain(Context *context, Diagnostic *diagnostic, const PlanComponent *component)
{
    for (size_t step = 0; component; component = component->reason.needed_by, step++) {
        if (step < LONGEST_CHAIN_SHOWN || !component->reason.needed_by)
            add_note(context, diagnostic, component->reason.location, "%s",
                     reason_text(context->arena, component));
        else if (step == LONGEST_CHAIN_SHOWN)
            add_note(context, diagnostic, NOWHERE, "(further steps are left out)");
    }
}

const char *
define_text(Arena *arena, const PlanDefine *define)
{
    return define->value ? str_format(arena, "%s=%s", define->name, define->value) : define->name;
}
