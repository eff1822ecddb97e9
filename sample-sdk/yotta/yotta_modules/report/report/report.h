#ifndef REPORT_H
#define REPORT_H

#include <stdint.h>

void report_text(const char *label, const char *text);
void report_number(const char *label, uint32_t number);

#endif
