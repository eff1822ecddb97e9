# The example, as a project that holds this repository as a subdirectory would link it.
add_executable(library_example "${PROJECT_SOURCE_DIR}/docs/example/generate.c")
target_link_libraries(library_example PRIVATE sdkgen::sdkgen)

# An instrumented library links only with the options that it was built with.
get_directory_property(link_options LINK_OPTIONS)
list(JOIN link_options " " link_options)
add_test(NAME install
  COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/install.py" "${PROJECT_BINARY_DIR}"
          "${CMAKE_COMMAND}" "${CMAKE_C_COMPILER}"
          "${CMAKE_C_FLAGS} ${CMAKE_EXE_LINKER_FLAGS} ${link_options}")
