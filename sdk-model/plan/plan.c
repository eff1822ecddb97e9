#include "plan/plan.h"

#include <string.h>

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
