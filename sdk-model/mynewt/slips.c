/* Keys of the user's files that newt would pass over in silence. */
#include "base/path.h"
#include "base/suggest.h"
#include "document/source.h"
#include "mynewt/model.h"

#include <string.h>

typedef enum {
    KEY_LIST,   /* of texts; it may have a condition */
    KEY_BLOCK,  /* whose reader checks it; it may have a condition */
    KEY_CHOICE, /* one text; it may have a condition */
    KEY_FIXED,  /* one text, read before there are settings */
    KEY_FIXED_LIST,
    KEY_IRRELEVANT,
    KEY_UNKNOWN
} KeyKind;

typedef struct {
    const char *file_name;
    const char *keys[KEY_UNKNOWN];
} KnownKeys;

static const KnownKeys known_keys[] = {
    {"syscfg.yml",
     {[KEY_LIST] = "syscfg.restrictions", [KEY_BLOCK] = "syscfg.defs syscfg.vals syscfg.logs"}},
    {"pkg.yml",
     {[KEY_LIST] = ("pkg.deps pkg.apis pkg.req_apis pkg.cflags pkg.cxxflags pkg.aflags pkg.lflags "
                    "app.cflags pkg.source_dirs pkg.src_dirs pkg.source_files pkg.include_dirs "
                    "pkg.ignore_dirs pkg.ign_dirs pkg.ignore_files pkg.ign_files pkg.link_tables "
                    "pkg.link pkg.whole_archive"),
      [KEY_BLOCK] = "pkg.init pkg.down pkg.pre_build_cmds pkg.pre_link_cmds pkg.post_link_cmds",
      [KEY_CHOICE] = "pkg.build_profile",
      [KEY_FIXED] = "pkg.name pkg.type pkg.subpriority",
      /* They describe the package to people. */
      [KEY_IRRELEVANT] = ("pkg.description pkg.author pkg.email pkg.homepage pkg.keywords "
                          "pkg.license pkg.repository pkg.vers pkg.experimental")}},
    {"target.yml",
     {[KEY_BLOCK] = "target.package_profiles",
      [KEY_FIXED] = "target.app target.bsp target.build_profile target.loader",
      /* For signing an image. */
      [KEY_IRRELEVANT] = "target.header_size target.key_file"}},
    {"bsp.yml",
     {[KEY_LIST] = "bsp.linkerscript",
      [KEY_BLOCK] = "bsp.flash_map",
      [KEY_FIXED] = "bsp.arch bsp.compiler bsp.qemu_machine",
      /* For Mynewt's list of boards; for signing, flashing and debugging; for split images. */
      [KEY_IRRELEVANT] = ("bsp.name bsp.url bsp.maker bsp.exclude_site "
                          "bsp.image_offset bsp.image_pad bsp.downloadscript bsp.debugscript "
                          "bsp.optionalcheckscript bsp.part2linkerscript")}},
    {"compiler.yml",
     {[KEY_LIST] = "compiler.flags compiler.cxx compiler.as",
      /* Of these, compiler.ld.flags and compiler.path.cc count. The exports always link
       * in a group and make a map and a .bin file, and find the other programs beside cc. */
      [KEY_BLOCK] = "compiler.ld compiler.path"}},
    {"project.yml",
     {[KEY_FIXED] = "project.name",
      [KEY_FIXED_LIST] = "project.ignore_dirs",
      /* For downloading, and for newt's check of its own version. */
      [KEY_IRRELEVANT] = "project.repositories project.newt_compatibility"}},
};

static const KnownKeys *
keys_of(const char *file_name)
{
    for (size_t i = 0; i < COUNT_OF(known_keys); i++)
        if (str_equal_nocase(known_keys[i].file_name, file_name))
            return &known_keys[i];
    return NULL;
}

static StringList
names_of(Arena *arena, const KnownKeys *known, KeyKind kind)
{
    return str_words(arena, known->keys[kind] ? known->keys[kind] : "");
}

static KeyKind
kind_of(Arena *arena, const KnownKeys *known, const char *key)
{
    for (KeyKind kind = 0; kind < KEY_UNKNOWN; kind++) {
        const StringList names = names_of(arena, known, kind);
        if (strings_contain(&names, key))
            return kind;
    }
    return KEY_UNKNOWN;
}

const char *
newt_plain_key(Arena *arena, const char *key)
{
    const char *dot = strchr(key, '.');
    return dot ? str_slice(arena, key, (size_t)(dot + 1 - key) + strcspn(dot + 1, ".")) : key;
}

