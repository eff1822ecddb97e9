#include "cli/shelf.h"

#include "run/formats.h"
#include "run/saved_options.h"

#include <string.h>

#define LONGEST_SUMMARY 70

/* A project that does not resolve still says which SDK it means. */
void
shelf_open_project(const Invocation *invocation, Shelf *shelf)
{
    *shelf = (Shelf){.request = invocation->request};
    Arena *arena = invocation->context->arena;
    Run run = {&(Context){.arena = arena}, invocation->request, .continues = true,
               .only_reads = true};
    run.request.with = (StringList){0};
    (void)run_project(&run);
    const char *project = run.effective.project ? run.effective.project : ".";
    const FrontEnd *front_end = format_of_project(arena, project);
    const char *sdk = invocation->request.sdk;
    if (!front_end || (sdk && format_of_sdk(arena, &sdk) != front_end))
        return;
    shelf->front_end = front_end;
    shelf->request.project = project;
    shelf->request.sdk = run.effective.sdk;
    shelf->request.package_paths = run.effective.package_paths;
    const Plan *plan = shelf->plan = run.output.plan;
    shelf->is_resolved = run.is_resolved;
    shelf->records = run.output.before.records;
    for (size_t i = 0; plan && i < plan->components.count; i++)
        (void)map_add(arena, &shelf->in_use, plan->components.items[i]->id);
    if (plan && plan->target_name)
        (void)map_add(arena, &shelf->in_use, plan->target_name);
}

bool
shelf_open(const Invocation *invocation, Shelf *shelf)
{
    shelf_open_project(invocation, shelf);
    if (!shelf->front_end && shelf->request.project &&
        !format_require_project(invocation->context, shelf->request.project))
        return false;
    if (!shelf->front_end) {
        const char *here = ".";
        apply_defaults(invocation->context->arena, &shelf->request);
        if (!shelf->request.sdk)
            shelf->request.sdk = shelf->request.host->default_sdk &&
                                         !format_of_sdk(invocation->context->arena, &here)
                                     ? shelf->request.host->default_sdk
                                     : here;
        shelf->front_end = format_require_sdk(invocation->context, &shelf->request.sdk);
    }
    return shelf->front_end != NULL;
}

const char *
short_line(Arena *arena, const char *summary)
{
    const StringList words = str_words(arena, summary ? summary : "");
    const char *line = strings_join(arena, &words, " ");
    size_t size = LONGEST_SUMMARY - strlen("...");
    if (strlen(line) <= LONGEST_SUMMARY)
        return line;
    while (size && line[size] != ' ')
        size--;
    return str_format(arena, "%.*s...", (int)size, line);
}
