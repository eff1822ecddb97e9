syscfg.defs:
    HELLO_GREETING:
        description: The first thing that the firmware says
        value: '"good morning"'
        restrictions: $notnull
    HELLO_BANNER:
        description: Whether a banner is shown at start-up
        value: 1

syscfg.vals:
    REPORT_PREFIX: '"[hello] "'
