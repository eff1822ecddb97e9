syscfg.defs:
    BSP_STACK_SIZE:
        description: Bytes that the linker script sets aside for the stack
        value: 0x1000
        range: 256..65536
    LINK_TEMPLATE:
        description: The file from which the C preprocessor makes the linker script
        value: "@core/hw/bsp/an385/an385.ld"

syscfg.vals:
    CONSOLE_CLOCK_HZ: 25000000
