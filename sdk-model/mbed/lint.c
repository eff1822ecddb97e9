/* `check` for Mbed OS as a whole. */
#include "mbed/model.h"

void
mbed_lint(Context *context, const Request *request, StringList *templates)
{
    (void)templates;
    Mbed mbed = {context, .arena = context->arena};
    Request complete = *request;
    if (!mbed_open_tree(&mbed, &complete))
        return;
    (void)mbed_public_targets(&mbed);
    for (size_t i = 0; i < mbed.targets.entries.count; i++) {
        const Member *target = mbed.targets.entries.items[i].value;
        if (mbed_check_target(&mbed, target->value))
            (void)mbed_chain_of(&mbed, target->key);
    }
    const StringList files = mbed_library_files(&mbed);
    Map names = {0};
    ValueList libraries = {0};
    for (size_t i = 0; i < files.count; i++) {
        Value *data = mbed_read_json(&mbed, files.items[i]);
        if (!data || !mbed_check_unit(&mbed, data, false))
            continue;
        (void)map_add(mbed.arena, &names, value_get_text(data, "name"));
        const ValueList needed = value_get_list(data, "requires");
        for (size_t j = 0; j < needed.count; j++)
            PUSH(mbed.arena, &libraries, needed.items[j]);
    }
    for (size_t i = 0; i < libraries.count; i++)
        if (!map_has(&names, libraries.items[i]->text))
            add_note(context,
                     report_warning(context, libraries.items[i]->location,
                                    "no library is named '%s'", libraries.items[i]->text),
                     NOWHERE, "correct or remove the entry");
}
