/* An Mbed application as it is resolved for one target, and the steps that do that, in order. */
#ifndef SDKGEN_MBED_MODEL_H
#define SDKGEN_MBED_MODEL_H

#include "plan/front_end.h"

#define MBED_HEADER_NAME "mbed_config.h"

typedef enum {
    RULES_2016, /* the first specification, to the letter */
    RULES_OS5,
    RULES_OS6,
    RULES_CE /* Community Edition: only its CMake files know its sources */
} MbedRules;

typedef enum {
    LIST_LABELS,
    LIST_MACROS,
    LIST_DEVICE_HAS,
    LIST_FEATURES,
    LIST_COMPONENTS,
    LIST_COUNT
} MbedListId;

/* A cumulative list. Items are strings that remember where they were written. */
typedef struct {
    ValueList of_target;
    ValueList added;
    ValueList removed;
    const Value *closed_by; /* a plain list of the application's, after which none may add */
    const Value *final;     /* the same under the rules of 2016, where it binds only libraries */
} MbedList;

typedef struct {
    const char *name;   /* with any suffix: Cortex-M33F-NS */
    const char *core;   /* for core_find */
    const char *labels; /* these three have blanks between their items */
    const char *symbols;
    const char *gcc_flags;
    Fpu fpu;
    const char *architecture;
} MbedCore;

/* A target of the inheritance chain. */
typedef struct {
    const Value *key;
    const Value *definition;
    size_t depth;
} Ancestor;

typedef VECTOR(Ancestor) AncestorList;

/* A library or the application. */
typedef struct {
    const char *name;
    const Value *data;
    const char *folder;
    PlanComponent *component; /* NULL for the application */
    bool is_used;
} MbedUnit;

typedef struct {
    const char *name;
    const char *macro;
    const Value *key;
    const Value *description; /* NULL for the short form */
    bool is_boolean;          /* its default is true or false */
    const char *defining_target;
    const Value *value;     /* NULL for none */
    const char *set_by;     /* for the header's comment */
    const MbedUnit *setter; /* NULL for a target */
    SettingList settings;
} MbedParameter;

typedef struct {
    const char *name;
    const char *value; /* "" if it has none */
    const char *origin;
    Location location;
    bool is_bare; /* written without `=`; on Mbed CE its value is 1 */
} MbedMacro;

typedef enum {
    FOUND_SOURCE,
    FOUND_HEADER,
    FOUND_INCLUDE_FOLDER,
    FOUND_LIBRARY,
    FOUND_LINKER_SCRIPT,
    FOUND_HEX,          /* and .bin */
    FOUND_LIBRARY_FILE, /* mbed_lib.json */
    FOUND_KIND_COUNT
} FoundKind;

typedef struct {
    const char *folder;
    const char *glob;
    Location at;
} IgnoreRule;

typedef struct {
    const char *value; /* NULL if it is not set */
    Location location;
} MbedSetting;

typedef struct Scan Scan;
typedef struct MbedBank MbedBank;
typedef struct CmakeLists CmakeLists;

typedef struct {
    Context *context;
    Arena *arena;
    const Request *request;
    Plan *plan;

    const char *root; /* the application's folder */
    const char *sdk;  /* the folder of Mbed OS, which may be the same */
    StringList tops;  /* the folders of --source, or else the application's */
    const char *app_path;
    MbedRules rules;
    const Value *sdk_targets;
    MbedUnit app;

    const char *target_name;
    const char *toolchain_name; /* as Mbed spells it */
    Map targets;                /* every name to its Member */
    AncestorList chain;
    Value *attributes;          /* those that the application and libraries set */
    StringList matching_labels; /* for the keys of target_overrides */
    StringList library_labels;  /* the same in a library: on Mbed CE, with the application's */
    MbedList lists[LIST_COUNT];
    const MbedCore *core;
    bool is_non_secure;
    StringList target_labels; /* for folders and symbols */
    StringList toolchain_labels;

    Scan *scan;
    VECTOR(IgnoreRule) ignored;
    const CmakeLists *cmake; /* NULL unless they list the application's files */
    StringList found[FOUND_KIND_COUNT];
    Map libraries;       /* by folder, used or not */
    bool has_no_project; /* Mbed OS is only browsed, so none of it is the user's */
    bool has_broken_library;
    VECTOR(MbedUnit *) used;

    Map parameters;
    Map macros; /* with those of the banks */
    VECTOR(MbedBank *) banks;
    const Value *pack_entry; /* the device in the index of CMSIS packs; may be NULL */
} Mbed;

