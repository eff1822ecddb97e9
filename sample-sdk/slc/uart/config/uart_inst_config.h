#ifndef UART_INSTANCE_CONFIG_H
#define UART_INSTANCE_CONFIG_H

// <<< Use Configuration Wizard in Context Menu >>>

// <o UART_INSTANCE_PORT> Port <0..4>
// <i> Each instance needs a port of its own.
// <d> 1
#define UART_INSTANCE_PORT 1

// <o UART_INSTANCE_BAUD_RATE> Baud rate <300..921600>
// <d> 9600
#define UART_INSTANCE_BAUD_RATE 9600

// <<< end of configuration section >>>

#endif
