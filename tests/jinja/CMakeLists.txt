target_compile_definitions(jinja_test PRIVATE CASE_FOLDER="${CMAKE_CURRENT_SOURCE_DIR}")

add_executable(jinja_render_batch render_batch.c)
target_link_libraries(jinja_render_batch PRIVATE libsdkgen sdkgen_internal)

# The first python3 on the PATH is often not the one that the system's Jinja2 is installed for.
string(REPLACE ":" ";" folders "$ENV{PATH}")
foreach(folder IN LISTS folders ITEMS /usr/bin)
  if(NOT JINJA2_PYTHON AND EXISTS "${folder}/python3")
    execute_process(COMMAND "${folder}/python3" -c "import jinja2"
                    RESULT_VARIABLE status OUTPUT_QUIET ERROR_QUIET)
    if(status EQUAL 0)
      set(JINJA2_PYTHON "${folder}/python3" CACHE FILEPATH "A Python that can import jinja2")
    endif()
  endif()
endforeach()

add_test(NAME jinja_against_jinja2
         COMMAND "${JINJA2_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/compare_with_jinja2.py"
                 $<TARGET_FILE:jinja_render_batch>)
if(NOT JINJA2_PYTHON)
  message(WARNING "No python3 can import jinja2, so jinja_against_jinja2 will not run")
  set_tests_properties(jinja_against_jinja2 PROPERTIES DISABLED ON)
endif()

add_test(NAME jinja_characters
         COMMAND python3 -B "${CMAKE_CURRENT_SOURCE_DIR}/every_character.py"
                 $<TARGET_FILE:jinja_render_batch>)
