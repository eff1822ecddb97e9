compiler.path.cc: arm-none-eabi-gcc

compiler.flags.base: -mcpu=cortex-m3 -mthumb -std=gnu11 -Wall -Wextra -ffunction-sections
compiler.flags.default: [compiler.flags.base, -O1, -g]
compiler.flags.debug: [compiler.flags.base, -O0, -g]
compiler.flags.optimized: [compiler.flags.base, -Os]

compiler.ld.flags: -nostartfiles -Wl,--gc-sections
compiler.ld.resolve_circular_deps: true
