#include "report.h"

#include "board.h"

void
report_text(const char *name, const char *text)
{
    board_write(MBED_CONF_REPORT_PREFIX);
    board_write(name);
    board_write(": ");
    board_write(text);
    board_write("\n");
}

void
report_number(const char *name, uint32_t number)
{
    char digits[33] = {0};
    char *first = &digits[sizeof digits - 1];
    do {
        *--first = "0123456789abcdef"[number % MBED_CONF_REPORT_RADIX];
        number /= MBED_CONF_REPORT_RADIX;
    } while (number);
    report_text(name, first);
}
