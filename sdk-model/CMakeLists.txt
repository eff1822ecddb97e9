target_sources(libsdkgen PRIVATE
  base/arena.c
  base/diagnostics.c
  base/map.c
  base/os_posix.c
  base/path.c
  base/suggest.c
  base/text.c
  base/vector.c
  document/number.c
  document/value.c)
