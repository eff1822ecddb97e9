syscfg.defs:
    BANNER_TITLE:
        description: What the banner says
        value: MYNEWT_VAL(TARGET_NAME)
