add_test(NAME merge_property
  COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/merge_property.py" $<TARGET_FILE:sdkgen>)
add_test(NAME merge_meaning
  COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/merge_meaning.py" $<TARGET_FILE:sdkgen>)
