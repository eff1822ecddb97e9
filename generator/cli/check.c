#include "base/os.h"
#include "base/path.h"
#include "cli/command.h"
#include "cli/terminal.h"
#include "document/source.h"
#include "jinja/jinja.h"
#include "run/find_output.h"
#include "run/formats.h"

static Status
conclude(Invocation *invocation, const char *subject)
{
    const Context *context = invocation->context;
    Arena *arena = context->arena;
    const size_t errors = context->error_count;
    const size_t warnings = context->diagnostics.count - errors;
    Value *counts = value_new(arena, VALUE_MAP);
    value_set(arena, counts, "errors", value_integer(arena, (int64_t)errors));
    value_set(arena, counts, "warnings", value_integer(arena, (int64_t)warnings));
    if (wants_json(invocation))
        add_json(&invocation->out, counts);
    else if (context->diagnostics.count)
        buffer_format(&invocation->out, "%s: %zu error%s, %zu warning%s\n", subject, errors,
                      errors == 1 ? "" : "s", warnings, warnings == 1 ? "" : "s");
    return errors ? STATUS_REFUSED : STATUS_DONE;
}

static Status
check_sdk(Invocation *invocation, const FrontEnd *front_end, const char *path, const char *sdk)
{
    Context *context = invocation->context;
    Request request = invocation->request;
    request.project = path;
    request.sdk = str_equal(request.sdk, path) ? sdk : request.sdk;
    terminal_announce("Checking the SDK");
    StringList templates = {0};
    front_end->lint(context, &request, &templates);
    for (size_t i = 0; i < templates.count; i++) {
        const Source *source = source_read(context, templates.items[i], NOWHERE);
        if (source)
            (void)jinja_check(context, source);
    }
    return conclude(invocation, path);
}

/* The folder of Mbed OS can be built as it is, but whoever checks it means the SDK. */
static bool
is_only_sdk(Arena *arena, const char *folder)
{
    const char *sdk = folder;
    const FrontEnd *front_end = format_of_sdk(arena, &sdk);
    if (!front_end || !str_equal(sdk, folder))
        return false;
    FolderListing listing;
    (void)os_read_folder(arena, folder, &listing);
    for (size_t i = 0; i < listing.count; i++)
        if (listing.items[i].kind == FILE_KIND_REGULAR &&
            front_end->detect(arena, path_join(arena, folder, listing.items[i].name)))
            return false;
    return true;
}

static Status
run(Invocation *invocation)
{
    Arena *arena = invocation->context->arena;
    Request *request = &invocation->request;
    if (!take_project(invocation))
        return STATUS_MISUSED;
    request->reports_all = true;
    const char *named = request->project ? request->project : ".";
    const bool is_project = (format_of_project(arena, named) && !is_only_sdk(arena, named)) ||
                            output_find(arena, request, true) || request->target;
    const char *subject = request->project || !request->sdk ? named : request->sdk;
    const char *sdk = subject;
    const FrontEnd *front_end = is_project ? NULL : format_of_sdk(arena, &sdk);
    if (front_end)
        return check_sdk(invocation, front_end, subject, sdk);
    Run trial = {invocation->context, *request, .continues = true};
    trial.request.mode = MODE_PREVIEW;
    (void)run_project(&trial);
    return conclude(invocation, trial.output.plan ? trial.output.plan->name : named);
}

const Command check_command = {
    .name = "check",
    .operands = "[PROJECT | SDK | EXTENSION]",
    .summary = "look for faults in a project or an SDK, and write nothing",
    .description =
        "Does all that generate does for a project, but writes nothing. Given only an SDK or an\n"
        "extension, it looks for what would fail or be ignored in some project. It is silent if\n"
        "all is well.\n",
    .examples = "  sdkgen check\n  sdkgen check -s ~/gecko_sdk\n  sdkgen check my_extension -s "
                "~/gecko_sdk\n",
    .options = OPTIONS_OF_PROJECT | OPTIONS_OF_OUTPUT,
    .run = run,
};
