#include "sdkgen/sdkgen.h"

#include "export/exporter.h"
#include "run/options.h"
#include "run/run.h"

struct sdkgen_project {
    Context context;
    Host host;
    Request request;
};

const char *
sdkgen_version(void)
{
    return SDKGEN_VERSION;
}

sdkgen_project *
sdkgen_open(const char *path)
{
    Arena *arena = arena_create();
    sdkgen_project *project = NEW(arena, sdkgen_project);
    project->context.arena = arena;
    project->request.host = &project->host;
    project->request.project = path ? str_copy(arena, path) : NULL;
    return project;
}

void
sdkgen_close(sdkgen_project *project)
{
    if (project)
        arena_destroy(project->context.arena);
}

static Context *
begin_call(sdkgen_project *project)
{
    project->context = (Context){.arena = project->context.arena};
    return &project->context;
}

bool
sdkgen_set_option(sdkgen_project *project, const char *option, const char *value)
{
    Context *context = begin_call(project);
    OptionId id = OPTION_COUNT;
    if (!option || !option_find(option, &id))
        report_error(context, NOWHERE, "unknown option '%s'", option ? option : "");
    else if (option_specs[id].scope == SCOPE_COMMAND_LINE)
        report_error(context, NOWHERE, "%s is an option of the program, not of the library",
                     option);
    else
        return option_apply(context, &project->request, id, value);
    return false;
}

const char *
sdkgen_plan_json(sdkgen_project *project)
{
    Run run = {begin_call(project), project->request, .only_reads = true};
    return run_project(&run) ? plan_to_json(project->context.arena, run.output.plan) : NULL;
}

bool
sdkgen_generate(sdkgen_project *project)
{
    return run_project(&(Run){begin_call(project), .request = project->request});
}

const sdkgen_diagnostic *
sdkgen_diagnostic_at(sdkgen_project *project, size_t index)
{
    Context *context = &project->context;
    if (index >= context->diagnostics.count)
        return NULL;
    const Diagnostic *diagnostic = context->diagnostics.items[index];
    const Location *at = &diagnostic->location;
    sdkgen_diagnostic *result = NEW(context->arena, sdkgen_diagnostic);
    *result = (sdkgen_diagnostic){
        .severity = diagnostic->severity == SEVERITY_ERROR ? SDKGEN_ERROR : SDKGEN_WARNING,
        .file = at->source ? at->source->path : NULL,
        .line = at->line,
        .column = at->column,
        .message = diagnostic->message,
        .text = diagnostic_format(context->arena, diagnostic, NULL),
    };
    return result;
}
