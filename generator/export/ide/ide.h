/* What the uVision and IAR exports have in common. */
#ifndef SDKGEN_EXPORT_IDE_IDE_H
#define SDKGEN_EXPORT_IDE_IDE_H

#include "export/exporter.h"

typedef struct {
    const char *name;           /* for messages */
    const char *project_folder; /* what precedes a relative path in a tool's argument */
    const char *indentation;
} Ide;

/* Reports a plan that is not for a Cortex-M, or has a path or flag that Windows IDEs cannot take.
 */
bool ide_check_plan(const Export *export, const Ide *ide);

/* A copy of the plan whose forced includes start with the header of export_split_defines. */
Plan ide_plan_with_defines_header(const Export *export);

/* One text for each option with its operands, quoted for Windows. */
StringList ide_options(const Export *export, const Ide *ide, const FlagList *flags);

/* An IDE has one field for the options of C and C++. Sets `compiler_options` to what the two share,
 * and `options` of each source to what it needs besides. `flags` has a list for each language. */
void ide_split_options(const Export *export, const Ide *ide, const FlagList *flags);

/* An IDE keeps all objects in one folder. Sets `unique_name` of each source: null, or a name for
 * the object of a source whose own is taken. Returns the paths of those sources. */
StringList ide_name_objects(const Export *export);

/* Writes the batch file that the IDE runs after a build, and sets `after_build_script`. */
void ide_add_steps(const Export *export);

/* Renders a template to NAME.SUFFIX and lays it out as the IDE does. Without `update` the file is
 * written only once. */
void ide_add_file(const Export *export, const Ide *ide, const char *template_name,
                  FileUpdater update);

#endif
