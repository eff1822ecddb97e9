# sdkgen itself, with the calls that change files diverted to faults.c.
add_executable(sdkgen_with_faults faults.c)
target_compile_definitions(sdkgen_with_faults PRIVATE _DEFAULT_SOURCE)
target_link_libraries(sdkgen_with_faults PRIVATE sdkgen_cli)
foreach(call write fsync rename remove rmdir mkdir)
  target_link_options(sdkgen_with_faults PRIVATE "LINKER:--wrap=${call}")
endforeach()

foreach(scenario first merge add remove upgrade settle parallel durable)
  add_test(NAME regenerate/faults-${scenario}
    COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/faults.py"
            $<TARGET_FILE:sdkgen_with_faults> ${scenario})
endforeach()

add_test(NAME regenerate/sequences
  COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/sequences.py" $<TARGET_FILE:sdkgen>)

add_test(NAME regenerate/moves
  COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/moves.py" $<TARGET_FILE:sdkgen>)
