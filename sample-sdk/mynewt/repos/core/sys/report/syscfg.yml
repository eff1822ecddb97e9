syscfg.defs:
    REPORT_PREFIX:
        description: What each line starts with
        value: '""'
    REPORT_RADIX:
        description: The base in which numbers are written
        value: 10
        range: 2..16