/* tree.c: the application, its SDK and their files */
bool mbed_detect(Arena *arena, const char *path);
const char *mbed_find_sdk(Arena *arena, const char *path);
SdkIdentity mbed_identify_sdk(Arena *arena, const char *folder, const char *target);
bool mbed_open(Mbed *mbed);
bool mbed_is_sdk_file(const Mbed *mbed, Location at);

/* settings.c: .mbed and platformio.ini */
MbedSetting mbed_setting(const Mbed *mbed, const char *name);
void mbed_warn_of_toolchain_setting(const Mbed *mbed);
void mbed_warn_of_platformio(const Mbed *mbed);

/* references.c: .lib files and mbed.bld */
void mbed_check_reference(const Mbed *mbed, const char *path);
void mbed_check_all_references(const Mbed *mbed);
void mbed_warn_of_mbed_2(const Mbed *mbed);

/* For an application without an SDK. Returns whether it refers to one. */
bool mbed_report_missing_sdk(const Mbed *mbed);

/* Whether the folder is a prebuilt Mbed 2, for which the SDK stands. */
bool mbed_is_replaced_build(const Mbed *mbed, const char *folder);

/* custom_targets.c. A subfolder's file counts if it alone defines the wanted target. */
void mbed_gather_targets(Mbed *mbed);
void mbed_gather_from_subfolder(Mbed *mbed, const char *name);

/* ignore.c. A file's patterns start in `folder`. */
bool mbed_is_ignored(const Mbed *mbed, const char *path);
void mbed_read_ignore_file(Mbed *mbed, const char *path, const char *folder);
void mbed_take_ignore_options(Mbed *mbed);

/* cli2.c */
void mbed_read_cli2(Mbed *mbed);
bool mbed_cli2_links(const Mbed *mbed, const MbedUnit *library, Location *at);
void mbed_plan_cli2(Mbed *mbed);

/* ce_build.c, ce_config.c and ce_needs.c: Mbed CE's own CMake build */
void mbed_plan_ce_build(Mbed *mbed);
Value *mbed_ce_configuration(const Mbed *mbed);
void mbed_check_ce_needs(const Mbed *mbed);

/* ce_leftovers.c */
bool mbed_ce_dropped_attribute(const Mbed *mbed, const char *name);
void mbed_warn_of_ce_leftovers(const Mbed *mbed);

/* copies.c */
void mbed_plan_copies(const Mbed *mbed);

/* files.c. NULL after errors. */
Value *mbed_read_json(Mbed *mbed, const char *path);
void mbed_merge(Arena *arena, Value *into, const Value *more, size_t levels);
bool mbed_check_unit(const Mbed *mbed, const Value *data, bool is_app);
bool mbed_check_target(const Mbed *mbed, const Value *definition);

/* target.c */
bool mbed_choose_target(Mbed *mbed);
StringList mbed_public_targets(Mbed *mbed);
AncestorList mbed_chain_of(const Mbed *mbed, const Value *key);
bool mbed_descends_from(const Mbed *mbed, const Value *target, const char *ancestor);
const Value *mbed_attribute(const Mbed *mbed, const char *name);
const Value *mbed_inherited_attribute(const Mbed *mbed, const char *name);
const char *mbed_attribute_text(const Mbed *mbed, const char *name);
bool mbed_attribute_lists(const Mbed *mbed, const char *name, const char *item);

/* If the request asks about one, records its value and who set it. */
void mbed_explain_attribute(const Mbed *mbed);

/* attributes.c. An attribute is what an override can set. */
bool mbed_is_attribute(const Mbed *mbed, const char *name);
const char *mbed_why_irrelevant(const Mbed *mbed, const char *name);
bool mbed_is_true(const Value *value);
void mbed_check_attributes(const Mbed *mbed, const Value *attributes);
void mbed_plan_attributes(const Mbed *mbed);
void mbed_warn_of_idle_keys(const Mbed *mbed, const Value *definition);

