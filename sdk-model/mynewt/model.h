/* A Mynewt target as it is resolved, and the steps that do that, in order. */
#ifndef SDKGEN_MYNEWT_MODEL_H
#define SDKGEN_MYNEWT_MODEL_H

#include "document/patch.h"
#include "mynewt/condition.h"
#include "plan/front_end.h"

/* From the lowest priority to the highest. */
typedef enum {
    PACKAGE_COMPILER,
    PACKAGE_SDK,
    PACKAGE_TRANSIENT,
    PACKAGE_LIB,
    PACKAGE_BSP,
    PACKAGE_UNITTEST,
    PACKAGE_APP,
    PACKAGE_CONFIG,
    PACKAGE_TARGET
} NewtType;

typedef struct {
    const char *name; /* NULL for the project itself */
    const char *folder;
    const Value *source;      /* the keys that say where it is downloaded from; may be NULL */
    const Value *description; /* its repository.yml; may be NULL */
    bool is_indexed;
    Map index; /* pkg.name to its folder; filled only when a name is not simply its path */
} NewtRepo;

typedef struct {
    const char *name;
    const char *full_name; /* with @repo/ */
    NewtRepo *repo;
    const char *folder;
    NewtType type;
    int64_t priority;
    const Value *manifest; /* pkg.yml */
    const Value *syscfg;   /* may be NULL */
    Context faults;        /* from reading its files; they count only if it is in the build */
    bool is_read;
    PlanComponent component;
} NewtPackage;

typedef VECTOR(NewtPackage *) NewtPackageList;

typedef struct {
    const NewtPackage *package; /* NULL for the command line */
    const char *value;
    Location location;
} NewtOverride;

typedef struct NewtSetting {
    const char *name;
    const NewtPackage *definer;   /* NULL for one that is injected */
    const Value *definition;      /* a map, or a constant's scalar; NULL if it is only injected */
    VECTOR(NewtOverride) history; /* the default first */
    const char *value;            /* with references replaced */
    const struct NewtSetting *referent; /* where its references end; NULL without any */
    bool is_injected;
} NewtSetting;

typedef struct {
    const char *name;
    int64_t id;
    int64_t device;
    int64_t offset;
    int64_t size;
    Location location;
} NewtFlashArea;

typedef struct {
    Context *context;
    Arena *arena;
    const Request *request;
    Plan *plan;

    const char *root;
    const char *repos_folder;
    const Value *project_file;
    const char *project_name;
    StringList ignored_folders;
    NewtRepo local;
    Map repos;     /* by name */
    Map by_folder; /* every package that was read */

    NewtPackage *target;
    NewtPackage *app;
    NewtPackage *bsp;
    NewtPackage *compiler;
    const Value *target_file;
    Value *bsp_file;
    const char *arch;
    const char *profile;
    Value *given_values; /* from --config */

    NewtPackageList packages;  /* in the order in which they override */
    Map settings;              /* by name */
    const NewtPackage *hidden; /* whose settings conditions do not see just now */
    bool reports;              /* this round is the last */
    VECTOR(NewtFlashArea) flash_areas;
    StringList generated_sources;
    Map untouched_copies; /* paths of files that a repository has too */
    Map missing_repos;    /* those that were reported */
} Newt;

/* keys.c: files, and keys with conditions. The readers take NULL for a missing file. */
extern const Syntax newt_syntax;
Value *newt_read_yaml(const Newt *newt, Context *context, const char *path);
const char *newt_text(Arena *arena, const Value *scalar);
StringList newt_words(Arena *arena, const char *text);
NewtScope newt_scope(const Newt *newt);
bool newt_is_users(const Newt *newt, Location at);

/* The members that count for a key: the plain one, then those whose condition holds. */
MemberList newt_select(const Newt *newt, const Value *file, const char *key, NewtScope scope);
ValueList newt_items(Arena *arena, const Value *list);
ValueList newt_list(const Newt *newt, const Value *file, const char *key);
MemberList newt_map(const Newt *newt, const Value *file, const char *key);
const Value *newt_single(const Newt *newt, const Value *file, const char *key, NewtScope scope);

/* slips.c: keys of the user's files that would do nothing, in silence. */
void newt_check_keys(Context *context, const Value *file, const char *file_name);
const char *newt_plain_key(Arena *arena, const char *key); /* without its condition */
bool newt_shapes_build(Arena *arena, const char *manifest_key);
void newt_check_package(const Newt *newt, const NewtPackage *package);
void newt_check_definition(const Newt *newt, const NewtSetting *setting);

/* The keys of a map within a file. Both lists have blanks between their names. */
void newt_check_fields(const Newt *newt, const Value *entry, const char *scalars,
                       const char *others);

/* lost_flags.c */
typedef struct {
    const char *text;
    const Value *file; /* NULL for one of sdkgen's own */
} NewtFlag;

