#include "document/config_header.h"
#include "plan/plan.h"

#include <string.h>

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
define_text(Arena *arena, const PlanDefine *define)
{
    return define->value ? str_format(arena, "%s=%s", define->name, define->value) : define->name;
}
