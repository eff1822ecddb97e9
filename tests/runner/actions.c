#include "steps.h"

#include "base/os.h"
#include "base/path.h"

enum {
    STATUS_REFUSED = 1,
    STATUS_MISUSED = 2
};

Failure
copy_fixture(Sandbox *sandbox, const Step *step)
{
    Arena *arena = sandbox->arena;
    Operands operands;
    Failure failure = step_read_operands(arena, step, &operands);
    if (failure)
        return failure;
    const StringList *words = &operands.words;
    if (words->count < 1 || words->count > 2 || operands.form != TEXT_FORM_NONE)
        return "expected `copy FIXTURE` or `copy FIXTURE DESTINATION`";
    const char *name = words->items[0];
    const char *home = path_below("sample-sdk", name) ? REPOSITORY : REPOSITORY "/tests/fixtures";
    return tree_copy(arena, path_join(arena, home, name),
                     sandbox_path(sandbox, step, words->count == 2 ? words->items[1] : "."));
}

static Failure
put_text(Sandbox *sandbox, const Step *step, bool append)
{
    Arena *arena = sandbox->arena;
    Operands operands;
    Failure failure = step_read_operands(arena, step, &operands);
    if (failure)
        return failure;
    if (operands.words.count != 1)
        return str_format(arena, "expected `%s PATH: TEXT`", step->verb);
    const char *path = sandbox_path(sandbox, step, operands.words.items[0]);
    Bytes old = {0};
    if (append && os_read_file(arena, path, &old) != 0)
        return "there is no such file to append to";
    Buffer content = {.arena = arena};
    buffer_add_slice(&content, old.data, old.size);
    buffer_add_slice(&content, operands.whole.data, operands.whole.size);
    const bool is_script = str_starts_with(buffer_text(&content), "#!");
    return tree_write_file(arena, path, buffer_bytes(&content), is_script);
}

Failure
write_file(Sandbox *sandbox, const Step *step)
{
    return put_text(sandbox, step, false);
}

Failure
append_to_file(Sandbox *sandbox, const Step *step)
{
    return put_text(sandbox, step, true);
}

static Failure
with_output(const Sandbox *sandbox, Failure failure)
{
    if (!failure)
        return NULL;
    return str_format(sandbox->arena, "%s\n--- stdout\n%s--- stderr\n%s", failure,
                      sandbox->last->output.data, sandbox->last->errors.data);
}

static Failure
expect_status(Sandbox *sandbox, const Step *step, const char *script, int expected)
{
    Failure failure = sandbox_run(sandbox, sandbox_path(sandbox, step, "."), script);
    if (!failure && sandbox->last->status != expected)
        failure = str_format(sandbox->arena, "the exit status is %d, not %d", sandbox->last->status,
                             expected);
    return with_output(sandbox, failure);
}

static Failure
run_sdkgen(Sandbox *sandbox, const Step *step, int expected)
{
    if (step->block.size)
        return "this step takes no `|` lines";
    const char *script = str_format(sandbox->arena, "exec sdkgen %s", step->arguments);
    Failure failure = expect_status(sandbox, step, script, expected);
    if (!failure && expected != 0 && *sandbox->last->changes)
        return str_format(sandbox->arena, "a failed run must write nothing, but it\n%s",
                          sandbox->last->changes);
    return failure;
}

Failure
expect_success(Sandbox *sandbox, const Step *step)
{
    return run_sdkgen(sandbox, step, 0);
}

Failure
expect_refusal(Sandbox *sandbox, const Step *step)
{
    return run_sdkgen(sandbox, step, STATUS_REFUSED);
}

Failure
expect_misuse(Sandbox *sandbox, const Step *step)
{
    return run_sdkgen(sandbox, step, STATUS_MISUSED);
}

static const char *
script_of(Arena *arena, const Step *step)
{
    return str_format(arena, "%s\n%s", step->arguments, buffer_text(&step->block));
}

Failure
expect_shell_success(Sandbox *sandbox, const Step *step)
{
    return expect_status(sandbox, step, script_of(sandbox->arena, step), 0);
}

Failure
expect_shell_failure(Sandbox *sandbox, const Step *step)
{
    Failure failure =
        sandbox_run(sandbox, sandbox_path(sandbox, step, "."), script_of(sandbox->arena, step));
    if (!failure && sandbox->last->status == 0)
        failure = "the command succeeded";
    return with_output(sandbox, failure);
}
