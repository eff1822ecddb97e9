string(APPEND CMAKE_C_FLAGS_INIT " -mcpu=cortex-m3 -mthumb")
set(CMAKE_CXX_FLAGS_INIT "${CMAKE_C_FLAGS_INIT} -fno-exceptions -fno-rtti")

# The configuration is known here too.
string(APPEND CMAKE_EXE_LINKER_FLAGS_INIT
  " -Wl,--defsym=STACK_SIZE=${YOTTA_CFG_BOARD_STACK_SIZE}"
  " -T \"${CMAKE_CURRENT_LIST_DIR}/an385.ld\"")
