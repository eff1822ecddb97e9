#include "banner/banner.h"

#include "report/report.h"

#define QUOTED(word) #word
#define TEXT_OF(macro) QUOTED(macro)

void
banner_show(void)
{
    report_text(TEXT_OF(YOTTA_MODULE_NAME), TEXT_OF(TARGET));
}
