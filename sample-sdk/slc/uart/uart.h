#ifndef UART_H
#define UART_H

#include <stdint.h>

typedef struct {
    uint8_t port;
    uint32_t baud_rate;
} Uart;

void uart_start(const Uart *uart);
void uart_write(const Uart *uart, const char *text);

#endif
