#include "support.h"

#include "base/os.h"
#include "sdkgen/sdkgen.h"

#include <string.h>

#define DESK FIXTURES "/desk-sdk"

static sdkgen_project *
open_desk_project(void)
{
    sdkgen_project *project = sdkgen_open(DESK "/app");
    assert_true(sdkgen_set_option(project, "--sdk", DESK "/sdk"));
    assert_true(sdkgen_set_option(project, "-d", "api_test_output"));
    return project;
}

static void
a_plan_can_be_read_and_then_generated(void **state)
{
    (void)state;
    const char *header = "api_test_output/autogen/guests.h";
    (void)os_remove(header);
    sdkgen_project *project = open_desk_project();
    assert_true(sdkgen_set_option(project, "--with", "guest:ann"));
    assert_non_null(strstr(sdkgen_plan_json(project), "\"ann\""));
    assert_int_equal(os_file_kind(header), FILE_KIND_MISSING);
    assert_true(sdkgen_generate(project));
    assert_int_equal(os_file_kind(header), FILE_KIND_REGULAR);
    assert_null(sdkgen_diagnostic_at(project, 0));
    sdkgen_close(project);
}

static void
each_call_has_its_own_diagnostics(void **state)
{
    (void)state;
    sdkgen_project *project = open_desk_project();
    assert_false(sdkgen_set_option(project, "--colour", NULL));
    assert_null(sdkgen_diagnostic_at(project, 0)->file);

    assert_true(sdkgen_set_option(project, "--with", "gest"));
    assert_false(sdkgen_generate(project));
    const sdkgen_diagnostic *error = sdkgen_diagnostic_at(project, 0);
    assert_int_equal(error->severity, SDKGEN_ERROR);
    assert_true(str_ends_with(error->file, "app.slcp"));
    assert_non_null(strstr(error->text, "did you mean 'guest'?"));
    assert_null(sdkgen_diagnostic_at(project, 1));
    sdkgen_close(project);
}

static void
an_option_that_would_do_nothing_is_refused(void **state)
{
    (void)state;
    sdkgen_project *project = sdkgen_open(NULL);
    assert_false(sdkgen_set_option(project, "--for-build", NULL));
    assert_false(sdkgen_set_option(project, "--json", NULL));
    assert_false(sdkgen_set_option(project, "--slt-config", "user.slconf"));
    assert_non_null(strstr(sdkgen_diagnostic_at(project, 0)->message, "not of the library"));
    sdkgen_close(project);
}

int
main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_plan_can_be_read_and_then_generated),
        cmocka_unit_test(each_call_has_its_own_diagnostics),
        cmocka_unit_test(an_option_that_would_do_nothing_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
