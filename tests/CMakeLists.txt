pkg_check_modules(CMOCKA REQUIRED IMPORTED_TARGET cmocka)

# Each unit/*_test.c is one cmocka program.
file(GLOB unit_tests CONFIGURE_DEPENDS unit/*_test.c)
foreach(source IN LISTS unit_tests)
  get_filename_component(name "${source}" NAME_WE)
  add_executable(${name} "${source}")
  target_link_libraries(${name} PRIVATE libsdkgen sdkgen_internal PkgConfig::CMOCKA)
  target_compile_definitions(${name} PRIVATE FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures")
  add_test(NAME ${name} COMMAND ${name})
endforeach()

# Each cases/*.cases file is one test, named cases/TOPIC.
add_subdirectory(runner)
file(GLOB case_files CONFIGURE_DEPENDS cases/*.cases)
foreach(case_file IN LISTS case_files)
  get_filename_component(topic "${case_file}" NAME_WE)
  add_test(NAME cases/${topic} COMMAND case_runner "${case_file}")
endforeach()

add_subdirectory(cache)
add_subdirectory(fuzz)
add_subdirectory(install)
add_subdirectory(jinja)
add_subdirectory(menu)
add_subdirectory(merge)
add_subdirectory(regenerate)

add_test(NAME quoting_property
  COMMAND python3 "${CMAKE_CURRENT_SOURCE_DIR}/quoting/quoting_property.py" $<TARGET_FILE:sdkgen>)

foreach(sample slc mbed mynewt yotta)
  add_test(NAME incremental/${sample}
    COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/incremental/incremental.py"
            $<TARGET_FILE:sdkgen> ${sample})
  add_test(NAME vscode/${sample}
    COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/vscode/debug_sample.py"
            $<TARGET_FILE:sdkgen> ${sample})
  add_test(NAME team/${sample}
    COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/team/two_developers.py"
            $<TARGET_FILE:sdkgen> ${sample})
endforeach()

add_test(NAME same_macros
  COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/macros/same_macros.py" $<TARGET_FILE:sdkgen>)

add_test(NAME layers
  COMMAND python3 "${CMAKE_CURRENT_SOURCE_DIR}/layers/check_layers.py" "${PROJECT_SOURCE_DIR}")

add_test(NAME saved_files
  COMMAND python3 "${CMAKE_CURRENT_SOURCE_DIR}/saved_files/saved_files.py" $<TARGET_FILE:sdkgen>)

add_test(NAME terminal
  COMMAND python3 "${CMAKE_CURRENT_SOURCE_DIR}/terminal/terminal_test.py" $<TARGET_FILE:sdkgen>)

foreach(page README.md docs/explaining.md)
  get_filename_component(name "${page}" NAME_WE)
  add_test(NAME docs/${name}
    COMMAND python3 "${CMAKE_CURRENT_SOURCE_DIR}/docs/transcripts.py" $<TARGET_FILE:sdkgen>
            "${PROJECT_SOURCE_DIR}/${page}")
endforeach()
add_subdirectory(bench)
