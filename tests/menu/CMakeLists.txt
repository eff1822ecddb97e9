add_test(NAME menu
  COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/menu.py" $<TARGET_FILE:sdkgen>)
