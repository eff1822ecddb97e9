#include "plan/hidden_edit.h"

#include "base/os.h"
#include "document/json_file.h"

bool
is_in_config_option(Arena *arena, const Request *request, Location at)
{
    for (size_t i = 0; at.source && i < request->configs.count; i++) {
        const char *argument = request->configs.items[i];
        if (str_equal(at.source->path,
                      json_argument_is_text(argument) ? "--config" : os_real_path(arena, argument)))
            return true;
    }
    return false;
}

void
note_how_to_clear(Context *context, Diagnostic *warning, const char *option)
{
    add_note(context, warning, NOWHERE,
             "'sdkgen choices' lists the remembered options; drop this one with  sdkgen choices "
             "clear %s",
             option);
}

void
warn_of_hidden_setting(Context *context, const Request *request, const char *name, Location winner)
{
    if (is_in_config_option(context->arena, request, winner))
        note_how_to_clear(
            context,
            report_warning(context, winner, "--config also sets %s, and that counts", name),
            "config");
    else
        add_note(
            context, report_warning(context, winner, "%s is still set here", name), NOWHERE,
            "the command does not edit this line; if it is yours, change or remove it by hand");
}
