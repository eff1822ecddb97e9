pkg.name: hw/bsp/an385
pkg.type: bsp

pkg.deps:
    - hw/console
    - sys/flash_map