void newt_warn_of_beaten_flag(const Newt *newt, NewtFlag loser, NewtFlag winner, bool is_compilers);
void newt_warn_of_undone_flag(const Newt *newt, NewtFlag loser, NewtFlag winner);
void newt_warn_of_foreign_flag(const Newt *newt, NewtFlag flag);

/* packages.c */
bool newt_open_project(Newt *newt);
NewtPackage *newt_find_package(Newt *newt, NewtRepo *from, const Value *reference);
StringList newt_package_names(Newt *newt, NewtRepo *repo);

/* `@repo/path`, or a path from `folder`. */
const char *newt_path(const Newt *newt, const char *folder, const char *text);

/* repos.c. What project.yml says of a repository beats `source`, which may be NULL. */
void newt_add_repo(Newt *newt, const char *name, const Value *source);
bool newt_repo_is_missing(const Newt *newt, const char *folder);
void newt_report_missing_repo(Newt *newt, Severity severity, Location at, const char *name);
void newt_report_unnamed_repo(const Newt *newt, Location at, const char *name);
void newt_check_repo_versions(const Newt *newt);

/* apis.c */
void newt_check_needed_apis(Newt *newt);
void newt_check_rival_suppliers(Newt *newt);
bool newt_are_rivals(const Newt *newt, const NewtPackage *one, const NewtPackage *other);

/* target.c */
bool newt_choose_target(Newt *newt);

/* resolve.c: packages and settings, to a fixed point. False if there is none. */
bool newt_resolve(Newt *newt);

/* device.c */
void newt_plan_device(const Newt *newt);

/* settings.c */
Map newt_injected_settings(const Newt *newt);
Map newt_build_settings(const Newt *newt, const NewtPackageList *packages);
const char *newt_value(const Newt *newt, const char *name);
const char *newt_field(const Newt *newt, const NewtSetting *setting, const char *key);
bool newt_has_state(const Newt *newt, const NewtSetting *setting, const char *state);
void newt_note_history(const Newt *newt, Diagnostic *diagnostic, const NewtSetting *setting);
Location newt_set_at(const NewtSetting *setting);

/* An integer, or a reference to one. Reports anything else. */
bool newt_read_number(const Newt *newt, const Value *value, Location at, const char *what,
                      int64_t *number);

/* flash.c */
void newt_read_flash_map(Newt *newt);

/* rules.c and restrictions.c */
void newt_check_settings(Newt *newt);
void newt_check_choices(const Newt *newt, const NewtSetting *setting);
void newt_check_restrictions(const Newt *newt, const NewtSetting *setting);
void newt_check_package_restrictions(const Newt *newt, const NewtPackage *package);
StringList newt_choices(const Newt *newt, const NewtSetting *setting);

/* header.c, stages.c and logs.c: the generated files */
void newt_plan_header(Newt *newt);
void newt_plan_stages(Newt *newt);
void newt_plan_logs(Newt *newt);
void newt_plan_flash_map(Newt *newt);
const char *newt_c_name(Arena *arena, const char *text);
void newt_add_source(Newt *newt, const char *suffix, const char *template_name, Value *variables);

/* sources.c, build.c, linking.c and commands.c */
void newt_plan_build(Newt *newt);
void newt_plan_sources(Newt *newt, const NewtPackage *package, FlagList flags[LANGUAGE_COUNT]);
void newt_plan_includes(Newt *newt);
void newt_plan_linker_script(Newt *newt);
void newt_plan_commands(Newt *newt);

/* mynewt.c: all steps up to the checked settings. False if they cannot get that far. */
bool newt_load(Newt *newt);

/* provenance.c */
void newt_plan_edges(Newt *newt);

/* list.c, lint.c and scaffold.c: the SDK apart from any one build */
bool newt_open_tree(Newt *newt);
NewtPackageList newt_all_packages(Newt *newt);
StringList newt_definers_of(Newt *newt, const char *setting);
OfferList newt_offers_of(Newt *newt, ListKind kind);
const char *newt_find_sdk(Arena *arena, const char *path);
SdkIdentity newt_identify_sdk(Arena *arena, const char *folder, const char *target);
OfferList newt_list_offers(Context *context, const Request *request, ListKind kind);
const char *newt_chip_of(const Newt *newt, const NewtPackage *bsp); /* may be NULL */
Sheet newt_describe(Context *context, const Request *request, const Plan *plan, const Offer *offer);
void newt_lint(Context *context, const Request *request, StringList *templates);
bool newt_scaffold(Context *context, Request *request, const char *example, Plan *files);

/* example.c. The copy keeps its name and its place. */
void newt_copy_app(Newt *newt, const NewtPackage *app, Plan *files);

/* edit.c */
bool newt_edit(Context *context, const Request *request, const Edit *edit);

/* typed_text.c. The second gives NULL if the compiler would get what the stored text means. */
const char *newt_text_to_store(Arena *arena, const char *text);
const char *newt_problem_with_text(Arena *arena, const char *text);

#endif
