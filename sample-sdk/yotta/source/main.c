#include "board/board.h"
#include "report/report.h"

#if YOTTA_CFG_HELLO_BANNER
#include "banner/banner.h"
#endif

int
main(void)
{
#if YOTTA_CFG_HELLO_BANNER
    banner_show();
#endif
    report_text("greeting", YOTTA_CFG_HELLO_GREETING);
    report_text("report version", YOTTA_REPORT_VERSION_STRING);
    report_number("baud rate", YOTTA_CFG_BOARD_BAUD);
    report_number("stack size", board_stack_size());
    return 0;
}
