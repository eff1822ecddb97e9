#ifndef LOGGER_UART_CONFIG_H
#define LOGGER_UART_CONFIG_H

// The UART that carries the log: `uart_` and the name of an instance.
#define LOGGER_UART uart_console

#endif
