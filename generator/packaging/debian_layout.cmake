# Run by cpack on the staged files: Debian's zsh reads another folder, and its manuals are packed.
set(share "${CPACK_TEMPORARY_DIRECTORY}/usr/share")
if(CPACK_GENERATOR STREQUAL "DEB" AND EXISTS "${share}/zsh/site-functions")
  file(RENAME "${share}/zsh/site-functions" "${share}/zsh/vendor-completions")
  execute_process(COMMAND gzip -9n "${share}/man/man1/sdkgen.1" COMMAND_ERROR_IS_FATAL ANY)
endif()
