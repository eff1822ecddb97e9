/* What an SDK offers, apart from any one build: lists of its contents, and new projects. */
#ifndef SDKGEN_PLAN_BROWSE_H
#define SDKGEN_PLAN_BROWSE_H

#include "base/walk.h"
#include "plan/plan.h"

typedef enum {
    LIST_OF_COMPONENTS,
    LIST_OF_EXAMPLES,
    LIST_OF_BOARDS,
    LIST_OF_TARGETS,
    LIST_KIND_COUNT
} ListKind;

typedef struct {
    const char *name;
    const char *summary; /* may be NULL */
    Location location;
    const char *chip; /* of a board, where the SDK says; may be NULL */
} Offer;

typedef VECTOR(Offer) OfferList;

typedef struct {
    const char *name;
    const char *condition; /* as the SDK words it; NULL for none */
} SheetNeed;

typedef struct {
    const char *name;
    const char *value; /* NULL if it has none */
    const char *about; /* may be NULL */
} SheetSetting;

/* What a component's own files say of it, whether or not it is in a build. */
typedef struct {
    const char *description; /* may be NULL */
    bool takes_instances;
    StringList board_instances; /* those that the plan's board brings pins or other settings for */
    VECTOR(SheetNeed) needs;
    VECTOR(SheetSetting) settings;
} Sheet;

void offers_sort(Arena *arena, OfferList *offers);
StringList offer_names(Arena *arena, const OfferList *offers);

/* Reports that a new project needs a board, and names those that fit. */
void report_no_board(Context *context, const char *option, const char *example,
                     const OfferList *boards);

typedef bool (*FolderTest)(const char *name);

typedef struct {
    const char *pattern; /* for a file's name */
    size_t depth;        /* how many folders down */
    FolderTest skips;    /* may be NULL */
    /* The pattern of a file that makes an output folder a project's folder too; may be NULL. */
    const char *project_file;
    Severity severity; /* of a folder that cannot be read */
} FileSearch;

/* Enters no hidden folder and none of sdkgen's output folders. */
StringList find_files(Context *context, const char *folder, FileSearch search);

/* For a guess at what a folder is, which has nothing to say about parts that it cannot read. */
bool has_file_below(Arena *arena, const char *folder, const char *pattern, size_t depth);

/* Adds a copy of each file of a project to the plan's. */
void plan_copy_project(Context *context, Plan *plan, const char *folder, FolderTest skips);

/* Adds a file from templates/new/, unless the plan has it. */
void plan_add_start(Context *context, Plan *plan, const char *path, const char *template_name,
                    Value *variables);

#endif
