# The library as users get it, with the files through which their builds find it.

# An archive cannot hide a name that its members share. So the members are linked into one
# object, in which every name but the API's is then made local.
set(public_object "${CMAKE_CURRENT_BINARY_DIR}/sdkgen${CMAKE_C_OUTPUT_EXTENSION}")
separate_arguments(link_flags NATIVE_COMMAND "${CMAKE_C_FLAGS}")
list(FILTER link_flags INCLUDE REGEX "^-(m|flto)")
if(CMAKE_C_COMPILER_ID STREQUAL GNU AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 9)
  list(APPEND link_flags -flinker-output=nolto-rel) # objcopy cannot edit link-time bytecode
endif()
add_custom_command(OUTPUT "${public_object}"
  COMMAND "${CMAKE_C_COMPILER}" ${link_flags} -r -nostdlib -o "${public_object}"
          -Wl,--force-group-allocation,--whole-archive $<TARGET_FILE:libsdkgen>
          -Wl,--no-whole-archive
  COMMAND "${CMAKE_OBJCOPY}" --wildcard --keep-global-symbol=sdkgen_* "${public_object}"
  DEPENDS libsdkgen
  VERBATIM)

add_library(sdkgen_public STATIC "${public_object}")
add_library(sdkgen::sdkgen ALIAS sdkgen_public)
set_target_properties(sdkgen_public PROPERTIES
  OUTPUT_NAME sdkgen EXPORT_NAME sdkgen LINKER_LANGUAGE C)
target_include_directories(sdkgen_public INTERFACE
  "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_link_libraries(sdkgen_public PRIVATE
  $<BUILD_INTERFACE:PkgConfig::LIBRARIES> $<INSTALL_INTERFACE:PkgConfig::SDKGEN_DEPENDENCIES>
  Threads::Threads m)

install(TARGETS sdkgen_public EXPORT sdkgen-targets
  ARCHIVE DESTINATION "${CMAKE_INSTALL_LIBDIR}"
  INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY "${PROJECT_SOURCE_DIR}/include/" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")

# Both kinds of package file find the rest from their own place, so that the tree can move.
list(JOIN library_modules " " dependencies)
string(REPLACE ">=" " >= " pc_dependencies "${dependencies}")
file(RELATIVE_PATH include_from_pc
  "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig" "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
configure_file(sdkgen.pc.in sdkgen.pc @ONLY)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/sdkgen.pc"
  DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")

include(CMakePackageConfigHelpers)
configure_file(sdkgen-config.cmake.in sdkgen-config.cmake @ONLY)
write_basic_package_version_file(sdkgen-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/sdkgen-config.cmake"
              "${CMAKE_CURRENT_BINARY_DIR}/sdkgen-config-version.cmake"
  DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/sdkgen")
install(EXPORT sdkgen-targets NAMESPACE sdkgen:: DESTINATION "${CMAKE_INSTALL_LIBDIR}/cmake/sdkgen")
