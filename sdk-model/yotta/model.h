/* What the parts of the yotta front end share. */
#ifndef SDKGEN_YOTTA_MODEL_H
#define SDKGEN_YOTTA_MODEL_H

#include "plan/front_end.h"
#include "yotta/version.h"

typedef struct YottaPackage YottaPackage;
typedef VECTOR(YottaPackage *) YottaPackageList;

/* A module or a target. */
struct YottaPackage {
    PlanComponent component;
    const char *folder;
    Value *manifest;
    Version version;

    /* Of a module: */
    YottaPackageList linked; /* its dependencies, less those of its tests */
    const char *source_folder;
    StringList ignored;
    VECTOR(PlanSource) sources;
    StringList scripts;        /* *.cmake among the sources */
    StringList script_folders; /* with a CMakeLists.txt of their own */
    bool builds_itself;        /* one of those makes its library or program */
};

typedef struct {
    const char *title;
    const char *folder_name;
    const char *manifest_name;
} YottaKind;

extern const YottaKind yotta_module_kind;
extern const YottaKind yotta_target_kind;

typedef struct {
    Context *context;
    Arena *arena;
    const Request *request;
    Plan *plan;
    const char *root;
    YottaPackage *top;
    YottaPackageList targets; /* the chosen one, then its bases */
    YottaPackageList modules; /* the top one, then the others as they were met */
    StringList likenesses;    /* the targets' names and similarTo */
    ValueList layers;         /* of configuration, the strongest first */
    Value *config;            /* merged */
} Yotta;

/* packages.c */
bool yotta_open(Yotta *yotta);
StringList yotta_installed(const Yotta *yotta, const YottaKind *kind);
const char *yotta_locate(const Yotta *yotta, const YottaKind *kind, const char *name,
                         const YottaPackage *asker);
YottaPackage *yotta_read_package(const Yotta *yotta, const YottaKind *kind, const char *folder);

/* Finds and reads what `name` asks for. NULL after an error. */
YottaPackage *yotta_load(const Yotta *yotta, const YottaKind *kind, const Value *name,
                         const YottaPackage *asker);
void yotta_check_version(const Yotta *yotta, const YottaPackage *package,
                         const Value *specification, const YottaPackage *asker);
bool yotta_is_application(const YottaPackage *module);

/* targets.c */
bool yotta_choose_target(Yotta *yotta);

/* The installed targets from which no other inherits. */
StringList yotta_leaf_targets(const Yotta *yotta);

/* config.c */
bool yotta_merge_config(Yotta *yotta);
const char *yotta_symbol(Arena *arena, const char *text);

/* config.json or defines.json. NULL if there is none, and with a warning for a library's. */
Value *yotta_read_application_file(const Yotta *yotta, const char *name);

/* The keys of a JSON pointer or a dotted path. */
StringList yotta_path_keys(Arena *arena, const char *path);
const char *yotta_path_text(Arena *arena, const StringList *keys);
Value *yotta_value_at(Value *config, const StringList *keys);

/* Of a repeated key the last value counts, in the first one's place. */
MemberList yotta_members(Arena *arena, const Value *map);

/* modules.c */
void yotta_resolve_modules(Yotta *yotta);

/* A module's dependencies at any depth, each after its own, and then the module. */
YottaPackageList yotta_closure(Arena *arena, YottaPackage *module);

/* slips.c */
void yotta_check_target_keys(const Yotta *yotta, const YottaPackage *target);
void yotta_check_module_keys(const Yotta *yotta, const YottaPackage *module);
void yotta_warn_of_repeats(const Yotta *yotta, const Value *map);
void yotta_check_false_condition(const Yotta *yotta, const Value *condition);

/* sources.c */
void yotta_find_sources(const Yotta *yotta, YottaPackage *module);

/* header.c */
void yotta_plan_config(const Yotta *yotta);

/* build.c */
void yotta_plan_build(const Yotta *yotta);

/* list.c, lint.c and scaffold.c: the SDK apart from any one build */
bool yotta_open_tree(Yotta *yotta);
YottaPackageList yotta_read_installed(const Yotta *yotta, const YottaKind *kind);
const char *yotta_find_sdk(Arena *arena, const char *path);
SdkIdentity yotta_identify_sdk(Arena *arena, const char *folder, const char *target);
OfferList yotta_list_offers(Context *context, const Request *request, ListKind kind);
Sheet yotta_describe(Context *context, const Request *request, const Plan *plan,
                     const Offer *offer);
void yotta_lint(Context *context, const Request *request, StringList *templates);
bool yotta_scaffold(Context *context, Request *request, const char *example, Plan *files);

/* edit.c */
bool yotta_edit(Context *context, const Request *request, const Edit *edit);

#endif
