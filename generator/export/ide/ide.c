#include "export/ide/ide.h"

#include "base/path.h"
#include "export/ide/xml.h"
#include "export/quote.h"
#include "export/tool_fit.h"
#include "plan/flags.h"

#include <string.h>

/* Both IDEs replace $NAME$, and neither has a way to escape that. */
static const char *
accept_flag(Arena *arena, const char *text, const char **problem)
{
    if (strpbrk(text, "\"\t"))
        *problem = "it holds a '\"' or a tab";
    else if (strchr(text, '$'))
        *problem = "a '$' starts one of the IDE's variables";
    else
        return quote_xml(arena, text, problem);
    return NULL;
}

static const char *
accept_path(Arena *arena, const char *text, const char **problem)
{
    const bool has_drive = is_letter(text[0]) && text[1] == ':';
    if (strpbrk(has_drive ? text + 2 : text, "<>:|?*\\"))
        *problem = "Windows allows none of < > : | ? * \\ in a name";
    else if (strchr(text, ';'))
        *problem = "a ';' separates paths";
    else
        return accept_flag(arena, text, problem);
    return NULL;
}

static void
warn_of_link_steps(const Export *export, const Ide *ide)
{
    const Plan *plan = export->plan;
    bool has_archives = false;
    for (size_t i = 0; i < plan->sources.count; i++)
        has_archives |= plan->sources.items[i].archive != NULL;
    if (has_archives) {
        Diagnostic *warning = report_warning(
            export->context, plan->project,
            "%s links every object, where the SDK links an archive for each component", ide->name);
        add_note(export->context, warning, NOWHERE,
                 "if a symbol is defined twice, exclude the unused file in the IDE; that is kept");
    }
    if (plan_find_step(plan, STEP_SHELL_SCRIPT)) {
        Diagnostic *warning =
            report_warning(export->context, plan->project,
                           "%s does not run the SDK's commands around linking", ide->name);
        add_note(export->context, warning, NOWHERE, "the Make and CMake exports do");
    }
}

bool
ide_check_plan(const Export *export, const Ide *ide)
{
    warn_of_link_steps(export, ide);
    if (export->plan->target.core && !export->plan->target.core->is_classic)
        return export_check_paths(export, ide->name, accept_path) &&
               export_check_flags(export, ide->name, accept_flag);
    Diagnostic *error =
        report_error(export->context, export->plan->project,
                     "%s builds for a Cortex-M core, and this project names none", ide->name);
    add_note(export->context, error, NOWHERE, "choose a board or device, or use -o make or cmake");
    return false;
}

Plan
ide_plan_with_defines_header(const Export *export)
{
    Plan plan = *export->plan;
    memset(&plan.forced_includes, 0, sizeof plan.forced_includes);
    const char *header = value_get_text(value_get(export->variables, "defines_header"), "path");
    if (header)
        PUSH(export->arena, &plan.forced_includes,
             (ForcedInclude){.path = path_join(export->arena, plan.output_folder, header)});
    for (size_t i = 0; i < export->plan->forced_includes.count; i++)
        PUSH(export->arena, &plan.forced_includes, export->plan->forced_includes.items[i]);
    return plan;
}

static const char *
spell_flag(const Export *export, const Ide *ide, const Flag *flag)
{
    Arena *arena = export->arena;
    const char *text = flag->text;
    if (flag->path) {
        const char *path = path_relative(arena, export->plan->output_folder, flag->path);
        text = str_format(arena, "%s%s%s", text, path_is_absolute(path) ? "" : ide->project_folder,
                          path);
    }
    /* A variable may stand for a folder with blanks. */
    return strpbrk(text, " $") || !*text ? str_format(arena, "\"%s\"", text) : text;
}

StringList
ide_options(const Export *export, const Ide *ide, const FlagList *flags)
{
    StringList options = {0};
    for (size_t i = 0; i < flags->count; i++) {
        const char *text = spell_flag(export, ide, &flags->items[i]);
        const bool is_operand = i && (flags->items[i].text[0] != '-' ||
                                      str_starts_with(flags->items[i - 1].text, "-X"));
        if (is_operand)
            options.items[options.count - 1] =
                str_format(export->arena, "%s %s", options.items[options.count - 1], text);
        else
            PUSH(export->arena, &options, text);
    }
    return options;
}

