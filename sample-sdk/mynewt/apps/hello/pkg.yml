pkg.name: apps/hello
pkg.type: app

pkg.deps:
    - "@core/sys/report"

pkg.deps.HELLO_BANNER:
    - "@core/sys/banner"
