#include "board/board.h"

typedef volatile struct {
    uint32_t data;
    uint32_t state;
    uint32_t control;
    uint32_t interrupts;
    uint32_t baud_divider;
} Uart;

enum {
    STATE_TRANSMIT_FULL = 1,
    CONTROL_TRANSMIT_ENABLE = 1
};

static Uart *const console = (Uart *)0x40004000;

void
board_start_console(void)
{
    console->baud_divider = YOTTA_CFG_BOARD_CLOCK_HZ / YOTTA_CFG_BOARD_BAUD;
    console->control = CONTROL_TRANSMIT_ENABLE;
}

void
board_write(const char *text)
{
    for (; *text; text++) {
        console->data = (uint8_t)*text;
        while (console->state & STATE_TRANSMIT_FULL)
            continue;
    }
}