static void
refuse_item(Context *context, const char *key, const Value *item)
{
    Diagnostic *error = report_error(context, item->location, "an item of '%s' cannot be %s", key,
                                     value_kind_name(item));
    add_note(context, error, NOWHERE, "write each as  - text, in quotes if it has a colon");
}

static void
check_list(Context *context, const char *key, const Value *list)
{
    if (list->kind == VALUE_MAP && list->members.count)
        refuse_item(context, key, list);
    for (size_t i = 0; list->kind == VALUE_LIST && i < list->list.count; i++)
        if (list->list.items[i]->kind == VALUE_MAP || list->list.items[i]->kind == VALUE_LIST)
            refuse_item(context, key, list->list.items[i]);
}

static void
check_scalar(Context *context, const char *key, const Value *value)
{
    if (value->kind != VALUE_MAP && value->kind != VALUE_LIST)
        return;
    Diagnostic *error =
        report_error(context, value->location, "'%s' cannot be %s", key, value_kind_name(value));
    add_note(context, error, NOWHERE, "write  %s: VALUE, in quotes if it has brackets", key);
}

static void
warn_of_key(Context *context, const Value *key, const char *remedy)
{
    add_note(context, report_warning(context, key->location, "'%s' has no effect", key->text),
             NOWHERE, "%s", remedy);
}

static const char *
remedy_for_unknown(Arena *arena, const KnownKeys *known, const char *key)
{
    /* `newt target set` takes these names, and stores them under others. */
    if (str_equal(key, "target.syscfg"))
        return "put the values under syscfg.vals in the target's syscfg.yml";
    if (str_glob(key, "target.*flags", false))
        return str_format(arena, "write it as pkg%s in the target's pkg.yml", strchr(key, '.'));
    for (size_t i = 0; i < COUNT_OF(known_keys); i++)
        if (kind_of(arena, &known_keys[i], key) != KEY_UNKNOWN)
            return str_format(arena, "move it to %s", known_keys[i].file_name);
    StringList names = {0};
    for (KeyKind kind = 0; kind < KEY_UNKNOWN; kind++) {
        const StringList more = names_of(arena, known, kind);
        strings_extend(arena, &names, &more);
    }
    if (suggest_nearest(key, &names))
        return str_format(arena, "did you mean '%s'?", suggest_nearest(key, &names));
    return strchr(key, '.')
               ? "newt does not read it either; remove it"
               : str_format(arena, "write the whole key on one line, as in  %s:",
                            str_equal(known->file_name, "syscfg.yml") ? "syscfg.vals"
                                                                      : names.items[0]);
}

static void
check_key(Context *context, const KnownKeys *known, Member member)
{
    Arena *arena = context->arena;
    const char *key = newt_plain_key(arena, member.key->text);
    const bool is_bsps = str_equal(known->file_name, "target.yml") && str_starts_with(key, "bsp.");
    known = is_bsps ? keys_of("bsp.yml") : known;
    const KeyKind kind = str_equal(key, "$import") ? KEY_FIXED_LIST : kind_of(arena, known, key);
    /* A repository's entry says where to download it from. */
    if (kind == KEY_IRRELEVANT || str_starts_with(key, "repository."))
        return;
    if (kind == KEY_UNKNOWN)
        warn_of_key(context, member.key, remedy_for_unknown(arena, known, key));
    else if (is_bsps && str_equal(key, "bsp.arch"))
        warn_of_key(context, member.key, "only the BSP's own bsp.yml can choose that");
    else if (kind >= KEY_FIXED && !str_equal(key, member.key->text))
        warn_of_key(context, member.key, "this key takes no condition");
    else if (kind == KEY_LIST || kind == KEY_FIXED_LIST)
        check_list(context, key, member.value);
    else if (kind != KEY_BLOCK)
        check_scalar(context, key, member.value);
}

void
newt_check_keys(Context *context, const Value *file, const char *file_name)
{
    const KnownKeys *known = keys_of(file_name);
    for (size_t i = 0; known && i < file->members.count; i++)
        check_key(context, known, file->members.items[i]);
}

bool
newt_shapes_build(Arena *arena, const char *manifest_key)
{
    return kind_of(arena, keys_of("pkg.yml"), newt_plain_key(arena, manifest_key)) < KEY_IRRELEVANT;
}

