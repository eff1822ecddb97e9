syscfg.vals:
    # The terminal's speed.
    CONSOLE_BAUD: 115200
