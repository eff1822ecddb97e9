pkg.name: compiler/cortex-m3
pkg.type: compiler
