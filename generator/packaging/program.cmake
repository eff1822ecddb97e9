# The program, with its manual, completions, samples and pages.

install(TARGETS sdkgen RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}")

# Installs as `path` what sdkgen prints for the remaining arguments. The builder's own settings
# are hidden, since a fault in them would stop the build.
function(install_printed path)
  get_filename_component(name "${path}" NAME)
  get_filename_component(folder "${path}" DIRECTORY)
  list(JOIN ARGN _ words)
  set(printed "${CMAKE_CURRENT_BINARY_DIR}/${words}.txt")
  add_custom_command(OUTPUT "${printed}"
    COMMAND "${CMAKE_COMMAND}" -E env "XDG_CONFIG_HOME=${CMAKE_CURRENT_BINARY_DIR}"
            ${CMAKE_CROSSCOMPILING_EMULATOR} $<TARGET_FILE:sdkgen> ${ARGN} > "${printed}"
    DEPENDS sdkgen
    VERBATIM)
  add_custom_target(sdkgen_${words} ALL DEPENDS "${printed}")
  install(FILES "${printed}" DESTINATION "${folder}" RENAME "${name}")
endfunction()

if(NOT CMAKE_CROSSCOMPILING OR CMAKE_CROSSCOMPILING_EMULATOR)
  install_printed("${CMAKE_INSTALL_MANDIR}/man1/sdkgen.1" manual)
  install_printed("${CMAKE_INSTALL_DATADIR}/bash-completion/completions/sdkgen" completion bash)
  install_printed("${CMAKE_INSTALL_DATADIR}/zsh/site-functions/_sdkgen" completion zsh)
endif()

# What trying a sample has left in the checkout stays behind.
install(DIRECTORY "${PROJECT_SOURCE_DIR}/sample-sdk"
  DESTINATION "${CMAKE_INSTALL_DATADIR}/sdkgen"
  REGEX "/sample-sdk/(.*/)?(BUILD|bin|build|autogen|\\.sdkgen|run-qemu)$" EXCLUDE)
install(PROGRAMS "${PROJECT_SOURCE_DIR}/sample-sdk/run-qemu"
  DESTINATION "${CMAKE_INSTALL_DATADIR}/sdkgen/sample-sdk")

install(FILES "${PROJECT_SOURCE_DIR}/README.md" DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/docs" DESTINATION "${CMAKE_INSTALL_DOCDIR}")
