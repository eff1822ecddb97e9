#include "uart.h"

typedef volatile struct {
    uint32_t data;
    uint32_t state;
    uint32_t control;
    uint32_t interrupts;
    uint32_t baud_divider;
} Registers;

enum {
    STATE_TRANSMIT_FULL = 1,
    CONTROL_TRANSMIT_ENABLE = 1
};

static Registers *const ports[] = {
    (Registers *)0x40004000, (Registers *)0x40005000, (Registers *)0x40006000,
    (Registers *)0x40007000, (Registers *)0x40009000,
};

void
uart_start(const Uart *uart)
{
    ports[uart->port]->baud_divider = DEVICE_CLOCK_HZ / uart->baud_rate;
    ports[uart->port]->control = CONTROL_TRANSMIT_ENABLE;
}

void
uart_write(const Uart *uart, const char *text)
{
    Registers *port = ports[uart->port];
    for (; *text; text++) {
        port->data = (uint8_t)*text;
        while (port->state & STATE_TRANSMIT_FULL)
            continue;
    }
}
