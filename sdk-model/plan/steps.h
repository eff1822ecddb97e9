/* What a build does around linking. Exporters derive prerequisites from the inputs of these steps.
 */
#ifndef SDKGEN_PLAN_STEPS_H
#define SDKGEN_PLAN_STEPS_H

#include "plan/build.h"

typedef enum {
    STEP_BEFORE_LINK,
    STEP_AFTER_LINK,
    STEP_ON_IMAGE,   /* changes the Intel hex file that is made from the linked program */
    STEP_AFTER_BUILD /* once every form of the image exists */
} StepTime;

typedef enum {
    /* The first input is the plan's linker script. The C preprocessor reads it with the flags, and
     * the linker reads the result in its place. */
    STEP_PREPROCESS_LINKER_SCRIPT,
    /* The first input is a script for sh, which gets the linked program as its argument. */
    STEP_SHELL_SCRIPT,
    /* The eighth word of the image becomes minus the sum of the first seven. */
    STEP_VECTOR_CHECKSUM,
    /* The inputs are Intel hex files that join the image. */
    STEP_MERGE_IMAGES,
    /* The flags are the words of a layout (plan/layout.h), and the input, if any, is its
     * bootloader. It comes before the other steps on the image, and makes the update image. */
    STEP_JOIN_REGIONS,
    /* The flags are the words by which `sdkgen image` gives it the form that the device's boot code
     * expects. The input, if any, is the file that this takes. */
    STEP_GIVE_FORM,
    /* The TrustZone import library is copied to the one output, where other projects expect it. */
    STEP_PUBLISH_SECURE_LIBRARY,
    /* The first input is a profile for the program that POST_BUILD_EXE names. */
    STEP_POST_BUILD_PROFILE
} StepKind;

/* The build's own products, such as the linked program, follow from the time and the kind. They
 * are not listed, because each export keeps them in a place of its own. */
typedef struct {
    StepTime time;
    StepKind kind;
    StringList inputs;
    StringList outputs;
    FlagList flags;
} PlanStep;

/* Steps of one time run in the order in which they were added. The input may be NULL. */
PlanStep *plan_add_step(Arena *arena, Plan *plan, StepTime time, StepKind kind, const char *input);

/* The first of that kind, or NULL. */
PlanStep *plan_find_step(const Plan *plan, StepKind kind);

#endif
