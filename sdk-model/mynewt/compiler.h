/* What build.c needs of compiler.yml. */
#ifndef SDKGEN_MYNEWT_COMPILER_H
#define SDKGEN_MYNEWT_COMPILER_H

#include "mynewt/model.h"
#include "plan/flags.h"

typedef struct {
    NewtFlag flag;
    FlagAudience audience;
} NewtTargetFlag;

typedef struct {
    Newt *newt;
    const Value *file; /* compiler.yml */
    const Value *package_profiles;
    StringList compiler_flags;
    Map taken; /* the NewtFlag that every file has, by key */
    VECTOR(NewtTargetFlag) of_target;
} NewtBuild;

/* Also gives the plan its core and tools. False if the target's profile is missing. */
bool newt_read_compiler(NewtBuild *build);

/* Splits an item at its blanks, with settings in place of each $(NAME). */
void newt_add_flags(const Newt *newt, StringList *flags, const Value *item);

StringList newt_compiler_flags(const NewtBuild *build, const char *key, const char *profile);
StringList newt_assembler_flags(const NewtBuild *build);

/* Empty for a package that has the target's profile. */
StringList newt_flags_of_own_profile(const NewtBuild *build, const NewtPackage *package);

#endif
