/* The defines of the config headers: set by `configuration`, and listed as the plan's parameters.
 */
#include "base/limits.h"
#include "base/suggest.h"
#include "document/encoding.h"
#include "document/pins.h"
#include "document/source.h"
#include "plan/header_parameters.h"
#include "slc/builder.h"

typedef struct {
    SettingList settings; /* the last one counts */
    Entry entry;          /* of that one */
    bool is_used;
} Rule;

typedef struct {
    const Builder *builder;
    WizardReader *wizard;
    Map rules; /* a macro's name to its Rule */
} Configurator;

static const Setting *
last_of(const SettingList *settings)
{
    return &settings->items[settings->count - 1];
}

static void
add_rule(Configurator *configurator, const Entry *entry)
{
    const Builder *builder = configurator->builder;
    Arena *arena = builder->arena;
    const char *name = with_instance(arena, value_get_text(entry->value, "name"),
                                     entry->instance ? str_upper(arena, entry->instance) : NULL);
    const Setting setting = {with_instance(arena,
                                           scalar_c_text(arena, value_get(entry->value, "value")),
                                           entry->instance),
                             entry_origin(entry, "value")};
    const char *problem = header_value_problem(setting.value);
    if (problem) {
        Diagnostic *error = report_error(builder->context, setting.origin.location,
                                         "this cannot be the value of %s: %s", name, problem);
        add_note(builder->context, error, NOWHERE, "give complete C text on one line");
        return;
    }
    if (!map_has(&configurator->rules, name))
        map_put(arena, &configurator->rules, name, NEW(arena, Rule));
    Rule *rule = map_get(&configurator->rules, name);
    PUSH(arena, &rule->settings, setting);
    rule->entry = *entry;
}

static bool
is_excused(const Builder *builder, const char *name, const Rule *rule)
{
    return excuse_setting(builder, &rule->entry, name, last_of(&rule->settings)->value);
}

static Location
locate(const Source *header, const HeaderDefine *define)
{
    return (Location){header, define->line, 0};
}

static void
check_rule(const Builder *builder, const Source *header, const HeaderDefine *define,
           const Rule *rule)
{
    const Setting *setting = last_of(&rule->settings);
    const char *limits =
        define->info ? setting_check(builder->arena, define->info, setting->value) : NULL;
    if (!limits || is_excused(builder, define->name, rule))
        return;
    Diagnostic *warning = report_warning(builder->context, setting->origin.location,
                                         "%s is set to %s, which its header does not allow",
                                         define->name, setting->value);
    add_note(builder->context, warning, locate(header, define), "%s", limits);
}

/* Code tests such a macro with #ifdef, so a value, even 0, would not do what it seems to. */
static void
warn_of_bare_define(const Builder *builder, const Source *header, const HeaderDefine *define,
                    const Rule *rule)
{
    if (is_excused(builder, define->name, rule))
        return;
    Diagnostic *warning =
        report_warning(builder->context, last_of(&rule->settings)->origin.location,
                       "%s is not set, as its header defines it without a value", define->name);
    add_note(builder->context, warning, locate(header, define),
             "edit or remove this line in the copy under config/");
}

static bool
takes_value(const HeaderDefine *define)
{
    return *define->value || define->info;
}

static Bytes
apply_rules(const Configurator *configurator, const Source *header, const HeaderDefineList *defines)
{
    Buffer out = {.arena = configurator->builder->arena};
    size_t copied = 0;
    for (size_t i = 0; i < defines->count; i++) {
        const HeaderDefine *define = &defines->items[i];
        Rule *rule = map_get(&configurator->rules, define->name);
        if (!rule)
            continue;
        rule->is_used = true;
        if (!takes_value(define)) {
            warn_of_bare_define(configurator->builder, header, define, rule);
            continue;
        }
        check_rule(configurator->builder, header, define, rule);
        buffer_add_slice(&out, header->text.data + copied, define->start - copied);
        header_add_define(&out, header->text, define, last_of(&rule->settings)->value);
        copied = define->end;
    }
    buffer_add_slice(&out, header->text.data + copied, header->text.size - copied);
    return buffer_bytes(&out);
}

static Bytes
retire_warnings(const Configurator *configurator, const PinSheet *original, Bytes text)
{
    Arena *arena = configurator->builder->arena;
    StringList requests = {0};
    for (size_t i = 0; i < original->pins.count; i++)
        if (map_has(&configurator->rules, original->pins.items[i].define.name))
            PUSH(arena, &requests, original->pins.items[i].request->name);
    if (!requests.count)
        return text;
    const PinSheet sheet = pins_scan(arena, NULL, text);
    const PinNeeds needs = {.needs_locations = configurator->builder->plan->has_pin_locations,
                            .source = original,
                            .confirmed = map_keys(arena, &configurator->rules)};
    return pins_update_warnings(arena, &sheet, &needs, &requests);
}

