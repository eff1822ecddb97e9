/* Dealing with what a build system or an IDE cannot take. */
#ifndef SDKGEN_EXPORT_TOOL_FIT_H
#define SDKGEN_EXPORT_TOOL_FIT_H

#include "export/exporter.h"

/* One of the functions of quote.h. */
typedef const char *(*Quoter)(Arena *arena, const char *text, const char **problem);

/* Reports the first path of the plan that `quote` refuses. A template would refuse it too, but
 * could not point at the entry that names it. */
bool export_check_paths(const Export *export, const char *tool, Quoter quote);

/* The same for the plan's flags. */
bool export_check_flags(const Export *export, const char *tool, Quoter quote);

/* Whether the tool's own field for defines can hold this NAME or NAME=VALUE. */
typedef bool (*DefineTest)(const char *text);

/* Sets three template variables. `field_defines` are those that pass the test, as long as their
 * text stays within `room` characters. The others are `header_defines`, and are written to
 * NAME.TOOL.h. `defines_header` is that file's path, or null if none is needed; the template must
 * force it in ahead of any other forced include. */
void export_split_defines(const Export *export, const char *tool, DefineTest fits, size_t room);

/* Warns that a firmware plan has no linker script, and says what the IDE will do instead. */
void warn_of_missing_linker_script(const Export *export, const char *kind, const char *fallback);

#endif
