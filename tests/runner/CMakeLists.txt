pkg_check_modules(RUNNER_CJSON REQUIRED IMPORTED_TARGET libcjson)

add_executable(case_runner
  actions.c
  case_file.c
  checks.c
  main.c
  plan_check.c
  sandbox.c
  tree.c)
target_link_libraries(case_runner PRIVATE
  libsdkgen sdkgen_internal PkgConfig::CMOCKA PkgConfig::RUNNER_CJSON)
target_compile_definitions(case_runner PRIVATE
  _XOPEN_SOURCE=700
  REPOSITORY="${PROJECT_SOURCE_DIR}"
  SDKGEN_FOLDER="${PROJECT_BINARY_DIR}"
  RUNNER_FOLDER="${CMAKE_CURRENT_BINARY_DIR}")
