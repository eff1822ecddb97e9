/* Named values, one to a line of the console. */
#ifndef REPORT_H
#define REPORT_H

#include <stdint.h>

void report_text(const char *name, const char *text);
void report_number(const char *name, uint32_t number);

#endif
