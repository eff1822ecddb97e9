target_sources(libsdkgen PRIVATE jinja.h)
