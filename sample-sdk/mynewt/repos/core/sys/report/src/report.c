#include "report/report.h"

#include "console/console.h"
#include "syscfg/syscfg.h"

void
report_text(const char *name, const char *text)
{
    console_write(MYNEWT_VAL(REPORT_PREFIX));
    console_write(name);
    console_write(": ");
    console_write(text);
    console_write("\n");
}

void
report_number(const char *name, uint32_t number)
{
    char digits[33] = {0};
    char *first = &digits[sizeof digits - 1];
    do {
        *--first = "0123456789abcdef"[number % MYNEWT_VAL(REPORT_RADIX)];
        number /= MYNEWT_VAL(REPORT_RADIX);
    } while (number);
    report_text(name, first);
}
