add_executable(baseline baseline.c)
target_link_libraries(baseline PRIVATE PkgConfig::LIBRARIES)
target_link_options(baseline PRIVATE LINKER:--as-needed)
