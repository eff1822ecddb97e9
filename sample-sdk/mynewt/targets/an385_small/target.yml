target.app: apps/hello
target.bsp: "@core/hw/bsp/an385"
target.build_profile: optimized
