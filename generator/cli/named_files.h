/* The operands of `add` and `remove` that are files or folders. */
#ifndef SDKGEN_CLI_NAMED_FILES_H
#define SDKGEN_CLI_NAMED_FILES_H

#include "cli/command.h"

/* Moves them from the invocation's operands into the edit, as far as they need one. Reports those
 * that cannot be added or removed. */
bool take_named_files(Invocation *invocation, bool removes, Edit *edit);

#endif
