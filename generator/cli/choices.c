/* The command `choices`, which shows and clears the remembered options. */
#include "base/os.h"
#include "base/path.h"
#include "cli/command.h"
#include "run/find_output.h"
#include "run/sdk_choice.h"

static bool
read_choices(Invocation *invocation, Choices *choices)
{
    Context *context = invocation->context;
    const char *folder = output_find(context->arena, &invocation->request, true);
    State state = {0};
    *choices = (Choices){0};
    if (folder ? !state_read(context, folder, &state) ||
                     !choices_read(context, folder, state.document, choices)
               : !output_is_unambiguous(context, &invocation->request, true))
        return false;
    if (!choices->file)
        add_note(context, report_error(context, NOWHERE, "no options are remembered here"), NOWHERE,
                 "run this command in a generated project, or name its folder with -d DIR");
    return choices->file != NULL;
}

static void
show_json(Buffer *out, const Choices *choices, const char *sdk_folder)
{
    Arena *arena = out->arena;
    Value *map = value_new(arena, VALUE_MAP);
    value_set_text(arena, map, "file", choices->file);
    Value *sdk = value_map_under(arena, map, "sdk");
    value_set_text(arena, sdk, "id", choices->sdk.id);
    value_set_text(arena, sdk, "version", choices->sdk.version);
    value_set_text(arena, sdk, "folder", sdk_folder);
    Value *options = value_add_list(arena, map, "options");
    for (size_t i = 0; i < choices->items.count; i++) {
        Value *option = value_append_map(arena, options);
        value_set_text(arena, option, "name", option_specs[choices->items.items[i].option].name);
        value_set_text(arena, option, "value", choices->items.items[i].value);
    }
    add_json(out, map);
}

static void
show_text(Buffer *out, const Choices *choices, const char *sdk_folder)
{
    Arena *arena = out->arena;
    const SavedOption sdk = {.option = OPTION_SDK, .value = sdk_folder};
    buffer_format(out, "Remembered in %s:\n",
                  path_portable(arena, os_real_path(arena, "."), choices->file));
    if (choices->sdk.id)
        buffer_format(out, "  the SDK %s\n", sdk_identity_text(arena, choices->sdk));
    if (sdk_folder)
        buffer_format(out, "  %s  (in this checkout)\n", saved_option_text(arena, &sdk));
    for (size_t i = 0; i < choices->items.count; i++) {
        const SavedOption *choice = &choices->items.items[i];
        const bool is_own = choice->elsewhere || option_specs[choice->option].is_personal;
        buffer_format(out, "  %s%s\n", saved_option_text(arena, choice),
                      !is_own         ? ""
                      : choice->value ? "  (in this checkout)"
                                      : "  (its place is not known here)");
    }
}

static Status
run(Invocation *invocation)
{
    Arena *arena = invocation->context->arena;
    const StringList *operands = &invocation->operands;
    if (operands->count && !str_equal(operands->items[0], "clear"))
        return misused(invocation, str_format(arena, "'%s' is not 'clear'", operands->items[0]),
                       "without it, the command lists the remembered options");
    Choices choices;
    if (!read_choices(invocation, &choices))
        return STATUS_REFUSED;
    if (operands->count) {
        Run clearing = {.continues = true, .clears_all = operands->count == 1};
        for (size_t i = 1; i < operands->count; i++)
            PUSH(arena, &clearing.cleared, operands->items[i]);
        return run_and_report(invocation, &clearing);
    }
    const char *sdk_folder = NULL;
    (void)sdk_find(&(Context){.arena = arena}, &invocation->host, &choices, &sdk_folder);
    (wants_json(invocation) ? show_json : show_text)(&invocation->out, &choices, sdk_folder);
    return STATUS_DONE;
}

const Command choices_command = {
    .name = "choices",
    .operands = "[clear [OPTION[=VALUE]]...]",
    .words = "clear",
    .summary = "show or clear the options that the project remembers",
    .description =
        "Lists the options that a command takes from earlier runs. 'clear' forgets those that\n"
        "you name, without their dashes, and then generates. With no name, it forgets all but\n"
        "the project, its SDK, its target and its toolchain.\n",
    .examples = "  sdkgen choices\n  sdkgen choices clear with=simple_led configuration\n",
    .options = OPTIONS_OF_GENERATING,
    .run = run,
};
