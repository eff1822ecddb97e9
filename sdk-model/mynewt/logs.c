/* syscfg.logs: a module number and a level for each log. */
#include "mynewt/model.h"

#include <inttypes.h>
#include <string.h>

static const char *
title_of(Arena *arena, Member log)
{
    const char *given = newt_text(arena, value_get(log.value, "name"));
    const char *name = log.key->text;
    const char *suffix = strstr(name, "_LOG");
    if (*given)
        return given[0] == '"' ? given : str_format(arena, "\"%s\"", given);
    return str_format(arena, "\"%.*s%s\"", (int)(suffix ? (size_t)(suffix - name) : strlen(name)),
                      name, suffix ? suffix + strlen("_LOG") : "");
}

static void
add_log(const Newt *newt, Member log, Value *rows, Map *by_module)
{
    Arena *arena = newt->arena;
    const char *name = log.key->text;
    const Location at = log.key->location;
    int64_t module = 0;
    int64_t level = 0;
    newt_check_fields(newt, log.value, "name", "module level description");
    if (!plan_check_macro(newt->context, name, title_of(arena, log), at) ||
        !newt_read_number(newt, value_get(log.value, "module"), at,
                          str_format(arena, "the module of %s", name), &module) ||
        !newt_read_number(newt, value_get(log.value, "level"), at,
                          str_format(arena, "the level of %s", name), &level))
        return;
    const char *number = str_format(arena, "%" PRId64, module);
    const Value *other = map_get(by_module, number);
    if (other) {
        Diagnostic *error =
            report_error(newt->context, at, "the logs %s and %s both have the module number %s",
                         other->text, name, number);
        add_note(newt->context, error, other->location,
                 "give one of them another, through the setting that its module names");
    }
    map_put(arena, by_module, number, log.key);
    Value *row = value_append_map(arena, rows);
    value_set_text(arena, row, "name", name);
    value_set_text(arena, row, "title", title_of(arena, log));
    value_set(arena, row, "module", value_integer(arena, module));
    value_set(arena, row, "level", value_integer(arena, level));
}

void
newt_plan_logs(Newt *newt)
{
    Value *variables = value_new(newt->arena, VALUE_MAP);
    Value *rows = value_add_list(newt->arena, variables, "logs");
    Map by_module = {0};
    for (size_t i = 0; i < newt->packages.count; i++) {
        const NewtPackage *package = newt->packages.items[i];
        const MemberList logs = newt_map(newt, package->syscfg, "syscfg.logs");
        for (size_t j = 0; j < logs.count; j++)
            add_log(newt, logs.items[j], rows, &by_module);
    }
    (void)plan_add_template(newt->context, newt->plan, "generated/include/logcfg/logcfg.h",
                            "mynewt/logcfg.h.jinja", variables);
    newt_add_source(newt, "logcfg.c", "mynewt/logcfg.c.jinja", variables);
}
