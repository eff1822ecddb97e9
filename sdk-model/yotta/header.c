/* The configuration as parameters, and as yotta_config.h and its siblings. */
#include "document/json_file.h"
#include "document/number.h"
#include "yotta/model.h"

#include <inttypes.h>

typedef struct {
    const Yotta *yotta;
    Arena *arena;
    Value *variables;
    Value *section;
    Map rows; /* by macro */
} Header;

static const char *
c_text(Arena *arena, const Value *value)
{
    switch (value->kind) {
    case VALUE_NULL:
        return "NULL";
    case VALUE_BOOL:
        return value->boolean ? "1" : "0";
    case VALUE_FLOAT:
        return number_format_real(arena, value->real);
    default:
        return value->text ? value->text : "";
    }
}

static const char *
cmake_text(Arena *arena, const Value *value)
{
    if (value->kind == VALUE_BOOL)
        return value->boolean ? "true" : "false";
    return value->kind == VALUE_NULL ? "" : c_text(arena, value);
}

static void
warn_of_clash(const Header *header, const char *macro, const Value *earlier, const Value *later)
{
    Context *context = header->yotta->context;
    Diagnostic *warning = report_warning(context, later->location,
                                         "two keys give the macro %s, and this one wins", macro);
    add_note(context, warning, earlier->location, "the other gives it '%s'; rename one of them",
             value_get_text(earlier, "c"));
}

static Value *
add_row(Header *header, const char *macro, const Value *value)
{
    Arena *arena = header->arena;
    const char *text = c_text(arena, value);
    (void)plan_check_macro(header->yotta->context, macro, text, value->location);
    Value *row = map_get(&header->rows, macro);
    if (row && value->location.source)
        warn_of_clash(header, macro, row, value);
    row = row ? row : value_append_map(arena, header->section);
    map_put(arena, &header->rows, macro, row);
    row->location = value->location;
    value_set_text(arena, row, "name", macro);
    value_set_text(arena, row, "c", text);
    value_set_text(arena, row, "cmake", cmake_text(arena, value));
    return row;
}

static void
add_fact(Header *header, const char *macro, const char *c, const char *cmake)
{
    value_set_text(header->arena, add_row(header, macro, value_string(header->arena, c)), "cmake",
                   cmake);
}

static void
add_target_rows(Header *header)
{
    Arena *arena = header->arena;
    const StringList *likenesses = &header->yotta->likenesses;
    const char *name = yotta_symbol(arena, likenesses->items[0]);
    header->section = value_add_list(arena, header->variables, "target");
    add_fact(header, "TARGET", name, name);
    for (size_t i = 0; i < likenesses->count; i++)
        if (!str_glob(likenesses->items[i], "*[*]*", false))
            add_fact(header,
                     str_format(arena, "TARGET_LIKE_%s", yotta_symbol(arena, likenesses->items[i])),
                     "", "TRUE");
}

static void
add_parameter(const Header *header, const StringList *keys, const char *macro, const Value *value)
{
    Arena *arena = header->arena;
    const ValueList *layers = &header->yotta->layers;
    PlanParameter parameter = {yotta_path_text(arena, keys), macro, c_text(arena, value),
                               .file = "yotta_config.h"};
    for (size_t i = layers->count; i > 0; i--) {
        const Value *given = yotta_value_at(layers->items[i - 1], keys);
        if (given && given->kind == VALUE_BOOL && !parameter.settings.count)
            parameter.info.type = SETTING_FLAG;
        if (given)
            PUSH(arena, &parameter.settings,
                 (Setting){c_text(arena, given), {.location = given->location}});
    }
    PUSH(arena, &header->yotta->plan->parameters, parameter);
}

static void
add_config_rows(Header *header, StringList *keys, const char *macro, const Value *value)
{
    Arena *arena = header->arena;
    (void)add_row(header, macro, value);
    if (value->kind != VALUE_MAP)
        add_parameter(header, keys, macro, value);
    const MemberList members = value_members(value);
    for (size_t i = 0; i < members.count; i++) {
        const char *key = members.items[i].key->text;
        PUSH(arena, keys, key);
        add_config_rows(header, keys, str_format(arena, "%s_%s", macro, yotta_symbol(arena, key)),
                        members.items[i].value);
        keys->count--;
    }
}

