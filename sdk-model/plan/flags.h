/* A plan's target and options, spelled as the arguments of its toolchain. */
#ifndef SDKGEN_PLAN_FLAGS_H
#define SDKGEN_PLAN_FLAGS_H

#include "plan/plan.h"

/* Everything but defines, include folders and the file itself. */
FlagList plan_compile_flags(Arena *arena, const Plan *plan, Language language);

/* Everything but the linker script, objects, libraries and outputs. */
FlagList plan_link_flags(Arena *arena, const Plan *plan);

/* What a profile adds after the compile flags. */
FlagList plan_profile_flags(Arena *arena, const Plan *plan, const PlanProfile *profile);

void flags_add(Arena *arena, FlagList *flags, const char *text);
void flags_extend(Arena *arena, FlagList *flags, const FlagList *more);
bool flags_contain(const FlagList *flags, const char *text);

/* Splits at blanks as a shell does, honouring quotes, and expands nothing. A backslash escapes
 * only a blank or a quote, so that Windows paths pass. False if a quote is left open. */
bool split_arguments(Arena *arena, const char *text, StringList *arguments);

#endif
