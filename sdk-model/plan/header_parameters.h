/* The macros of a config header as the plan's parameters, read as the plan's compiler will. */
#ifndef SDKGEN_PLAN_HEADER_PARAMETERS_H
#define SDKGEN_PLAN_HEADER_PARAMETERS_H

#include "document/header_meaning.h"
#include "plan/plan.h"

/* As header_macros, with the plan's defines and without the include guard. Reports conditions that
 * nest too deeply. */
Map plan_header_macros(Context *context, const Plan *plan, const Source *header,
                       const HeaderDefineList *defines);

/* The #define whose text is the header's word on the macro, whether or not it is read. */
const HeaderDefine *macro_written_define(const HeaderMacro *macro);

/* The annotation of whichever #define has one. */
SettingInfo macro_info(const HeaderMacro *macro);

/* Gives the parameter the value and the sides that the compiler sees. Its last setting must be that
 * of macro_written_define. */
void parameter_follow_macro(Arena *arena, const Plan *plan, PlanParameter *parameter,
                            const Source *header, const HeaderMacro *macro);

#endif
