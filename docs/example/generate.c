/* Generates a project through libsdkgen, and prints its build plan. */
#include <sdkgen/sdkgen.h>

#include <stdio.h>

static void
print_diagnostics(sdkgen_project *project)
{
    for (size_t i = 0; sdkgen_diagnostic_at(project, i); i++)
        (void)fputs(sdkgen_diagnostic_at(project, i)->text, stderr);
}

int
main(int argc, char **argv)
{
    if (argc != 4) {
        (void)fprintf(stderr, "usage: generate PROJECT SDK DESTINATION (with libsdkgen %s)\n",
                      sdkgen_version());
        return 2;
    }
    sdkgen_project *project = sdkgen_open(argv[1]);
    const bool is_generated = sdkgen_set_option(project, "--sdk", argv[2]) &&
                              sdkgen_set_option(project, "--destination", argv[3]) &&
                              sdkgen_generate(project);
    print_diagnostics(project);

    const char *plan = is_generated ? sdkgen_plan_json(project) : NULL;
    if (is_generated && !plan)
        print_diagnostics(project);
    const int status = plan && fputs(plan, stdout) != EOF ? 0 : 1;
    sdkgen_close(project);
    return status;
}
