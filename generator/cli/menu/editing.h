/* What can be done to the setting under the cursor. */
#ifndef SDKGEN_CLI_MENU_EDITING_H
#define SDKGEN_CLI_MENU_EDITING_H

#include "cli/menu/browser.h"

/* Toggles a flag, offers choices, or else has the value typed. */
void edit_as_its_type_asks(Browser *browser, const PlanParameter *parameter);

/* The same, but a setting without a type counts as a flag if its value looks like one. */
void edit_by_toggling(Browser *browser, const PlanParameter *parameter);
void edit_by_typing(Browser *browser, const PlanParameter *parameter);
void edit_reset(Browser *browser, const PlanParameter *parameter);
void edit_undo(Browser *browser, const PlanParameter *parameter);

#endif
