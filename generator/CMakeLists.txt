add_subdirectory(jinja)

target_sources(libsdkgen PRIVATE
  api.c
  export/cmake.c
  export/exporter.c
  export/ide/iar.c
  export/ide/ide.c
  export/ide/update.c
  export/ide/update_setting.c
  export/ide/uvision.c
  export/ide/xml.c
  export/ide/xml_tree.c
  export/limits.c
  export/json.c
  export/make.c
  export/quote.c
  export/templates.c
  export/view.c
  options.c
  output/commit.c
  output/decide.c
  pipeline.c)

add_executable(sdkgen
  cli/arguments.c
  cli/generate.c
  cli/help.c
  cli/main.c)
target_link_libraries(sdkgen PRIVATE libsdkgen sdkgen_internal)
set_target_properties(sdkgen PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
