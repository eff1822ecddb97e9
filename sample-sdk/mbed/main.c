#include "board.h"
#include "report.h"

#if FEATURE_BANNER
#include "banner.h"
#endif

int
main(void)
{
#if FEATURE_BANNER
    banner_show();
#endif
    report_text("greeting", MBED_CONF_APP_GREETING);
    report_number("baud rate", MBED_CONF_TARGET_CONSOLE_BAUD);
    report_number("stack size", board_stack_size());
    return 0;
}
