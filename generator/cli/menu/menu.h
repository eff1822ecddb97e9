/* `config --menu`: the settings, browsed and edited in a terminal. */
#ifndef SDKGEN_CLI_MENU_MENU_H
#define SDKGEN_CLI_MENU_MENU_H

#include "cli/command.h"

/* It opens on the settings that match `search`, or on the components if that is empty. */
Status menu_run(Invocation *invocation, const char *search);

#endif
