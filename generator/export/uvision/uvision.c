/* The export for Keil uVision. */
#include "export/limits.h"

static void
export_uvision(const Export *export)
{
    report_error(export->context, export->plan->project, "the uvision export is not written yet");
}

const Exporter uvision_exporter = {"uvision", NULL,
                                   TOOLCHAIN_BIT(TOOLCHAIN_GCC) | TOOLCHAIN_BIT(TOOLCHAIN_ARMCLANG),
                                   export_uvision};
