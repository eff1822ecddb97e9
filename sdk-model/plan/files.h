/* The files that a run writes, and the generators that add to them. */
#ifndef SDKGEN_PLAN_FILES_H
#define SDKGEN_PLAN_FILES_H

#include "plan/provenance.h"

typedef enum {
    ROLE_GENERATED,   /* ours: rewritten on every run */
    ROLE_CONFIG,      /* the user's once copied; changes of its source are merged in */
    ROLE_COPY,        /* follows its source until the user edits it */
    ROLE_SEED,        /* the same, but it is never removed, and an edit is no conflict */
    ROLE_COPIED_ONCE, /* the user's once copied, for good */
    ROLE_SHARED       /* partly ours and partly the user's, as an IDE's project file is */
} FileRole;

/* The three texts from which a shared file's next one is made. */
typedef struct {
    const char *path; /* absolute */
    Bytes present;    /* on disk, with whatever the user did */
    Bytes fresh;      /* what we would write into an empty folder */
    Bytes previous;   /* the baseline of the run before; NULL data if that is not known */
    const Plan *plan;
    Map moved; /* the former path of each of the plan's files that has moved, to its new one */
} FileVersions;

typedef struct {
    Bytes content;
    Bytes baseline;
    StringList conflicts; /* a line for each edit that could not be carried over, and may count */
} FileUpdate;

/* Puts our parts of `fresh` into `present`, if that exists. Reports a file that it cannot update.
 */
typedef bool (*FileUpdater)(Context *context, const FileVersions *versions, FileUpdate *result);

typedef struct {
    const char *path; /* relative to the output folder */
    FileRole role;
    Origin origin;
    const char *source_path;   /* the file that it is made from, if any */
    const char *embedded_copy; /* a copy in the plan that gives it all lines but the first */
    bool executable;
    bool is_personal; /* it names this checkout's own paths, so git should ignore it */
    Bytes content;
    const Source *template_source; /* if set, rendering it with `variables` gives the content */
    const char *template_name;     /* the same, for one of sdkgen's own templates */
    Value *variables;
    FileUpdater update;       /* for a shared file, or for a seed that names the project */
    const char *forwarder;    /* what stays under its former name when the project is renamed */
    const char *exporter;     /* the one that wrote it, if any */
    const char *known_digest; /* what was last written, if `content` is only what is there now */
    const char *identity;     /* what it is, whatever its path; NULL if only the path says that */
    SettingList rivals; /* the original source and each override, if there is one; the last won */
} PlanFile;

/* In a tool's arguments, environment and scratch files: two folders that exist while it runs. */
#define TOOL_SCRATCH "\001scratch"
#define TOOL_OUTPUT "\001output"

/* Starts the `exporter` of a file that a tool made. */
#define TOOL_OWNER "tool: "

/* In the output folder. Only a tool's stamp or a personal file can be planned there. */
#define STATE_FOLDER ".sdkgen"

typedef struct {
    const char *name;
    const char *content;
} ScratchFile;

/* A generator that the SDK brings. What it leaves in TOOL_OUTPUT joins the project. */
typedef struct {
    const char *name;
    const char *version;
    StringList arguments;
    StringList programs; /* if any, they stand in for the first argument; the first able one runs */
    StringList environment;
    const char *folder;
    StringList inputs; /* files of the plan, copied to TOOL_SCRATCH; with none it always runs */
    const char *input_folder; /* files that the user put there are inputs too; may be NULL */
    VECTOR(ScratchFile) scratch_files;
    StringList subfolders;     /* of TOOL_OUTPUT, made beforehand */
    const char *output_folder; /* where the results go, relative to the plan's */
    const char *results;       /* for messages: what is missing without it */
    const char *obstacle;      /* why it cannot run here, and the remedy; NULL if it can */
    const char *advice;        /* for when it fails */
    bool is_absent;  /* it is not installed, so it has no command, and no name of its own */
    bool is_trusted; /* it runs without --run-tools */
    Origin origin;
} PlanTool;

/* A generated file from one of sdkgen's own templates. Returns its absolute path. */
const char *plan_add_template(Context *context, Plan *plan, const char *path,
                              const char *template_name, Value *variables);

/* Reports a path outside the output folder, or one that another file has, and returns false.
 * The same source twice is one file. */
bool plan_add_file(Context *context, Plan *plan, PlanFile file);
PlanFile *plan_find_file(const Plan *plan, const char *path);

#endif
