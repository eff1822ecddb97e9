pkg.name: targets/an385_small
pkg.type: target
