target_sources(libsdkgen PRIVATE iar.c)
