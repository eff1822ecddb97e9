pkg.name: sys/flash_map
