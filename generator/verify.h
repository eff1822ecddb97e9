/* Checking what a command was asked to do against what the run decided. */
#ifndef SDKGEN_VERIFY_H
#define SDKGEN_VERIFY_H

#include "output/output.h"

/* Reports a setting that does not exist or cannot take its value, and warns of a removed
 * component that is still needed. */
void verify_edit(const Output *output);

/* For --check: reports each file that would change, and each conflict. */
void verify_up_to_date(const Output *output);

/* Takes paths from the working folder or the output folder. Reports one that is no config file. */
bool find_files_to_settle(Output *output, const StringList *names);

#endif
