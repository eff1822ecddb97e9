/* What each verb of a case does. Actions are in actions.c, checks in checks.c and plan_check.c. */
#ifndef SDKGEN_TESTS_STEPS_H
#define SDKGEN_TESTS_STEPS_H

#include "sandbox.h"

typedef Failure StepFunction(Sandbox *sandbox, const Step *step);

StepFunction copy_fixture, write_file, append_to_file;
StepFunction expect_success, expect_refusal, expect_misuse;
StepFunction expect_shell_success, expect_shell_failure;

StepFunction check_stdout, check_stderr, check_file, check_unchanged, check_plan;

#endif
