#include "banner.h"

#include "report.h"

void
banner_show(void)
{
    report_text("banner", MBED_CONF_BANNER_TITLE);
}
