#include "bsp/bsp.h"
#include "report/report.h"
#include "syscfg/syscfg.h"
#include "sysflash/sysflash.h"

void sysinit_app(void);

int
main(void)
{
    sysinit_app();
    report_text("greeting", MYNEWT_VAL(HELLO_GREETING));
    report_number("baud rate", MYNEWT_VAL(CONSOLE_BAUD));
    report_number("stack size", bsp_stack_size());
    report_number("image size", sysflash_map_dflt[0].fa_size);
    return 0;
}