static StringList
filter_options(Arena *arena, const StringList *options, const StringList *others, bool is_shared)
{
    StringList kept = {0};
    for (size_t i = 0; i < options->count; i++)
        if (strings_contain(others, options->items[i]) == is_shared)
            PUSH(arena, &kept, options->items[i]);
    return kept;
}

static bool
has_cxx(const Plan *plan)
{
    for (size_t i = 0; i < plan->sources.count; i++)
        if (plan->sources.items[i].language == LANGUAGE_CXX)
            return true;
    return false;
}

void
ide_split_options(const Export *export, const Ide *ide, const FlagList *flags)
{
    Arena *arena = export->arena;
    const Plan *plan = export->plan;
    StringList options[LANGUAGE_COUNT];
    for (Language language = 0; language < LANGUAGE_COUNT; language++)
        options[language] = ide_options(export, ide, &flags[language]);
    const StringList shared = filter_options(
        arena, &options[LANGUAGE_C], &options[has_cxx(plan) ? LANGUAGE_CXX : LANGUAGE_C], true);
    value_set(arena, export->variables, "compiler_options", value_strings(arena, &shared));
    value_set(arena, export->variables, "assembler_options",
              value_strings(arena, &options[LANGUAGE_ASSEMBLY]));

    const ValueList sources = value_get_list(export->variables, "sources");
    for (size_t i = 0; i < plan->sources.count; i++) {
        const PlanSource *source = &plan->sources.items[i];
        /* Only GCC assembles through the compiler. */
        const bool has_own_field =
            source->language == LANGUAGE_ASSEMBLY && plan->toolchain != TOOLCHAIN_GCC;
        StringList own = {0};
        if (!has_own_field)
            own = filter_options(arena, &options[source->language], &shared, false);
        const StringList per_file = ide_options(export, ide, &source->flags);
        strings_extend(arena, &own, &per_file);
        value_set(arena, sources.items[i], "options", value_strings(arena, &own));
    }
}

StringList
ide_name_objects(const Export *export)
{
    Arena *arena = export->arena;
    const Plan *plan = export->plan;
    const ValueList sources = value_get_list(export->variables, "sources");
    Map stems = {0};
    for (size_t i = 0; i < plan->sources.count; i++)
        (void)map_add(arena, &stems,
                      str_lower(arena, path_stem(arena, plan->sources.items[i].path)));
    Map seen = {0};
    StringList renamed = {0};
    for (size_t i = 0; i < plan->sources.count; i++) {
        const char *stem = path_stem(arena, plan->sources.items[i].path);
        const char *name = NULL;
        if (!map_add(arena, &seen, str_lower(arena, stem))) {
            size_t number = 1;
            do
                name = str_format(arena, "%s_%zu", stem, number++);
            while (!map_add(arena, &stems, str_lower(arena, name)));
            PUSH(arena, &renamed, value_get_text(value_get(sources.items[i], "path"), "path"));
        }
        value_set_text(arena, sources.items[i], "unique_name", name);
    }
    return renamed;
}

void
ide_add_steps(const Export *export)
{
    const char *name = str_format(export->arena, "%s.%s.bat", export->plan->name, export->name);
    value_set_text(export->arena, export->variables, "exporter", export->name);
    value_set_text(export->arena, export->variables, "after_build_script", name);
    export_template(export, "common/after_build.bat.jinja", name, ROLE_GENERATED);
}

void
ide_add_file(const Export *export, const Ide *ide, const char *template_name, FileUpdater update)
{
    Arena *arena = export->arena;
    PlanFile file = {
        .path = str_format(arena, "%s%s", export->plan->name,
                           path_suffix(path_stem(arena, template_name))),
        .role = update ? ROLE_SHARED : ROLE_COPIED_ONCE,
        .update = update,
    };
    Bytes text;
    if (export_render(export, template_name, &text) &&
        xml_lay_out(export->context, file.path, text, ide->indentation, &file.content))
        export_add_file(export, file);
}
