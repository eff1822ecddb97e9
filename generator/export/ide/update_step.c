/* Merging the commands that run around a build. Each has one place, so the user's own comes first.
 */
#include "export/ide/update.h"

#include <string.h>

static Versions
child_of(Versions parent, const char *name)
{
    return (Versions){xml_find(parent.present, name), xml_find(parent.previous, name),
                      xml_find(parent.fresh, name)};
}

static const char *
command_in(const Update *update, const xmlNode *element)
{
    return element ? xml_text(update->arena, element) : "";
}

static bool
mentions(const xmlNode *place, const char *command)
{
    xmlChar *text = xmlNodeGetContent(place);
    const bool is_there = text && strstr((const char *)text, command);
    xmlFree(text);
    return is_there;
}

/* A step that the plan needs is missed at each run, and any other only when it is new. */
void
warn_of_lost_step(const Update *update, const xmlNode *place, Versions command)
{
    const char *ours = command_in(update, command.fresh);
    const bool is_known = str_equal(ours, command_in(update, command.previous));
    const bool only_regenerates = strstr(ours, "--for-build") != NULL;
    if (mentions(place, ours) || (is_known && (!update->has_steps || only_regenerates)))
        return;
    Diagnostic *warning =
        report_warning(update->context, xml_locate(update->file, place),
                       "the build steps stay as you set them, without sdkgen's: %s", ours);
    add_note(update->context, warning, NOWHERE, "add that command to the build steps in the IDE");
}

/* Returns whether the place is ours. What the user wrote around our command stays. */
static bool
update_command(const Update *update, Versions command)
{
    const char *present = command_in(update, command.present);
    const char *previous = command_in(update, command.previous);
    const char *fresh = command_in(update, command.fresh);
    if (str_equal(present, previous) || (*fresh && str_equal(present, fresh))) {
        xml_set_text(command.present, fresh);
        return true;
    }
    if (*previous && *fresh && strstr(present, previous) && !strstr(present, fresh))
        xml_set_text(command.present, str_replace(update->arena, present, previous, fresh));
    warn_of_lost_step(update, command.present->parent, command);
    return false;
}

/* uVision has two places at each time. Their switches have the place's digit in their names. */
static void
update_place(Update *update, Versions steps, char digit)
{
    const Versions command = child_of(steps, str_format(update->arena, "UserProg%cName", digit));
    if (!command.present || !update_command(update, command) ||
        (!*command_in(update, command.fresh) && !*command_in(update, command.previous)))
        return;
    for (xmlNode *fresh = xmlFirstElementChild(steps.fresh); fresh;
         fresh = xmlNextElementSibling(fresh)) {
        const char *name = (const char *)fresh->name;
        const Versions setting = child_of(steps, name);
        if (setting.present && name[strcspn(name, "12")] == digit)
            update_setting(update, setting, update->knows_previous ? PART_SUGGESTED : PART_PLANNED);
    }
}

void
update_step(Update *update, Versions step)
{
    if (is_setting(update, step.fresh)) {
        (void)update_command(update, step);
        return;
    }
    update_place(update, step, '1');
    update_place(update, step, '2');
}
