#include "slc/schema.h"

#include "base/os.h"
#include "base/path.h"
#include "base/suggest.h"
#include "document/yaml_file.h"
#include "slc/reference.h"

typedef enum {
    SHAPE_ANY,
    SHAPE_TEXT,
    SHAPE_BOOL,
    SHAPE_INTEGER,
    SHAPE_NAMES,
    SHAPE_MAP,
    SHAPE_ENTRIES
} Shape;

typedef struct Field {
    const char *key; /* NULL ends a table */
    Shape shape;
    bool required;
    const struct Field *fields; /* of a map, or of each entry */
} Field;

/* clang-format off */
#define ANY(key) {key, SHAPE_ANY, false, NULL}
#define TEXT(key) {key, SHAPE_TEXT, false, NULL}
#define NEEDED(key) {key, SHAPE_TEXT, true, NULL}
#define FLAG(key) {key, SHAPE_BOOL, false, NULL}
#define NUMBER(key) {key, SHAPE_INTEGER, false, NULL}
#define NAMES(key) {key, SHAPE_NAMES, false, NULL}
#define MAP(key, fields) {key, SHAPE_MAP, false, fields}
#define ENTRIES(key, fields) {key, SHAPE_ENTRIES, false, fields}
#define END {NULL, SHAPE_ANY, false, NULL}
/* clang-format on */

#define GUARDS NAMES("condition"), NAMES("unless")
#define QUALIFIERS TEXT("from"), TEXT("package"), TEXT("vendor")

static const Field search_path[] = {NEEDED("path"), END};
static const Field package_reference[] = {NEEDED("id"), TEXT("vendor"), TEXT("version"), END};
static const Field component_reference[] = {NEEDED("id"), NAMES("instance"), QUALIFIERS, GUARDS,
                                            END};
static const Field feature[] = {NEEDED("name"), FLAG("allow_multiple"), QUALIFIERS, GUARDS, END};
static const Field ownership[] = {FLAG("transfer_ownership"), TEXT("directory"), END};
static const Field file[] = {NEEDED("path"), TEXT("directory"), MAP("project", ownership), GUARDS,
                             END};
static const Field include[] = {TEXT("path"), TEXT("directory"), ENTRIES("file_list", file), GUARDS,
                                END};
static const Field library[] = {TEXT("path"), TEXT("system"), TEXT("directory"), GUARDS, END};
static const Field define[] = {NEEDED("name"), TEXT("value"), GUARDS, END};
static const Field configuration[] = {NEEDED("name"), NEEDED("value"), GUARDS, END};
static const Field toolchain_setting[] = {NEEDED("option"), NEEDED("value"), GUARDS, END};
static const Field override[] = {NEEDED("component"), NEEDED("file_id"), TEXT("instance"),
                                 QUALIFIERS, END};
static const Field config_file[] = {NEEDED("path"),
                                    TEXT("directory"),
                                    TEXT("file_id"),
                                    FLAG("export"),
                                    MAP("override", override),
                                    GUARDS,
                                    END};
static const Field template_file[] = {NEEDED("path"), FLAG("export"), GUARDS, END};
static const Field contribution[] = {
    NEEDED("name"), {"value", SHAPE_ANY, true, NULL}, NUMBER("priority"), GUARDS, END};
static const Field script[] = {NEEDED("path"), TEXT("name"), GUARDS, END};
static const Field import[] = {NEEDED("id"), GUARDS, END};
static const Field member_project[] = {NEEDED("path"), TEXT("id"), TEXT("output"), END};
static const Field instantiable[] = {NEEDED("prefix"), END};

/* These describe a thing to people or to the vendor's IDE, and have no effect on a build. */
#define CATALOGUE_DATA                                                                             \
    ANY("label"), ANY("description"), ANY("package"), ANY("category"), ANY("quality"), ANY("tag"), \
        ANY("author"), ANY("supplier"), ANY("ui_hints"), ANY("documentation"), ANY("metadata")

#define CONTENT                                                                                    \
    ENTRIES("provides", feature), ENTRIES("requires", feature), ENTRIES("conflicts", feature),     \
        ENTRIES("recommends", component_reference), ENTRIES("source", file),                       \
        ENTRIES("include", include), ENTRIES("define", define), ENTRIES("library", library),       \
        ENTRIES("config_file", config_file), ENTRIES("template_file", template_file),              \
        ENTRIES("template_contribution", contribution),                                            \
        ENTRIES("toolchain_settings", toolchain_setting), ENTRIES("other_file", file),             \
        ENTRIES("configuration", configuration), ENTRIES("validation_helper", script),             \
        ENTRIES("validation_library", script)

