/* What the CMakeLists.txt files of an Mbed CLI 2 application list. */
#ifndef SDKGEN_MBED_CMAKE_LISTS_H
#define SDKGEN_MBED_CMAKE_LISTS_H

#include "mbed/model.h"

#define CMAKE_LISTS "CMakeLists.txt"

typedef enum {
    CMAKE_SOURCES,
    CMAKE_INCLUDES,
    CMAKE_LINKED,
    CMAKE_DEFINES,
    CMAKE_FLAGS,
    CMAKE_LINK_FLAGS,
    CMAKE_KIND_COUNT
} CmakeKind;

/* The arguments of one command. */
typedef struct {
    CmakeKind kind;
    const char *target; /* NULL for all */
    const char *folder; /* where its paths start */
    StringList items;
    Location location;
} CmakeList;

struct CmakeLists {
    VECTOR(CmakeList) all;
    const char *program; /* the target of add_executable */
    StringList linked;   /* that target, and all that it leads to */
    Map files;           /* that were read */
    VECTOR(Location) passed_over;
    Location obstacle; /* the command from which on only CMake can tell the sources, if any */
};

CmakeLists mbed_read_cmake_lists(const Mbed *mbed);

#endif
