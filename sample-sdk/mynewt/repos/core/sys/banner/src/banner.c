#include "report/report.h"
#include "syscfg/syscfg.h"

void banner_show(void);

void
banner_show(void)
{
    report_text("banner", MYNEWT_VAL(BANNER_TITLE));
}
