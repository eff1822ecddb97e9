foreach(sample slc mbed mynewt yotta)
  add_test(NAME cache/random-${sample}
    COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/random_changes.py" $<TARGET_FILE:sdkgen> ${sample})
endforeach()