static const Field sdk[] = {NEEDED("id"),
                            TEXT("sdk_version"),
                            TEXT("version"),
                            TEXT("vendor"),
                            NUMBER("specification_version"),
                            ANY("prioritize_sdk"), /* ranks the SDKs that an IDE has installed */
                            TEXT("toolchain_mapping"),
                            ENTRIES("component_path", search_path),
                            ANY("compatible_sdk"),
                            ENTRIES("upgrade_manifest", search_path),
                            ENTRIES("post_build_profile", search_path),
                            CATALOGUE_DATA,
                            END};
static const Field extension[] = {NEEDED("id"),
                                  TEXT("version"),
                                  TEXT("vendor"),
                                  NUMBER("specification_version"),
                                  MAP("sdk", package_reference),
                                  ENTRIES("component_path", search_path),
                                  ENTRIES("upgrade_manifest", search_path),
                                  ENTRIES("post_build_profile", search_path),
                                  CATALOGUE_DATA,
                                  END};
static const Field component[] = {NEEDED("id"),
                                  CONTENT,
                                  TEXT("root_path"),
                                  TEXT("component_root_path"),
                                  MAP("instantiable", instantiable),
                                  CATALOGUE_DATA,
                                  END};
static const Field project[] = {TEXT("project_name"),
                                TEXT("name"),
                                MAP("sdk", package_reference),
                                ENTRIES("sdk_extension", package_reference),
                                ENTRIES("extension", package_reference),
                                ENTRIES("component", component_reference),
                                ANY("autoselected_components"), /* slc's record of its last run */
                                ENTRIES("readme", file),
                                CONTENT,
                                ANY("filter"),
                                ANY("post_build"),
                                ENTRIES("import", import),
                                ANY("export"),
                                CATALOGUE_DATA,
                                END};

static const Field workspace[] = {ENTRIES("project", member_project), TEXT("workspace_name"),
                                  ANY("post_build"), CATALOGUE_DATA, END};

typedef struct {
    Context *context;
    bool mends_slips;      /* those that published SDKs are known to have */
    bool expects_new_keys; /* an unknown key is doubted only if it looks like a misspelling */
} Checker;

static void check_map(const Checker *checker, Value *map, const Field *owner);

/* A file is a field of any shape, whose key is its name. */
static const char *
name_of(Arena *arena, const Field *owner)
{
    if (owner->shape == SHAPE_ANY)
        return owner->key;
    return owner->shape == SHAPE_MAP ? str_format(arena, "'%s'", owner->key)
                                     : str_format(arena, "this '%s' entry", owner->key);
}

static StringList
keys_of(Arena *arena, const Field *fields)
{
    StringList keys = {0};
    for (; fields->key; fields++)
        PUSH(arena, &keys, fields->key);
    return keys;
}

static void
warn_of_unknown_key(const Checker *checker, const Value *key, const Field *owner)
{
    Context *context = checker->context;
    const StringList known = keys_of(context->arena, owner->fields);
    if (checker->expects_new_keys && !suggest_nearest(key->text, &known))
        return;
    Diagnostic *warning =
        report_warning(context, key->location, "unknown key '%s' in %s is ignored", key->text,
                       name_of(context->arena, owner));
    if (!note_suggestion(context, warning, key->text, &known))
        add_note(context, warning, NOWHERE, "the keys here are: %s",
                 strings_join(context->arena, &known, ", "));
}

static const char *
example_of(Arena *arena, const Field *field)
{
    const char *first = field->fields ? field->fields[0].key : NULL;
    switch (field->shape) {
    case SHAPE_BOOL:
        return "true";
    case SHAPE_INTEGER:
        return "10";
    case SHAPE_NAMES:
        return "[first, second]";
    case SHAPE_MAP:
        return str_format(arena, "{%s: ...}", first);
    case SHAPE_ENTRIES:
        return str_format(arena, "[{%s: ...}]", first);
    default:
        return "'text in quotes'";
    }
}

static bool
expect(const Checker *checker, bool holds, const Value *value, const Field *field)
{
    if (holds)
        return true;
    Context *context = checker->context;
    Diagnostic *error = report_error(context, value->location, "'%s' cannot take %s here",
                                     field->key, value_kind_name(value));
    add_note(context, error, NOWHERE, "write it as  %s: %s", field->key,
             example_of(context->arena, field));
    return false;
}

