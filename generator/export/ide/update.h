/* Updating an IDE's project file: a three-way merge of its elements, led by a table. */
#ifndef SDKGEN_EXPORT_IDE_UPDATE_H
#define SDKGEN_EXPORT_IDE_UPDATE_H

#include "export/ide/xml.h"
#include "plan/plan.h"

/* How an element is updated. What lies inside it is treated alike, unless it has its own rule. */
typedef enum {
    PART_DEFAULT,   /* the user's value stands until ours changes */
    PART_PLANNED,   /* the same, and it is set when we do not know what ours was */
    PART_CRITICAL,  /* as planned, with a warning while the user's value stands */
    PART_SUGGESTED, /* follows ours only for as long as the user leaves it alone */
    PART_LEVEL, /* of optimisation: all such are the user's, if one is and the project asks for none
                 */
    PART_USERS, /* never touched */
    PART_BLOCK, /* exists exactly when we write it */
    PART_STEP,  /* commands around the build: ours never takes the place of the user's */
    PART_DEFINES, /* lists: our items, then those that the user added */
    PART_PATHS,
    PART_ARGUMENTS
} Part;

typedef struct {
    const char *name; /* NAME or PARENT/NAME */
    Part part;
} PartRule;

/* One element in the user's file, in what we wrote before, and in what we write now. */
typedef struct {
    xmlNode *present;
    xmlNode *previous; /* may be NULL */
    xmlNode *fresh;
} Versions;

/* An element that repeats, and the child that tells its kind apart. */
typedef struct {
    const char *name;
    const char *key;
} KeyedElement;

typedef struct {
    const char *root;
    KeyedElement variant; /* one way to build: a target or a configuration */
    KeyedElement group;
    KeyedElement file;
    KeyedElement tool;         /* may be zeroed */
    KeyedElement option;       /* the same; it has a `version` and a `state` for each value */
    const char *include_paths; /* a variant with one of ours in this list began as our copy */
    const char *file_label;    /* a file's child that repeats its name; may be NULL */
    const char *own_folder;    /* how a path starts from the project's folder */
    const PartRule *rules;     /* ends with a NULL name */

    /* Adjusts the three files, given as their roots, before they are merged. */
    void (*prepare)(Context *context, const XmlFile *present, Versions roots);
} ProjectFormat;

bool update_project(Context *context, const ProjectFormat *format, const FileVersions *versions,
                    FileUpdate *result);

/* Shared by the files that make up the merge. */
typedef struct {
    Context *context;
    Arena *arena; /* may last only as long as the work on one element */
    Arena *identity_scratch;
    const ProjectFormat *format;
    const XmlFile *file;
    bool knows_previous;
    bool level_is_default; /* the project asks for no optimisation level */
    bool has_steps;        /* the plan has some, so the image is not right without ours */
    bool is_following;     /* inside a user's copy of our variant, which gets only our changes */
    Map replaced;          /* the descriptions of what the user had */
} Update;

typedef VECTOR(xmlNode *) ElementList;

/* elements.c */
bool is_element(const xmlNode *node, KeyedElement kind);

/* What tells a repeating element from its siblings; NULL for another kind. */
const xmlNode *key_element(const Update *update, const xmlNode *element);
const char *key_of(const Update *update, const xmlNode *element);

/* An option's name, or else the element's. */
const char *setting_name(const Update *update, const xmlNode *element);

/* Alike for every spelling that an IDE gives to one path. */
const char *path_identity(Arena *arena, const char *path);

/* Alike for the same element in each version. */
const char *identity_of(const Update *update, const xmlNode *element);
Map children_of(const Update *update, xmlNode *parent);
Part part_of(const Update *update, const xmlNode *element, Part inherited);
bool is_setting(const Update *update, xmlNode *element);

/* In every variant. */
ElementList files_below(const Update *update, xmlNode *parent);
Map files_by_identity(const Update *update, xmlNode *parent);

/* The innermost, or NULL. */
xmlNode *group_around(const Update *update, const xmlNode *element);

/* lists.c */
typedef struct {
    StringList present;
    StringList previous;
    StringList fresh;
} ListVersions;

bool are_same(Arena *arena, const StringList *left, const StringList *right, Part part);
StringList without(Arena *arena, StringList items, const StringList *others, Part part);
bool defines_same_macro(const StringList *defines, const char *define);

/* For a user's own variant: what they removed stays removed, and what they redefined stands. */
StringList follow_list(Arena *arena, ListVersions list, Part part);

/* All of our paths and the user's, in the user's order. */
StringList merge_paths(Arena *arena, ListVersions list);

/* update_setting.c */
bool is_list(Part part);
void write_values(const Update *update, Versions setting, Part part, const StringList *values);

/* What the user added to a setting or put in its place, as NAME 'VALUE'. */
StringList setting_edits(const Update *update, Versions setting, Part part);

void note_replaced(Update *update, const char *description);

/* Takes our former items out of a list. */
void withdraw_items(const Update *update, Versions list, Part part);

/* The items of a list, or the one value of anything else. */
StringList setting_values(const Update *update, const xmlNode *setting, Part part);

void update_setting(Update *update, Versions setting, Part part);

/* update_step.c. `place` holds the user's commands for the same time as ours. */
void update_step(Update *update, Versions step);
void warn_of_lost_step(const Update *update, const xmlNode *place, Versions command);

/* relocate.c. Gives the paths in the user's file and in the baselines the places that their files
 * and folders have now. */
void relocate(const Update *update, const FileVersions *versions, xmlNode *fresh,
              const ElementList *baselines);

/* baseline.c */
typedef struct {
    VECTOR(XmlFile *) files; /* to close */
    ElementList roots;       /* none if nothing is stored, and several after a merge in git */
    bool is_salvaged;
} Baselines;

Bytes baseline_text(Arena *arena, Bytes fresh);
Baselines baselines_open(const Update *update, const FileVersions *versions);

/* The root of the one baseline that the user's file was made from, or NULL. */
xmlNode *baselines_join(const Update *update, const Baselines *baselines, xmlNode *fresh);

/* own_options.c. Takes our files to the groups that they have now, with all that is in them. */
void regroup(const Update *update, Versions roots);

/* Warns of the user's options for files that are leaving. Returns, in the context's arena, a line
 * for each that another file may be replacing. */
StringList report_leaving_options(const Update *update, Versions roots);

#endif
