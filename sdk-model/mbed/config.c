/* Parameters and macros: defined, then overridden by targets, libraries and the application. */
#include "base/suggest.h"
#include "mbed/model.h"

#include <string.h>

static MemberList
blocks_for(const Mbed *mbed, const Value *data, const StringList *labels)
{
    MemberList matching = {0};
    if (mbed->rules == RULES_CE && value_members(value_get(data, "overrides")).count)
        PUSH(mbed->arena, &matching,
             (Member){value_string(mbed->arena, "*"), value_get(data, "overrides")});
    const MemberList blocks = value_members(value_get(data, "target_overrides"));
    for (size_t i = 0; i < blocks.count; i++) {
        const char *label = blocks.items[i].key->text;
        if (blocks.items[i].value->kind == VALUE_MAP &&
            (str_equal(label, "*") || strings_contain(labels, label)))
            PUSH(mbed->arena, &matching, blocks.items[i]);
    }
    return matching;
}

MemberList
mbed_matching_blocks(const Mbed *mbed, const Value *data)
{
    return blocks_for(mbed, data, &mbed->matching_labels);
}

MemberList
mbed_blocks_of(const Mbed *mbed, const MbedUnit *unit)
{
    return blocks_for(mbed, unit->data,
                      unit->component ? &mbed->library_labels : &mbed->matching_labels);
}

static const char *
attribute_named(const char *key)
{
    return str_starts_with(key, "target.") ? key + strlen("target.") : NULL;
}

/* The only attributes that a library can set. */
static bool
is_memory_attribute(const Mbed *mbed, const char *name)
{
    const StringList names = str_split(mbed->arena,
                                       "bootloader_img restrict_size header_format header_offset "
                                       "app_offset mbed_app_start mbed_app_size "
                                       "mbed_rom_start mbed_rom_size mbed_ram_start mbed_ram_size "
                                       "deliver_to_target deliver_artifacts delivery_dir",
                                       ' ');
    return strings_contain(&names, name);
}

static bool
sets_attribute(const Mbed *mbed, const MbedUnit *unit, const char *key)
{
    const char *name = attribute_named(key);
    return name && mbed->rules != RULES_2016 && !strchr(name, '.') && !mbed_is_list_key(name) &&
           (!unit->component || is_memory_attribute(mbed, name));
}

void
mbed_take_attributes(Mbed *mbed, const MbedUnit *unit)
{
    const MemberList blocks = mbed_blocks_of(mbed, unit);
    for (size_t i = 0; i < blocks.count; i++) {
        const MemberList members = blocks.items[i].value->members;
        for (size_t j = 0; j < members.count; j++)
            if (sets_attribute(mbed, unit, members.items[j].key->text))
                value_set(mbed->arena, mbed->attributes,
                          attribute_named(members.items[j].key->text), members.items[j].value);
    }
}

const char *
mbed_c_text(const Value *value)
{
    if (!value || value->kind == VALUE_NULL)
        return NULL;
    if (value->kind == VALUE_BOOL)
        return value->boolean ? "1" : "0";
    return value->text;
}

/* Mbed CE takes `_` for `-`, and capitals for small letters. */
static const char *
lookup_key(const Mbed *mbed, const char *name)
{
    return mbed->rules == RULES_CE
               ? str_lower(mbed->arena, str_replace(mbed->arena, name, "_", "-"))
               : name;
}

bool
mbed_is_same_name(const Mbed *mbed, const char *left, const char *right)
{
    return str_equal(lookup_key(mbed, left), lookup_key(mbed, right));
}

MbedParameter *
mbed_find_parameter(const Mbed *mbed, const char *name)
{
    return map_get(&mbed->parameters, lookup_key(mbed, name));
}

const char *
mbed_parameter_text(const Mbed *mbed, const char *name)
{
    const MbedParameter *parameter = mbed_find_parameter(mbed, name);
    return parameter ? mbed_c_text(parameter->value) : NULL;
}

/* Who speaks: a target of the chain, or a unit through one of its blocks. */
typedef struct {
    const char *prefix;
    const char *title; /* library:rtos[*] */
    const MbedUnit *unit;
    const Value *target;
} Author;

static void
set_value(const Mbed *mbed, MbedParameter *parameter, const Value *value, const Author *author,
          Location at)
{
    if (value && !value->text) {
        Diagnostic *error = report_error(mbed->context, at, "the value of %s cannot be %s",
                                         parameter->name, value_kind_name(value));
        add_note(mbed->context, error, NOWHERE,
                 "give a number, true, false, null, or C text as a string");
        return;
    }
    const MbedUnit *unit = author->unit;
    parameter->value = value;
    parameter->set_by = author->title;
    parameter->setter = unit;
    PUSH(mbed->arena, &parameter->settings,
         (Setting){mbed_c_text(value), {unit ? unit->component : NULL, at}});
}