static void
check_names(const Checker *checker, Value *names, const Field *field)
{
    if (names->text) {
        Value *only = arena_copy(checker->context->arena, names, sizeof *names);
        *names = (Value){.kind = VALUE_LIST, .location = only->location, .list = {0}};
        value_append(checker->context->arena, names, only);
    }
    if (!expect(checker, names->kind == VALUE_LIST, names, field))
        return;
    for (size_t i = 0; i < names->list.count; i++)
        expect(checker, names->list.items[i]->text != NULL, names->list.items[i], field);
}

/* It lacks the key that starts an entry, and has none of the previous entry's. */
static bool
continues_entry(const Value *previous, const Value *entry, const Field *first)
{
    if (entry->kind != VALUE_MAP || !first->required || value_get(entry, first->key) ||
        !value_get(previous, first->key))
        return false;
    for (size_t i = 0; i < entry->members.count; i++)
        if (value_get(previous, entry->members.items[i].key->text))
            return false;
    return true;
}

/* Published components put a dash before each key of one entry. */
static void
join_split_entries(Context *context, ValueList *entries, const Field *field)
{
    size_t kept = 0;
    for (size_t i = 0; i < entries->count; i++) {
        Value *entry = entries->items[i];
        if (!kept || !continues_entry(entries->items[kept - 1], entry, field->fields)) {
            entries->items[kept++] = entry;
            continue;
        }
        for (size_t j = 0; j < entry->members.count; j++)
            PUSH(context->arena, &entries->items[kept - 1]->members, entry->members.items[j]);
        Diagnostic *warning =
            report_warning(context, entry->location,
                           "this '%s' entry has no '%s', so it is read as part of the one before",
                           field->key, field->fields->key);
        add_note(context, warning, NOWHERE, "remove its dash");
    }
    entries->count = kept;
}

/* Published components write a recommendation like a requirement, with `name` for `id`. */
static void
mend_recommendation(Arena *arena, Value *entry)
{
    for (size_t i = 0; i < entry->members.count && !value_get(entry, "id"); i++) {
        Member *member = &entry->members.items[i];
        if (str_equal(member->key->text, "name")) {
            member->key = value_clone(arena, member->key);
            member->key->text = "id";
        }
    }
}

static void
check_entries(const Checker *checker, Value *entries, const Field *field)
{
    if (!expect(checker, entries->kind == VALUE_LIST, entries, field))
        return;
    if (checker->mends_slips &&
        (field->fields == feature || field->fields == contribution || field->fields == config_file))
        join_split_entries(checker->context, &entries->list, field);
    for (size_t i = 0; i < entries->list.count; i++) {
        Value *entry = entries->list.items[i];
        if (expect(checker, entry->kind == VALUE_MAP, entry, field))
            check_map(checker, entry, field);
    }
}

static void
check_value(const Checker *checker, Value *value, const Field *field)
{
    switch (field->shape) {
    case SHAPE_ANY:
        break;
    case SHAPE_TEXT:
        expect(checker, value->text != NULL, value, field);
        break;
    case SHAPE_BOOL:
        expect(checker, value->kind == VALUE_BOOL, value, field);
        break;
    case SHAPE_INTEGER:
        expect(checker, value->kind == VALUE_INTEGER, value, field);
        break;
    case SHAPE_NAMES:
        check_names(checker, value, field);
        break;
    case SHAPE_MAP:
        if (expect(checker, value->kind == VALUE_MAP, value, field))
            check_map(checker, value, field);
        break;
    case SHAPE_ENTRIES:
        check_entries(checker, value, field);
        break;
    }
}

static const Field *
find_field(const Field *fields, const char *key)
{
    for (; fields->key; fields++)
        if (str_equal(fields->key, key))
            return fields;
    return NULL;
}

static void
drop_blank_members(Value *map)
{
    size_t kept = 0;
    for (size_t i = 0; i < map->members.count; i++) {
        const Value *value = map->members.items[i].value;
        /* YAML reads an unquoted NULL as null, but whoever writes it means C's. */
        if (value->kind != VALUE_NULL || str_equal(value->text, "NULL"))
            map->members.items[kept++] = map->members.items[i];
    }
    map->members.count = kept;
}

static void
check_member(const Checker *checker, const Value *map, const Member *member, const Field *field)
{
    Context *context = checker->context;
    const bool is_last = member == &map->members.items[map->members.count - 1];
    const Value *last = is_last ? member->value : value_get(map, field->key);
    if (last == member->value) {
        check_value(checker, member->value, field);
        return;
    }
    Diagnostic *warning = report_warning(context, member->key->location,
                                         "'%s' stands twice, and this one is ignored", field->key);
    add_note(context, warning, last->location, "this value counts; join the two, or remove one");
}

