/* IAR's assembler takes no forced header, so the macros of those become its defines. */
#include "export/ide/iar_assembler.h"

#include "base/os.h"
#include "base/path.h"
#include "document/config_header.h"

#include <string.h>

typedef struct {
    const char *name;
    const char *header; /* the file that has it */
} MissingMacro;

typedef struct {
    Map given; /* NAME or NAME=VALUE, by name */
    VECTOR(MissingMacro) missing;
} Macros;

static const PlanFile *
planned_file(const Plan *plan, const char *path)
{
    const char *inside = path_below(plan->output_folder, path);
    return inside ? plan_find_file(plan, inside) : NULL;
}

/* What this run generates or first copies is not on the disk yet. */
static Bytes
text_of(const Export *export, const char *path)
{
    const PlanFile *file = planned_file(export->plan, path);
    Bytes text;
    if (!(file && file->role == ROLE_GENERATED) && !os_read_file(export->arena, path, &text))
        return text;
    return file && file->content.data ? file->content : bytes_of("");
}

/* Only a generated header is known to be free of conditions, and to change only with a run. */
static void
take_header(const Export *export, const char *path, DefineTest fits, Macros *macros)
{
    Arena *arena = export->arena;
    const PlanFile *file = planned_file(export->plan, path);
    const HeaderDefineList defines = header_scan(arena, NULL, text_of(export, path));
    for (size_t i = 0; i < defines.count; i++) {
        const HeaderDefine *define = &defines.items[i];
        const char *text =
            *define->value ? str_format(arena, "%s=%s", define->name, define->value) : define->name;
        if (header_is_include_guard(&defines, i))
            continue;
        if (file && file->role == ROLE_GENERATED && fits(text))
            map_put(arena, &macros->given, define->name, str_copy(arena, text));
        else
            PUSH(arena, &macros->missing, (MissingMacro){define->name, path_name(path)});
    }
}

static bool
has_word(const char *text, const char *word)
{
    for (const char *at = strstr(text, word); at; at = strstr(at + 1, word))
        if ((at == text || !is_word_char(at[-1])) && !is_word_char(at[strlen(word)]))
            return true;
    return false;
}

static void
warn_of_missing_macros(const Export *export, const char *path, const Macros *macros)
{
    const char *text = text_of(export, path).data;
    for (size_t i = 0; i < macros->missing.count; i++) {
        const MissingMacro macro = macros->missing.items[i];
        if (!has_word(text, macro.name) ||
            strstr(text, str_format(export->arena, "%s\"", macro.header)))
            continue;
        Diagnostic *warning =
            report_warning(export->context, location_of_file(export->context->arena, path),
                           "IAR's assembler cannot be given the value of %s", macro.name);
        add_note(export->context, warning, NOWHERE, "include \"%s\" in this file", macro.header);
    }
}

void
iar_add_assembler_defines(const Export *export, DefineTest fits)
{
    Arena *arena = export->arena;
    const Plan *plan = export->plan;
    Macros macros = {0};
    const ValueList in_field = value_get_list(export->variables, "field_defines");
    for (size_t i = 0; i < in_field.count; i++)
        map_put(arena, &macros.given, value_get_text(in_field.items[i], "name"),
                str_copy(arena, value_get_text(in_field.items[i], "text")));
    const ValueList in_header = value_get_list(export->variables, "header_defines");
    for (size_t i = 0; i < in_header.count; i++) {
        const char *name = value_get_text(in_header.items[i], "name");
        PUSH(arena, &macros.missing,
             (MissingMacro){str_slice(arena, name, strcspn(name, "(")),
                            str_format(arena, "%s.iar.h", plan->name)});
    }
    for (size_t i = 0; i < plan->forced_includes.count; i++)
        take_header(export, plan->forced_includes.items[i].path, fits, &macros);

    StringList texts = {0};
    for (size_t i = 0; i < macros.given.entries.count; i++)
        PUSH(arena, &texts, macros.given.entries.items[i].value);
    value_set(arena, export->variables, "assembler_defines", value_strings(arena, &texts));
    for (size_t i = 0; macros.missing.count && i < plan->sources.count; i++)
        if (plan->sources.items[i].language == LANGUAGE_ASSEMBLY)
            warn_of_missing_macros(export, plan->sources.items[i].path, &macros);
}
