/* What an SDK offers, apart from any one build: lists of its contents, and new projects. */
#ifndef SDKGEN_PLAN_BROWSE_H
#define SDKGEN_PLAN_BROWSE_H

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
} Offer;

typedef VECTOR(Offer) OfferList;

void offers_sort(Arena *arena, OfferList *offers);
StringList offer_names(Arena *arena, const OfferList *offers);

/* Reports that a new project needs a board, and names those that fit. */
void report_no_board(Context *context, const char *option, const char *example,
                     const OfferList *boards);

typedef bool (*FolderTest)(const char *name);

/* The files at most `depth` folders down whose name fits the pattern. Hidden folders, sdkgen's
 * output folders and those for which `skips` holds, unless it is NULL, are not entered. */
StringList find_files_below(Arena *arena, const char *folder, const char *pattern, size_t depth,
                            FolderTest skips);

#define ANY_DEPTH ((size_t)64)

/* Adds a copy of each file of a project to the plan's. */
void plan_copy_project(Context *context, Plan *plan, const char *folder, FolderTest skips);

/* Adds a file from templates/new/, unless the plan has it. */
void plan_add_start(Context *context, Plan *plan, const char *path, const char *template_name,
                    Value *variables);

#endif