/* The rules that tie one key of an entry to another. */
static void
check_combinations(Context *context, Value *map, const Field *fields)
{
    if (fields == component_reference || fields == override)
        reference_expand(context, map, fields->key);
    if (fields == config_file && value_get_bool(map, "export") && value_get(map, "directory")) {
        Diagnostic *error = report_error(context, value_locate(map, "directory"),
                                         "'directory' cannot be used with 'export'");
        add_note(context, error, NOWHERE,
                 "exported files lie directly in config/export/; remove one of the two keys");
    }
    if (fields == library && !value_get(map, "path") == !value_get(map, "system")) {
        Diagnostic *error =
            report_error(context, map->location, "a library needs either 'path' or 'system'");
        add_note(context, error, NOWHERE, "write {path: lib/libx.a} or {system: m}");
    }
}

static void
check_map(const Checker *checker, Value *map, const Field *owner)
{
    const Field *fields = owner->fields;
    Context *context = checker->context;
    drop_blank_members(map);
    if (checker->mends_slips && fields == component_reference)
        mend_recommendation(context->arena, map);
    for (size_t i = 0; i < map->members.count; i++) {
        const Member *member = &map->members.items[i];
        const Field *field = find_field(fields, member->key->text);
        if (field)
            check_member(checker, map, member, field);
        else
            warn_of_unknown_key(checker, member->key, owner);
    }
    for (const Field *field = fields; field->key; field++) {
        if (!field->required || value_get(map, field->key))
            continue;
        Diagnostic *error = report_error(context, map->location, "%s has no '%s'",
                                         name_of(context->arena, owner), field->key);
        add_note(context, error, NOWHERE, "add  %s: ...", field->key);
    }
    check_combinations(context, map, fields);
}

int64_t
specification_of(const Value *manifest)
{
    const Value *version = value_get(manifest, "specification_version");
    return version && version->kind == VALUE_INTEGER ? version->integer : 0;
}

static void
warn_of_newer_specification(Context *context, const Value *manifest)
{
    const Value *version = value_get(manifest, "specification_version");
    Diagnostic *warning = report_warning(
        context, version->location,
        "this follows version %s of the SLC specification, and sdkgen knows up to %d",
        version->text, NEWEST_SPECIFICATION);
    add_note(context, warning, NOWHERE,
             "keys that are new in it have no effect; update sdkgen, or compare the result with "
             "slc's ('sdkgen check' on its folder lists those keys)");
}

static Value *
read_file(Context *context, SlcFileKind kind, const char *path, bool is_strict)
{
    static const struct {
        const char *name;
        const Field *fields;
    } kinds[] = {
        [SLC_SDK] = {"the SDK manifest", sdk},
        [SLC_EXTENSION] = {"the extension manifest", extension},
        [SLC_COMPONENT] = {"the component", component},
        [SLC_NEWER_COMPONENT] = {"the component", component},
        [SLC_PROJECT] = {"the project", project},
        [SLC_WORKSPACE] = {"the workspace", workspace},
    };
    const size_t errors_before = context->error_count;
    Value *root = yaml_read_file(context, path, NOWHERE);
    if (!root)
        return NULL;
    if (root->kind != VALUE_MAP) {
        Diagnostic *error = report_error(context, root->location, "%s holds %s in place of keys",
                                         kinds[kind].name, value_kind_name(root));
        add_note(context, error, NOWHERE, "start the file with  %s: ...", kinds[kind].fields->key);
        return NULL;
    }
    const bool is_newer =
        (kind == SLC_SDK || kind == SLC_EXTENSION) && specification_of(root) > NEWEST_SPECIFICATION;
    if (is_newer)
        warn_of_newer_specification(context, root);
    const Checker checker = {
        .context = context,
        .mends_slips = !is_strict,
        .expects_new_keys = is_newer || kind == SLC_NEWER_COMPONENT,
    };
    check_map(&checker, root, &(Field){kinds[kind].name, SHAPE_ANY, true, kinds[kind].fields});
    return context->error_count == errors_before ? root : NULL;
}

Value *
slc_read_file(Context *context, SlcFileKind kind, const char *path)
{
    return read_file(context, kind, path, kind == SLC_PROJECT);
}

Value *
slc_read_file_strictly(Context *context, SlcFileKind kind, const char *path)
{
    return read_file(context, kind, path, true);
}

StringList
slc_find_files(Arena *arena, const char *folder, const char *suffix)
{
    StringList names;
    StringList paths = {0};
    (void)os_list_folder(arena, folder, &names);
    for (size_t i = 0; i < names.count; i++)
        if (names.items[i][0] != '.' && str_ends_with(names.items[i], suffix))
            PUSH(arena, &paths, path_join(arena, folder, names.items[i]));
    return paths;
}
