/* What can stop a project that resolves: the SDK's own rules, --check, and a warning. */
#ifndef SDKGEN_RUN_VALIDATE_H
#define SDKGEN_RUN_VALIDATE_H

#include "output/output.h"

/* Runs the SDK's validation of the plan's values, and returns how many errors it found. With
 * `is_forced` those are reported as warnings. */
size_t validate_values(Context *context, const Plan *plan, bool is_forced);

/* For --check: reports each file that would change, and each conflict. */
void verify_up_to_date(const Output *output);

/* For --require-clean-project: turns any warning into a refusal. */
void verify_no_warning(Context *context, const Plan *plan);

#endif
