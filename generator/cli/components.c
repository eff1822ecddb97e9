/* The commands `add` and `remove`. */
#include "cli/command.h"

/* Here --with and --without edit the project too, so that one command can swap two boards. */
static Status
edit_components(Invocation *invocation, StringList *named)
{
    Request *request = &invocation->request;
    for (size_t i = 0; i < invocation->operands.count; i++)
        add_list_items(invocation->context->arena, named, invocation->operands.items[i]);
    if (!named->count)
        return misused(invocation, "no component is named", "name one, as ID or ID:INSTANCE");
    Run run = {.edit = {.add = request->with, .remove = request->without}, .continues = true};
    request->with = request->without = (StringList){0};
    return run_and_report(invocation, &run);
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
    .operands = "COMPONENT[:INSTANCE]...",
    .summary = "add components to the project file, and generate",
    .description =
        "Lists the components in the project file, and generates as the last run did.\n"
        "Here --without removes from the project file. For Mbed, the components are the\n"
        "libraries under 'requires' in mbed_app.json.\n",
    .examples = "  sdkgen add simple_led:led0 sleeptimer\n"
                "  # Change the board\n"
                "  sdkgen add brd4187c --without brd4186c\n",
    .options = OPTIONS_OF_GENERATING,
    .run = run_add,
};

const Command remove_command = {
    .name = "remove",
    .operands = "COMPONENT[:INSTANCE]...",
    .summary = "remove components from the project file, and generate",
    .description =
        "Takes the components out of the project file, and generates as the last run did.\n"
        "Edited config files are kept, and return if the component is added again.\n",
    .examples = "  sdkgen remove simple_led:led1\n",
    .options = OPTIONS_OF_GENERATING,
    .run = run_remove,
};