static const char *
macro_for(Arena *arena, const char *name)
{
    char *macro = str_upper(arena, str_format(arena, "MBED_CONF_%s", name));
    for (char *c = macro; *c; c++)
        if (!is_word_char(*c))
            *c = '_';
    return macro;
}

static void
define_parameters(Mbed *mbed, const Value *data, const Author *author)
{
    const MemberList config = value_members(value_get(data, "config"));
    for (size_t i = 0; i < config.count; i++) {
        const Member member = config.items[i];
        /* There, linking a library defines this macro. */
        if (mbed->rules == RULES_CE && str_equal(member.key->text, "present"))
            continue;
        const char *name = str_format(mbed->arena, "%s.%s", author->prefix, member.key->text);
        const MbedParameter *earlier = mbed_find_parameter(mbed, name);
        if (earlier) {
            Diagnostic *error =
                report_error(mbed->context, member.key->location, "%s is defined again", name);
            add_note(mbed->context, error, earlier->key->location,
                     "here it is defined first; give it another value under \"overrides\"");
            continue;
        }
        const Value *description = member.value->kind == VALUE_MAP ? member.value : NULL;
        const char *macro = value_get_text(description, "macro_name");
        MbedParameter *parameter = NEW(mbed->arena, MbedParameter);
        *parameter = (MbedParameter){
            name, macro ? macro : macro_for(mbed->arena, name), member.key, description,
            .defining_target = author->target ? author->target->text : NULL};
        map_put(mbed->arena, &mbed->parameters, lookup_key(mbed, name), parameter);
        const Value *first = description ? value_get(description, "value") : member.value;
        parameter->is_boolean = first && first->kind == VALUE_BOOL;
        set_value(mbed, parameter, first, author, member.key->location);
    }
}

static const MbedUnit *
find_library(const Mbed *mbed, const char *name)
{
    for (size_t i = 0; i < mbed->libraries.entries.count; i++) {
        const MbedUnit *library = mbed->libraries.entries.items[i].value;
        if (mbed_is_same_name(mbed, library->name, name))
            return library;
    }
    return NULL;
}

void
mbed_note_why_undefined(const Mbed *mbed, Diagnostic *fault, const char *name)
{
    Context *context = mbed->context;
    const char *prefix = str_slice(mbed->arena, name, strcspn(name, "."));
    const MbedUnit *library = find_library(mbed, prefix);
    const StringList names = map_keys(mbed->arena, &mbed->parameters);
    if (library && !library->is_used)
        add_note(context, fault, value_locate(mbed->app.data, "requires"),
                 "the library '%s' is absent, as 'requires' leaves it out; add it there", prefix);
    else if (!library && !str_equal(prefix, "target") && !str_equal(prefix, "app"))
        add_note(
            context, fault, NOWHERE,
            "the library '%s' is absent for %s: add it, or the feature or component that holds it",
            prefix, mbed->target_name);
    if ((!library || library->is_used) && !note_suggestion(context, fault, name, &names) &&
        (library || str_equal(prefix, "target") || str_equal(prefix, "app")))
        add_note(context, fault, NOWHERE, "define it under \"config\", or remove this override");
}

static void
report_undefined(const Mbed *mbed, const Value *key, const char *name)
{
    /* It may belong to the library whose own fault has been reported. */
    if (mbed->has_broken_library)
        return;
    /* The tools of Mbed 6 only warn, and its own files rely on that. */
    const bool is_tolerated = mbed->rules >= RULES_OS6 && mbed_is_sdk_file(mbed, key->location);
    Diagnostic *fault = (is_tolerated ? report_warning : report_error)(
        mbed->context, key->location, "the parameter '%s' is not defined", name);
    mbed_note_why_undefined(mbed, fault, name);
}

static const char *
full_name(const Mbed *mbed, const Author *author, const char *name)
{
    return strchr(name, '.') ? name : str_format(mbed->arena, "%s.%s", author->prefix, name);
}

static void
apply_target(Mbed *mbed, const Ancestor *target)
{
    const Author author = {"target", str_format(mbed->arena, "target:%s", target->key->text), NULL,
                           target->key};
    define_parameters(mbed, target->definition, &author);
    const MemberList overrides = value_members(value_get(target->definition, "overrides"));
    for (size_t i = 0; i < overrides.count; i++) {
        const Member member = overrides.items[i];
        const char *name = full_name(mbed, &author, member.key->text);
        MbedParameter *parameter = mbed_find_parameter(mbed, name);
        if (parameter && (mbed->rules >= RULES_OS6 ||
                          mbed_descends_from(mbed, target->key, parameter->defining_target))) {
            set_value(mbed, parameter, member.value, &author, member.key->location);
        } else if (parameter || !attribute_named(name)) {
            Diagnostic *error =
                report_error(mbed->context, member.key->location, "no parent of '%s' defines '%s'",
                             target->key->text, name);
            add_note(
                mbed->context, error, NOWHERE,
                "a target overrides only its parents' parameters; set others in mbed_app.json");
        } else if (!is_memory_attribute(mbed, attribute_named(name))) {
            report_undefined(mbed, member.key, name);
        } else if (!mbed_is_sdk_file(mbed, member.key->location)) {
            Diagnostic *warning =
                report_warning(mbed->context, member.key->location,
                               "'%s' has no effect under \"overrides\"", member.key->text);
            add_note(mbed->context, warning, NOWHERE,
                     "it is an attribute: write it beside \"inherits\"");
        }
    }
}

