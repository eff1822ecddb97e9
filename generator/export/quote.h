/* Quoting: how any text reaches a tool unchanged. Each function has the form of a template
 * filter: for text that the syntax cannot carry it sets `*problem` and returns NULL. */
#ifndef SDKGEN_EXPORT_QUOTE_H
#define SDKGEN_EXPORT_QUOTE_H

#include "base/text.h"

/* One argument, read alike by a POSIX shell and from a GCC or clang response file. */
const char *quote_shell(Arena *arena, const char *text, const char **problem);

/* The value of a Make variable. */
const char *quote_make_text(Arena *arena, const char *text, const char **problem);

/* One argument, inside a Make variable or recipe. */
const char *quote_make_argument(Arena *arena, const char *text, const char **problem);

/* A path among the prerequisites of a Make rule. */
const char *quote_make_prerequisite(Arena *arena, const char *text, const char **problem);

/* Text between the double quotes of a CMake argument. */
const char *quote_cmake(Arena *arena, const char *text, const char **problem);

/* A piece of one tool argument, inside a double-quoted word of a "SHELL:" option that stands in a
 * generator expression. */
const char *quote_cmake_argument(Arena *arena, const char *text, const char **problem);

/* A piece of a path, between double quotes. */
const char *quote_cmake_path(Arena *arena, const char *text, const char **problem);

/* Text between the double quotes of a string in a settings file of VS Code. */
const char *quote_vscode(Arena *arena, const char *text, const char **problem);

/* A path between double quotes in a batch file of cmd.exe. */
const char *quote_batch_path(Arena *arena, const char *text, const char **problem);

/* Character data or an attribute's value in XML. */
const char *quote_xml(Arena *arena, const char *text, const char **problem);

/* Text inside either kind of C comment. What could end the comment is respelled. */
const char *quote_c_comment(Arena *arena, const char *text, const char **problem);

#endif
