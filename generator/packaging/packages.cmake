# What `cpack` makes: a .deb and a tarball.

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_SOURCE_GENERATOR "")
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_VENDOR sdkgen)
set(CPACK_PACKAGE_DESCRIPTION
  "sdkgen picks the components, copies and overrides their config headers,
renders their templates, and writes a Make, CMake, IAR or uVision project.
It reads Silicon Labs SDKs, Mbed OS, Apache Mynewt and yotta modules.")
string(TOLOWER "sdkgen-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR}"
  CPACK_PACKAGE_FILE_NAME)
set(CPACK_INSTALL_DEFAULT_DIRECTORY_PERMISSIONS
  OWNER_READ OWNER_WRITE OWNER_EXECUTE GROUP_READ GROUP_EXECUTE WORLD_READ WORLD_EXECUTE)

# The format demands a maintainer. Whoever publishes the package puts their name here.
set(CPACK_PACKAGE_CONTACT sdkgen CACHE STRING "The Maintainer field of the .deb")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION devel)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS make)
set(suggested
  cmake gcc-arm-none-eabi libnewlib-arm-none-eabi qemu-system-arm
  pkg-config libcjson-dev liblua5.1-0-dev libpcre2-dev libutf8proc-dev libxml2-dev libyaml-dev)
list(JOIN suggested ", " CPACK_DEBIAN_PACKAGE_SUGGESTS)
set(CPACK_PRE_BUILD_SCRIPTS "${CMAKE_CURRENT_SOURCE_DIR}/debian_layout.cmake")

include(CPack)