/* A rule has no effect where the compiler passes over the line that it changed. */
static void
warn_of_unread_rule(const Builder *builder, const PlanParameter *parameter, const Setting *rule)
{
    if (!parameter->is_given || str_equal(parameter->value, rule->value))
        return;
    Diagnostic *warning =
        report_warning(builder->context, rule->origin.location, "%s is %s instead of %s, as %s",
                       parameter->name, parameter->value, rule->value, parameter->unread);
    add_note(builder->context, warning, last_of(&parameter->settings)->origin.location,
             "change or remove this define");
}

/* `original` is the macro before the rules were applied. */
static void
add_parameter(const Configurator *configurator, const PlanFile *file, const Source *header,
              const HeaderMacro *original, const HeaderMacro *macro)
{
    const Builder *builder = configurator->builder;
    Arena *arena = builder->arena;
    const Rule *rule = map_get(&configurator->rules, macro->name);
    const bool is_set = rule && takes_value(macro_written_define(original));
    const HeaderDefine *define = macro_written_define(is_set ? original : macro);
    PlanParameter parameter = {macro->name, macro->name, .file = file->path,
                               .info = macro_info(original)};
    PUSH(arena, &parameter.settings,
         (Setting){define_setting(define), {file->origin.component, locate(header, define)}});
    for (size_t i = 0; is_set && i < rule->settings.count; i++)
        PUSH(arena, &parameter.settings, rule->settings.items[i]);
    parameter_follow_macro(arena, builder->plan, &parameter, header, macro);
    if (is_set)
        warn_of_unread_rule(builder, &parameter, last_of(&rule->settings));
    PUSH(arena, &builder->plan->parameters, parameter);
}

/* A rule can change which branch of a later #if is taken, so a changed text is read again. */
static void
add_parameters(const Configurator *configurator, const PlanFile *file, const Source *header,
               const HeaderDefineList *defines, Bytes configured)
{
    const Builder *builder = configurator->builder;
    Arena *arena = builder->arena;
    const Map originals = plan_header_macros(builder->context, builder->plan, header, defines);
    Map macros = originals;
    if (!bytes_equal(configured, header->text)) {
        Context quiet = {.arena = arena};
        const PinSheet sheet = pins_scan(arena, NULL, configured);
        macros =
            plan_header_macros(&quiet, builder->plan,
                               source_new(arena, file->source_path, configured), &sheet.defines);
    }
    for (size_t i = 0; i < originals.entries.count; i++) {
        const HeaderMacro *original = originals.entries.items[i].value;
        const HeaderMacro *macro = map_get(&macros, original->name);
        add_parameter(configurator, file, header, original, macro ? macro : original);
    }
}

static void
configure_header(const Configurator *configurator, PlanFile *file)
{
    Arena *arena = configurator->builder->arena;
    Context *context = configurator->builder->context;
    if (!source_fits(context, file->source_path, file->content))
        return;
    const Encoding encoding = encoding_detect(file->content);
    const Source *header = source_decode(arena, file->source_path, file->content);
    const PinSheet sheet = pins_scan(arena, configurator->wizard, header->text);
    const HeaderDefineList defines = sheet.defines;
    if (defines.count > MOST_KEYS) {
        report_limit(context, locate(header, &defines.items[MOST_KEYS]),
                     "this config header has more than " DIGITS_OF(MOST_KEYS) " defines");
        return;
    }
    const Bytes text = apply_rules(configurator, header, &defines);
    file->content = encoding_encode(arena, retire_warnings(configurator, &sheet, text), encoding);
    add_parameters(configurator, file, header, &defines, text);
}

static void
warn_of_unknown_names(const Configurator *configurator)
{
    const Builder *builder = configurator->builder;
    StringList names = {0};
    for (size_t i = 0; i < builder->plan->parameters.count; i++)
        PUSH(builder->arena, &names, builder->plan->parameters.items[i].name);
    for (size_t i = 0; i < configurator->rules.entries.count; i++) {
        const char *name = configurator->rules.entries.items[i].key;
        const Rule *rule = configurator->rules.entries.items[i].value;
        if (rule->is_used || is_excused(builder, name, rule))
            continue;
        Diagnostic *warning =
            report_warning(builder->context, last_of(&rule->settings)->origin.location,
                           "%s is not set, as no config header of this project defines it", name);
        if (!note_suggestion(builder->context, warning, name, &names))
            add_note(builder->context, warning, NOWHERE,
                     "add the component that has it, or use 'define' for a macro of your own");
    }
}

void
plan_configuration(const Builder *builder, size_t config_file_count)
{
    Configurator configurator = {.builder = builder,
                                 .wizard = wizard_reader_create(builder->arena)};
    const Map *features = &builder->selection->features;
    builder->plan->has_pin_locations =
        map_has(features, "device_series_0") || map_has(features, "device_series_1");
    const EntryList entries =
        selection_instance_entries(builder->arena, builder->selection, "configuration");
    for (size_t i = 0; i < entries.count; i++)
        add_rule(&configurator, &entries.items[i]);
    for (size_t i = 0; i < config_file_count; i++)
        if (path_is_c_header(builder->plan->files.items[i]->path))
            configure_header(&configurator, builder->plan->files.items[i]);
    warn_of_unknown_names(&configurator);
}
