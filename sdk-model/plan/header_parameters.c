#include "plan/header_parameters.h"

#include "base/limits.h"

static const char *
given_by_plan(const void *data, const char *name)
{
    const Plan *plan = data;
    const PlanDefine *define = map_get(&plan->index.defines, name);
    if (!define)
        return NULL;
    return define->value ? define->value : "1";
}

Map
plan_header_macros(Context *context, const Plan *plan, const Source *header,
                   const HeaderDefineList *defines)
{
    Arena *arena = context->arena;
    const HeaderOutline outline = header_outline(arena, header->text, defines);
    if (outline.too_deep_at)
        report_limit(context, (Location){header, outline.too_deep_at, 0},
                     "conditions are nested more than " DIGITS_OF(DEEPEST_NESTING) " deep");
    const Map all = header_macros(arena, &outline, given_by_plan, plan);
    Map macros = {0};
    for (size_t i = 0; i < all.entries.count; i++)
        if (!header_is_include_guard(defines, i))
            map_put(arena, &macros, all.entries.items[i].key, all.entries.items[i].value);
    return macros;
}

static bool
is_read(const HeaderDefine *side)
{
    return side && !side->is_undef;
}

const HeaderDefine *
macro_written_define(const HeaderMacro *macro)
{
    return is_read(macro->likely) ? macro->likely : macro->defines.items[0];
}

SettingInfo
macro_info(const HeaderMacro *macro)
{
    for (size_t i = 0; i < macro->defines.count; i++)
        if (macro->defines.items[i]->info)
            return *macro->defines.items[i]->info;
    return (SettingInfo){0};
}

static Setting
setting_of(const Plan *plan, const Source *header, const HeaderMacro *macro,
           const HeaderDefine *side)
{
    Setting setting = {header_macro_value(macro, side),
                       {.location = {header, side ? side->line : 0, 0}}};
    const PlanDefine *given = side ? NULL : map_get(&plan->index.defines, macro->name);
    if (given && given->settings.count)
        setting.origin = given->settings.items[given->settings.count - 1].origin;
    return setting;
}

void
parameter_follow_macro(Arena *arena, const Plan *plan, PlanParameter *parameter,
                       const Source *header, const HeaderMacro *macro)
{
    const HeaderDefine *written = macro_written_define(macro);
    parameter->info.pin = written->pin;
    parameter->value = written->pin == PIN_UNUSED && macro->likely
                           ? NULL
                           : header_macro_value(macro, macro->likely);
    parameter->is_given = !macro->likely && macro->given;
    if (parameter->is_given)
        PUSH(arena, &parameter->settings, setting_of(plan, header, macro, NULL));
    parameter->unread = parameter->is_given ? "the build defines it first" : macro->unread;
    parameter->sides.count = 0;
    for (size_t i = 0; i < macro->sides.count; i++) {
        const HeaderSide side = macro->sides.items[i];
        if (is_read(side.define))
            parameter->unread = NULL;
        if (macro->is_undecided)
            PUSH(arena, &parameter->sides,
                 (ParameterSide){setting_of(plan, header, macro, side.define), side.condition});
    }
}
