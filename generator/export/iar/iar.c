/* The export for IAR Embedded Workbench. */
#include "export/limits.h"

static void
export_iar(const Export *export)
{
    report_error(export->context, export->plan->project, "the iar export is not written yet");
}

const Exporter iar_exporter = {"iar", NULL, TOOLCHAIN_BIT(TOOLCHAIN_IAR), export_iar};
