pkg.name: sys/report

pkg.req_apis:
    - console
