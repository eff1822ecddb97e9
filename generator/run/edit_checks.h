/* Checking what a command was asked to do against what the run decided. */
#ifndef SDKGEN_RUN_EDIT_CHECKS_H
#define SDKGEN_RUN_EDIT_CHECKS_H

#include "output/output.h"

/* Reports a setting that does not exist or cannot take its value. */
void verify_edit(const Output *output);

/* Takes paths from the working folder or the output folder. Reports one that is no config file. */
bool find_files_to_settle(Output *output, const StringList *names);

#endif
