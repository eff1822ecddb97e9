#ifndef UART_CONSOLE_CONFIG_H
#define UART_CONSOLE_CONFIG_H

// <<< Use Configuration Wizard in Context Menu >>>

// <o UART_CONSOLE_PORT> Port <0..4>
// <i> The board's serial connector is on port 0.
// <d> 0
#define UART_CONSOLE_PORT 0

// <o UART_CONSOLE_BAUD_RATE> Baud rate <300..921600>
// <d> 115200
#define UART_CONSOLE_BAUD_RATE 115200

// <<< end of configuration section >>>

#endif