void
newt_check_fields(const Newt *newt, const Value *entry, const char *scalars, const char *others)
{
    Arena *arena = newt->arena;
    const StringList single = str_words(arena, scalars);
    const StringList all = str_words(arena, str_format(arena, "%s %s", scalars, others));
    const MemberList fields = value_members(entry);
    for (size_t i = 0; i < fields.count && newt_is_users(newt, entry->location); i++) {
        const Member field = fields.items[i];
        const char *name = field.key->text;
        if (strings_contain(&single, name))
            check_scalar(newt->context, name, field.value);
        else if (!strings_contain(&all, name))
            warn_of_key(
                newt->context, field.key,
                suggest_nearest(name, &all)
                    ? str_format(arena, "did you mean '%s'?", suggest_nearest(name, &all))
                    : str_format(arena, "the keys here are: %s", strings_join(arena, &all, ", ")));
    }
}

static void
warn_of_value(const Newt *newt, const Value *value, const char *key, const char *remedy)
{
    Diagnostic *warning = report_warning(newt->context, value->location, "%s '%s' is ignored", key,
                                         value->text ? value->text : value_kind_name(value));
    add_note(newt->context, warning, NOWHERE, "%s", remedy);
}

void
newt_check_definition(const Newt *newt, const NewtSetting *setting)
{
    static const char *const lists[] = {"restrictions", "choices", "range"};
    const Value *definition = setting->definition;
    if (!definition || !newt_is_users(newt, definition->location))
        return;
    newt_check_fields(newt, definition, "type state deprecated defunct experimental",
                      "value description restrictions choices range");
    for (size_t i = 0; i < COUNT_OF(lists); i++)
        if (value_get(definition, lists[i]))
            check_list(newt->context, lists[i], value_get(definition, lists[i]));
    const Value *value =
        definition->kind == VALUE_MAP ? value_get(definition, "value") : definition;
    if (value && (value->kind == VALUE_LIST || value->kind == VALUE_MAP))
        add_note(newt->context,
                 report_warning(newt->context, value->location,
                                "the default of %s is %s, which counts as empty", setting->name,
                                value_kind_name(value)),
                 NOWHERE, "write  value: 'TEXT', in quotes and with no dash");
    const StringList states = str_words(newt->arena, "deprecated defunct experimental");
    const char *state = newt_field(newt, setting, "state");
    if (*state && !strings_contain(&states, state))
        warn_of_value(newt, value_get(definition, "state"), "the state",
                      "write deprecated, defunct or experimental");
}

static void
warn_of_idle(const Newt *newt, const NewtPackage *package, const char *key, const char *remedy)
{
    const MemberList blocks = newt_select(newt, package->manifest, key, newt_scope(newt));
    if (blocks.count && newt_items(newt->arena, blocks.items[0].value).count)
        warn_of_key(newt->context, blocks.items[0].key, remedy);
}

void
newt_check_package(const Newt *newt, const NewtPackage *package)
{
    static const char *const renamed[][2] = {{"pkg.source_dirs", "pkg.src_dirs"},
                                             {"pkg.ignore_dirs", "pkg.ign_dirs"},
                                             {"pkg.ignore_files", "pkg.ign_files"}};
    if (!newt_is_users(newt, package->manifest->location))
        return;
    for (size_t i = 0; i < COUNT_OF(renamed); i++)
        if (newt_list(newt, package->manifest, renamed[i][0]).count)
            warn_of_idle(newt, package, renamed[i][1],
                         str_format(newt->arena, "join it with %s, which hides it", renamed[i][0]));
    if (package->type != PACKAGE_SDK)
        warn_of_idle(newt, package, "pkg.include_dirs",
                     "it needs  pkg.type: sdk; or put the headers in include/");
    if (package->type != PACKAGE_TRANSIENT)
        warn_of_idle(newt, package, "pkg.link", "it needs  pkg.type: transient; or use pkg.deps");
    const ValueList whole = newt_list(newt, package->manifest, "pkg.whole_archive");
    for (size_t i = 0; i < whole.count; i++) {
        const char *text = newt_text(newt->arena, whole.items[i]);
        if (!str_equal(text, "true") && !str_equal(text, "false") && !str_equal(text, "0"))
            warn_of_value(newt, whole.items[i], "pkg.whole_archive", "write true or false");
    }
    const char *stray = path_join(newt->arena, package->folder, "syscfg.yaml");
    if (source_exists(newt->context, stray))
        add_note(newt->context,
                 report_warning(newt->context, location_of_file(newt->arena, stray),
                                "this file is not read"),
                 NOWHERE, "name it syscfg.yml");
}
