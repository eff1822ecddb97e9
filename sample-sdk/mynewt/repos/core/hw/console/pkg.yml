pkg.name: hw/console

pkg.apis:
    - console

pkg.init:
    console_start: 20
