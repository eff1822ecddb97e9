add_test(NAME cache/random-changes
  COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/random_changes.py" $<TARGET_FILE:sdkgen>)
