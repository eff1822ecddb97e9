syscfg.defs:
    CONSOLE_BAUD:
        description: The speed of the console
        value: 9600
        range: 9600, 57600, 115200
    CONSOLE_CLOCK_HZ:
        description: The clock of the UART, which the BSP sets
        value:
        restrictions: $notnull
