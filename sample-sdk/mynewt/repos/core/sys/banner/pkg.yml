pkg.name: sys/banner

pkg.deps:
    - sys/report

pkg.init:
    banner_show: $after:console_start
