/* A project that Simplicity Studio saved. Studio builds what its Eclipse files say, and not what
 * the .slcp lists; a survey finds where the two differ. */
#ifndef SDKGEN_SLC_STUDIO_H
#define SDKGEN_SLC_STUDIO_H

#include "plan/flags.h"
#include "slc/builder.h"

typedef struct {
    Location location;
    const char *text;        /* what Studio does */
    const char *remedy;      /* set if no entry of a project file can say it */
    const char *section;     /* of the project file */
    Value *entry;            /* to add there; may be NULL */
    const Value *stale;      /* an entry to take out of the project file; may be NULL */
    const char *lost_source; /* the file of that entry, if it is a source that is gone */
    bool is_harmless;        /* to the firmware, so it is mended without a warning */
} Difference;

/* A file or folder that Studio shows in the project, though it lies elsewhere. */
typedef struct {
    const char *name; /* its path in the project */
    const char *target;
    Location location;
} StudioLink;

/* What Studio took from the .slcp and the SDK when it last generated. The rest is the user's. */
typedef struct {
    bool exists;
    bool is_of_variant; /* Debug and Release have settings of their own among these */
    Map sources;        /* paths in the project */
    Map includes;       /* as studio:/project/PATH and studio:/sdk/PATH */
    const Value *macros;
    Map options; /* an option's id to its record */
} StudioRecord;

typedef struct {
    const Builder *builder;
    Context *context;
    Arena *arena;
    const char *folder;
    const char *name;           /* in Studio's workspace */
    Location location;          /* of the file that marks the folder as Studio's */
    const Value *configuration; /* the one that is read; NULL without a .cproject */
    StringList configurations;  /* the names of all, with that one first */
    ValueList source_entries;   /* its source folders, each with what it excludes */
    StudioRecord record;
    VECTOR(StudioLink) links;
    bool links_as_cxx;
    bool has_language[LANGUAGE_COUNT]; /* assembly counts only if it is the project's own */
    VECTOR(Difference) differences;
} Studio;

/* studio_read.c. False for a folder that is not Studio's, and after an error. */
bool studio_read(Context *context, const Builder *builder, Studio *studio);

/* The elements of that name at any depth below one, which may be NULL. */
ValueList studio_elements(Arena *arena, const Value *element, const char *name);

/* studio_paths.c. Where a path of Studio's files leads; NULL if that cannot be told. */
const char *studio_path(const Studio *studio, const char *text);
const char *studio_link_target(const Studio *studio, const char *text);

/* The package's own file for one in the project's copy of the package; else the path itself. */
const char *studio_original(const Studio *studio, const char *path);

/* The path below the SDK or an extension, for one that is not the project's; else NULL. */
const char *studio_path_in_package(const Studio *studio, const char *path);

/* Whether the configuration leaves this path of the project out of the build. */
bool studio_excludes(const Studio *studio, const char *name);

/* studio_sources.c, studio_lists.c and studio_options.c add the differences, in this order. */
void studio_compare_sources(Studio *studio);
void studio_compare_includes(Studio *studio, const Value *option);
void studio_compare_defines(Studio *studio, const Value *option, Map *seen);
void studio_compare_libraries(Studio *studio, const Value *option);
void studio_compare_options(Studio *studio);

/* studio_flags.c: one for each kind of option. */
typedef struct {
    const Value *element;
    const char *id;
    FlagTool tool;
    const char *value; /* NULL for a list */
    const char *on;    /* the flag of a switch, or what precedes each item of a list */
    const char *off;   /* the flag that undoes the switch; may be NULL */
} StudioOption;

void studio_compare_switch(Studio *studio, const StudioOption *option);
void studio_compare_flag_list(Studio *studio, const StudioOption *option);
void studio_compare_path_flags(Studio *studio, const StudioOption *option);
void studio_compare_optimization(Studio *studio, const StudioOption *option);
void studio_compare_standard(Studio *studio, const StudioOption *option);
void studio_compare_float_abi(Studio *studio, const StudioOption *option);
void studio_compare_c_library(Studio *studio, const StudioOption *option);
void studio_compare_linker_script(Studio *studio, const StudioOption *option);
void studio_report_option(Studio *studio, const StudioOption *option);

/* studio_differences.c. The pointer holds until the next one is added. */
PRINTF_LIKE(3, 4) Difference *studio_differs(Studio *studio, Location at, const char *format, ...);
void studio_add_entry(Studio *studio, Difference *difference, const char *section, const char *key,
                      const char *text);
void studio_add_setting(Studio *studio, Difference *difference, const char *option,
                        const char *value);

/* The project's own active entry with this text under the key, or NULL. */
const Value *studio_own_entry(const Studio *studio, const char *section, const char *key,
                              const char *text);

/* An option's id, its items, and whether Studio itself gave it this value or item. */
const char *studio_option_id(Arena *arena, const Value *option);
ValueList studio_items(const Studio *studio, const Value *option);
bool studio_gave(const Studio *studio, const Value *option, const char *text);

/* studio.c: the step of `generate`, and `import`. */
void warn_of_studio_differences(const Builder *builder);
bool studio_import(Context *context, const Request *request);

/* slc.c. The plan as far as it can be made in spite of errors; NULL if no components are chosen. */
Plan *slc_plan_project(Context *context, const Request *request);

#endif
