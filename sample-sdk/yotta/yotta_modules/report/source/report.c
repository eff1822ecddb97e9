#include "report/report.h"

#include "board/board.h"

/* A module cannot supply configuration, so its defaults are in its code. */
#ifndef YOTTA_CFG_REPORT_PREFIX
#define YOTTA_CFG_REPORT_PREFIX "[hello] "
#endif

void
report_text(const char *label, const char *text)
{
    board_write(YOTTA_CFG_REPORT_PREFIX);
    board_write(label);
    board_write(": ");
    board_write(text);
    board_write("\n");
}

void
report_number(const char *label, uint32_t number)
{
    char digits[sizeof "4294967295"] = {0};
    char *first = &digits[sizeof digits - 1];
    do {
        *--first = (char)('0' + number % 10);
        number /= 10;
    } while (number);
    report_text(label, first);
}
