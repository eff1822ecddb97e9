#ifndef LOGGER_H
#define LOGGER_H

#include <stdint.h>

/* Each writes one line: the prefix, the label and the value. */
void logger_text(const char *label, const char *value);
void logger_number(const char *label, uint32_t value);

#endif
