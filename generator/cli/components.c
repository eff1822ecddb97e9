/* The commands `add` and `remove`. */
#include "cli/named_files.h"

/* An instance gets the board's pins only under the name that the board gives it. */
static void
hint_at_instances(Invocation *invocation, const Run *run, const char *added)
{
    Context *quiet = &(Context){.arena = invocation->context->arena};
    const StringList parts = str_split(quiet->arena, added, ':');
    if (parts.count < 2)
        return;
    const FrontEnd *front_end = run->plan->front_end;
    Request request = run->effective;
    request.project = run->plan->project.source->path;
    const OfferList offers = front_end->list(quiet, &request, LIST_OF_COMPONENTS);
    size_t at = 0;
    while (at < offers.count && !str_equal(offers.items[at].name, parts.items[0]))
        at++;
    if (at == offers.count)
        return;
    const StringList wired =
        front_end->describe(quiet, &request, run->plan, &offers.items[at]).board_instances;
    for (size_t i = 1; wired.count && i < parts.count; i++)
        if (!strings_contain(&wired, parts.items[i]))
            buffer_format(&invocation->out,
                          "The board has no pins or settings for %s:%s, only for: %s\n",
                          parts.items[0], parts.items[i], strings_join(quiet->arena, &wired, ", "));
}

/* Here --with and --without edit the project too, so that one command can swap two boards. */
static Status
edit_components(Invocation *invocation, StringList *named)
{
    Request *request = &invocation->request;
    if (!named->count && !invocation->operands.count)
        return misused(invocation, "no component is named",
                       "name one, as ID or ID:INSTANCE, or a source file");
    Run run = {.continues = true};
    if (!take_named_files(invocation, named == &request->without, &run.edit))
        return STATUS_REFUSED;
    for (size_t i = 0; i < invocation->operands.count; i++)
        add_list_items(invocation->context->arena, named, invocation->operands.items[i]);
    if (!named->count && invocation->operands.count)
        return misused(invocation, "no component is named", "name one, as ID or ID:INSTANCE");
    run.edit.add = request->with;
    run.edit.remove = request->without;
    request->with = request->without = (StringList){0};
    const Status status = run_and_report(invocation, &run);
    const bool hints = status == STATUS_DONE && run.is_resolved && request->mode == MODE_WRITE &&
                       !wants_json(invocation);
    for (size_t i = 0; hints && i < run.edit.add.count; i++)
        hint_at_instances(invocation, &run, run.edit.add.items[i]);
    return status;
}

static Status
run_add(Invocation *invocation)
{
    return edit_components(invocation, &invocation->request.with);
}

static Status
run_remove(Invocation *invocation)
{
    return edit_components(invocation, &invocation->request.without);
}

const Command add_command = {
    .name = "add",
    .operands = "COMPONENT[:INSTANCE]|PATH...",
    .summary = "add components or sources to the project, and generate",
    .description =
        "Lists the components in the project file, and generates as the last run did.\n"
        "Here --without removes from the project file. For Mbed, the components are the\n"
        "libraries under 'requires' in mbed_app.json.\n"
        "PATH is a source, a header or a folder of them. Where the format scans for sources,\n"
        "you learn that it is in the build already, or what keeps it out.\n",
    .examples = "  sdkgen add simple_led:led0 sleeptimer\n"
                "  sdkgen add sensor.c drivers/\n"
                "  # Change the board\n"
                "  sdkgen add brd4187c --without brd4186c\n",
    .options = OPTIONS_OF_GENERATING,
    .run = run_add,
};

const Command remove_command = {
    .name = "remove",
    .operands = "COMPONENT[:INSTANCE]|PATH...",
    .summary = "remove components or sources from the project, and generate",
    .description = "Takes them out of the project file, and generates as the last run did. No "
                   "source is deleted.\n"
                   "Edited config files are kept, and return if the component is added again.\n",
    .examples = "  sdkgen remove simple_led:led1\n",
    .options = OPTIONS_OF_GENERATING,
    .run = run_remove,
};
