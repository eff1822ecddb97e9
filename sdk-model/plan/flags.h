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

typedef enum {
    FOR_C = 1 << LANGUAGE_C,
    FOR_CXX = 1 << LANGUAGE_CXX,
    FOR_ASSEMBLY = 1 << LANGUAGE_ASSEMBLY,
    FOR_COMPILERS = FOR_C | FOR_CXX | FOR_ASSEMBLY,
    FOR_LINKER = 1 << LANGUAGE_COUNT
} FlagTool;

/* A set of FlagTool. */
typedef unsigned FlagAudience;

void plan_add_flag(Arena *arena, Plan *plan, Flag flag, FlagAudience audience);

/* A flag for which the plan has a field goes there, a -D among the
 * defines, and any other among the extra flags. */
void plan_take_flag(Context *context, Plan *plan, const char *text, FlagAudience audience,
                    Origin origin);

/* Debian's arm-none-eabi-gcc brings a stdint.h of its own, with which newlib's inttypes.h leaves
 * out PRIu64 and its kin. This defines what newlib's stdint.h would have. */
void plan_mend_newlib(Arena *arena, Plan *plan);

/* Adds the response and specs files that the flags name, which no dependency file lists. */
void flags_add_files_read(Arena *arena, const Plan *plan, const FlagList *flags, StringList *paths);

/* linker_script.c. Adds the files that the script names with INCLUDE, and those that they name. */
void plan_add_script_includes(Arena *arena, const Plan *plan, StringList *paths);

void flags_add(Arena *arena, FlagList *flags, const char *text);
void flags_extend(Arena *arena, FlagList *flags, const FlagList *more);

/* Splits at blanks as a shell does, honouring quotes, and expands nothing. A backslash escapes
 * only a blank or a quote, so that Windows paths pass. False if a quote is left open. */
bool split_arguments(Arena *arena, const char *text, StringList *arguments);

#endif
