/* What each board's module provides. */
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

void board_start_console(void);
void board_write(const char *text);
uint32_t board_stack_size(void);

#endif
