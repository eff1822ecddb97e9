#ifndef SEMIHOSTING_H
#define SEMIHOSTING_H

#include <stdbool.h>

void semihosting_write(const char *text);

/* Ends the emulator, with status 0 or 1. */
void semihosting_exit(bool success);

#endif
