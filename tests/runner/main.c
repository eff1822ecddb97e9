/* Runs the cases of one .cases file, each as a cmocka test. */
#include "steps.h"

#include "base/os.h"

#include <setjmp.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <cmocka.h>

typedef struct {
    const char *name;
    StepFunction *run;
    bool is_check;
} Verb;

static const Verb verbs[] = {
    {"copy", copy_fixture, false},
    {"write", write_file, false},
    {"append", append_to_file, false},
    {"sdkgen", expect_success, false},
    {"refused", expect_refusal, false},
    {"misused", expect_misuse, false},
    {"shell", expect_shell_success, false},
    {"shell-fails", expect_shell_failure, false},
    {"stdout", check_stdout, true},
    {"stderr", check_stderr, true},
    {"file", check_file, true},
    {"plan", check_plan, true},
    {"unchanged", check_unchanged, true},
};

typedef struct {
    const CaseFile *file;
    const Case *test_case;
} Job;

static const Verb *
find_verb(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(verbs); i++)
        if (str_equal(verbs[i].name, name))
            return &verbs[i];
    return NULL;
}

static bool
has_check(const Case *test_case)
{
    for (size_t i = 0; i < test_case->steps.count; i++) {
        const Verb *verb = find_verb(test_case->steps.items[i].verb);
        if (verb && verb->is_check)
            return true;
    }
    return false;
}

static Failure
run_steps(Sandbox *sandbox, const char *path, const Case *test_case)
{
    for (size_t i = 0; i < test_case->steps.count; i++) {
        const Step *step = &test_case->steps.items[i];
        const Verb *verb = find_verb(step->verb);
        Failure failure = verb ? verb->run(sandbox, step) : "unknown step";
        if (failure)
            return str_format(sandbox->arena, "%s:%u: error: %s %s\n%s", path, step->line,
                              step->verb, step->arguments, failure);
    }
    return NULL;
}

static Failure
run_job(Arena *arena, const Job *job)
{
    const char *path = job->file->path;
    Sandbox sandbox;
    Failure failure = sandbox_create(arena, &sandbox);
    if (failure)
        return failure;
    failure = run_steps(&sandbox, path, &job->file->setup);
    if (!failure)
        failure = run_steps(&sandbox, path, job->test_case);
    if (failure)
        return str_format(arena, "%s\nThe files are kept in %s", failure, sandbox.tree);
    os_remove_tree(arena, sandbox.root);
    if (!has_check(job->test_case))
        return str_format(arena, "%s:%u: error: the case checks nothing", path,
                          job->test_case->line);
    return NULL;
}

static void
test_job(void **state)
{
    Arena *arena = arena_create();
    Failure failure = run_job(arena, *state);
    const bool case_passed = !failure;
    /* cmocka's own printing cuts long messages short. */
    if (failure)
        (void)fprintf(stderr, "%s\n", failure);
    arena_destroy(arena);
    assert_true(case_passed);
}

static bool
run_file(Arena *arena, const char *path, const char *wanted)
{
    CaseFile file;
    Failure failure = case_file_read(arena, path, &file);
    if (failure) {
        (void)fprintf(stderr, "%s\n", failure);
        return false;
    }
    VECTOR(struct CMUnitTest) tests = {0};
    for (size_t i = 0; i < file.cases.count; i++) {
        Job *job = NEW(arena, Job);
        *job = (Job){&file, &file.cases.items[i]};
        const char *name = job->test_case->name;
        if (strstr(name, wanted))
            PUSH(arena, &tests,
                 (struct CMUnitTest){.name = name, .test_func = test_job, .initial_state = job});
    }
    if (!tests.count) {
        (void)fprintf(stderr, "%s: error: no case to run\n", path);
        return false;
    }
    return _cmocka_run_group_tests(path, tests.items, tests.count, NULL, NULL) == 0;
}

int
main(int argc, char **argv)
{
    if (argc < 2 || argc > 3) {
        (void)fputs("usage: case_runner FILE.cases [PART_OF_A_CASE_NAME]\n", stderr);
        return 2;
    }
    Arena *arena = arena_create();
    const bool passed = run_file(arena, argv[1], argc == 3 ? argv[2] : "");
    arena_destroy(arena);
    return passed ? 0 : 1;
}
