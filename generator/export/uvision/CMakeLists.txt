target_sources(libsdkgen PRIVATE uvision.c)