static void
warn_of_unknown_attribute(const Mbed *mbed, const Value *key)
{
    if (mbed_is_attribute(mbed, attribute_named(key->text)))
        return;
    Diagnostic *warning = report_warning(
        mbed->context, key->location,
        "'%s' is neither a parameter nor an attribute, and has no effect", key->text);
    mbed_note_why_undefined(mbed, warning, key->text);
}

static bool
may_override(const Mbed *mbed, const Author *author, const Value *key, const char *name)
{
    const char *prefix = str_slice(mbed->arena, name, strcspn(name, "."));
    if (!author->unit->component || mbed_is_same_name(mbed, prefix, author->prefix) ||
        (str_equal(prefix, "target") && mbed->rules != RULES_2016))
        return true;
    Diagnostic *error = report_error(mbed->context, key->location,
                                     "the library '%s' cannot override '%s'", author->prefix, name);
    add_note(mbed->context, error, NOWHERE, "only the application can; move this to mbed_app.json");
    return false;
}

static void
apply_override(Mbed *mbed, const Author *author, Member member)
{
    const char *attribute = attribute_named(member.key->text);
    const char *name = full_name(mbed, author, member.key->text);
    if ((attribute && mbed_is_list_key(attribute)) || !may_override(mbed, author, member.key, name))
        return;
    MbedParameter *parameter = mbed_find_parameter(mbed, name);
    if (parameter)
        set_value(mbed, parameter, member.value, author, member.key->location);
    else if (sets_attribute(mbed, author->unit, member.key->text))
        warn_of_unknown_attribute(mbed, member.key);
    else
        report_undefined(mbed, member.key, name);
}

void
mbed_add_macro(Mbed *mbed, MbedMacro macro)
{
    const MbedMacro *earlier = map_get(&mbed->macros, macro.name);
    if (!earlier) {
        map_put(mbed->arena, &mbed->macros, macro.name,
                arena_copy(mbed->arena, &macro, sizeof macro));
    } else if (!str_equal(earlier->value, macro.value)) {
        Diagnostic *error =
            report_error(mbed->context, macro.location, "the macro %s gets two values", macro.name);
        add_note(mbed->context, error, earlier->location, "%s gives it '%s'; drop one of the two",
                 earlier->origin, earlier->value);
    }
}

static void
define_macro(Mbed *mbed, const Value *item, const char *origin)
{
    const size_t size = strcspn(item->text, "=");
    const bool is_bare = !item->text[size];
    const char *implied = mbed->rules == RULES_CE ? "1" : "";
    mbed_add_macro(mbed, (MbedMacro){str_slice(mbed->arena, item->text, size),
                                     is_bare ? implied : item->text + size + 1, origin,
                                     item->location, is_bare});
}

static void
apply_unit(Mbed *mbed, const MbedUnit *unit)
{
    const char *title =
        unit->component ? str_format(mbed->arena, "library:%s", unit->name) : "application";
    define_parameters(mbed, unit->data, &(Author){unit->name, title, unit, NULL});
    mbed_warn_of_missed_blocks(mbed, unit);
    const MemberList blocks = mbed_blocks_of(mbed, unit);
    for (size_t i = 0; i < blocks.count; i++) {
        const Author author = {unit->name,
                               str_format(mbed->arena, "%s[%s]", title, blocks.items[i].key->text),
                               unit, NULL};
        for (size_t j = 0; j < blocks.items[i].value->members.count; j++)
            apply_override(mbed, &author, blocks.items[i].value->members.items[j]);
    }
    const ValueList macros = value_get_list(unit->data, "macros");
    for (size_t i = 0; i < macros.count; i++)
        define_macro(mbed, macros.items[i], title);
}

static int
compare_depths(const void *left, const void *right)
{
    const size_t first = ((const Ancestor *)left)->depth;
    const size_t second = ((const Ancestor *)right)->depth;
    return (first < second) - (first > second);
}

void
mbed_configure(Mbed *mbed)
{
    /* Deepest first and left to right, so here the second of two parents wins. */
    AncestorList order = mbed->chain;
    order.items = arena_copy(mbed->arena, order.items, order.count * sizeof *order.items);
    SORT(mbed->arena, &order, compare_depths);
    for (size_t i = 0; i < order.count; i++)
        apply_target(mbed, &order.items[i]);
    for (size_t i = 0; i < mbed->used.count; i++)
        apply_unit(mbed, mbed->used.items[i]);
    apply_unit(mbed, &mbed->app);
}