/* labels.c */
void mbed_warn_of_missed_blocks(const Mbed *mbed, const MbedUnit *unit);

/* cores.c */
void mbed_add_labels_of_cores(Arena *arena, StringList *labels);
const MbedCore *mbed_find_core(const Mbed *mbed, bool *is_non_secure);

/* lists.c */
bool mbed_inherit_lists(Mbed *mbed);
void mbed_apply_list_overrides(Mbed *mbed, const MbedUnit *unit);
bool mbed_is_list_key(const char *key);
ValueList mbed_list(const Mbed *mbed, MbedListId id);
bool mbed_list_has(const ValueList *list, const char *text);

/* build.c and profiles.c: the toolchain and the build profile */
bool mbed_choose_toolchain(Mbed *mbed);
void mbed_plan_build(Mbed *mbed);
void mbed_plan_profiles(Mbed *mbed);

/* scan.c */
void mbed_scan(Mbed *mbed);
Language mbed_language_of(const char *path);

/* Enters the FEATURE_ folders that have become active. Returns whether there were any. */
bool mbed_scan_new_features(Mbed *mbed);

/* Reports the user's features and components whose folder was passed over all the same. */
void mbed_warn_of_closed_folders(const Mbed *mbed);

/* libraries.c */
void mbed_load_libraries(Mbed *mbed);
void mbed_plan_files(Mbed *mbed);

/* The folders on the way to a path that count only under a label; NULL if there are none. */
const char *mbed_condition_of(const Mbed *mbed, const char *path);

/* config.c. The blocks of overrides that apply to the target, with their labels as keys. */
MemberList mbed_matching_blocks(const Mbed *mbed, const Value *data);
MemberList mbed_blocks_of(const Mbed *mbed, const MbedUnit *unit);
void mbed_take_attributes(Mbed *mbed, const MbedUnit *unit);
void mbed_configure(Mbed *mbed);
void mbed_note_why_undefined(const Mbed *mbed, Diagnostic *fault, const char *name);
void mbed_add_macro(Mbed *mbed, MbedMacro macro);
bool mbed_is_same_name(const Mbed *mbed, const char *left, const char *right);
const char *mbed_c_text(const Value *value);
MbedParameter *mbed_find_parameter(const Mbed *mbed, const char *name);
const char *mbed_parameter_text(const Mbed *mbed, const char *name);

/* allowed_values.c */
void mbed_check_parameters(const Mbed *mbed);
void mbed_check_value(const Mbed *mbed, const MbedParameter *parameter, const Value *value);
SettingInfo mbed_setting_info(Arena *arena, const MbedParameter *parameter);

/* header.c */
void mbed_plan_header(Mbed *mbed);

/* linker.c, with memory.c and hooks.c */
void mbed_plan_linking(Mbed *mbed);
void mbed_plan_memory(Mbed *mbed, Value *link_defines);
void mbed_plan_hook(Mbed *mbed);

/* device.c */
void mbed_plan_device(Mbed *mbed);

/* mbed.c: all steps up to the configuration. False if they cannot get that far. */
bool mbed_load(Mbed *mbed);

/* list.c, lint.c and scaffold.c: the SDK apart from any one build */
bool mbed_open_tree(Mbed *mbed, Request *request);
StringList mbed_find_own_files(const Mbed *mbed, const char *pattern);
StringList mbed_library_files(const Mbed *mbed);
OfferList mbed_list_libraries(Mbed *mbed);
OfferList mbed_list_targets(Mbed *mbed);
OfferList mbed_list_offers(Context *context, const Request *request, ListKind kind);
Sheet mbed_describe(Context *context, const Request *request, const Plan *plan, const Offer *offer);
void mbed_lint(Context *context, const Request *request, StringList *templates);
bool mbed_scaffold(Context *context, Request *request, const char *example, Plan *files);

/* edit.c */
bool mbed_edit(Context *context, const Request *request, const Edit *edit);

#endif
