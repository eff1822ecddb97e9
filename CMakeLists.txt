cmake_minimum_required(VERSION 3.16)
project(sdkgen VERSION 0.1.0 LANGUAGES C
  DESCRIPTION "Firmware project generator for SLC, Mbed, Mynewt and yotta SDKs")

option(SDKGEN_TESTS "Build the tests, which need cmocka" OFF)
option(SDKGEN_STRICT "Treat warnings as errors" OFF)
option(SDKGEN_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(SDKGEN_FUZZ "Build the fuzzers, which need clang, with the tests" OFF)
option(SDKGEN_SANITIZE_THREADS "Build with ThreadSanitizer, which excludes the other two" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_C_STANDARD 11)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

if(CMAKE_C_COMPILER_ID MATCHES "GNU|Clang")
  add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wstrict-prototypes
                      -Wmissing-prototypes -Wwrite-strings -Wcast-qual -Wformat=2 -Wvla)
endif()
# Reading an SDK calls small functions of base/ millions of times. Only GCC 9 and later can turn
# link-time bytecode back into the plain object that the installed library needs.
if(CMAKE_C_COMPILER_ID STREQUAL "GNU" AND CMAKE_C_COMPILER_VERSION VERSION_GREATER_EQUAL 9
   AND NOT DEFINED CMAKE_INTERPROCEDURAL_OPTIMIZATION)
  include(CheckIPOSupported)
  check_ipo_supported(RESULT CMAKE_INTERPROCEDURAL_OPTIMIZATION_RELEASE LANGUAGES C)
endif()
if(SDKGEN_STRICT)
  add_compile_options(-Werror)
endif()
if(SDKGEN_SANITIZE)
  add_compile_options(-fsanitize=address,undefined -fno-sanitize-recover=all
                      -fno-omit-frame-pointer)
  add_link_options(-fsanitize=address,undefined)
  # The tests start the program thousands of times, and this halves the time of a start.
  if(CMAKE_C_COMPILER_ID STREQUAL "GNU")
    add_link_options(-static-libasan -static-libubsan -no-pie)
  endif()
  # Only GCC defines this by itself.
  add_compile_definitions($<$<C_COMPILER_ID:Clang>:__SANITIZE_ADDRESS__=1>)
endif()
if(SDKGEN_FUZZ)
  add_compile_options(-O1 -fsanitize=fuzzer-no-link)
endif()
if(SDKGEN_SANITIZE_THREADS)
  add_compile_options(-fsanitize=thread -g)
  add_link_options(-fsanitize=thread)
endif()

find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
# Systems disagree on the name of Lua 5.1, and real SDK scripts fail on later versions.
pkg_search_module(LUA REQUIRED lua5.1 lua-5.1 lua51 lua<5.2)
set(library_modules yaml-0.1>=0.2.2 libcjson>=1.7.13 libpcre2-8>=10.30 libxml-2.0>=2.9.0
                    libutf8proc>=2.6.0 ${LUA_MODULE_NAME}>=5.1)
pkg_check_modules(LIBRARIES REQUIRED IMPORTED_TARGET GLOBAL ${library_modules})

# What the library, the program and the tests need to see the private headers.
add_library(sdkgen_internal INTERFACE)
target_include_directories(sdkgen_internal INTERFACE sdk-model generator)

# Each layer's folder adds its own sources. Users link sdkgen::sdkgen, which is made from this.
add_library(libsdkgen STATIC)
set_target_properties(libsdkgen PROPERTIES OUTPUT_NAME sdkgen_private)
target_include_directories(libsdkgen PUBLIC include)
target_link_libraries(libsdkgen PRIVATE sdkgen_internal PkgConfig::LIBRARIES Threads::Threads)
target_compile_definitions(libsdkgen PRIVATE SDKGEN_VERSION="${PROJECT_VERSION}")
file(GLOB platform_files sdk-model/base/*_posix.c)
set_source_files_properties(${platform_files} PROPERTIES COMPILE_DEFINITIONS _DEFAULT_SOURCE)
add_subdirectory(sdk-model)
add_subdirectory(generator)

file(GLOB_RECURSE templates CONFIGURE_DEPENDS templates/*.jinja)
set(embedded "${PROJECT_BINARY_DIR}/embedded_templates.c")
add_custom_command(OUTPUT "${embedded}"
  COMMAND "${CMAKE_COMMAND}" "-DFOLDER=${PROJECT_SOURCE_DIR}/templates" "-DOUTPUT=${embedded}"
          -P "${PROJECT_SOURCE_DIR}/templates/embed.cmake"
  DEPENDS ${templates} templates/embed.cmake
  VERBATIM)
target_sources(libsdkgen PRIVATE "${embedded}")

add_subdirectory(generator/packaging)

if(SDKGEN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
