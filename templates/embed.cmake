# Writes OUTPUT, a C file that holds each template below FOLDER.
file(GLOB_RECURSE names RELATIVE "${FOLDER}" "${FOLDER}/*.jinja")
list(SORT names)
set(arrays "")
set(rows "")
foreach(name IN LISTS names)
  string(MAKE_C_IDENTIFIER "${name}" identifier)
  file(READ "${FOLDER}/${name}" hex HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${hex}")
  string(APPEND arrays "static const unsigned char ${identifier}[] = {${bytes}0};\n")
  string(APPEND rows
         "    {\"${name}\", {(const char *)${identifier}, sizeof ${identifier} - 1}},\n")
endforeach()
file(WRITE "${OUTPUT}" "#include \"export/embedded.h\"\n\n${arrays}\n"
           "const Source embedded_templates[] = {\n${rows}    {0},\n};\n")
