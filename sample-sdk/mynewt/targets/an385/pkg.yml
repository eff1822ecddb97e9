pkg.name: targets/an385
pkg.type: target
