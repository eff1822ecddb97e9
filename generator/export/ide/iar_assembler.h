/* The macros that IAR's assembler gets. */
#ifndef SDKGEN_EXPORT_IDE_IAR_ASSEMBLER_H
#define SDKGEN_EXPORT_IDE_IAR_ASSEMBLER_H

#include "export/tool_fit.h"

/* After export_split_defines. Sets `assembler_defines`, and warns of each assembly file that names
 * a macro which the field cannot hold. */
void iar_add_assembler_defines(const Export *export, DefineTest fits);

#endif