static void
add_version_rows(Header *header, const YottaPackage *module)
{
    static const char *const parts[] = {"MAJOR", "MINOR", "PATCH"};
    Arena *arena = header->arena;
    const char *stem =
        str_format(arena, "YOTTA_%s_VERSION", yotta_symbol(arena, module->component.id));
    const char *version = value_get_text(module->manifest, "version");
    add_fact(header, str_format(arena, "%s_STRING", stem), str_format(arena, "\"%s\"", version),
             version);
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const char *number = str_format(arena, "%" PRIu32, module->version.numbers[i]);
        add_fact(header, str_format(arena, "%s_%s", stem, parts[i]), number, number);
    }
}

static void
add_direct_rows(Header *header)
{
    const Yotta *yotta = header->yotta;
    header->section = value_add_list(header->arena, header->variables, "direct");
    const MemberList members =
        yotta_members(header->arena, yotta_read_application_file(yotta, "defines.json"));
    for (size_t i = 0; i < members.count; i++) {
        const char *name = members.items[i].key->text;
        const Value *value = members.items[i].value;
        if (value->kind == VALUE_MAP || value->kind == VALUE_LIST) {
            Diagnostic *error =
                report_error(yotta->context, value->location, "%s cannot be the value of a macro",
                             value_kind_name(value));
            add_note(yotta->context, error, NOWHERE, "give its C text as a string");
        }
        PlanParameter parameter = {name, name, value_get_text(add_row(header, name, value), "c"),
                                   .file = "yotta_config.h"};
        PUSH(header->arena, &parameter.settings,
             (Setting){parameter.value, {.location = value->location}});
        PUSH(header->arena, &yotta->plan->parameters, parameter);
    }
}

/* It follows from the macros, so that the same input gives the same bytes. */
static const char *
build_uuid(const Header *header)
{
    Buffer all = {.arena = header->arena};
    for (size_t i = 0; i < header->rows.entries.count; i++)
        buffer_format(&all, "%s %s\n", header->rows.entries.items[i].key,
                      value_get_text(header->rows.entries.items[i].value, "c"));
    const uint64_t first = bytes_hash(buffer_bytes(&all));
    buffer_format(&all, "%" PRIu64, first);
    const char *digits = str_format(header->arena, "%016" PRIx64 "%016" PRIx64, first,
                                    bytes_hash(buffer_bytes(&all)));
    return str_format(header->arena, "%.8s-%.4s-8%.3s-8%.3s-%.12s", digits, digits + 8, digits + 13,
                      digits + 17, digits + 20);
}

void
yotta_plan_config(const Yotta *yotta)
{
    Arena *arena = yotta->arena;
    Plan *plan = yotta->plan;
    Header header = {yotta, arena, .variables = value_new(arena, VALUE_MAP)};
    add_target_rows(&header);
    header.section = value_add_list(arena, header.variables, "config");
    add_config_rows(&header, &(StringList){0}, "YOTTA_CFG", yotta->config);
    header.section = value_add_list(arena, header.variables, "versions");
    for (size_t i = 1; i <= yotta->modules.count; i++)
        add_version_rows(&header, yotta->modules.items[i % yotta->modules.count]);
    add_direct_rows(&header);
    value_set_text(arena, header.variables, "uuid", build_uuid(&header));

    const char *path = plan_add_template(yotta->context, plan, "yotta_config.h",
                                         "yotta/yotta_config.h.jinja", header.variables);
    PUSH(arena, &plan->forced_includes, (ForcedInclude){.path = path});
    (void)plan_add_template(yotta->context, plan, "yotta_config.cmake",
                            "yotta/yotta_config.cmake.jinja", header.variables);
    (void)plan_add_template(yotta->context, plan, "yotta_build_info.h",
                            "yotta/yotta_build_info.h.jinja", header.variables);
    (void)plan_add_file(
        yotta->context, plan,
        (PlanFile){"yotta_config.json",
                   ROLE_GENERATED,
                   {.location = plan->project},
                   .content = bytes_of(str_format(
                       arena, "%s\n", patch_json_lines(arena, yotta->config, "", "  ")))});
}
