/* What it takes for an IDE's Build and Debug buttons to be of use. */
#ifndef SDKGEN_EXPORT_IDE_USABLE_H
#define SDKGEN_EXPORT_IDE_USABLE_H

#include "export/ide/ide.h"

/* Reports a plan that the IDE could not link, with the export that can. */
bool ide_check_links(const Export *export, const Ide *ide);

/* Sets `debug_information` of each profile. */
void ide_choose_debug_information(const Export *export);

/* Lowers `optimization` of the debug profile, unless the project has chosen a level. */
void ide_ease_debugging(const Export *export);

#endif
